package org.sanjiku.standards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.sanjiku.standards.calc.Quantity.*;
import static org.sanjiku.standards.reduction.Stage.B_CHECK;
import static org.sanjiku.standards.reduction.Stage.CONSOLIDATION;
import static org.sanjiku.standards.reduction.Stage.SHEAR;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Stage;

/** What the reference cases leave out. Each expected value is worked out from the clause. */
class ReductionTest {
    private static final Offset<Double> EXACT = within(1e-9);

    @Test
    void thePeakIsTheFirstOfEqualValues() {
        Bench bench = new Bench("JGS0524")
                .consolidated()
                .set(VOLUME_GAUGE, 4000)
                .shear(2, 400)
                .set(VOLUME_GAUGE, 8000)
                .shear(4, 400);
        assertThat(bench.result(COMPRESSIVE_STRENGTH)).isCloseTo(200, EXACT);
        assertThat(bench.result(FAILURE_STRAIN)).isCloseTo(2, EXACT);
    }

    @Test
    void aCurveThatCrossesFifteenPercentIsInterpolatedThere() {
        Bench bench = new Bench("JGS0522").consolidated().shear(10, 400).shear(20, 1000);
        assertThat(bench.result(COMPRESSIVE_STRENGTH)).isCloseTo((180 + 400) / 2.0, EXACT);
        assertThat(bench.result(FAILURE_STRAIN)).isEqualTo(15);
    }

    @Test
    void anUnsaturatedTestHasNoStrainLimit() {
        Bench bench = new Bench("JGS0527", Option.DRAINED)
                .consolidated()
                .shear(10, 400)
                .shear(20, 1000);
        assertThat(bench.result(COMPRESSIVE_STRENGTH)).isCloseTo(400, EXACT);
    }

    @Test
    void anOutsideLoadCellIsCorrectedForFrictionAndUplift() {
        Bench bench = new Bench("JGS0522")
                .give(PISTON_FRICTION, 10)
                .give(UPLIFT_AREA, 200)
                .set(LOAD_GAUGE, 60)
                .consolidated()
                .set(CELL_PRESSURE, 350)
                .shear(10, 480);
        assertThat(bench.result(COMPRESSIVE_STRENGTH)).isCloseTo((480 - 60 - 10 - 50 * 0.2) / 2 * 0.9, EXACT);
    }

    @Test
    void membranePenetrationIsNotAChangeOfTheSpecimensVolume() {
        Bench bench = new Bench("JGS0524")
                .give(MEMBRANE_PENETRATION, 500)
                .row(CONSOLIDATION, 0)
                .set(VOLUME_GAUGE, 3000)
                .consolidated()
                .shear(5, 100);
        assertThat(bench.result(CONSOLIDATED_VOLUME)).isCloseTo(197_500, within(1e-6));
    }

    @Test
    void cellWaterIsCorrectedForTheCellsExpansionAndThePistonsIntrusion() {
        Bench bench = new Bench("JGS0524", Option.CELL_VOLUME)
                .give(CELL_EXPANSION, 8)
                .give(PISTON_AREA, 300)
                .drop(BACK_PRESSURE);
        bench.set(CELL_PRESSURE, 0)
                .row(CONSOLIDATION, 0)
                .set(CELL_PRESSURE, 100)
                .set(VOLUME_GAUGE, 2500)
                .set(DISPLACEMENT_GAUGE, 1)
                .consolidated();
        bench.set(VOLUME_GAUGE, 2500 - 1020).shear(11, 500);

        assertThat(bench.result(CONSOLIDATION_VOLUME_CHANGE)).isCloseTo(2500 - 800 + 300, EXACT);
        assertThat(bench.result(FAILURE_VOLUMETRIC_STRAIN)).isCloseTo(100 * (-1020 + 3000) / 198_000.0, EXACT);
        assertThat(bench.result(FAILURE_EFFECTIVE_MINOR)).isCloseTo(100, EXACT);
    }

    @Test
    void anUnmeasuredConsolidationHeightIsEstimatedAndSaidToBe() {
        Bench bench = new Bench("JGS0524")
                .drop(DISPLACEMENT_GAUGE)
                .row(CONSOLIDATION, 0)
                .set(VOLUME_GAUGE, 6000)
                .row(CONSOLIDATION, 60)
                .shear(0, 0)
                .shear(5, 100);
        assertThat(bench.result(CONSOLIDATED_HEIGHT)).isCloseTo(99, EXACT);
        assertThat(bench.findings()).contains("height_estimated");
    }

    @Test
    void waterTakenInDuringSaturationIsNoChangeOfVolume() {
        Bench bench = new Bench("JGS0524", Option.SETUP_FROM_READINGS)
                .set(DISPLACEMENT_GAUGE, 2)
                .row(Stage.SATURATION, 0);
        bench.set(DISPLACEMENT_GAUGE, 2.5)
                .set(VOLUME_GAUGE, -9000)
                .consolidated()
                .shear(5, 100);
        assertThat(bench.result(START_HEIGHT)).isCloseTo(99.5, EXACT);
        assertThat(bench.result(START_VOLUME)).isCloseTo(197_000, within(1e-6));
    }

    @Test
    void bComesFromTheLastCheckWithItsSettlingTime() {
        Bench bench = new Bench("JGS0525")
                .row(B_CHECK, 0)
                .set(CELL_PRESSURE, 350)
                .set(PORE_PRESSURE, 230)
                .row(B_CHECK, 2)
                .row(Stage.SATURATION, 5)
                .row(B_CHECK, 1)
                .set(CELL_PRESSURE, 400);
        DoubleStream.of(260, 275, 278.7, 279, 279)
                .forEach(u -> bench.set(PORE_PRESSURE, u).row(B_CHECK, 1));
        bench.consolidated().shear(5, 100);
        assertThat(bench.result(B_VALUE)).isCloseTo(0.98, EXACT);
        assertThat(bench.result(B_SETTLING_TIME)).isCloseTo(3, EXACT);
    }

    @Test
    void aResultWhoseInputIsMissingIsLeftOut() {
        Ledger results =
                new Bench("JGS0524").consolidated().shear(5, 100).reduce().results();
        assertThat(List.of(CONSOLIDATED_DRY_DENSITY, CONSOLIDATED_VOID_RATIO, FAILURE_VOID_RATIO, B_VALUE))
                .noneMatch(results::has);
    }

    @Test
    void aReadingWithAGapIsCountedAndAWideGapIsWarnedOf() {
        Bench bench = new Bench("JGS0522")
                .consolidated()
                .shear(1, 100)
                .set(DISPLACEMENT_GAUGE, 1.4)
                .drop(LOAD_GAUGE)
                .row(SHEAR, 1)
                .shear(1.9, 50);
        assertThat(bench.result(COMPRESSIVE_STRENGTH)).isCloseTo(49.5, EXACT);
        assertThat(new Bench("JGS0522")
                        .consolidated()
                        .shear(1, 100)
                        .shear(15, 90)
                        .reduce()
                        .findings())
                .contains(Finding.remark("blind", "1.0", "15.0"));
        assertThat(bench.reduce().findings())
                .contains(Finding.remark("incomplete", 0, 1), Finding.remark("blind", "1.0", "1.9"));
    }

    @Test
    void aLostPorePressureCostsTheEffectiveStressesButNotTheStrength() {
        Bench bench = new Bench("JGS0523")
                .drop(PORE_PRESSURE)
                .consolidated()
                .set(PORE_PRESSURE, 210)
                .shear(2, 100)
                .drop(PORE_PRESSURE)
                .shear(10, 400)
                .shear(16, 300);
        assertThat(bench.result(COMPRESSIVE_STRENGTH)).isCloseTo(180, EXACT);
        assertThat(bench.reduce().results().has(FAILURE_EFFECTIVE_MINOR)).isFalse();
        assertThat(bench.findings()).contains("incomplete").noneMatch(finding -> finding.startsWith("termination"));
    }

    @Test
    void aRigsGapBeforeAStageHasBegunIsPassedOver() {
        Bench bench = new Bench("JGS0522", Option.SETUP_FROM_READINGS)
                .row(CONSOLIDATION, 0)
                .row(CONSOLIDATION, 60)
                .drop(LOAD_GAUGE)
                .row(SHEAR, 1)
                .shear(0, 20)
                .shear(10, 420);
        assertThat(bench.result(COMPRESSIVE_STRENGTH)).isCloseTo(180, EXACT);
    }

    @Test
    void aDisplacementThatStoppedBeingReadIsNotTakenForTheEndOfConsolidation() {
        Bench bench = new Bench("JGS0524")
                .row(CONSOLIDATION, 0)
                .set(DISPLACEMENT_GAUGE, 0.2)
                .row(CONSOLIDATION, 5);
        bench.drop(DISPLACEMENT_GAUGE)
                .set(VOLUME_GAUGE, 6000)
                .row(CONSOLIDATION, 60)
                .shear(0, 0)
                .shear(5, 100);
        assertThat(bench.result(CONSOLIDATION_HEIGHT_CHANGE)).isCloseTo(1, EXACT);
        assertThat(bench.findings()).contains("height_estimated");
    }

    @Test
    void zeroingTheLoadCellBeforeShearKeepsTheForceOfConsolidation() {
        Bench zeroed = k0(Option.BURETTE).row(CONSOLIDATION, 60).shear(2, 0).shear(6.9, 100);
        assertThat(zeroed.result(COMPRESSIVE_STRENGTH)).isCloseTo(500 / (195_600 / 98.0) * 0.95 * 1000, EXACT);
        assertThat(zeroed.findings()).contains("load_jump");
    }

    @Test
    void frictionMakesNoForceOfItsOwn() {
        Bench bench = hollow(Option.UNDRAINED)
                .give(PISTON_FRICTION, 20)
                .consolidated()
                .set(ROTATION_GAUGE, 0.5)
                .set(TORQUE_GAUGE, 10)
                .shear(0, 0);
        assertThat(bench.result(CONSOLIDATION_RATIO)).isEqualTo(1);
    }

    @Test
    void unloadingRowsLabelledAsShearChangeNeitherTheRateNorTheVerdict() {
        Bench bench = new Bench("JGS0524").consolidated().shear(5, 300).shear(4, 0);
        assertThat(bench.result(STRAIN_RATE)).isCloseTo(0.05, EXACT);
        assertThat(bench.findings()).contains("termination 5.3 d)");
    }

    static Stream<Arguments> doubtful() {
        return Stream.of(
                Arguments.of(new Bench("JGS0523").set(PORE_PRESSURE, 0).consolidated(), "pore_offset"),
                Arguments.of(
                        new Bench("JGS0524")
                                .row(CONSOLIDATION, 0)
                                .set(VOLUME_GAUGE, -6000)
                                .set(DISPLACEMENT_GAUGE, 1)
                                .consolidated(),
                        "opposite_signs"),
                Arguments.of(new Bench("JGS0524").consolidated(), "no_consolidation_record"),
                Arguments.of(new Bench("JGS0524").give(DRY_MASS, 0.28).consolidated(), "too_light"),
                Arguments.of(
                        new Bench("JGS0527", Option.DRAINED)
                                .set(AIR_PRESSURE, 150)
                                .consolidated(),
                        "negative_suction"),
                Arguments.of(
                        hollow(Option.DRAINED)
                                .set(INNER_PRESSURE, 350)
                                .consolidated()
                                .set(ROTATION_GAUGE, 0.5)
                                .set(TORQUE_GAUGE, 10),
                        "unequal_pressures 3.5"));
    }

    @ParameterizedTest
    @MethodSource("doubtful")
    void readingsThatContradictOneAnotherArePointedOut(Bench bench, String finding) {
        assertThat(bench.shear(5, 100).findings()).contains(finding);
    }

    @Test
    void stepsOfAFewKpaOfSuctionAreKept() {
        Bench bench = new Bench("JGS0527", Option.DRAINED).set(PORE_PRESSURE, 0);
        DoubleStream.of(2, 5, 10, 150).forEach(kpa -> bench.set(AIR_PRESSURE, kpa)
                .set(CELL_PRESSURE, 100 + kpa)
                .row(CONSOLIDATION, 1)
                .row(CONSOLIDATION, 600));
        assertThat(bench.consolidated().shear(5, 100).reduce().consolidation().steps())
                .extracting(step -> step.number(SUCTION))
                .containsExactly(2.0, 5.0, 10.0, 150.0);
    }

    private static Bench k0(Option option) {
        return new Bench("JGS0525", option)
                .row(CONSOLIDATION, 0)
                .set(DISPLACEMENT_GAUGE, 2)
                .set(VOLUME_GAUGE, 4400)
                .set(CELL_PRESSURE, 400)
                .set(LOAD_GAUGE, 400);
    }

    @Test
    void lateralStrainByBuretteWithAndWithoutTheFilterCorrection() {
        Bench plain = k0(Option.BURETTE).consolidated().shear(17, 500);
        assertThat(plain.result(CONSOLIDATION_LATERAL_STRAIN)).isCloseTo(0.1, EXACT);
        assertThat(plain.findings()).contains("lateral_strain 5.3 b)");

        Bench corrected =
                k0(Option.BURETTE).give(FILTER_COMPRESSION, 3).consolidated().shear(17, 500);
        assertThat(corrected.result(CONSOLIDATION_LATERAL_STRAIN)).isCloseTo(0.025, EXACT);
        assertThat(corrected.findings()).doesNotContain("lateral_strain 5.3 b)");
    }

    @Test
    void lateralStrainByDualCell() {
        Bench bench = k0(Option.DUAL_CELL)
                .give(PISTON_AREA, 200)
                .give(WATER_SURFACE_AREA, 1000)
                .set(LEVEL_RISE_GAUGE, -3.72)
                .consolidated()
                .shear(17, 500);
        assertThat(bench.result(CONSOLIDATION_LATERAL_STRAIN)).isCloseTo(100 * (400 + 3720 - 4000) / 400_000.0, EXACT);
    }

    @Test
    void lateralStrainMeasuredDirectly() {
        Bench bench = k0(Option.DIRECT_LATERAL)
                .set(LATERAL_GAUGE, -0.03)
                .consolidated()
                .shear(17, 500);
        assertThat(bench.result(CONSOLIDATION_LATERAL_STRAIN)).isCloseTo(-3 / 50.4626504, within(1e-8));
        assertThat(bench.findings()).contains("lateral_strain 5.3 b)");
    }

    @Test
    void theGreatestStressRatioMayComeAfterTheGreatestStress() {
        Bench bench = new Bench("JGS0525")
                .consolidated()
                .set(PORE_PRESSURE, 220)
                .shear(4, 500)
                .set(PORE_PRESSURE, 260)
                .shear(10, 400);
        assertThat(bench.result(FAILURE_EFFECTIVE_MAJOR)).isCloseTo(240 + 80, EXACT);
        assertThat(bench.result(GREATEST_RATIO)).isCloseTo((180 + 40) / 40.0, EXACT);
        assertThat(bench.result(GREATEST_RATIO_MINOR)).isCloseTo(40, EXACT);
    }

    @Test
    void dryMassFromThreeWaterContents() {
        Bench bench = new Bench("JGS0527", Option.DRAINED)
                .give(FINAL_WET_MASS, 360)
                .give(TOP_WATER_CONTENT, 18)
                .give(MIDDLE_WATER_CONTENT, 21)
                .give(BOTTOM_WATER_CONTENT, 21);
        assertThat(bench.consolidated().shear(5, 100).result(DRY_MASS)).isCloseTo(300, EXACT);
    }

    @Test
    void eachLoadStepOfAnUnsaturatedTestEndsWithItsOwnState() {
        Bench bench = new Bench("JGS0527", Option.DRAINED)
                .give(WET_MASS, 360)
                .give(DRY_MASS, 300)
                .give(PARTICLE_DENSITY, 2.5)
                .set(PORE_PRESSURE, 0);
        bench.set(AIR_PRESSURE, 50)
                .set(CELL_PRESSURE, 100)
                .row(CONSOLIDATION, 0)
                .set(WATER_GAUGE, 3000)
                .set(VOLUME_GAUGE, 2000)
                .row(CONSOLIDATION, 30);
        bench.set(AIR_PRESSURE, 75).set(CELL_PRESSURE, 125).row(CONSOLIDATION, 1); // On the way to the next step.
        bench.set(AIR_PRESSURE, 100)
                .set(CELL_PRESSURE, 150)
                .row(CONSOLIDATION, 1)
                .set(WATER_GAUGE, 12_000)
                .set(VOLUME_GAUGE, 8000)
                .consolidated()
                .shear(5, 100);

        assertThat(bench.reduce().consolidation().steps())
                .extracting(step -> Stream.of(SUCTION, MEAN_NET, WATER_CONTENT, VOID_RATIO, SATURATION)
                        .map(step::reported)
                        .toList())
                .containsExactly(
                        List.of("50.0", "50.0", "19.0", "0.650", "73.1"),
                        List.of("100", "50.0", "16.0", "0.600", "66.7"));
    }

    @Test
    void aSlowRampIsNotMistakenForSteps() {
        Bench bench = new Bench("JGS0525", Option.K0_METHOD_2);
        IntStream.range(0, 600).forEach(minute -> bench.set(CELL_PRESSURE, 220 + 0.2 * Math.min(minute, 500))
                .row(CONSOLIDATION, 1));
        assertThat(bench.consolidated().shear(5, 100).reduce().consolidation().steps())
                .hasSize(1);
    }

    private static Bench hollow(Option... options) {
        Bench bench = new Bench("JGS0551", options)
                .give(INITIAL_DIAMETER, 100)
                .give(INITIAL_INNER_DIAMETER, 60)
                .give(INITIAL_HEIGHT, 200);
        return bench.give(MEMBRANE_MODULUS, 1400).give(MEMBRANE_THICKNESS, 0.3);
    }

    @Test
    void theMembraneCorrectionIsThatOfTheWorkedExample() {
        Bench bench = hollow(Option.UNDRAINED)
                .consolidated()
                .set(ROTATION_GAUGE, 0.5)
                .set(TORQUE_GAUGE, 10)
                .shear(0, 0);
        assertThat(bench.result(FAILURE_STRAIN)).isCloseTo(10, EXACT);
        assertThat(bench.result(FAILURE_MEMBRANE)).isCloseTo(1.62857, within(1e-5));
        assertThat(bench.result(TORSIONAL_STRENGTH)).isCloseTo(48.72090 - 1.62857, within(1e-4));
    }

    @Test
    void shearStrainByTheOtherFormula() {
        Bench bench = hollow(Option.UNDRAINED, Option.AREA_WEIGHTED_STRAIN)
                .consolidated()
                .set(ROTATION_GAUGE, 0.5)
                .set(TORQUE_GAUGE, 10)
                .shear(0, 0);
        assertThat(bench.result(FAILURE_STRAIN)).isCloseTo(100 * 98_000.0 / (3 * 200 * 1600), EXACT);
    }

    @Test
    void diametersFromTheHollowsVolumeChange() {
        Bench bench = hollow(Option.DRAINED, Option.HOLLOW_VOLUME).row(CONSOLIDATION, 0);
        // To radii of 49 and 29 mm at the same height; in shear, on to 48 and 28.
        bench.set(HOLLOW_GAUGE, Math.PI * 200 * (900 - 841))
                .set(VOLUME_GAUGE, Math.PI * 200 * (1600 - 1560))
                .consolidated();
        bench.set(HOLLOW_GAUGE, Math.PI * 200 * (900 - 784))
                .set(VOLUME_GAUGE, Math.PI * 200 * (1600 - 1520))
                .set(ROTATION_GAUGE, 0.5)
                .set(TORQUE_GAUGE, 10)
                .shear(0, 0);

        assertThat(bench.result(CONSOLIDATED_OUTER_DIAMETER)).isCloseTo(98, EXACT);
        assertThat(bench.result(CONSOLIDATED_INNER_DIAMETER)).isCloseTo(58, EXACT);
        assertThat(bench.result(FAILURE_STRAIN)).isCloseTo(100 * 0.5 * 76 / 400, EXACT);
    }

    @ParameterizedTest
    @CsvSource({"7, 290, true", "8, 290, false", "6, 200, false", "15, 900, false"})
    void shearThatStopsBeforeAnyRuleIsADeviation(double lastMm, double lastN, boolean deviates) {
        Bench bench = new Bench("JGS0524").consolidated().shear(5, 300).shear(lastMm, lastN);
        assertThat(bench.findings().contains("termination 5.3 d)")).isEqualTo(deviates);
    }

    @Test
    void aSquatSpecimenAFastRateAndUnfinishedConsolidationAreDeviations() {
        Bench bench = new Bench("JGS0524").give(INITIAL_HEIGHT, 90);
        IntStream.rangeClosed(0, 20)
                .forEach(i -> bench.set(VOLUME_GAUGE, 100 * Math.sqrt(i)).row(CONSOLIDATION, 1));
        bench.row(SHEAR, 1).set(DISPLACEMENT_GAUGE, 14).set(LOAD_GAUGE, 100).row(SHEAR, 20);
        assertThat(bench.findings()).startsWith("slenderness 5.1", "three_t 5.2 d)", "rate 5.3 b)");
    }

    static Stream<Arguments> impossible() {
        return Stream.of(
                Arguments.of(
                        new Bench("JGS0524").row(CONSOLIDATION, 0).row(CONSOLIDATION, 1), "there are no shear rows"),
                Arguments.of(new Bench("JGS0524").shear(0, 0).shear(1, 1), "there are no consolidation rows"),
                Arguments.of(
                        new Bench("JGS0524").drop(LOAD_GAUGE).consolidated().row(SHEAR, 1),
                        "line 4: the first shear row, which is the stage's zero, has no value for axial_load_n"),
                Arguments.of(
                        new Bench("JGS0523").drop(PORE_PRESSURE).consolidated().shear(5, 100),
                        "the shear rows have no value for pore_pressure_kpa"),
                Arguments.of(
                        new Bench("JGS0524")
                                .row(CONSOLIDATION, 0)
                                .drop(VOLUME_GAUGE)
                                .consolidated(),
                        "the end of consolidation is not known, as its last rows have no value for volume_change_mm3"),
                Arguments.of(
                        new Bench("JGS0524").give(WET_MASS, 250).give(DRY_MASS, 280),
                        "initial_water_content_pct is -10.7"),
                Arguments.of(
                        new Bench("JGS0524").give(MEMBRANE_PENETRATION, 9000).consolidated(),
                        "volume_less_membrane_penetration_mm3 is -9000"),
                Arguments.of(
                        new Bench("JGS0524").give(PARTICLE_DENSITY, 2650),
                        "particle_density is 2650; it must be from 0.5 to 10"),
                Arguments.of(new Bench("JGS0524").consolidated().shear(-5, 100), "at a strain above 0"),
                Arguments.of(new Bench("JGS0524").consolidated().shear(5, -100), "compressive_strength_kpa is -47.5"),
                Arguments.of(new Bench("JGS0524").consolidated().shear(120, 100), "line 5: axial_strain is 120"),
                Arguments.of(new Bench("JGS0524").consolidated().row(SHEAR, -1), "line 5: time runs backwards"),
                Arguments.of(
                        new Bench("JGS0524").consolidated().row(CONSOLIDATION, 1),
                        "line 5: a consolidation row follows the shear rows"),
                Arguments.of(
                        new Bench("JGS0524")
                                .give(DRY_MASS, 900)
                                .give(PARTICLE_DENSITY, 2.7)
                                .consolidated(),
                        "initial_void_ratio is -0.4"),
                Arguments.of(
                        new Bench("JGS0524").set(BACK_PRESSURE, 310).consolidated(),
                        "lateral_consolidation_stress_kpa is -10"),
                Arguments.of(hollow(Option.DRAINED).give(INITIAL_INNER_DIAMETER, 120), "initial_volume_mm3 is -"),
                Arguments.of(hollow(), "drainage is missing"));
    }

    @ParameterizedTest
    @MethodSource("impossible")
    void impossibleInputIsRefusedWithThePlaceAndTheCause(Bench bench, String complaint) {
        assertThatThrownBy(bench::reduce).isInstanceOf(InvalidInput.class).hasMessageContaining(complaint);
    }

    /** 1000 N shortens a frame of 2000 N/mm by 0.5 mm, so the specimen's strain is 5 %: 1000 N / 2000 mm² × 0.95. */
    @Test
    void theFramesGiveIsNoStrain() {
        Bench bench = new Bench("JGS0524")
                .give(Quantity.FRAME_STIFFNESS, 2000)
                .consolidated()
                .shear(5.5, 1000);
        assertThat(bench.result(Quantity.FAILURE_STRAIN)).isCloseTo(5, within(1e-9));
        assertThat(bench.result(Quantity.COMPRESSIVE_STRENGTH)).isCloseTo(475, within(1e-9));
    }

    /** The piston is docked with 4 N of contact and 8 N of friction, both of which its first reading holds. */
    @Test
    void aDockedPistonsContactCountsAndItsFrictionIsTakenOffOnce() {
        Bench bench = new Bench("JGS0524")
                .give(Quantity.PISTON_FRICTION, 8)
                .give(Quantity.START_LOAD, 12)
                .set(Quantity.LOAD_GAUGE, 112)
                .consolidated()
                .shear(10, 508);
        assertThat(bench.result(Quantity.COMPRESSIVE_STRENGTH)).isCloseTo(400.0 / 2 * 0.9, within(1e-9));
    }

    @Test
    void aReadingWithGarbageIsSetAsideWhereverItIs() {
        Bench bench = new Bench("JGS0524").consolidated().shear(5, 400).shear(10, 300);
        for (int at : new int[] {4, 2}) {
            Measurement good = bench.readings.get(at);
            Map<Quantity, Double> channels = new HashMap<>(good.channels());
            channels.put(Quantity.LOAD_GAUGE, 5000.0);
            bench.readings.add(at, new Measurement(good.stage(), good.place(), channels, Set.of(Quantity.LOAD_GAUGE)));
        }
        assertThat(bench.result(Quantity.COMPRESSIVE_STRENGTH)).isCloseTo(190, within(1e-9));
        assertThat(bench.findings()).contains("garbage").doesNotContain("incomplete");
    }
}
