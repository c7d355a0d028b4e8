package org.sanjiku.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.simulator.Apparatus;
import org.sanjiku.simulator.Sensor;
import org.sanjiku.simulator.Soil;

/** The DigitShow example in closed loop, with the simulated apparatus wired to its terminals. */
class ClutchTest {
    private static final class Wired implements Device {
        private static final Map<Integer, Map.Entry<Sensor, Double>> INPUTS = Map.of(
                0, Map.entry(Sensor.AXIAL_LOAD_N, 0.1526),
                1, Map.entry(Sensor.AXIAL_DISPLACEMENT_MM, 0.00153),
                4, Map.entry(Sensor.CELL_PRESSURE_KPA, 0.0375));

        final Apparatus apparatus = new Apparatus(Soil.SILT);
        final int[] millivolts = new int[8];
        final Random noise = new Random(1);
        int reversals;

        @Override
        public int[] read(int function, int address, int count) {
            return IntStream.range(address, address + count)
                    .map(at -> function == 3
                            ? millivolts[at]
                            : INPUTS.containsKey(at)
                                    ? (int) Math.round(
                                            apparatus.truth(INPUTS.get(at).getKey())
                                                            / INPUTS.get(at).getValue()
                                                    + noise.nextGaussian())
                                    : 0)
                    .toArray();
        }

        @Override
        public void writeRegister(int address, int value) {
            if (address == 1 && value != millivolts[1]) {
                assertThat(millivolts[0] + millivolts[2])
                        .as("the motor, as its clutch is thrown")
                        .isZero();
                reversals++;
            }
            millivolts[address] = value;
            apparatus.setByHand(
                    "axial", (millivolts[0] > 0 ? 0.0002 : 0) * millivolts[2] * (millivolts[1] > 0 ? -1 : 1));
            apparatus.registers().write(0, (int) Math.round(millivolts[3] / 12.75 / 0.025));
        }

        @Override
        public void writeCoil(int address, boolean on) {
            throw new AssertionError("the board has no coils");
        }
    }

    /** Consolidates for half an hour with the piston following, and returns how often the clutch was thrown. */
    private static int follow(String rigFile) {
        Wired board = new Wired();
        board.apparatus.mount(50, 100, 1);
        board.apparatus.setByHand("drainage", 1);
        ControlCycle control = ControlCycle.over(rigFile, board);
        Message.Setpoint setpoint = new Message.Setpoint(
                1,
                new Command(
                        Map.of(
                                Names.CELL_REGULATOR,
                                new Action.Ramp(100, 30),
                                Names.AXIAL_MOTOR,
                                new Action.Servo(Combination.of(Names.AXIAL_LOAD_N), 0.5, 5)),
                        Map.of(),
                        Map.of(),
                        List.of(),
                        null));
        for (long ms = 0; ms < 1_800_000; ms += 100) {
            assertThat(control.turn(ms, setpoint, true).halt()).isNull();
            board.apparatus.advance(0.1);
            // 2 kPa on this specimen.
            assertThat(ms < 600_000 ? 0 : board.apparatus.truth(Sensor.AXIAL_LOAD_N))
                    .isBetween(-4.0, 4.0);
        }
        assertThat(board.apparatus.truth(Sensor.CELL_PRESSURE_KPA)).isCloseTo(100, within(0.3));
        assertThat(board.apparatus.truth(Sensor.AXIAL_DISPLACEMENT_MM)).isGreaterThan(0.2);
        return board.reversals;
    }

    @Test
    void theDeadBandSparesTheClutchWhileThePistonStillFollows() throws IOException {
        String rigFile = Rigs.example("rig-digitshow");
        assertThat(follow(rigFile)).isLessThan(follow(rigFile.replace("dead_band_mm_per_min: 0.02", "")) / 10);
    }
}
