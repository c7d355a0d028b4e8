package org.sanjiku.service.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.simulator.Material;
import org.sanjiku.simulator.Sensor;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.procedure.Intervention;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.reduction.Curve;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Stage;

/** What the rig is made to do, read back from its readings. */
class ClauseFiveTest {
    private static List<String> stepsOf(Trial trial) {
        List<String> steps = new ArrayList<>();
        trial.run(reading -> {
            String step = trial.rehearsal.progress().step();
            if (steps.isEmpty() || !steps.get(steps.size() - 1).equals(step)) {
                steps.add(step);
            }
        });
        return steps;
    }

    private static List<Double> column(Reduced reduced, Quantity quantity) {
        return reduced.consolidation().steps().stream()
                .map(step -> (double) Math.round(step.number(quantity)))
                .toList();
    }

    @Test
    void bIsMeasuredOverTheLastStepOfBackPressureInOneToTwoMinutes() {
        Trial trial = Trial.done(Trial.plan("0525 silt k0_method=2 stress=45"), 1);
        double[] cell = trial.in(Stage.B_CHECK, Quantity.CELL_PRESSURE).toArray();
        double[] clock = trial.in(Stage.B_CHECK, Quantity.CLOCK).toArray();
        int arrived = IntStream.range(0, cell.length)
                .filter(i -> cell[i] > cell[cell.length - 1] - 0.5)
                .findFirst()
                .orElseThrow();
        assertThat(clock[arrived] - clock[0]).isBetween(60.0, 120.0);
        assertThat(cell[arrived] - cell[0]).isCloseTo(30, within(1.0));
        assertThat(trial.in(Stage.B_CHECK, Quantity.BACK_PRESSURE).average().orElseThrow())
                .isCloseTo(170, within(0.5));
        assertThat(trial.in(Stage.CONSOLIDATION, Quantity.BACK_PRESSURE)
                        .average()
                        .orElseThrow())
                .isCloseTo(200, within(0.5));
    }

    @Test
    void theBackPressureGoesOnRisingWhileBIsLow() {
        Trial trial = Trial.done(Trial.plan("0551 silt undrained back_pressure_kpa=0"), 1);
        assertThat(trial.log()).contains("the back pressure goes up");
        assertThat(trial.reduce().results().number(Quantity.B_VALUE)).isGreaterThanOrEqualTo(0.95);
    }

    @ParameterizedTest
    @CsvSource({"1, AXIAL_OVER_BACK, 2", "2, LATERAL_OVER_BACK, 1"})
    void gradualK0LoadingRaisesItsStressAtAUniformRate(int method, Quantity stress, double kpaPerMin) {
        Reduced reduced =
                Trial.done(Trial.plan("0525 silt k0_method=" + method), 1).reduce();
        assertThat(reduced.curves().get(new Curve(Stage.CONSOLIDATION, Quantity.ELAPSED, stress, false)))
                .filteredOn(point -> point.x() < 75)
                .hasSizeGreaterThan(100)
                .allSatisfy(point -> assertThat(point.y()).isCloseTo(20 + kpaPerMin * point.x(), within(1.0)));
    }

    @Test
    void stagedK0LoadingHoldsItsStressThroughEachStage() {
        assertThat(column(
                        Trial.done(Trial.plan("0525 clay k0_method=3 load_steps=4"), 1)
                                .reduce(),
                        Quantity.AXIAL_OVER_BACK))
                .containsExactly(65.0, 110.0, 155.0, 200.0);
        assertThat(column(
                        Trial.done(Trial.plan("0525 clay k0_method=4 load_steps=4"), 1)
                                .reduce(),
                        Quantity.LATERAL_OVER_BACK))
                .containsExactly(40.0, 60.0, 80.0, 100.0);
    }

    @Test
    void anUnsaturatedSpecimenIsPreparedAndThenLoadedInTurnForHalfAnHourOrMore() {
        Trial trial = new Trial(Trial.plan("0527 silt undrained suction_kpa=60"), 1);
        assertThat(stepsOf(trial))
                .containsSubsequence(
                        "filter_wiping",
                        "initial_suction",
                        "assembly",
                        "confine",
                        "apply_suction",
                        "drain_water",
                        "raise_net_stress",
                        "apply_suction",
                        "drain_water",
                        "raise_net_stress",
                        "consolidation",
                        "air_shift",
                        "shear",
                        "leak_check",
                        "release");
        assertThat(trial.log()).contains("has reached −30 kN/m²");
        Reduced reduced = trial.reduce();
        assertThat(reduced.results().number(Quantity.INITIAL_SUCTION))
                .isCloseTo(Material.SILT.retention().sampledKpa(), within(0.5));
        assertThat(column(reduced, Quantity.NET_LATERAL)).containsExactly(20.0, 20.0, 60.0, 60.0, 100.0);
        assertThat(column(reduced, Quantity.SUCTION)).endsWith(40.0, 40.0, 60.0, 60.0);
        List<Double> ends = column(reduced, Quantity.ELAPSED);
        assertThat(IntStream.range(0, ends.size()).mapToObj(i -> ends.get(i) - (i == 0 ? 0 : ends.get(i - 1))))
                .allMatch(minutes -> minutes >= 30);
        assertThat(reduced.results().number(Quantity.CONSOLIDATED_SATURATION))
                .isCloseTo(100 * Material.SILT.retention().saturation(60), within(0.5));
    }

    @Test
    void theAirShiftRaisesThePoreWaterPressureAndLeavesTheSuction() {
        Trial trial = Trial.done(Trial.plan("0527 sand undrained suction suction_kpa=30 air_shift_kpa=100"), 1);
        assertThat(trial.in(Stage.CONSOLIDATION, Quantity.AIR_PRESSURE).max().orElseThrow())
                .as("by the suction method")
                .isLessThan(1);
        assertThat(trial.in(Stage.SHEAR, Quantity.PORE_PRESSURE).findFirst().orElseThrow())
                .isCloseTo(100 - 30, within(1.0));
        assertThat(trial.in(Stage.SHEAR, Quantity.CELL_PRESSURE).findFirst().orElseThrow())
                .isCloseTo(200, within(1.0));
    }

    @Test
    void anisotropicConsolidationTakesStepsOfAtMost20KpaToItsRatio() {
        Trial trial = new Trial(Trial.plan("0551 silt drained stress_ratio=0.5 stress=150"), 1);
        List<String> steps = stepsOf(trial);
        assertThat(Collections.frequency(steps, "raise_lateral")).isEqualTo(1 + 7);
        Reduced reduced = trial.reduce();
        assertThat(Trial.deviations(reduced)).isEmpty();
        assertThat(reduced.results().number(Quantity.AXIAL_CONSOLIDATION)).isCloseTo(300, within(1.0));
        assertThat(trial.log()).contains("5 % past the greatest torque");
    }

    @ParameterizedTest
    @CsvSource({
        "0524 silt, back_pressure drainage",
        "0523 sand, cell_pressure back_pressure axial drainage",
        "0525 silt k0_method=3, back_pressure drainage",
        "0527 sand undrained suction, pore_air_pressure vacuum drainage",
        "0551 sand undrained, torsion drainage"
    })
    void whatARigLacksIsAskedOfTheOperatorAndTheResultIsTheSame(String plan, String lacking) {
        Trial trial = new Trial(Trial.plan(plan), 1, lacking.split(" "));
        assertThat(trial.run().mode()).as(trial.log()).isEqualTo(Progress.Mode.FINISHED);
        assertThat(trial.rehearsal.log())
                .filteredOn(note -> note.key().equals("event.confirm"))
                .hasSizeGreaterThan(5);
        Reduced reduced = trial.reduce();
        // No hand follows a sand that drains in a second.
        assertThat(Trial.deviations(reduced))
                .hasSize(lacking.contains("axial") ? 1 : 0)
                .allMatch(text -> text.contains("not isotropic"));
        assertThat(trial.strengthKpa(reduced)).isCloseTo(trial.idealStrengthKpa(), withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0524 silt stress=600", "0523 sand", "0525 clay stress=400"})
    void unloadingDoesNotPullTheSpecimen(String plan) {
        Trial trial = new Trial(Trial.plan(plan), 408);
        trial.run(reading -> {
            if (trial.rehearsal.progress().step().equals("retract")) {
                trial.rehearsal.intervene(Intervention.PAUSE, "");
            }
        });
        trial.rehearsal.intervene(Intervention.RESUME, "");
        for (int second = 0; second < 600; second++) {
            trial.rehearsal.idle(Duration.ofSeconds(1), trial::accept);
            assertThat(trial.rehearsal.apparatus().truth(Sensor.AXIAL_LOAD_N)).isGreaterThan(-10);
        }
        assertThat(trial.rehearsal.progress().step()).isEqualTo("release");
    }

    @Test
    void noPersonIsAskedToSteerK0() {
        assertThatThrownBy(() -> new Trial(Trial.plan("0525 clay"), 1, "axial"))
                .hasMessageContaining("no control of axial");
    }
}
