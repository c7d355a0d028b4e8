package org.sanjiku.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.protocol.Channel;

class SpoolTest {
    private static final List<Channel> CHANNELS = List.of(new Channel("load", 0, 1, 0));

    @TempDir
    Path folder;

    private static void log(Spool spool, int from, int to) throws IOException {
        for (int n = from; n <= to; n++) {
            spool.append(1000L * n, 1, List.of(n), null);
        }
    }

    private static List<Spool.Batch> drain(Spool spool) throws IOException {
        List<Spool.Batch> batches = new ArrayList<>();
        for (var batch = spool.oldest(); batch.isPresent(); batch = spool.oldest()) {
            batches.add(batch.get());
            spool.acknowledge(batch.get());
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
        try (Spool spool = new Spool(folder, CHANNELS)) {
            log(spool, 1, count);
        }
    }

    @Test
    void offersTheSameReadingsUntilTheyAreAcknowledged() throws IOException {
        try (Spool spool = new Spool(folder, CHANNELS)) {
            log(spool, 1, 2);
            assertThat(spool.oldest().orElseThrow().readings())
                    .isEqualTo(spool.oldest().orElseThrow().readings());
            assertThat(numbered(drain(spool))).containsExactly("1=1", "2=2");
            assertThat(spool.oldest()).isEmpty();
        }
    }

    @Test
    void numbersOnAcrossFilesAndRestartsAndDeletesWhatIsStored() throws IOException {
        logAndClose(2100);
        try (Spool spool = new Spool(folder, CHANNELS)) {
            log(spool, 2101, 2102);
            List<Spool.Batch> batches = drain(spool);

            assertThat(numbered(batches))
                    .isEqualTo(IntStream.rangeClosed(1, 2102)
                            .mapToObj(n -> n + "=" + n)
                            .toList());
            assertThat(batches.stream().map(Spool.Batch::stream).distinct()).hasSize(1);
            assertThat(files()).hasSize(1);
        }
    }

    @Test
    void aTornLastLineIsDroppedAndItsNumberUsedAgain() throws IOException {
        logAndClose(3);
        byte[] whole = Files.readAllBytes(files().get(0));
        Files.write(files().get(0), Arrays.copyOf(whole, whole.length - 9));

        try (Spool spool = new Spool(folder, CHANNELS)) {
            log(spool, 30, 30);
            assertThat(numbered(drain(spool))).containsExactly("1=1", "2=2", "3=30");
        }
    }

    @Test
    void aDamagedLineIsAGapAndItsNumberIsNeverUsedAgain() throws IOException {
        logAndClose(4);
        Files.writeString(
                files().get(0),
                Files.readString(files().get(0)).replace("[2]", "[9]").replace("[4]", "[9]"));

        try (Spool spool = new Spool(folder, CHANNELS)) {
            log(spool, 50, 50);
            assertThat(numbered(drain(spool))).containsExactly("1=1", "3=3", "5=50");
        }
    }

    @Test
    void readingsKeepTheCalibrationThatTheyWereTakenUnder() throws IOException {
        logAndClose(1);
        List<Channel> recalibrated = List.of(new Channel("load", 0, 2, 0));
        try (Spool spool = new Spool(folder, recalibrated)) {
            log(spool, 2, 2);
            List<Spool.Batch> batches = drain(spool);

            assertThat(batches).extracting(batch -> batch.stream().channels()).containsExactly(CHANNELS, recalibrated);
            assertThat(batches.get(0).stream().id())
                    .isNotEqualTo(batches.get(1).stream().id());
            assertThat(numbered(batches)).containsExactly("1=1", "2=2");
        }
    }

    @Test
    void opensASpoolOfFormatOne() throws IOException {
        Files.copy(SpoolTest.class.getResourceAsStream("format-1.spool"), folder.resolve("000000000007.spool"));
        try (Spool spool = new Spool(folder, CHANNELS)) {
            log(spool, 9, 9);
            assertThat(numbered(drain(spool))).containsExactly("41=-5", "42=null", "43=9");
        }
    }

    @Test
    void refusesASecondAgentOnTheSameFolder() throws IOException {
        try (Spool first = new Spool(folder, CHANNELS)) {
            assertThatThrownBy(() -> new Spool(folder, CHANNELS)).hasMessageEndingWith("is in use by another agent");
            assertThat(first.oldest()).isEmpty();
        }
    }
}
