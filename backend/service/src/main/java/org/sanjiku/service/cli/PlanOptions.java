package org.sanjiku.service.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Choices;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.PlanError;
import org.sanjiku.standards.procedure.Planner;
import org.sanjiku.standards.procedure.Setting;
import picocli.CommandLine.Option;

/** A plan as {@code simulate} takes it. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PlanOptions {
    private static final Map<String, String> FLAGS = Map.of(
            "method",
            "--method",
            "soil",
            "--soil",
            "drainage",
            "--drainage",
            "suction_method",
            "--suction-method",
            "consolidation_stress_kpa",
            "--stress",
            "height_mm",
            "--height",
            "diameter_mm",
            "--diameter",
            "k0_method",
            "--k0-method");

    @Option(
            names = "--method",
            paramLabel = "JGS0525",
            required = true,
            description = "JGS0522, 0523, 0524, 0525, 0527 or 0551.")
    private String method;

    @Option(
            names = "--drainage",
            paramLabel = "drained|undrained",
            description = "In shear, for JGS0527 and JGS0551 (default drained).")
    private @Nullable String drainage;

    @Option(
            names = "--soil",
            paramLabel = "clay|silt|sand",
            defaultValue = "clay",
            description = "The simulated soil, which also gives the defaults (default ${DEFAULT-VALUE}).")
    private String soil;

    @Option(
            names = "--stress",
            paramLabel = "KPA",
            description =
                    "The consolidation stress: axial for K0 methods 1 and 3 (default 200), net for JGS0527, otherwise lateral (default 100).")
    private @Nullable Double stressKpa;

    @Option(
            names = "--k0-method",
            paramLabel = "1..4",
            description = "The loading method of JGS 0525 5.3 b) (default 1).")
    private @Nullable Integer k0Method;

    @Option(
            names = "--suction-method",
            paramLabel = "pressure|suction",
            description = "For JGS0527 (default pressure).")
    private @Nullable String suctionMethod;

    @Option(names = "--diameter", paramLabel = "MM", description = "Default 50, or 100 for a hollow cylinder.")
    private @Nullable Double diameterMm;

    @Option(names = "--height", paramLabel = "MM", description = "Default 100.")
    private @Nullable Double heightMm;

    @Option(
            names = "--set",
            paramLabel = "NAME=NUMBER",
            description = "Any other setting of a plan, such as suction_kpa=50 or stress_ratio=0.6.")
    private Map<String, Double> settings = new LinkedHashMap<>();

    /** How a field of a plan is given here. */
    static String flag(String field) {
        return FLAGS.getOrDefault(field, "--set " + field);
    }

    /** @throws InvalidInput naming the flag */
    Plan plan() {
        try {
            Planner planner =
                    Choices.planner(method, soil, drainage, suctionMethod).set(Setting.K0_METHOD, k0Method);
            String code = Methods.withCode(method).code();
            double diameter = within(
                    "diameter_mm",
                    requireNonNullElse(diameterMm, Setting.INNER_DIAMETER_MM.appliesTo(code) ? 100.0 : 50.0),
                    10,
                    1000);
            // What a real lab would have to say of its own apparatus.
            Map<String, Double> all = new LinkedHashMap<>();
            Map.of(
                            Setting.INNER_DIAMETER_MM,
                            0.6 * diameter,
                            Setting.AIR_ENTRY_KPA,
                            1500.0,
                            Setting.MEMBRANE_MODULUS_KPA,
                            1400.0,
                            Setting.MEMBRANE_THICKNESS_MM,
                            0.3)
                    .forEach((setting, value) -> {
                        if (setting.appliesTo(code)) {
                            all.put(setting.key(), value);
                        }
                    });
            all.putAll(settings);
            all.forEach((key, value) -> planner.set(setting(key), value));
            double height = within("height_mm", requireNonNullElse(heightMm, 100.0), 20, 2500);
            double usualKpa = planner.plan(diameter, height, 100).axialLeads() ? 200 : 100;
            return planner.plan(
                    diameter,
                    height,
                    within("consolidation_stress_kpa", requireNonNullElse(stressKpa, usualKpa), 10, 10_000));
        } catch (PlanError e) {
            throw new InvalidInput(flag(e.field()) + " " + e.getMessage());
        }
    }

    private static Setting setting(String key) {
        return Stream.of(Setting.values())
                .filter(setting -> setting.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new PlanError(
                        key,
                        "is not known; use "
                                + Stream.of(Setting.values()).map(Setting::key).collect(Collectors.joining(", "))));
    }

    private static double within(String field, double value, int min, int max) {
        if (!(value >= min && value <= max)) {
            throw new PlanError(field, "must be from " + min + " to " + max);
        }
        return value;
    }
}
