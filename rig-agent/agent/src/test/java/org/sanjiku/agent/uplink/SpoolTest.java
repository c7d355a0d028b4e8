package org.sanjiku.agent.uplink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Reading;
import org.sanjiku.protocol.Scales;
import org.sanjiku.protocol.Wire;

class SpoolTest {
    private static final Scales SCALES = new Scales(List.of(new Channel("load", 0, 1, 0)), Map.of());

    @TempDir
    Path folder;

    private static void log(ReadingLog logbook, int from, int to) {
        for (int n = from; n <= to; n++) {
            logbook.add(SCALES, new Reading(1, 1000L * n, 1, List.of(n), null));
        }
    }

    private static List<Spool.Batch> drain(ReadingLog logbook) throws IOException {
        List<Spool.Batch> batches = new ArrayList<>();
        for (var batch = logbook.oldest(Wire.MAX_BATCH); batch.isPresent(); batch = logbook.oldest(Wire.MAX_BATCH)) {
            batches.add(batch.get());
            logbook.acknowledge(batch.get());
        }
        return batches;
    }

    private static List<String> numbered(List<Spool.Batch> batches) {
        return batches.stream()
                .flatMap(b -> b.readings().readings().stream())
                .map(r -> r.seq() + "=" + r.counts().get(0))
                .toList();
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file -> file.toString().endsWith(".spool"))
                    .sorted()
                    .toList();
        }
    }

    private void logAndClose(int count) throws IOException {
        try (ReadingLog logbook = new ReadingLog(folder)) {
            log(logbook, 1, count);
        }
    }

    @Test
    void offersTheSameReadingsUntilTheyAreAcknowledged() throws IOException {
        try (ReadingLog logbook = new ReadingLog(folder)) {
            log(logbook, 1, 2);
            assertThat(logbook.oldest(Wire.MAX_BATCH).orElseThrow().readings())
                    .isEqualTo(logbook.oldest(Wire.MAX_BATCH).orElseThrow().readings());
            assertThat(numbered(drain(logbook))).containsExactly("1=1", "2=2");
            assertThat(logbook.oldest(Wire.MAX_BATCH)).isEmpty();
        }
    }

    @Test
    void numbersOnAcrossFilesAndRestartsAndDeletesWhatIsStored() throws IOException {
        logAndClose(2100);
        try (ReadingLog logbook = new ReadingLog(folder)) {
            log(logbook, 2101, 2102);
            List<Spool.Batch> batches = drain(logbook);

            assertThat(numbered(batches))
                    .isEqualTo(IntStream.rangeClosed(1, 2102)
                            .mapToObj(n -> n + "=" + n)
                            .toList());
            assertThat(batches.stream().map(Spool.Batch::stream).distinct()).hasSize(2);
            assertThat(files()).hasSize(1);
        }
    }

    /** The service may have stored what a failing card then loses, and would drop its number as a repeat. */
    @ParameterizedTest
    @CsvSource({
        "9, true, 1=1 2=2 4=30",
        "9, false, 1=1 2=2 4=30",
        "100, true, 1=1 4=30",
        "100, false, 1=1 3=30",
        "9999, true, 4=30"
    })
    void aTornFileLosesOnlyWhatWasTornAndNoNumberComesTwiceInAStream(int bytes, boolean tally, String expected)
            throws IOException {
        logAndClose(3);
        byte[] whole = Files.readAllBytes(files().get(0));
        Files.write(files().get(0), Arrays.copyOf(whole, Math.max(0, whole.length - bytes)));
        if (!tally) {
            Files.delete(folder.resolve("tally"));
        }
        try (ReadingLog logbook = new ReadingLog(folder)) {
            log(logbook, 30, 30);
            List<Spool.Batch> batches = drain(logbook);
            assertThat(numbered(batches)).containsExactly(expected.split(" ", -1));
            assertThat(new String(whole, UTF_8))
                    .doesNotContain(
                            batches.get(batches.size() - 1).stream().id().toString());
        }
    }

    @Test
    void whatIsLoggedWhileAnotherThreadDeliversArrivesOnceAndInOrder() throws Exception {
        try (ReadingLog logbook = new ReadingLog(folder)) {
            // A new calibration begins a new file.
            var logging = CompletableFuture.runAsync(() -> IntStream.rangeClosed(1, 1000)
                    .forEach(n -> logbook.add(
                            new Scales(List.of(new Channel("load", 0, 1, n - n % 5)), Map.of()),
                            new Reading(1, n, 1, List.of(n), null))));
            List<Spool.Batch> batches = new ArrayList<>();
            while (!logging.isDone()) {
                batches.addAll(drain(logbook));
            }
            logging.get();
            batches.addAll(drain(logbook));

            assertThat(numbered(batches))
                    .isEqualTo(IntStream.rangeClosed(1, 1000)
                            .mapToObj(n -> n + "=" + n)
                            .toList());
            assertThat(files()).hasSize(1);
        }
    }

    @Test
    void aDeletedFileIsAGapAndHoldsNothingUp() throws IOException {
        try (ReadingLog logbook = new ReadingLog(folder)) {
            log(logbook, 1, 2);
            Files.delete(files().get(0));
            log(logbook, 3, 3);
            assertThat(numbered(drain(logbook))).containsExactly("3=3");
        }
    }

    @Test
    void readingsGoStraightFromMemoryWhileTheDiskRefusesThemAndWhatOverflowsLeavesAGap() throws IOException {
        try (ReadingLog logbook = new ReadingLog(folder)) {
            Path obstacle = Files.createDirectory(folder.resolve("000000000001.spool.tmp"));
            log(logbook, 1, 20_005);
            assertThat(logbook.isFull()).isTrue();
            assertThat(numbered(drain(logbook)))
                    .hasSize(20_000)
                    .startsWith("1=1")
                    .endsWith("20000=20000");
            assertThat(logbook.flush()).isPresent();
            Files.delete(obstacle);
            log(logbook, 7, 7);
            assertThat(logbook.flush()).isEmpty();
            assertThat(numbered(drain(logbook))).containsExactly("20006=7");
        }
    }

    @Test
    void aDamagedLineIsAGapAndItsNumberIsNeverUsedAgain() throws IOException {
        logAndClose(4);
        Files.writeString(
                files().get(0),
                Files.readString(files().get(0)).replace("[2]", "[9]").replace("[4]", "[9]"));

        try (ReadingLog logbook = new ReadingLog(folder)) {
            log(logbook, 50, 50);
            assertThat(numbered(drain(logbook))).containsExactly("1=1", "3=3", "5=50");
        }
    }

    @Test
    void readingsKeepTheCalibrationThatTheyWereTakenUnder() throws IOException {
        Scales recalibrated = new Scales(
                List.of(new Channel("load", 0, 2, 0)), Map.of("twice", new Combination(Map.of("load", 2.0))));
        try (ReadingLog logbook = new ReadingLog(folder)) {
            log(logbook, 1, 1);
            logbook.add(recalibrated, new Reading(1, 2000, 1, List.of(2), null));
        }
        try (ReadingLog logbook = new ReadingLog(folder)) {
            List<Spool.Batch> batches = drain(logbook);
            assertThat(batches).extracting(batch -> batch.stream().scales()).containsExactly(SCALES, recalibrated);
            assertThat(batches.get(0).stream().id())
                    .isNotEqualTo(batches.get(1).stream().id());
            assertThat(numbered(batches)).containsExactly("1=1", "2=2");
        }
    }

    @Test
    void opensASpoolOfFormatOne() throws IOException {
        Files.copy(SpoolTest.class.getResourceAsStream("format-1.spool"), folder.resolve("000000000007.spool"));
        try (ReadingLog logbook = new ReadingLog(folder)) {
            log(logbook, 9, 9);
            assertThat(numbered(drain(logbook))).containsExactly("41=-5", "42=null", "43=9");
        }
    }

    @Test
    void refusesASecondAgentOnTheSameFolder() throws IOException {
        try (ReadingLog first = new ReadingLog(folder)) {
            assertThatThrownBy(() -> new ReadingLog(folder)).hasMessageEndingWith("is in use by another agent");
            assertThat(first.oldest(Wire.MAX_BATCH)).isEmpty();
        }
    }
}
