package org.sanjiku.service.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Names;
import org.sanjiku.simulator.Apparatus;
import org.sanjiku.simulator.Flaws;
import org.sanjiku.simulator.Sensor;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.procedure.Forecast;
import org.sanjiku.standards.procedure.Intervention;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.PlanCheck;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.procedure.RigCheck;
import org.sanjiku.standards.reduction.Assessment;
import org.sanjiku.standards.reduction.Reduced;

/** UU and unconfined compression on simulated rigs, against the stress that the specimen really bore. */
class UnconsolidatedRunTest {
    /** Runs to the end, and gives the specimen's true strength. */
    private static double trueStrengthKpa(Trial trial) {
        Apparatus rig = trial.rehearsal.apparatus();
        double[] greatest = {0};
        Progress end = trial.run(reading -> {
            assertThat(rig.truth(Sensor.VOLUME_CHANGE_MM3)).as("drained").isZero();
            if (rig.heightMm() >= 0.85 * trial.plan.heightMm()) {
                greatest[0] = Math.max(greatest[0], rig.deviatorKpa());
            }
        });
        assertThat(end.mode()).as(trial::log).isEqualTo(Progress.Mode.FINISHED);
        return greatest[0];
    }

    private static Reduced assertFindsTheStrength(Trial trial, double allowedKpa) {
        double trueKpa = trueStrengthKpa(trial);
        Reduced reduced = trial.reduce();
        assertThat(trial.strengthKpa(reduced)).isCloseTo(trueKpa, within(Math.max(allowedKpa, 0.02 * trueKpa)));
        assertThat(Trial.deviations(reduced)).isEmpty();
        assertThat(reduced.results().number(Quantity.STRAIN_RATE)).isCloseTo(1, withinPercentage(3));
        assertThat(trial.rehearsal.apparatus().truth(Sensor.CELL_PRESSURE_KPA))
                .as("released")
                .isLessThan(6);
        return reduced;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0521 clay",
                "0521 silt",
                "0521 sand",
                "0521 clay stress=800",
                "0511 clay",
                "0511 silt",
                "0511 silt diameter=35 height=80"
            })
    void runsUnattendedInTheTimeForecast(String words) {
        Plan plan = Trial.plan(words);
        Trial trial = new Trial(plan, 1);
        Reduced reduced = assertFindsTheStrength(trial, 0.5);

        assertThat(PlanCheck.of(plan)).isEmpty();
        assertThat(reduced.conduct().assessments())
                .filteredOn(each -> each.status() != Assessment.Status.MET)
                .extracting(Assessment::requirement)
                .containsExactly("accuracy");
        assertThat(trial.rehearsal.durations().values().stream()
                                .mapToDouble(Duration::toSeconds)
                                .sum()
                        / 60)
                .isCloseTo(Forecast.minutes(plan), withinPercentage(15));
        if (plan.hasCell()) {
            assertThat(reduced.results().number(Quantity.CONFINING_PRESSURE))
                    .isCloseTo(plan.consolidationStressKpa(), withinPercentage(1));
        }
    }

    @Test
    void unconfinedCompressionNeedsOnlyLoadDisplacementAndAMotor() {
        Capabilities rig = new Trial(Trial.plan("0511 clay"), 1).rehearsal.rig();

        assertThat(rig.channels()).containsExactlyInAnyOrder(Names.AXIAL_LOAD_N, Names.AXIAL_DISPLACEMENT_MM);
        assertThat(rig.regulators()).isEmpty();
        assertThat(rig.valves()).isEmpty();
        assertThat(new RigCheck(Trial.plan("0511 clay"), rig).byHand()).isEmpty();
        assertThat(Trial.plan("0521 clay").shortcomingsOf(rig)).containsExactly("no channel cell_pressure_kpa");
        assertThat(Trial.plan("0511 clay").shortcomingsOf(new Trial(Trial.plan("0524 clay"), 1).rehearsal.rig()))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "0511 silt, axial",
        "0521 silt, axial cell_pressure back_pressure drainage",
        "0523 silt, axial cell_pressure back_pressure drainage"
    })
    void aRigWithGaugesAloneIsLoggedAndReportedWhileAPersonWorksIt(String words, String parts) {
        Trial trial = new Trial(Trial.plan(words + " strain_rate_pct_per_min=1"), 1, parts.split(" "));
        Trial unattended = Trial.done(trial.plan, 1);

        assertThat(trial.rehearsal.rig().motors()).isEmpty();
        assertThat(trial.rehearsal.rig().regulators()).isEmpty();
        assertThat(trial.run().mode()).as(trial::log).isEqualTo(Progress.Mode.FINISHED);
        assertThat(trial.strengthKpa(trial.reduce()))
                .isCloseTo(unattended.strengthKpa(unattended.reduce()), withinPercentage(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0521 silt", "0511 silt"})
    void aFreePistonIsDockedAndAnOutsideLoadCellAndASoftFrameAreCorrectedFor(String words) {
        for (Flaws flaws : List.of(
                Flaws.ORDINARY,
                Flaws.ORDINARY.withFreePiston(0.3),
                Flaws.ORDINARY.withOutsideLoadCell(314, 4).withFrame(10_000),
                Flaws.ORDINARY.withFreePiston(0.3).withOutsideLoadCell(314, 4))) {
            assertFindsTheStrength(new Trial(Trial.plan(words), flaws, 1), 2);
        }
    }

    @Test
    void anAbortedTestIsUnloaded() {
        for (String words : List.of("0521 silt", "0511 silt")) {
            Trial trial = new Trial(Trial.plan(words), 1);
            trial.rehearsal.idle(Duration.ofMinutes(10), trial::accept);
            assertThat(trial.rehearsal.apparatus().deviatorKpa()).isGreaterThan(20);
            trial.rehearsal.intervene(Intervention.ABORT, "wrong specimen");

            assertThat(trial.run().mode()).isEqualTo(Progress.Mode.ABORTED);
            assertThat(trial.rehearsal.apparatus().deviatorKpa()).isLessThan(3);
            assertThat(trial.rehearsal.apparatus().truth(Sensor.CELL_PRESSURE_KPA))
                    .isLessThan(2);
        }
    }
}
