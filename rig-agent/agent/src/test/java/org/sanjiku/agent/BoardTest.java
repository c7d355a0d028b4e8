package org.sanjiku.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sanjiku.agent.config.RigFile;
import org.sanjiku.agent.control.Outputs;
import org.sanjiku.agent.driver.NoAnswer;
import org.sanjiku.agent.modbus.ModbusDriver;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Scales;

/** The shipped rig files, on devices that note each request. */
class BoardTest {
    private final List<String> requests = new ArrayList<>();
    private final Map<Integer, Integer> registers = new HashMap<>();
    private final Set<String> failing = new HashSet<>();

    private final class Noting implements Device {
        private final String name;

        Noting(String name) {
            this.name = name;
        }

        private void note(String request) throws IOException {
            requests.add(request);
            if (failing.contains(name)) {
                throw new NoAnswer(Halt.other("silent"), null);
            }
            if (failing.contains(request)) {
                throw new IOException("refused");
            }
        }

        @Override
        public int[] read(int function, int address, int count) throws IOException {
            note(name + " reads " + count + " at " + address);
            return IntStream.range(address, address + count)
                    .map(at -> registers.getOrDefault(at, 0))
                    .toArray();
        }

        @Override
        public void writeRegister(int address, int value) throws IOException {
            note(address + "=" + value);
        }

        @Override
        public void writeCoil(int address, boolean on) throws IOException {
            note("coil " + address + "=" + on);
        }
    }

    private Board board(String text) {
        return new Board(RigFile.parse(text, List.of(ModbusDriver.over(Noting::new))));
    }

    private List<String> drive(Board board, double mmPerMin, long timeMs) {
        requests.clear();
        try {
            board.write(new Outputs(Map.of("axial", mmPerMin), Map.of(), Map.of()), timeMs);
        } catch (IOException e) {
            requests.add("failed");
        }
        return List.copyOf(requests);
    }

    /** 1 mm/min is 5000 mV, and the converter's step below that is 4999. */
    @Test
    void aMotorIsStoppedAndLeftToSettleBeforeItsClutchIsThrownOver() throws IOException {
        Board board = board(Rigs.example("rig-digitshow"));
        assertThat(drive(board, 1, 0)).containsExactly("0=0", "2=0", "1=0");
        assertThat(drive(board, 1, 100)).isEmpty();
        assertThat(drive(board, 1, 200)).containsExactly("2=4999", "0=5000");
        assertThat(drive(board, -1, 300)).containsExactly("0=0", "2=0", "1=5000");
        assertThat(drive(board, -1, 500)).containsExactly("2=4999", "0=5000");
        assertThat(drive(board, 0, 600)).containsExactly("0=0", "2=0");
    }

    @Test
    void aMotorNeverRunsWhileItsDirectionIsInDoubt() throws IOException {
        Board board = board(Rigs.example("rig-digitshow"));
        failing.add("1=5000");
        for (int ms = 0; ms < 1000; ms += 100) {
            assertThat(drive(board, -1, ms)).endsWith("1=5000", "failed").doesNotContain("0=5000");
        }
    }

    @Test
    void aCrawlIsRightOnAverageThroughACoarseConverterAndTheMotorStaysOn() throws IOException {
        Board board = board(Rigs.example("rig-digitshow"));
        drive(board, 0.0007, 0);
        int codes = 0;
        int millivolts = 0;
        for (int cycle = 0; cycle < 1000; cycle++) {
            for (String request : drive(board, 0.0007, 200 + cycle)) {
                assertThat(request).isNotEqualTo("0=0");
                millivolts = request.startsWith("2=") ? Integer.parseInt(request.substring(2)) : millivolts;
            }
            codes += millivolts * 4095 / 10_000;
        }
        assertThat(codes * 10_000.0 / 4095 / 1000 * 0.0002).isCloseTo(0.0007, withinPercentage(0.2));
    }

    @Test
    void aWatchdogIsFedInTurnsAndOnlyWhileTheMotorObeys() throws IOException {
        Board board = board(Rigs.example("rig").replace("unit: 1", "watchdog: {coil: 9, every_s: 0.5}"));
        assertThat(drive(board, 1, 0)).containsExactly("2=10000", "coil 9=true");
        assertThat(drive(board, 1, 400)).isEmpty();
        assertThat(drive(board, 1, 500)).containsExactly("coil 9=false");
        // After a stall the board may have stopped the motor by itself.
        assertThat(drive(board, 1, 3000)).containsExactly("2=10000", "coil 9=true");
        failing.add("2=0");
        assertThat(drive(board, 0, 3500)).containsExactly("2=0", "failed");
    }

    @Test
    void anInputThatItsModuleCallsFaultyIsAGap() throws IOException {
        Board board = board(Rigs.example("rig-adam"));
        registers.put(0, 40_000);
        assertThat(board.scan().counts()).containsExactly(40_000, 0, 0, 0, 0, 40_000);
        registers.put(20, 1);
        assertThat(board.scan())
                .isEqualTo(new Board.Scan(
                        Arrays.asList(40_000, 0, 0, 0, 0, null),
                        Set.of(),
                        List.of(Halt.of(Halt.Kind.NO_VALUE, "drives", "volume_change_mm3"))));
    }

    @Test
    void aSilentDeviceIsAskedOnceInAScanAndTheOthersAreStillRead() throws IOException {
        failing.add("drives");
        assertThat(board(Rigs.example("rig-adam")).scan().counts()).containsExactly(0, 0, 0, 0, 0, null);
        assertThat(requests).containsExactly("drives reads 1 at 0", "gauges reads 5 at 0");
    }

    @Test
    void thePorePressureIsTheCellsLessTheEffectiveStressAndIsMissingWithEither() throws IOException {
        Scales scales = Rigs.parse(Rigs.example("rig-digitshow")).scales();
        assertThat(scales.values(List.of(0, 0, 8000, 0, 4000, 0)).get("pore_pressure_kpa"))
                .isCloseTo(300 - 120, within(1e-9));
        assertThat(scales.values(Arrays.asList(0, 0, 8000, 0, null, 0))).doesNotContainKey("pore_pressure_kpa");
    }

    @Test
    void aMotorThatFailsDoesNotStarveTheWatchdogOfAnotherDevice() throws IOException {
        Board board = board(
                Rigs.example("rig").replace("devices:", "devices:\n  other: {host: 127.0.0.1, watchdog: {coil: 9}}"));
        failing.add("2=10000");
        assertThat(drive(board, 1, 0)).containsExactly("2=10000", "coil 9=true", "failed");
    }
}
