package org.sanjiku.service.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Map;
import org.sanjiku.service.testing.Outside;

/** The wall clock of processes that are started with its environment, stepped by libfaketime. Their monotonic clock stays true. */
final class FakeClock {
    private final Path file;
    private long offsetS;

    FakeClock(Path folder) throws IOException {
        file = folder.resolve("faketime");
        step(Duration.ZERO);
    }

    void step(Duration by) throws IOException {
        offsetS += by.toSeconds();
        Files.move(
                Files.writeString(file.resolveSibling("faketime.new"), "%+d\n".formatted(offsetS)),
                file,
                StandardCopyOption.ATOMIC_MOVE);
    }

    Map<String, String> environment() throws IOException {
        return Map.of(
                "LD_PRELOAD", Outside.library("faketime/libfaketimeMT.so.1").toString(),
                "FAKETIME_TIMESTAMP_FILE", file.toString(),
                "FAKETIME_CACHE_DURATION", "1",
                "FAKETIME_DONT_FAKE_MONOTONIC", "1",
                "FAKETIME_FORCE_MONOTONIC_FIX", "0",
                "FAKETIME_DISABLE_SHM", "1");
    }
}
