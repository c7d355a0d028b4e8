package org.sanjiku.service.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sanjiku.simulator.Sensor;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.PlanCheck;
import org.sanjiku.standards.procedure.Setting;
import org.sanjiku.standards.reduction.Assessment;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Stage;

/** Each method on each soil, against the soil model's own answer. It writes its worst figures to target/every-plan.txt. */
class EveryPlanTest {
    private static final int SEEDS = Integer.getInteger("sanjiku.seeds", 1);
    private static final Map<String, Double> WORST = new TreeMap<>();

    private static double noted(String figure, double value) {
        WORST.merge(figure, Math.abs(value), Math::max);
        return Math.abs(value);
    }

    @AfterAll
    static void writeFigures() throws IOException {
        Files.write(
                Path.of("target", "every-plan.txt"),
                WORST.entrySet().stream().map(Object::toString).toList());
    }

    @ParameterizedTest
    @MethodSource("org.sanjiku.service.rehearsal.Trial#everyPlan")
    void runsUnattendedWithNoDeviationAndFindsTheSoilsOwnStrength(String words) {
        Plan plan = Trial.plan(words);
        assertThat(PlanCheck.of(plan)).isEmpty();
        double idealKpa = new Trial(plan, 0).idealStrengthKpa();
        for (Trial trial : IntStream.rangeClosed(1, SEEDS)
                .parallel()
                .mapToObj(seed -> Trial.done(plan, seed))
                .toList()) {
            Reduced reduced = trial.reduce();
            assertThat(Trial.deviations(reduced)).isEmpty();
            assertThat(reduced.conduct().assessments())
                    .filteredOn(each -> each.status() != Assessment.Status.MET)
                    .extracting(Assessment::requirement)
                    .containsExactly("accuracy");
            assertThat(noted("strength, %", 100 * (trial.strengthKpa(reduced) / idealKpa - 1)))
                    .isLessThan(2);
            assertThat(noted(
                            "rate, %",
                            100 * (reduced.results().number(Quantity.STRAIN_RATE) / trial.plannedRate() - 1)))
                    .isLessThan(2);
            assertPressuresHeld(trial, reduced);
            if (plan.method().equals("JGS0525")) {
                assertAtRest(trial, reduced);
            }
            assertThat(trial.rehearsal.apparatus().truth(Sensor.CELL_PRESSURE_KPA))
                    .as("released")
                    .isLessThan(2);
            assertThat(trial.rehearsal.apparatus().truth(Sensor.AXIAL_LOAD_N))
                    .as("unloaded")
                    .isLessThan(12);
        }
    }

    /** In shear against the plan's own targets, and throughout as the report measures them. */
    private static void assertPressuresHeld(Trial trial, Reduced reduced) {
        Plan plan = trial.plan;
        double airKpa = (plan.has(Option.SUCTION_METHOD) ? 0 : plan.setting(Setting.SUCTION_KPA, 0))
                + plan.setting(Setting.AIR_SHIFT_KPA, 0);
        double backKpa = plan.unsaturated() ? airKpa : plan.backPressureKpa();
        double cellKpa = plan.axialLeads()
                ? reduced.results().number(Quantity.CONSOLIDATION_CELL)
                : backKpa + plan.consolidationStressKpa();
        double leastKpa = plan.method().matches("JGS052[234]") ? 4 : 2;
        Map.of(
                        Quantity.CELL_PRESSURE,
                        cellKpa,
                        plan.unsaturated() ? Quantity.AIR_PRESSURE : Quantity.BACK_PRESSURE,
                        backKpa)
                .forEach((channel, targetKpa) -> assertThat(trial.in(Stage.SHEAR, channel)
                                .map(kpa -> noted(
                                        "pressure, share of the tolerance",
                                        (kpa - targetKpa) / Math.max(leastKpa, leastKpa * targetKpa / 200)))
                                .max()
                                .orElseThrow())
                        .as(channel.key())
                        .isLessThan(0.5));
        assertThat(reduced.conduct().assessments())
                .filteredOn(each -> each.requirement().matches(".*_pressure|axial_stress|net_lateral"))
                .isNotEmpty()
                .allSatisfy(each -> assertThat(noted(
                                "pressure, share of the tolerance",
                                Double.parseDouble(each.worst())
                                        / Double.parseDouble(each.limit().substring(1))))
                        .as(each.requirement())
                        .isLessThan(0.7));
    }

    private static void assertAtRest(Trial trial, Reduced reduced) {
        boolean gradual = trial.plan.has(Option.K0_METHOD_1) || trial.plan.has(Option.K0_METHOD_2);
        double measuredPct = reduced.extremes().get(Quantity.LATERAL_STRAIN).number(Quantity.LATERAL_STRAIN);
        assertThat(Stream.of(measuredPct, trial.trueLateralPct)
                        .map(pct -> noted(gradual ? "lateral strain, gradual, %" : "lateral strain, staged, %", pct)))
                .allMatch(pct -> pct < (gradual ? 0.02 : 0.05));
        assertThat(reduced.consolidation().steps()).as("stages").hasSize(gradual ? 1 : 5);
        assertThat(noted(
                        "K0",
                        reduced.results().number(Quantity.K0)
                                - trial.consolidatedIdeally().lateralToAxialRatio()))
                .isLessThan(0.02);
        assertThat(reduced.results()
                        .number(
                                trial.plan.axialLeads()
                                        ? Quantity.AXIAL_CONSOLIDATION
                                        : Quantity.LATERAL_CONSOLIDATION))
                .isCloseTo(trial.plan.consolidationStressKpa(), withinPercentage(1));
    }
}
