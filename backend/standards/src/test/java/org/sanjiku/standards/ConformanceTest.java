package org.sanjiku.standards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.sanjiku.standards.calc.Quantity.BACK_PRESSURE;
import static org.sanjiku.standards.calc.Quantity.CELL_PRESSURE;
import static org.sanjiku.standards.calc.Quantity.CLOCK;
import static org.sanjiku.standards.calc.Quantity.DISPLACEMENT_GAUGE;
import static org.sanjiku.standards.calc.Quantity.INITIAL_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.INITIAL_INNER_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.LOAD_GAUGE;
import static org.sanjiku.standards.calc.Quantity.ROTATION_GAUGE;
import static org.sanjiku.standards.calc.Quantity.TORQUE_GAUGE;
import static org.sanjiku.standards.calc.Quantity.VOLUME_GAUGE;
import static org.sanjiku.standards.calc.Quantity.WATER_GAUGE;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.reduction.Assessment;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Reducer;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.Stage;

/** Each requirement on a record that keeps it, and on the same record with one flaw whose size and time are known. */
class ConformanceTest {
    private static final int ROWS = 151;

    /** Terzaghi's curve at 100 kPa, then 15 % of strain in readings of 0.1 % that are 20 minutes apart. */
    private static Bench sound(String method, Option... options) {
        Bench bench =
                new Bench("JGS" + method, options).give(INITIAL_DIAMETER, 50).row(Stage.CONSOLIDATION, 0);
        double minutes = 0;
        for (double next = 0.1; next < 100; next *= 1.5) {
            bench.set(VOLUME_GAUGE, 3000 * ThreeTTest.terzaghi(next / 10))
                    .set(WATER_GAUGE, 3000 * ThreeTTest.terzaghi(next / 10))
                    .set(DISPLACEMENT_GAUGE, 1.5 * ThreeTTest.terzaghi(next / 10))
                    .row(Stage.CONSOLIDATION, next - minutes);
            minutes = next;
        }
        for (int i = 0; i < ROWS; i++) {
            bench.set(DISPLACEMENT_GAUGE, 1.5 + 0.0985 * i)
                    .set(LOAD_GAUGE, 5.0 * i)
                    .row(Stage.SHEAR, 20);
        }
        return bench;
    }

    private static List<Measurement> shear(Bench bench, int from, int to) {
        return bench.readings.subList(bench.readings.size() - ROWS + from, bench.readings.size() - ROWS + to);
    }

    private static Bench add(Bench bench, Quantity channel, int from, int to, double amount) {
        shear(bench, from, to).forEach(row -> row.channels().merge(channel, amount, Double::sum));
        return bench;
    }

    private static String verdict(Bench bench, String requirement) {
        Reduced reduced = bench.reduce();
        Assessment found = reduced.conduct().assessments().stream()
                .filter(each -> each.requirement().equals(requirement))
                .findFirst()
                .orElseThrow();
        assertThat(reduced.findings().contains(found.deviation()))
                .as("among the deviations")
                .isEqualTo(found.status() == Assessment.Status.NOT_MET);
        return String.join(
                "|",
                found.status().key(),
                found.clause(),
                found.limit(),
                String.valueOf(found.worst()),
                found.when() == null
                        ? ""
                        : found.when().stage().key() + " " + found.when().reported());
    }

    @ParameterizedTest
    @ValueSource(strings = {"0522", "0523", "0524", "0525"})
    void aSoundRecordMeetsAllThatItCanShow(String method) {
        assertThat(sound(method).reduce().conduct().assessments())
                .hasSizeGreaterThan(10)
                .allMatch(each -> each.status() == Assessment.Status.MET
                        || Set.of("accuracy", "b_step", "isotropic_saturation").contains(each.requirement()));
    }

    /** The section is 1963.5 mm², so 20 N is 10.2 kPa. */
    @Test
    void aLoadOnThePistonInConsolidationIsNotIsotropicUnlessUpliftOrFrictionExplainsIt() {
        Bench pulled = sound("0524");
        pulled.readings.get(1).channels().put(LOAD_GAUGE, -20.0);
        assertThat(verdict(pulled, "isotropic")).isEqualTo("not_met|5.2 b)|±5.0|-10.2|consolidation 0.1");
        assertThat(verdict(pulled.give(Quantity.PISTON_FRICTION, 12), "isotropic"))
                .isEqualTo("met|5.2 b)|±5.0|-4.1|consolidation 0.1");

        Bench lifted = sound("0524").give(Quantity.UPLIFT_AREA, 400);
        lifted.readings.get(1).channels().putAll(Map.of(LOAD_GAUGE, 20.0, CELL_PRESSURE, 350.0));
        assertThat(verdict(lifted, "isotropic")).startsWith("met|5.2 b)|±5.0|0.0|");
    }

    @Test
    void aPressureIsHeldToItsStandardsOwnTolerance() {
        assertThat(verdict(add(sound("0524"), CELL_PRESSURE, 50, 51, 5.9), "cell_pressure"))
                .isEqualTo("met|4.1 b)|±6.0|5.9|shear 1000.0");
        assertThat(verdict(add(sound("0525"), CELL_PRESSURE, 50, 51, 5.9), "cell_pressure"))
                .isEqualTo("not_met|4.1 b)|±3.0|5.9|shear 1000.0");
        assertThat(verdict(add(sound("0524"), BACK_PRESSURE, 10, 11, -4.2), "back_pressure"))
                .isEqualTo("not_met|4.1 b)|±4.0|-4.2|shear 200.0");
    }

    @Test
    void aPressureThatChangesBetweenTheStagesWasNotHeld() {
        assertThat(verdict(add(sound("0524"), CELL_PRESSURE, 0, ROWS, 7), "cell_pressure"))
                .isEqualTo("not_met|4.1 b)|±6.0|7.0|shear 0.0");
    }

    @Test
    void theWayUpToTheConsolidationStressIsNoWanderingButADipAfterItIs() {
        Bench bench = sound("0524");
        bench.readings.get(0).channels().put(CELL_PRESSURE, 220.0);
        assertThat(verdict(bench, "cell_pressure")).startsWith("met");
        bench.readings.get(2).channels().put(CELL_PRESSURE, 290.0);
        assertThat(verdict(bench, "cell_pressure")).isEqualTo("not_met|4.1 b)|±6.0|-10.0|consolidation 0.2");
    }

    @Test
    void pressuresThatASheetOnlyStatesAreNotMeasurable() {
        assertThat(verdict(sound("0524", Option.STATED_PRESSURES), "cell_pressure"))
                .startsWith("not_measurable");
    }

    /** A stop of 1000 minutes makes the tenth from 1600 to 2000 stand still. */
    @Test
    void aStopInShearIsNoConstantRate() {
        assertThat(verdict(add(sound("0524"), CLOCK, 76, ROWS, 60_000), "steady_rate"))
                .startsWith("not_met|5.3 b)|±20|-97.4|shear ");
    }

    @Test
    void readingsMayBeFurtherApartAfterThePeakThanBeforeIt() {
        Bench early = sound("0524");
        shear(early, 11, 14).clear();
        assertThat(verdict(early, "shear_intervals")).isEqualTo("not_met|5.3 c)|≤ 0.25|0.40|shear 280.0");
        Bench late = add(sound("0524"), LOAD_GAUGE, 100, ROWS, -400);
        shear(late, 111, 114).clear();
        assertThat(verdict(late, "shear_intervals")).isEqualTo("met|5.3 c)|≤ 0.63|0.40|shear 2280.0");
    }

    @Test
    void aLongHoleInTheRecordIsADeviationAndAShortOneIsNot() {
        Bench bench = sound("0524");
        shear(bench, 20, 22).forEach(row -> row.channels().remove(VOLUME_GAUGE));
        assertThat(verdict(bench, "gaps")).isEqualTo("met|5.3 c)|≤ 60.0|20.0|shear 400.0");
        shear(bench, 22, 25).forEach(row -> row.channels().remove(VOLUME_GAUGE));
        assertThat(verdict(bench, "gaps")).isEqualTo("not_met|5.3 c)|≤ 60.0|80.0|shear 400.0");
    }

    @Test
    void rowsThatAFileHasLostAreAHoleButOneBlankFieldOnLogTimeIsNot() {
        Bench bench = sound("0524");
        bench.readings.get(16).channels().remove(BACK_PRESSURE);
        assertThat(verdict(bench, "gaps")).startsWith("met");
        shear(bench, 31, 50).clear();
        assertThat(verdict(bench, "gaps")).isEqualTo("not_met|5.3 c)|≤ 60.0|400.0|shear 600.0");
    }

    @Test
    void aCellPressureThatStaysLowForMuchOfConsolidationWasNotHeld() {
        Bench bench = sound("0524");
        bench.readings.subList(0, 15).forEach(row -> row.channels().put(CELL_PRESSURE, 270.0));
        assertThat(verdict(bench, "cell_pressure")).isEqualTo("not_met|4.1 b)|±6.0|-30.0|consolidation 13.0");
    }

    @Test
    void theBackPressureCountsInShearOnlyWhileTheValveIsOpen() {
        assertThat(verdict(add(sound("0523"), BACK_PRESSURE, 0, ROWS, -200), "back_pressure"))
                .startsWith("met");
        Bench blank = sound("0524");
        shear(blank, 0, ROWS).forEach(row -> row.channels().remove(BACK_PRESSURE));
        assertThat(verdict(blank, "back_pressure")).startsWith("not_measurable");
    }

    /** At a suction of 50 kPa and a net stress of 50. */
    private static Bench unsaturated(Option drainage) {
        Bench bench = sound("0527", drainage).give(Quantity.AIR_ENTRY, 100);
        bench.change(Quantity.AIR_PRESSURE, kpa -> 250);
        return bench;
    }

    @Test
    void anUnsaturatedSpecimenKeepsItsSuctionAndNetStressIntoShear() {
        assertThat(verdict(add(unsaturated(Option.DRAINED), Quantity.PORE_PRESSURE, 0, ROWS, 20), "pore_pressure"))
                .isEqualTo("not_met|4 b)|±2.0|20.0|shear 0.0");
        Bench shifted = add(unsaturated(Option.UNDRAINED), CELL_PRESSURE, 0, ROWS, 30);
        assertThat(verdict(shifted, "net_lateral")).isEqualTo("not_met|5.5 b)|±4.0|30.0|shear 0.0");
        assertThat(verdict(add(shifted, Quantity.AIR_PRESSURE, 0, ROWS, 30), "net_lateral"))
                .startsWith("met");
    }

    @Test
    void aSuctionThatGrowsInShearCanPassTheAirEntryValue() {
        assertThat(verdict(add(unsaturated(Option.UNDRAINED), Quantity.PORE_PRESSURE, 100, ROWS, -40), "air_entry"))
                .isEqualTo("not_met|4 h)|≤ 83.3|90.0|");
    }

    @Test
    void anUnsaturatedSpecimensVolumeMustSettleAsWellAsItsWater() {
        Bench bench = unsaturated(Option.DRAINED);
        assertThat(verdict(bench, "volume_settled")).startsWith("met");
        bench.readings.stream()
                .filter(row -> row.stage() == Stage.CONSOLIDATION)
                .forEach(row -> row.channels().put(VOLUME_GAUGE, row.channels().get(CLOCK) / 2));
        assertThat(verdict(bench, "volume_settled")).isEqualTo("not_met|5.4 i)|≤ 10|33.3|");
    }

    /** The last step begins 3.9 kPa short of its stress, and one later reading is 0.3 kPa high. */
    @Test
    void noiseAtTheEdgeOfAStepsToleranceDoesNotRestartIt() {
        Bench bench = sound("0525", Option.K0_METHOD_2);
        bench.readings.get(0).channels().put(CELL_PRESSURE, 296.1);
        bench.readings.get(16).channels().put(CELL_PRESSURE, 300.3);
        assertThat(bench.result(Quantity.CONSOLIDATION_TIME)).isCloseTo(33, withinPercentage(5));
    }

    @Test
    void consolidationIsReadOftenEnoughOnLogTime() {
        Bench bench = sound("0524");
        bench.readings.subList(8, 11).clear();
        assertThat(verdict(bench, "consolidation_times")).isEqualTo("not_met|5.2 d)|≤ 4|5.1|consolidation 1.1");
    }

    /** Its tc is 33 minutes. */
    @Test
    void aLateFirstReadingOfConsolidationCountsOnlyIfTheCurveIsLost() {
        assertThat(verdict(withoutConsolidation(1, 7), "consolidation_times")).startsWith("met");
        assertThat(withoutConsolidation(1, 12).findings()).contains("consolidation_start 5.2 d)");
    }

    @Test
    void anExcusedFirstReadingHidesNoLaterGap() {
        Bench bench = new Bench("JGS0524");
        for (double[] row : new double[][] {{0, 0}, {2, 100}, {8, 200}, {30, 400}, {150, 900}, {300, 1300}}) {
            bench.set(VOLUME_GAUGE, row[1]).row(Stage.CONSOLIDATION, 1);
            bench.readings.get(bench.readings.size() - 1).channels().put(CLOCK, 60 * row[0]);
        }
        bench.shear(0, 0).shear(5, 300);
        assertThat(verdict(bench, "consolidation_times")).isEqualTo("not_met|5.2 d)|≤ 4|5.0|consolidation 30.0");
    }

    private static Bench withoutConsolidation(int from, int to) {
        Bench bench = sound("0524");
        bench.readings.subList(from, to).clear();
        return bench;
    }

    @Test
    void aWaitBeforeTheFrameTakesUpLoadIsNoChangeOfRateButAnEarlyStopIs() {
        assertThat(verdict(add(sound("0524"), CLOCK, 2, ROWS, 12_000), "steady_rate"))
                .startsWith("met");
        assertThat(verdict(add(sound("0524"), CLOCK, 9, ROWS, 12_000), "steady_rate"))
                .startsWith("not_met");
    }

    @Test
    void theBackPressureMayBeLoweredAtTimeZeroButNotLater() {
        Bench bench = sound("0524");
        bench.readings.get(0).channels().put(BACK_PRESSURE, 220.0);
        assertThat(verdict(bench, "back_pressure")).startsWith("met");
        bench.readings.get(1).channels().put(BACK_PRESSURE, 220.0);
        assertThat(verdict(bench, "back_pressure")).startsWith("not_met");
    }

    @Test
    void theShapeIsJudgedToOneDecimal() {
        assertThat(verdict(sound("0524").give(Quantity.INITIAL_HEIGHT, 98), "slenderness"))
                .startsWith("met|5.1|≥ 2.0|2.0");
        assertThat(verdict(sound("0524").give(Quantity.INITIAL_HEIGHT, 97), "slenderness"))
                .startsWith("not_met|5.1|≥ 2.0|1.9");
    }

    @Test
    void waterThatLeavesInUndrainedShearIsFound() {
        assertThat(verdict(add(sound("0523"), VOLUME_GAUGE, 30, ROWS, 387), "undrained"))
                .isEqualTo("not_met|JGS 0525 5.4 b)|±0.10|0.20|shear 600.0");
    }

    @Test
    void aGuideRateDependsOnTheSoilWhereThatIsStated() {
        UnaryOperator<Bench> hurried = bench -> {
            IntStream.range(0, ROWS).forEach(i -> add(bench, CLOCK, i, i + 1, -19 * 60.0 * i));
            return bench;
        };
        assertThat(verdict(hurried.apply(sound("0525")), "rate")).isEqualTo("met|5.4 c)|≤ 0.125|0.100|");
        assertThat(verdict(hurried.apply(sound("0525", Option.CLAY)), "rate"))
                .isEqualTo("not_met|5.4 c)|≤ 0.0625|0.100|");
    }

    @Test
    void stagedK0LoadingNeedsThreeToFiveStages() {
        assertThat(verdict(sound("0525", Option.K0_METHOD_4), "stages")).isEqualTo("not_met|5.3 b)|3–5|1|");
    }

    /** The section is kept at 2000 mm², so 2 N is 1 kPa. Each step raises the lateral stress, and then the axial to twice it. */
    private static Bench twisted(double... lateralKpa) {
        Bench bench = new Bench("JGS0551", Option.UNDRAINED)
                .give(INITIAL_DIAMETER, Math.sqrt(8000 / Math.PI + 900))
                .give(INITIAL_INNER_DIAMETER, 30);
        for (double kpa : lateralKpa) {
            bench.set(CELL_PRESSURE, 200 + kpa)
                    .row(Stage.CONSOLIDATION, 10)
                    .set(LOAD_GAUGE, 2 * kpa)
                    .row(Stage.CONSOLIDATION, 10);
        }
        for (int i = 0; i < ROWS; i++) {
            bench.set(ROTATION_GAUGE, 0.007 * i).set(TORQUE_GAUGE, 0.01 * i).row(Stage.SHEAR, 1);
        }
        return bench;
    }

    @Test
    void anisotropicStepsAreFiveOrMoreOfAtMost20Kpa() {
        assertThat(verdict(twisted(20, 40, 60, 80, 100, 120), "increments"))
                .isEqualTo("met|5.3 b) 2)|≤ 20.0 + 2.5|20.0|");
        assertThat(verdict(twisted(20, 40, 60, 80), "increments")).isEqualTo("not_met|5.3 b) 2)|≤ 12.0 + 2.5|20.0|");
        assertThat(verdict(twisted(20, 45, 70, 95, 120, 145, 170), "increments"))
                .isEqualTo("not_met|5.3 b) 2)|≤ 20.0 + 2.5|25.0|");
    }

    @Test
    void inTorsionTheAxialStressIsHeldOrElseTheForceWithinFivePerCent() {
        assertThat(verdict(add(twisted(120), LOAD_GAUGE, 9, 10, 8), "axial_stress"))
                .isEqualTo("met|4 c)|±4.4|4.0|shear 9.0");
        assertThat(verdict(add(twisted(120), LOAD_GAUGE, 9, 10, 10.8), "axial_force"))
                .isEqualTo("met|5.4 a) 2)|±5|4.5|shear 9.0");
        assertThat(verdict(add(twisted(120), LOAD_GAUGE, 9, 10, 14), "axial_stress"))
                .isEqualTo("not_met|4 c)|±4.4|7.0|shear 9.0");
    }

    @Test
    void aTestUnderWayIsJudgedAtAnyReading() {
        Bench bench = add(sound("0525"), CELL_PRESSURE, 5, 6, 9);
        Setup setup = bench.reduce().setup();
        for (int count = 0; count <= bench.readings.size(); count++) {
            Reducer reducer = bench.method.reducer(setup);
            bench.readings.subList(0, count).forEach(reducer::accept);
            Stage reached = count == 0
                    ? Stage.SATURATION
                    : bench.readings.get(count - 1).stage();
            assertThat(bench.method.checks(reducer.soFar()).assessments())
                    .filteredOn(each -> !each.isPending(reached) && each.status() == Assessment.Status.NOT_MET)
                    .extracting(Assessment::requirement)
                    .isEqualTo(count > bench.readings.size() - ROWS + 5 ? List.of("cell_pressure") : List.of());
        }
    }
}
