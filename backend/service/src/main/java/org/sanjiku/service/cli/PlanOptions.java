package org.sanjiku.service.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Choices;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.MethodRegistry;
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
            paramLabel = "CODE",
            required = true,
            completionCandidates = Codes.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    private String method;

    @Option(
            names = "--drainage",
            paramLabel = "drained|undrained",
            description = "In shear, where the method has both (default drained).")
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
                    "The consolidation stress, or else the cell pressure (default 100). It is axial for K0 loading methods 1 and 3 (default 200), and net for an unsaturated soil.")
    private @Nullable Double stressKpa;

    @Option(
            names = "--k0-method",
            paramLabel = "1..4",
            description = "The loading method of JGS 0525 5.3 b) (default 1).")
    private @Nullable Integer k0Method;

    @Option(
            names = "--suction-method",
            paramLabel = "pressure|suction",
            description = "For an unsaturated soil (default pressure).")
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

    static final class Codes implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Methods.all().stream().map(Method::code).sorted().iterator();
        }
    }

    /** How a field of a plan is given here. */
    static String flag(String field) {
        return FLAGS.getOrDefault(field, "--set " + field);
    }

    /** @throws InvalidInput naming the flag */
    Plan plan() {
        try {
            Planner planner =
                    Choices.planner(method, soil, drainage, suctionMethod).set(Setting.K0_METHOD, k0Method);
            Set<Setting> own =
                    MethodRegistry.withCode(Methods.withCode(method).code()).settings();
            double diameter = within(
                    "diameter_mm",
                    requireNonNullElse(diameterMm, own.contains(Setting.INNER_DIAMETER_MM) ? 100.0 : 50.0),
                    10,
                    1000);
            // What a real lab would have to say of its own apparatus.
            own.stream()
                    .filter(setting -> setting.needed() && !settings.containsKey(setting.key()))
                    .forEach(setting -> planner.set(setting, setting.example(diameter)));
            settings.forEach((key, value) -> planner.set(Setting.withKey(key), value));
            double height = within("height_mm", requireNonNullElse(heightMm, 100.0), 20, 2500);
            Plan unloaded = planner.plan(diameter, height, 0);
            double usualKpa = !unloaded.hasCell() ? 0 : unloaded.axialLeads() ? 200 : 100;
            return planner.plan(
                    diameter,
                    height,
                    stressKpa == null
                            ? usualKpa
                            : unloaded.hasCell()
                                    ? within("consolidation_stress_kpa", stressKpa, 10, 10_000)
                                    : stressKpa);
        } catch (PlanError e) {
            throw new InvalidInput(flag(e.field()) + " " + e.sentence().english());
        }
    }

    private static double within(String field, double value, int min, int max) {
        if (!(value >= min && value <= max)) {
            throw new PlanError(field, Sentence.of("plan.range", min, max));
        }
        return value;
    }
}
