package org.sanjiku.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.agent.driver.NoAnswer;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Reading;
import org.sanjiku.simulator.Apparatus;
import org.sanjiku.simulator.Fittings;
import org.sanjiku.simulator.Sensor;
import org.sanjiku.simulator.Soil;

/** A simulated board that loses its outputs under 300 kPa of cell pressure and 280 of back pressure, ten cycles a second. */
class BoardRestartTest {
    private static final Message.Setpoint HELD = new Message.Setpoint(
            1,
            new Command(
                    Map.of(
                            Names.CELL_REGULATOR,
                            new Action.Ramp(300, 300),
                            Names.BACK_REGULATOR,
                            new Action.Ramp(280, 280),
                            Names.AXIAL_MOTOR,
                            new Action.Move(0.01)),
                    Map.of(Names.DRAINAGE_VALVE, true),
                    Map.of(Names.DRAINAGE_VALVE, false),
                    List.of(),
                    Logging.every(600)));

    private final Apparatus apparatus = new Apparatus(Soil.SILT);
    private final List<Reading> logged = new ArrayList<>();
    private ControlCycle control;
    private long timeMs;
    /** Requests that go unanswered from now on. */
    private int silentFor;

    private boolean writeOnly;
    private boolean outputsUnread;
    private boolean valveOpen;
    private double leastEffectiveKpa = Double.POSITIVE_INFINITY;

    @BeforeEach
    void pressurise() throws IOException {
        String file = Fittings.TRIAXIAL
                .rigFile(URI.create("ws://127.0.0.1:1/agent"), "token", 1)
                .replace("cycle_s: 1", "cycle_s: 0.1");
        control = ControlCycle.over(file, new Device() {
            private void answer() throws IOException {
                if (silentFor-- > 0) {
                    throw new NoAnswer(Halt.other("silent"), null);
                }
            }

            @Override
            public int[] read(int function, int address, int count) throws IOException {
                if (function == 3 && outputsUnread) {
                    throw new IOException("no outputs");
                }
                answer();
                return function == 3 && writeOnly
                        ? new int[count]
                        : apparatus.registers().read(function, address, count);
            }

            @Override
            public void writeRegister(int address, int value) throws IOException {
                answer();
                apparatus.registers().write(address, value);
            }

            @Override
            public void writeCoil(int address, boolean on) throws IOException {
                answer();
                valveOpen = on;
                apparatus.registers().writeCoil(address, on);
            }
        });
        run(1000);
        logged.clear();
        leastEffectiveKpa = Double.POSITIVE_INFINITY;
    }

    private String run(int cycles) {
        String halt = null;
        for (int i = 0; i < cycles; i++) {
            ControlCycle.Turn turn = control.turn(timeMs += 100, HELD, true);
            turn.logged().forEach(scan -> logged.add(scan.reading()));
            halt = turn.halt();
            apparatus.advance(0.1);
            leastEffectiveKpa = Math.min(
                    leastEffectiveKpa,
                    apparatus.truth(Sensor.CELL_PRESSURE_KPA) - apparatus.truth(Sensor.BACK_PRESSURE_KPA));
        }
        return halt;
    }

    /** It comes back between any two requests: before a scan, or between a failed scan and the writes after it. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 40, 41})
    void theCellPressureComesBackFirstAndTheTestGoesOn(int unanswered) {
        apparatus.restartBoard();
        apparatus.advance(0.1);
        silentFor = unanswered;
        run(unanswered / 2 + 2);
        assertThat(apparatus.registers().read(3, 0, 3)[0] * 0.025)
                .as("the cell's output")
                .isCloseTo(300, within(6.0));
        assertThat(apparatus.registers().read(3, 0, 3)[2]).as("the motor").isZero();
        assertThat(valveOpen).isFalse();

        assertThat(run(400)).isNull();
        assertThat(leastEffectiveKpa).isPositive();
        assertThat(apparatus.truth(Sensor.BACK_PRESSURE_KPA)).isCloseTo(280, within(1.0));
        assertThat(valveOpen).isTrue();
        assertThat(logged)
                .filteredOn(reading -> Reading.BOARD_RESTARTED.equals(reading.notice()))
                .hasSize(1);
    }

    @Test
    void aBoardWhoseOutputsAlwaysReadZeroIsNotTakenForOneThatRestarts() throws IOException {
        writeOnly = true;
        apparatus.restartBoard();
        apparatus.advance(60);
        pressurise();
        assertThat(run(100)).isNull();
        assertThat(apparatus.truth(Sensor.BACK_PRESSURE_KPA)).isCloseTo(280, within(1.0));
        assertThat(valveOpen).isTrue();
    }

    @Test
    void gaugesThatShowTheFallMeanwhileDoNotLowerWhatIsRestored() {
        apparatus.restartBoard();
        outputsUnread = true;
        run(30);
        outputsUnread = false;
        run(12);
        // The cell is not back yet, so the back pressure must not be let go.
        assertThat(apparatus.registers().read(3, 1, 1)[0] * 0.025)
                .isLessThan(apparatus.truth(Sensor.CELL_PRESSURE_KPA));
        assertThat(run(400)).isNull();
        assertThat(apparatus.truth(Sensor.BACK_PRESSURE_KPA)).isCloseTo(280, within(1.0));
    }

    @Test
    void aBoardThatWasOnlySilentHasNotRestarted() {
        silentFor = 20;
        run(100);
        assertThat(logged).isNotEmpty().allMatch(reading -> reading.notice() == null);
    }

    @Test
    void ifTheCellPressureDoesNotComeBackTheBackPressureStaysDownAndTheRigHolds() {
        apparatus.restartBoard();
        apparatus.advance(5);
        apparatus.setByHand(Names.CELL_REGULATOR, apparatus.truth(Sensor.CELL_PRESSURE_KPA));
        assertThat(run(1000)).startsWith("cell_pressure does not follow its regulator");
        assertThat(leastEffectiveKpa).isPositive();
        assertThat(valveOpen).isFalse();
    }
}
