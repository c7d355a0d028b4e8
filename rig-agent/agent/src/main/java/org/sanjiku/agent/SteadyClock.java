package org.sanjiku.agent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.sanjiku.agent.uplink.DurableFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The time of readings. It is counted from the agent's start, so that setting the computer's clock disturbs no test, and the
 * difference between the two is kept on disk, so that a restart does not bring the step back.
 */
final class SteadyClock {
    private static final Logger LOG = LoggerFactory.getLogger(SteadyClock.class);
    private static final long LEAST_STEP_MS = 2000;

    private final Path file;
    private final LongSupplier wallMs;
    private final LongSupplier nanos;
    private final long originMs;
    private final long originNanos;
    private long aheadMs;

    /** @param lastLoggedMs it starts after this, whatever the computer's clock says */
    SteadyClock(Path spool, long lastLoggedMs, LongSupplier wallMs, LongSupplier nanos) throws IOException {
        this.file = spool.resolve("clock");
        this.wallMs = wallMs;
        this.nanos = nanos;
        String kept = Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
        aheadMs = kept.matches("-?\\d{1,13}") ? Long.parseLong(kept) : 0;
        originMs = Math.max(wallMs.getAsLong() + aheadMs, lastLoggedMs + 1);
        originNanos = nanos.getAsLong();
    }

    long nowMs() {
        long nowMs = originMs + TimeUnit.NANOSECONDS.toMillis(nanos.getAsLong() - originNanos);
        long stepMs = wallMs.getAsLong() + aheadMs - nowMs;
        if (Math.abs(stepMs) >= LEAST_STEP_MS) {
            aheadMs -= stepMs;
            try {
                DurableFiles.replace(file, Long.toString(aheadMs).getBytes(ISO_8859_1));
            } catch (IOException e) {
                LOG.warn("{} cannot be written: {}", file, e.getMessage());
            }
            LOG.warn("The computer's clock has moved by {} s; readings keep their own time", stepMs / 1000);
        }
        return nowMs;
    }
}
