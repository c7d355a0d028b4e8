package org.sanjiku.service.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sanjiku.protocol.Names;
import org.sanjiku.simulator.Apparatus;
import org.sanjiku.simulator.Sensor;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.procedure.Intervention;
import org.sanjiku.standards.procedure.Memory;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Stage;

/** No fault may end in a clean report. */
class FaultsTest {
    private static Stream<String> plans() {
        return Stream.of(
                "0523 clay",
                "0524 sand",
                "0525 silt k0_method=1",
                "0525 sand k0_method=4",
                "0527 sand undrained",
                "0551 sand drained",
                "0551 silt undrained stress_ratio=0.6");
    }

    static Stream<Arguments> everyStage() {
        return plans().flatMap(plan ->
                Stream.of(Stage.SATURATION, Stage.CONSOLIDATION, Stage.SHEAR).map(stage -> Arguments.of(plan, stage)));
    }

    private static Trial struck(String plan, Fault fault, Stage stage, String channel) {
        Trial trial = new Trial(Trial.plan(plan), 1);
        trial.run(fault.striking(trial.rehearsal, stage, channel));
        return trial;
    }

    /** Motors stopped and the valve closed; returns how far the cell pressure then moves in half an hour. */
    private static double assertHolds(Trial trial) {
        assertThat(trial.rehearsal.progress().mode()).as(trial.log()).isEqualTo(Progress.Mode.PAUSED);
        Apparatus apparatus = trial.rehearsal.apparatus();
        trial.rehearsal.idle(Duration.ofSeconds(10), trial::accept);
        List<Sensor> still = List.of(Sensor.AXIAL_DISPLACEMENT_MM, Sensor.ROTATION_RAD, Sensor.WATER_DRAINED_MM3);
        List<Double> before = still.stream().map(apparatus::truth).toList();
        double cellKpa = apparatus.truth(Sensor.CELL_PRESSURE_KPA);
        trial.rehearsal.idle(Duration.ofMinutes(30), trial::accept);
        assertThat(still.stream().map(apparatus::truth)).containsExactlyElementsOf(before);
        assertThat(trial.rehearsal.setup().findings())
                .as("for the report, should the run be resumed")
                .anyMatch(finding -> finding.clause() != null);
        return apparatus.truth(Sensor.CELL_PRESSURE_KPA) - cellKpa;
    }

    @ParameterizedTest
    @MethodSource("everyStage")
    void aLeakingMembraneEndsInAHoldOrANamedDeviation(String plan, Stage stage) {
        Trial trial = struck(plan, Fault.MEMBRANE_LEAK, stage, "");
        if (trial.rehearsal.progress().mode() == Progress.Mode.FINISHED) {
            assertThat(Trial.deviations(trial.reduce())).anyMatch(text -> text.contains("membrane may leak"));
        } else {
            assertThat(assertHolds(trial)).isCloseTo(0, within(1.0));
            assertThat(trial.log()).contains("membrane may leak");
        }
    }

    @ParameterizedTest
    @MethodSource("everyStage")
    void lostAirEndsInAHoldWithTheValveClosed(String plan, Stage stage) {
        assertHolds(struck(plan, Fault.LOST_AIR, stage, ""));
    }

    @ParameterizedTest
    @MethodSource("everyStage")
    void anyStuckSensorEndsInAHoldThatKeepsThePressure(String plan, Stage stage) {
        assertThat(Trial.plan(plan).channels().parallelStream()
                        .map(channel -> assertHolds(struck(plan, Fault.STUCK_SENSOR, stage, channel))))
                .allMatch(kpa -> Math.abs(kpa) < 1);
    }

    @Test
    void aTestResumedAfterARepairFinishesAndItsReportSaysWhatHappened() {
        Trial trial = struck("0525 silt k0_method=1", Fault.STUCK_SENSOR, Stage.CONSOLIDATION, Names.PORE_PRESSURE_KPA);
        assertHolds(trial);
        trial.rehearsal.apparatus().faults().repair();
        trial.rehearsal.intervene(Intervention.RESUME, "");
        assertThat(trial.run().mode()).isEqualTo(Progress.Mode.FINISHED);
        Reduced reduced = trial.reduce();
        assertThat(Trial.deviations(reduced))
                .containsExactly(
                        "The rig stopped by itself during the test: the sensor of pore_pressure_kpa is stuck.");
        assertThat(trial.strengthKpa(reduced)).isCloseTo(trial.idealStrengthKpa(), withinPercentage(2));
    }

    @Test
    void aSpecimenCanBeUnloadedPastASensorThatStaysStuck() {
        Trial trial = struck("0551 sand undrained", Fault.STUCK_SENSOR, Stage.SHEAR, Names.VOLUME_CHANGE_MM3);
        trial.rehearsal.intervene(Intervention.ABORT, "stuck");
        assertThat(trial.run().mode()).isEqualTo(Progress.Mode.ABORTED);
        assertThat(trial.rehearsal.apparatus().truth(Sensor.TORQUE_NM)).isLessThan(0.5);
        assertThat(trial.rehearsal.apparatus().truth(Sensor.CELL_PRESSURE_KPA)).isLessThan(2);
    }

    @Test
    void shearIsNotResumedWhileTheGaugeThatEndsItIsStuck() {
        Trial trial = struck("0523 sand", Fault.STUCK_SENSOR, Stage.SHEAR, Names.AXIAL_DISPLACEMENT_MM);
        double stoppedMm = trial.rehearsal.apparatus().truth(Sensor.AXIAL_DISPLACEMENT_MM);
        trial.rehearsal.intervene(Intervention.RESUME, "");
        assertThat(trial.run().reason().args()).containsExactly("the sensor of axial_displacement_mm is stuck");
        assertThat(trial.rehearsal.apparatus().truth(Sensor.AXIAL_DISPLACEMENT_MM))
                .isCloseTo(stoppedMm, within(0.002));
    }

    @Test
    void aHaltOnARigWorkedByHandIsLiftedWhileItsChecklistWaits() {
        Trial trial = new Trial(Trial.plan("0524 sand"), 1, "drainage");
        trial.run(Fault.STUCK_SENSOR.striking(trial.rehearsal, Stage.SHEAR, Names.PORE_PRESSURE_KPA));
        trial.rehearsal.apparatus().faults().repair();
        for (Intervention each : List.of(Intervention.RESUME, Intervention.PAUSE, Intervention.RESUME)) {
            trial.rehearsal.intervene(each, "");
            trial.rehearsal.idle(Duration.ofMinutes(2), trial::accept);
        }
        assertThat(trial.rehearsal.progress().mode()).isEqualTo(Progress.Mode.WAITING);
        assertThat(trial.run().mode()).isEqualTo(Progress.Mode.FINISHED);
        assertThat(trial.strengthKpa(trial.reduce())).isCloseTo(trial.idealStrengthKpa(), withinPercentage(2));
    }

    @Test
    void aPauseAtTheEndOfConsolidationDoesNotSlowTheShear() {
        Plan plan = Trial.plan("0551 sand drained");
        Trial paused = new Trial(plan, 1);
        AtomicInteger seen = new AtomicInteger();
        paused.run(reading -> {
            if (paused.rehearsal.progress().step().equals("consolidation") && seen.incrementAndGet() == 50) {
                paused.rehearsal.intervene(Intervention.PAUSE, "");
            }
        });
        paused.rehearsal.idle(Duration.ofHours(1), paused::accept);
        paused.rehearsal.intervene(Intervention.RESUME, "");
        paused.run();
        assertThat(paused.plannedRate()).isCloseTo(Trial.done(plan, 1).plannedRate(), withinPercentage(10));
    }

    static Stream<Arguments> walks() {
        return plans().flatMap(plan ->
                Stream.of("", "drainage").map(byHand -> Arguments.of(plan.replaceFirst("clay|silt", "sand"), byHand)));
    }

    /** Whatever an operator does, and whenever, the readings stay in order and the test can be brought to an end. */
    @ParameterizedTest
    @MethodSource("walks")
    void pausesAtAnyMomentLeaveATestThatFinishesAndReduces(String plan, String byHand) {
        Trial trial = new Trial(Trial.plan(plan), 1, byHand);
        Procedure procedure = Methods.procedure(trial.plan.method());
        Random random = new Random(plan.length());
        Consumer<Measurement> meddling = reading -> {
            boolean fresh = !trial.rehearsal.progress().memory().numbers().containsKey(Memory.Slot.STEP_START_S);
            if (random.nextInt(fresh ? 4 : 150) == 0
                    && procedure.allowed(trial.plan, trial.rehearsal.progress()).contains(Intervention.PAUSE)) {
                trial.rehearsal.intervene(Intervention.PAUSE, "");
            }
        };
        int pauses = 0;
        while (trial.run(meddling).mode() == Progress.Mode.PAUSED && pauses++ < 200) {
            trial.rehearsal.idle(Duration.ofSeconds(random.nextInt(60)), trial::accept);
            trial.rehearsal.intervene(Intervention.RESUME, "");
        }
        assertThat(pauses).isPositive();
        assertThat(trial.rehearsal.progress().mode()).as(trial.log()).isEqualTo(Progress.Mode.FINISHED);
        assertThat(trial.log()).doesNotContain("has stopped and holds");
        assertThat(trial.strengthKpa(trial.reduce())).isCloseTo(trial.idealStrengthKpa(), withinPercentage(2));
    }

    @Test
    void aStageTooLargeForTheMotorIsNotPassedAsK0() {
        Trial large = Trial.done(Trial.plan("0525 silt k0_method=4 stress=300 load_steps=3"), 1);
        assertThat(Trial.deviations(large.reduce())).anyMatch(text -> text.startsWith("The lateral strain reached"));
        Trial huge = new Trial(Trial.plan("0525 silt k0_method=4 stress=900 load_steps=3"), 1);
        assertThat(huge.run().reason().args()).containsExactly("reached a lateral strain of 0.1 %");
    }

    @Test
    void aDrainedTestThatIsHurriedGivesAWrongStrengthAndSaysSo() {
        Trial trial = new Trial(Trial.plan("0524 clay"), 1);
        trial.run(reading -> {
            if (reading.stage() == Stage.CONSOLIDATION
                    && trial.in(Stage.CONSOLIDATION, Quantity.CLOCK).count() == 30) {
                trial.rehearsal.intervene(Intervention.PAUSE, "");
            }
        });
        trial.rehearsal.intervene(Intervention.END_STAGE, "no time");
        assertThat(trial.run().mode()).isEqualTo(Progress.Mode.FINISHED);
        Reduced reduced = trial.reduce();
        assertThat(Trial.deviations(reduced))
                .contains("The operator ended consolidation: no time")
                .anyMatch(text -> text.contains("3t method"));
        assertThat(Math.abs(trial.strengthKpa(reduced) / trial.idealStrengthKpa() - 1))
                .isGreaterThan(0.02);
    }
}
