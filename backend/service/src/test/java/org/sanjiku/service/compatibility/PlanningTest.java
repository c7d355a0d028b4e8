package org.sanjiku.service.compatibility;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calibration.Fit;
import org.sanjiku.standards.calibration.Tolerance;
import org.sanjiku.standards.procedure.Forecast;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.PlanCheck;
import org.sanjiku.standards.procedure.PlanError;
import org.sanjiku.standards.procedure.RigCheck;
import org.sanjiku.standards.procedure.Setting;

/** Plans, their errors and checks, forecasts and gauge tolerances are those that planning.txt records. */
class PlanningTest {
    static final List<String> METHODS = List.of("0522", "0523", "0524", "0525", "0527", "0551");

    private static final List<String> SOILS = List.of("silt", "clay", "sand", "unstated");
    private static final List<String> DRAINAGES = List.of("", "drained", "undrained");

    /** Each with a value that is in its range. */
    private static final List<String> SETTINGS = List.of("""
            back_pressure_kpa=300 max_back_pressure_kpa=900 target_b=0.9 failure_strain_pct=6 strain_rate_pct_per_min=0.07
            k0_method=2 load_steps=4 loading_rate_kpa_per_min=1.5 suction_kpa=90 air_entry_kpa=55 air_shift_kpa=120
            inner_cell_area_mm2=1300 piston_area_mm2=300 inner_diameter_mm=30 stress_ratio=0.6 membrane_modulus_kpa=900
            membrane_thickness_mm=0.5 log_saturation_s=5 log_consolidation_s=5 log_consolidation_per_decade=100
            log_shear_s=5 log_shear_pct=0.02""".split("\\s"));

    private static final List<String> CHOICES = """
            stress=15
            stress=900
            height=90
            diameter=300 height=600
            back_pressure_kpa=0
            max_back_pressure_kpa=100
            strain_rate_pct_per_min=0.3
            strain_rate_pct_per_min=4
            k0_method=1.5
            k0_method=3
            k0_method=3 stress=40
            k0_method=4 load_steps=2
            k0_method=4 load_steps=6
            k0_method=4 loading_rate_kpa_per_min=1
            load_steps=2.5
            pressure_method
            suction_method
            suction_method suction_kpa=90
            air_entry_kpa=
            inner_cell_area_mm2=1300 piston_area_mm2=300
            inner_cell_area_mm2=200 piston_area_mm2=300
            inner_diameter_mm=
            inner_diameter_mm=100
            membrane_modulus_kpa=
            membrane_thickness_mm=
            stress_ratio=0.5 stress=300
            stress_ratio=0.5 load_steps=3 loading_rate_kpa_per_min=2
            log_shear_s=5 log_shear_pct=0.02
            log_consolidation_s=5 log_consolidation_per_decade=100
            """.lines().toList();

    private static final Map<String, Capabilities> RIGS = new LinkedHashMap<>();

    private static Baseline baseline;

    @BeforeAll
    static void load() throws IOException {
        baseline = new Baseline("planning.txt");
        for (String method : List.of("0524", "0527", "0551")) {
            Plan plan = Plans.of(method);
            Capabilities rig = new SimulatedRun(plan, Rigs.named("new"), Set.of()).rig();
            RIGS.put(method + " rig", rig);
            RIGS.put(method + " rig, free piston", new SimulatedRun(plan, Rigs.named("free piston"), Set.of()).rig());
            RIGS.put(
                    method + " rig, gauges only",
                    new Capabilities(rig.channels(), Map.of(), Map.of(), List.of(), false));
            RIGS.put(
                    method + " rig, weak and with an old agent",
                    new Capabilities(
                            rig.channels(),
                            each(rig.regulators(), 60),
                            each(rig.motors(), 0.001),
                            rig.valves(),
                            false,
                            rig.limits(),
                            List.of(),
                            RIGS.get(method + " rig, free piston").apparatus()));
        }
        for (String name : List.of("plain", "no back pressure", "no pore gauge", "cell volume")) {
            RIGS.put(name, new SimulatedRun(Plans.of("0524"), Rigs.named(name), Set.of()).rig());
        }
    }

    private static Map<String, Double> each(Map<String, Double> actuators, double greatest) {
        Map<String, Double> changed = new HashMap<>(actuators);
        changed.replaceAll((name, value) -> greatest);
        return changed;
    }

    @AfterAll
    static void save() throws IOException {
        baseline.save();
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void defaultsAreAsRecorded(String method) {
        List<Baseline.Entry> entries = new ArrayList<>();
        for (String choice : soilsAndDrainages()) {
            try {
                entries.add(new Baseline.Entry(choice + ": " + StableText.json(Plans.of(method + " " + choice))));
            } catch (PlanError error) {
                entries.add(new Baseline.Entry(choice + ": " + error.field() + " " + error.getMessage()));
            }
        }
        entries.add(new Baseline.Entry("channels: " + Plans.of(method).channels()));
        entries.add(new Baseline.Entry("settings: "
                + SETTINGS.stream()
                        .map(PlanningTest::key)
                        .filter(key ->
                                Setting.valueOf(key.toUpperCase(Locale.ROOT)).appliesTo("JGS" + method))
                        .toList()));
        baseline.check(method + " defaults", entries);
    }

    /** A line shows the result for silt. Its details have every soil, drainage and rig. */
    @ParameterizedTest
    @FieldSource("METHODS")
    void errorsObjectionsAndForecastsAreAsRecorded(String method) {
        List<Baseline.Entry> entries = new ArrayList<>();
        Stream.of(Stream.of("defaults"), SETTINGS.stream(), CHOICES.stream())
                .flatMap(choices -> choices)
                .forEach(choice -> entries.add(new Baseline.Entry(
                        choice + ": " + verdict(method + " silt " + choice), details(method, choice))));
        SETTINGS.stream()
                .map(setting -> verdict(method + " " + key(setting) + "=-1"))
                .filter(verdict -> !verdict.contains("does not apply"))
                .forEach(range -> entries.add(new Baseline.Entry(range)));
        baseline.check(method + " choices", entries);
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void rigChecksAreAsRecorded(String method) {
        Plan plan = Plans.of(method + " sand stress=700");
        baseline.check(
                method + " rigs",
                RIGS.keySet().stream()
                        .map(rig -> new Baseline.Entry(rigCheck(plan, rig)))
                        .toList());
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void gaugeTolerancesAreAsRecorded(String method) {
        Tolerance tolerance = new Tolerance("JGS" + method, 100, method.equals("0551") ? 60 : 0, 200);
        List<Fit.Pair> points = List.of(new Fit.Pair(0, 10), new Fit.Pair(150, 3000), new Fit.Pair(600, 12_000));
        List<Baseline.Entry> entries = new ArrayList<>(List.of(new Baseline.Entry(tolerance.clause())));
        for (String channel : List.of(
                Names.CELL_PRESSURE_KPA,
                Names.AXIAL_LOAD_N,
                Names.AXIAL_DISPLACEMENT_MM,
                Names.VOLUME_CHANGE_MM3,
                Names.WATER_DRAINED_MM3,
                Names.INNER_CELL_FALL_MM,
                Names.TORQUE_NM,
                Names.ROTATION_RAD)) {
            Fit fit = Fit.of(channel, points, 1);
            entries.add(new Baseline.Entry(channel + " "
                    + points.stream()
                            .flatMap(point -> tolerance.at(fit, point).stream().mapToObj(StableText::number))
                            .toList()));
        }
        baseline.check(method + " tolerances", entries);
    }

    private static String key(String setting) {
        return setting.substring(0, setting.indexOf('='));
    }

    private static List<String> soilsAndDrainages() {
        return SOILS.stream()
                .flatMap(soil -> DRAINAGES.stream().map(drainage -> (soil + " " + drainage).strip()))
                .toList();
    }

    /** The plan's error, or else its forecast and objections. */
    private static String verdict(String description) {
        try {
            Plan plan = Plans.of(description);
            return StableText.number(Forecast.minutes(plan)) + " min"
                    + PlanCheck.of(plan).stream()
                            .map(objection -> "; " + objection.field() + " " + objection.message())
                            .collect(Collectors.joining());
        } catch (PlanError error) {
            return error.field() + " " + error.getMessage();
        }
    }

    private static List<String> details(String method, String choice) {
        List<String> verdicts = new ArrayList<>();
        List<String> rest = new ArrayList<>();
        for (String soilAndDrainage : soilsAndDrainages()) {
            String description = method + " " + soilAndDrainage + " " + choice;
            verdicts.add(soilAndDrainage + ": " + verdict(description));
            Plan plan;
            try {
                plan = Plans.of(description);
            } catch (PlanError inTheVerdict) {
                continue;
            }
            rest.add(soilAndDrainage + ": " + StableText.json(plan) + " " + plan.channels() + ", seating "
                    + StableText.number(plan.seatingStressKpa()));
            RIGS.keySet().forEach(rig -> rest.add(soilAndDrainage + " on " + rigCheck(plan, rig)));
        }
        verdicts.addAll(rest);
        return verdicts;
    }

    private static String rigCheck(Plan plan, String rig) {
        RigCheck check = new RigCheck(plan, RIGS.get(rig));
        List<String> lacks = check.shortcomings(Map.of());
        List<String> mounted = Stream.of(-100.0, 40.0)
                .flatMap(at ->
                        check
                                .shortcomings(Map.of(Names.AXIAL_DISPLACEMENT_MM, at, Names.ROTATION_RAD, at / 50))
                                .stream())
                .filter(lack -> !lacks.contains(lack))
                .toList();
        return rig + ": lacks " + lacks + ", when mounted " + mounted + ", doubts " + check.doubts() + ", by hand "
                + check.byHand();
    }
}
