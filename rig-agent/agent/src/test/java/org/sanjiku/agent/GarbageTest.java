package org.sanjiku.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Reading;

/** The control cycle on a board whose counts a test dictates. */
class GarbageTest {
    private static final String RIG = """
            service: ws://127.0.0.1:1/agent
            token: token
            devices: {board: {host: 127.0.0.1}}
            channels: {axial_load_n: {device: board, function: 4, address: 0, type: int16, b: 0.1}}
            motors: {axial: {device: board, address: 0, mm_per_min_per_count: 0.001, max_mm_per_min: 5}}
            limits: {axial_load_n: {min: -200, max: 1000}}
            """;
    private static final Combination LOAD = Combination.of("axial_load_n");

    private final List<Integer> speeds = new ArrayList<>();
    private final List<Reading> logged = new ArrayList<>();
    private int count;
    private long timeMs;
    private Message.Setpoint setpoint = new Message.Setpoint(0, Command.IDLE);
    private final ControlCycle control = ControlCycle.over(RIG, new Device() {
        @Override
        public int[] read(int function, int address, int many) {
            return new int[] {count & 0xFFFF};
        }

        @Override
        public void writeRegister(int address, int value) {
            speeds.add(value);
        }

        @Override
        public void writeCoil(int address, boolean on) {
            throw new AssertionError("the rig has no coil");
        }
    });

    /** A setpoint waits for a scan that another has borne out. */
    private void warm(int at) {
        scan(at);
    }

    private void order(Action action, Logging logging) {
        setpoint = new Message.Setpoint(
                setpoint.revision() + 1, new Command(Map.of("axial", action), Map.of(), Map.of(), List.of(), logging));
    }

    /** One cycle for each count; returns the halt after the last. */
    private String scan(int... counts) {
        String halt = null;
        for (int each : counts) {
            count = each;
            ControlCycle.Turn turn = control.turn(timeMs += 100, setpoint, true);
            turn.logged().forEach(scan -> logged.add(scan.reading()));
            halt = turn.halt();
        }
        return halt;
    }

    @ParameterizedTest
    @CsvSource({
        "32767, 5000",
        "-32768, 5000",
        "0, 5000",
        "12345, 5000",
        "32767, 32767",
        "0, 0",
        "0, -32768",
        "20000, 32767"
    })
    void garbageOnceOrTwiceHaltsNothingAndMovesNothingAndIsLoggedAsItCame(int first, int second) {
        warm(5000);
        order(new Action.Servo(LOAD, 500, 5), Logging.every(0.1));
        assertThat(scan(5000, 5000, 5000, 5000, first, second, 5000, 5000)).isNull();
        assertThat(speeds).containsOnly(0);
        assertThat(logged)
                .extracting(reading -> reading.counts().get(0))
                .containsExactly(5000, 5000, 5000, 5000, first, second, 5000, 5000);
        assertThat(logged)
                .allMatch(reading ->
                        reading.garbage().isEmpty() == (reading.counts().get(0) == 5000));
    }

    @Test
    void theVeryFirstScanIsNotTrustedEither() {
        order(new Action.Move(1), Logging.every(10));
        assertThat(scan(32767, 100, 100, 100)).isNull();
        assertThat(logged).extracting(Reading::counts).containsExactly(List.of(100));
    }

    @ParameterizedTest
    @CsvSource({
        "32767, 32767, 32767",
        "11000, 11000, 11000",
        "11000, 14000, 17000",
        "11000, 32767, 12000",
        "-3000, -3001, -3000"
    })
    void aTrueOverloadStopsTheMotorWithinThreeCycles(int first, int second, int third) {
        order(new Action.Move(1), Logging.every(10));
        scan(5000, 5000, 5000);
        assertThat(speeds).endsWith(1000);
        assertThat(scan(first, second, third)).isEqualTo("reached the rig's limit on axial_load_n");
        assertThat(speeds).endsWith(0);
    }

    @Test
    void aTrueStepIsNoGarbage() {
        warm(9000);
        order(new Action.Hold(), Logging.every(0.1));
        scan(9000, 9000, 9000, 3000, 3000, 3000, 3000);
        assertThat(logged).hasSize(7).allMatch(Reading::sound);
    }

    @Test
    void aStagesZeroIsNeverGarbageButAStopDoesNotWait() {
        order(new Action.Hold(), Logging.every(10));
        scan(100, 100, 100);
        order(new Action.Move(1), Logging.every(10));
        scan(32767, 100);
        assertThat(logged)
                .filteredOn(reading -> reading.revision() == 2)
                .extracting(reading -> reading.counts().get(0))
                .containsExactly(100);
        setpoint = new Message.Setpoint(3, setpoint.command().held());
        scan(32767);
        assertThat(speeds).endsWith(1000, 0);
    }

    @Test
    void aSharpPeakBetweenTwoReadingsIsLoggedAndGarbageIsNoPeak() {
        warm(0);
        order(new Action.Move(1), Logging.every(10).with(new Logging.Peaks(LOAD, 2)));
        scan(IntStream.rangeClosed(0, 200)
                .map(n -> n == 50 ? 9999 : 15 * Math.min(n, 280 - n))
                .toArray());
        assertThat(logged).extracting(reading -> reading.counts().get(0)).containsExactly(0, 1500, 2100, 1200);
        assertThat(logged).extracting(Reading::timeMs).isSorted();
    }
}
