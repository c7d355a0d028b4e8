package org.sanjiku.standards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Wire;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.PlanCheck;
import org.sanjiku.standards.procedure.PlanError;
import org.sanjiku.standards.procedure.Planner;
import org.sanjiku.standards.procedure.RigCheck;
import org.sanjiku.standards.procedure.Setting;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.SoilType;

class PlanTest {
    private static final List<String> CHANNELS = Stream.concat(
                    Names.TRIAXIAL_CHANNELS.stream(), Stream.of(Names.TORQUE_NM, Names.ROTATION_RAD))
            .toList();

    private static Planner planner(String method, SoilType soil, Option drainage) {
        return new Planner(Methods.withCode("JGS" + method), soil, drainage);
    }

    private static Planner unsaturated() {
        return planner("0527", SoilType.CLAY, Option.UNDRAINED).set(Setting.AIR_ENTRY_KPA, 120);
    }

    private static Planner hollow() {
        return planner("0551", SoilType.SAND, Option.UNDRAINED)
                .set(Setting.INNER_DIAMETER_MM, 30)
                .set(Setting.MEMBRANE_MODULUS_KPA, 1400)
                .set(Setting.MEMBRANE_THICKNESS_MM, 0.3);
    }

    private static Capabilities rig(double mmPerMin, List<String> features, Limit... limits) {
        return new Capabilities(
                CHANNELS,
                Map.of(Names.CELL_REGULATOR, 1000.0, Names.BACK_REGULATOR, 800.0),
                Map.of(Names.AXIAL_MOTOR, mmPerMin),
                List.of(),
                false,
                List.of(limits),
                features);
    }

    @ParameterizedTest
    @CsvSource({"CLAY, 0.05, 0.01, 0.1", "SILT, 0.1, 0.05, 0.2", "SAND, 0.1, 0.05, 0.5"})
    void undrainedRatesDefaultToTheStandardsGuides(SoilType soil, double k0, double unsaturated, double torsion) {
        assertThat(Stream.of(
                                planner("0525", soil, null),
                                planner("0527", soil, Option.UNDRAINED).set(Setting.AIR_ENTRY_KPA, 500),
                                planner("0551", soil, Option.UNDRAINED)
                                        .set(Setting.INNER_DIAMETER_MM, 30)
                                        .set(Setting.MEMBRANE_MODULUS_KPA, 1400)
                                        .set(Setting.MEMBRANE_THICKNESS_MM, 0.3))
                        .map(planner -> planner.plan(50, 100, 100).setting(Setting.STRAIN_RATE_PCT_PER_MIN, 0)))
                .containsExactly(k0, unsaturated, torsion);
    }

    static Stream<Arguments> deviating() {
        return Stream.of(
                Arguments.of(
                        planner("0524", null, null).plan(50, 97, 100),
                        "height_mm is 1.94 times the diameter, and must be at least twice (JGS 0524 5.1)"),
                Arguments.of(
                        planner("0523", null, null).plan(50, 97, 100),
                        "height_mm is 1.94 times the diameter, and must be at least twice (JGS 0524 5.1)"),
                Arguments.of(
                        planner("0524", null, null)
                                .set(Setting.STRAIN_RATE_PCT_PER_MIN, 0.6)
                                .plan(50, 100, 100),
                        "strain_rate_pct_per_min must be at most 0.5 %/min (JGS 0524 5.3 b))"),
                Arguments.of(
                        planner("0525", SoilType.CLAY, null)
                                .set(Setting.STRAIN_RATE_PCT_PER_MIN, 0.1)
                                .plan(50, 100, 100),
                        "strain_rate_pct_per_min must be at most 0.0625 %/min (JGS 0525 5.4 c))"),
                Arguments.of(
                        planner("0525", null, null)
                                .set(Setting.K0_METHOD, 3)
                                .set(Setting.LOAD_STEPS, 6)
                                .plan(50, 100, 100),
                        "load_steps must be 3 to 5 (JGS 0525 5.3 b))"),
                Arguments.of(
                        planner("0525", null, null).plan(50, 100, 40),
                        "consolidation_stress_kpa is too low to leave room for a B check of 10 kPa (JGS 0525 5.2 b))"),
                Arguments.of(
                        unsaturated().set(Setting.SUCTION_KPA, 101).plan(50, 100, 100),
                        "air_entry_kpa must be at least 121.2 kPa, 120 % of the suction (JGS 0527 4 h))"),
                Arguments.of(
                        hollow().set(Setting.STRESS_RATIO, 0.5)
                                .set(Setting.LOAD_STEPS, 8)
                                .plan(70, 70, 200),
                        "load_steps must be at least 9, for five or more steps of at most 20 kPa (JGS 0551 5.3 b) 2))"));
    }

    @ParameterizedTest
    @MethodSource("deviating")
    void aPlanThatWouldDeviateIsObjectedTo(Plan plan, String objection) {
        assertThat(PlanCheck.of(plan))
                .extracting(each -> each.field() + " " + each.message())
                .containsExactly(objection);
    }

    @Test
    void aPlanAtTheLimitsIsNot() {
        assertThat(PlanCheck.of(unsaturated().set(Setting.SUCTION_KPA, 100).plan(50, 99.8, 100)))
                .isEmpty();
    }

    static Stream<Arguments> senseless() {
        return Stream.<Map.Entry<String, Supplier<Planner>>>of(
                        Map.entry("drainage", () -> planner("0525", null, Option.DRAINED)),
                        Map.entry(
                                "suction_kpa", () -> planner("0524", null, null).set(Setting.SUCTION_KPA, 50)),
                        Map.entry("suction_kpa", () -> unsaturated()
                                .applySuctionBy(Option.SUCTION_METHOD)
                                .set(Setting.SUCTION_KPA, 81)),
                        Map.entry("k0_method", () -> planner("0525", null, null).set(Setting.K0_METHOD, 1.5)),
                        Map.entry(
                                "load_steps", () -> planner("0525", null, null).set(Setting.LOAD_STEPS, 3)),
                        Map.entry("target_b", () -> planner("0523", null, null).set(Setting.TARGET_B, Double.NaN)),
                        Map.entry("air_entry_kpa", () -> planner("0527", null, null)),
                        Map.entry("inner_cell_area_mm2", () -> unsaturated().set(Setting.PISTON_AREA_MM2, 300)),
                        Map.entry("inner_diameter_mm", () -> hollow().set(Setting.INNER_DIAMETER_MM, 50)))
                .map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
    }

    @ParameterizedTest
    @MethodSource("senseless")
    void aSenselessChoiceIsAnErrorThatNamesItsField(String field, Supplier<Planner> planner) {
        assertThatThrownBy(() -> planner.get().plan(50, 100, 100))
                .isInstanceOfSatisfying(
                        PlanError.class, e -> assertThat(e.field()).isEqualTo(field));
    }

    @Test
    void aPlanIsStoredAndReadBackWhole() {
        Plan plan = hollow().set(Setting.STRESS_RATIO, 0.5)
                .describe(Detail.RIBS, "six")
                .plan(70, 70, 200);
        assertThat(Wire.encode(plan)).contains("\"options\":[\"undrained\",\"sand\"]", "\"stress_ratio\":0.5");
        assertThat(Wire.decode(Wire.encode(plan), Plan.class)).isEqualTo(plan);
    }

    @Test
    void aRigIsCheckedForChannelsPressureSpeedAndItsAgent() {
        assertThat(unsaturated().plan(50, 100, 900).shortcomingsOf(rig(0.005, List.of())))
                .containsExactly(
                        "no channel pore_air_pressure_kpa",
                        "no channel water_drained_mm3",
                        "cell_pressure reaches 1000 kPa, and the plan may need 1050",
                        "axial is too slow for the plan, which needs 0.0100 mm/min");
        assertThat(planner("0525", null, null).plan(50, 100, 100).shortcomingsOf(rig(3, List.of())))
                .containsExactly("its agent is too old to control a stress; update it");
        assertThat(planner("0524", null, null).plan(50, 100, 100).shortcomingsOf(rig(3, List.of())))
                .as("as before the agent was updated")
                .isEmpty();
    }

    @Test
    void theStrokeIsCheckedAgainAsTheSpecimenIsMounted() {
        RigCheck check = new RigCheck(
                planner("0525", SoilType.CLAY, null).plan(50, 100, 100),
                rig(
                        3,
                        List.of(Capabilities.STRESS_CONTROL),
                        new Limit("", Combination.of(Names.AXIAL_DISPLACEMENT_MM), 0.0, 40.0)));
        assertThat(check.shortcomings(Map.of())).isEmpty();
        assertThat(check.shortcomings(Map.of(Names.AXIAL_DISPLACEMENT_MM, 12.0)))
                .containsExactly("it has 28.0 mm of stroke, and the plan may need 30.5");
    }

    /** At φ = 30°, q is twice the lateral stress. */
    @Test
    void aLoadBeyondTheRigIsDoubted() {
        Plan plan = planner("0524", SoilType.CLAY, null).plan(Math.sqrt(8000 / Math.PI), 110, 300);
        Function<Double, List<String>> doubts = newtons -> new RigCheck(
                        plan, rig(3, List.of(), new Limit("", Combination.of(Names.AXIAL_LOAD_N), null, newtons)))
                .doubts();
        assertThat(doubts.apply(1000.0)).containsExactly("it has 1000 N of axial load, and the plan may need 1200");
        assertThat(doubts.apply(1210.0)).isEmpty();
    }
}
