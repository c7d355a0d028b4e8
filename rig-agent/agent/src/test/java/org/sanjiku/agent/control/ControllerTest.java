package org.sanjiku.agent.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.agent.Rigs;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Halt;

class ControllerTest {
    private static final RigConfig RIG = Rigs.parse("""
            service: ws://127.0.0.1:1/agent
            token: token
            cycle_s: 1
            devices: {board: {host: 127.0.0.1}}
            channels:
              cell: {device: board, function: 4, address: 0, type: int16, b: 1}
              load: {device: board, function: 4, address: 1, type: int16, b: 1}
            regulators: {cell_pressure: {device: board, address: 0, kpa_per_count: 0.1, max_kpa: 1000, feedback: cell}}
            motors: {axial: {device: board, address: 1, mm_per_min_per_count: 0.001, max_mm_per_min: 2, servo_gain: 0.02}}
            valves: {drainage: {device: board, coil: 0}}
            limits: {load: {max: 1000}}
            """);

    private final Controller controller = new Controller(RIG);

    private static Command command(String actuator, Action action) {
        return new Command(Map.of(actuator, action), Map.of(), Map.of(), List.of(), null);
    }

    private Outputs step(double cellKpa, double loadN) {
        return controller.step(Map.of("cell", cellKpa, "load", loadN), 1, true);
    }

    private static double cell(Outputs outputs) {
        return outputs.regulatorsKpa().get("cell_pressure");
    }

    private static double motor(Outputs outputs) {
        return outputs.motorRates().get("axial");
    }

    @BeforeEach
    void takeOverAt200() {
        controller.takeOver(Map.of("cell_pressure", 200.0));
    }

    @Test
    void rampsAtItsRateAndTrimsOutTheRegulatorsGainError() {
        controller.obey(command("cell_pressure", new Action.Ramp(300, 60)));
        double measured = 194;
        for (int second = 1; second <= 300; second++) {
            measured = 0.97 * cell(step(measured, 0));
            if (second == 50) {
                assertThat(measured).isCloseTo(244, within(1.0));
            }
        }
        assertThat(measured).isCloseTo(300, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 900})
    void aStuckPressureSensorCannotRunTheRegulatorAway(double stuckKpa) {
        controller.obey(command("cell_pressure", new Action.Ramp(200, 30)));
        for (int second = 0; second < 1000; second++) {
            assertThat(cell(step(stuckKpa, 0))).isBetween(170.0, 232.0);
        }
    }

    @Test
    void atALimitItStopsTheMotorKeepsThePressureAndStaysStopped() {
        controller.obey(command("axial", new Action.Move(0.5)));
        assertThat(motor(step(200, 999))).isEqualTo(0.5);

        Outputs stopped = step(200, 1001);

        assertThat(motor(stopped)).isZero();
        assertThat(cell(stopped)).isEqualTo(200);
        assertThat(controller.haltReason())
                .isEqualTo(new Halt(
                        Halt.Kind.RIG_LIMIT, List.of("load", "1001", "1000"), "reached the rig's limit on load"));
        assertThat(motor(step(200, 900))).isZero();
    }

    @Test
    void pastALimitItMayBackOffButNeverCreepOn() {
        controller.obey(command("axial", new Action.Move(0.5)));
        step(200, 1001);
        double loadN = 1001;
        for (int resumed = 0; resumed < 50; resumed++) {
            controller.obey(command("axial", new Action.Move(0.5)));
            while (motor(step(200, loadN)) > 0) {
                loadN += 1;
            }
        }
        assertThat(loadN).isEqualTo(1001);

        controller.obey(command("axial", new Action.Move(-0.5)));
        assertThat(motor(step(200, loadN))).isEqualTo(-0.5);
        assertThat(motor(step(200, loadN + 10)))
                .as("if even that makes it worse")
                .isZero();
    }

    @Test
    void aFailedReadStopsTheMotorUntilTheChannelIsBack() {
        controller.obey(command("axial", new Action.Move(0.5)));

        Outputs blind = controller.step(Map.of("cell", 200.0), 1, true);

        assertThat(motor(blind)).isZero();
        assertThat(cell(blind)).isEqualTo(200);
        assertThat(motor(step(200, 0))).isEqualTo(0.5);
    }

    @Test
    void aRampWaitsWhileTheBoardTakesNoOutputs() {
        controller.obey(command("cell_pressure", new Action.Ramp(500, 60)));
        for (int second = 0; second < 100; second++) {
            controller.step(Map.of("cell", 200.0, "load", 0.0), 1, false);
        }
        assertThat(cell(step(200, 0))).isCloseTo(201, within(0.01));
    }

    @Test
    void aServoBringsTheLoadToItsTargetWithoutExceedingItsRate() {
        controller.obey(command("axial", new Action.Servo(Combination.of("load"), 100, 1)));
        double loadN = 0;
        for (int second = 0; second < 300; second++) {
            double rate = motor(step(200, loadN));
            assertThat(rate).isBetween(-1.0, 1.0);
            loadN += 500 * rate / 60;
        }
        assertThat(loadN).isCloseTo(100, within(0.01));
    }

    @Test
    void aHaltClosesTheValveThatTheCommandNamesAndAServoMayThenBringTheValueBack() {
        Command following = new Command(
                Map.of("axial", new Action.Servo(Combination.of("load"), 0, 1)),
                Map.of("drainage", true),
                Map.of("drainage", false),
                List.of(),
                null);
        controller.obey(following);
        assertThat(step(200, 0).valves()).isEqualTo(Map.of("drainage", true));
        assertThat(step(200, 1001).valves()).isEqualTo(Map.of("drainage", false));
        step(200, 1050);

        controller.obey(following);

        assertThat(motor(step(200, 1050))).isNegative();
    }

    /** With the rig's own gain, each cycle would overshoot the error by more than it was. */
    @Test
    void aServoLearnsThatASpecimenIsStiffAndDoesNotHammerIt() {
        controller.obey(command("axial", new Action.Servo(Combination.of("load"), 100, 2)));
        double loadN = 90;
        for (int second = 0; second < 600; second++) {
            loadN += 20_000 * motor(step(200, loadN)) / 60;
            assertThat(loadN).isCloseTo(100, within(second < 300 ? 70.0 : 0.1));
        }
    }

    @Test
    void aServoWithARateMovesItsAimGradually() {
        controller.obey(command("axial", new Action.Servo(Combination.of("load"), 500, 2, null, 60.0)));
        double loadN = 100;
        for (int second = 0; second < 200; second++) {
            loadN += 500 * motor(step(200, loadN)) / 60;
        }
        assertThat(loadN).isCloseTo(100 + 200, within(2.0));
    }

    @Test
    void aTrackingRegulatorGivesWayAsTheLoadTakesOverTheStress() {
        controller.obey(command(
                "cell_pressure", new Action.Track(new Combination(Map.of("cell", 1.0, "load", 0.5)), 260, 60, 2)));
        double cellKpa = 200;
        for (int second = 0; second < 400; second++) {
            cellKpa = 0.98 * cell(step(cellKpa, Math.min(second, 180)));
        }
        assertThat(cellKpa).isCloseTo(260 - 0.5 * 180, within(0.01));
    }

    @Test
    void aPressureThatIsLostHaltsTheRigButCanStillBeReleased() {
        controller.obey(command("cell_pressure", new Action.Ramp(200, 30)));
        IntStream.range(0, 4).forEach(second -> step(150, 0));
        step(200, 0);
        assertThat(controller.haltReason()).as("a short dip").isNull();
        IntStream.range(0, 7).forEach(second -> step(150, 0));
        assertThat(controller.haltReason().text()).startsWith("cell_pressure does not follow its regulator");
        controller.obey(command("cell_pressure", new Action.Ramp(0, 30)));
        IntStream.range(0, 500).forEach(second -> step(0, 0));
        assertThat(controller.haltReason()).isNull();
        assertThat(cell(step(0, 0))).isLessThan(6);
    }

    @Test
    void aMoveIsNoFasterThanTheMotorCanGo() {
        controller.obey(command("axial", new Action.Move(2.5)));
        assertThat(motor(step(200, 0))).isEqualTo(2);
    }

    static Stream<Arguments> impossible() {
        return Stream.of(
                Arguments.of(command("cell_pressure", new Action.Ramp(1001, 30)), "cannot reach 1001.0 kPa"),
                Arguments.of(
                        command("cell_pressure", new Action.Track(Combination.of("load"), 100, 30, 2)),
                        "does not hold cell"),
                Arguments.of(command("torsion", new Action.Move(1)), "no actuator torsion"),
                Arguments.of(command("axial", new Action.Servo(Combination.of("torque"), 0, 1)), "no channel torque"),
                Arguments.of(new Command(Map.of(), Map.of("air", true), Map.of(), List.of(), null), "no valve air"));
    }

    @ParameterizedTest
    @MethodSource("impossible")
    void aCommandBeyondTheRigHaltsItWithTheReason(Command command, String reason) {
        controller.obey(command);
        assertThat(controller.haltReason().text()).contains(reason);
        assertThat(step(200, 0)).isEqualTo(new Outputs(Map.of("axial", 0.0), Map.of("cell_pressure", 200.0), Map.of()));
    }

    /** The load stands for the specimen's pull, and "cell" for the water that it has drained. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aMotorThatNeverCatchesUpHaltsTheRigOnlyIfTheValveIsClosedForIt(boolean hasValve) {
        controller.obey(new Command(
                Map.of(
                        "axial",
                        new Action.Servo(Combination.of("load"), 0, 1, null, null, Combination.of("cell"), 4.0)),
                hasValve ? Map.of("drainage", true) : Map.of(),
                hasValve ? Map.of("drainage", false) : Map.of(),
                List.of(),
                null));
        assertThat(step(0, 0).valves()).doesNotContainValue(false);
        IntStream.range(1, 30).forEach(second -> step(0.01 * second, -10));
        assertThat(step(0.3, -10).valves()).doesNotContainValue(true);
        IntStream.range(0, 700).forEach(second -> step(0.3, -10));
        assertThat(controller.haltReason()).isEqualTo(hasValve ? Halt.of(Halt.Kind.MOTOR_FAILED, "axial") : null);
    }
}
