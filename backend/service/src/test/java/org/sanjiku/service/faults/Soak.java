package org.sanjiku.service.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Random faults at random moments of one test after another, on three rigs. It is run by name; docs/faults.md has the command. */
class Soak {
    private static final int RIGS = 3;

    /** The logs of a run that failed are kept. */
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final long seed = Long.getLong("sanjiku.seed", 1);
    private final int faults = Integer.getInteger("sanjiku.faults", 200);
    private final Map<Mishap, Integer> struck = new ConcurrentSkipListMap<>();
    private final List<String> runs = new CopyOnWriteArrayList<>();

    @Test
    void nothingIsLost() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(RIGS);
        try (Server server = new Server(folder)) {
            CompletionService<Void> rigs = new ExecutorCompletionService<>(pool);
            IntStream.range(0, RIGS).forEach(n -> {
                var unused = rigs.submit(() -> soak(server, n));
            });
            for (int n = 0; n < RIGS; n++) {
                rigs.take().get();
            }
        } finally {
            pool.shutdownNow();
            assertThat(pool.awaitTermination(10, TimeUnit.MINUTES)).isTrue();
        }
        assertThat(struck.values().stream().mapToInt(n -> n).sum()).isEqualTo(faults);
    }

    private synchronized void writeProgress() throws IOException {
        Files.writeString(
                Path.of("target", "soak.txt"),
                "seed " + seed + ", logs in " + folder + "\n" + struck + "\n" + String.join("\n", runs) + "\n");
    }

    /** The first rig itself never fails, so its strength is held to that of a sound run. */
    private Void soak(Server server, int n) throws Exception {
        SplittableRandom random = new SplittableRandom(seed * RIGS + n);
        List<Mishap> mishaps = Stream.of(Mishap.values())
                .filter(mishap -> n > 0 || mishap.reach != Mishap.Reach.RIG)
                .toList();
        try (Station station = new Station(server, "rig" + n, n > 0)) {
            station.mount();
            station.finish();
            double soundKpa = station.strengthKpa();
            for (int left = (faults + n) / RIGS; left > 0; ) {
                station.mount();
                int before = left;
                for (station.runOn(random.nextInt(60));
                        left > 0 && hasTimeLeft(station);
                        station.runOn(random.nextInt(60))) {
                    Mishap mishap = mishaps.get(random.nextInt(mishaps.size()));
                    mishap.befall(station);
                    struck.merge(mishap, 1, Integer::sum);
                    left--;
                    writeProgress();
                }
                station.finish();
                double offPct = 100 * (station.strengthKpa() / soundKpa - 1);
                runs.add("rig %d: %d faults, %d readings, strength %+.3f %%, resumed so far %d"
                        .formatted(n, before - left, station.taken.size(), offPct, station.resumed));
                writeProgress();
                assertThat(Math.abs(offPct)).isLessThan(n == 0 ? 0.5 : 2);
            }
        }
        return null;
    }

    /** A fault takes some readings to show. */
    private static boolean hasTimeLeft(Station station) {
        station.attend();
        JsonNode run = station.get(station.run());
        return run.hasNonNull("stage") && !run.get("stage").asString().equals("unloading");
    }
}
