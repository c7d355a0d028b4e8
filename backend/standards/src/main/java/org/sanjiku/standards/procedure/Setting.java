package org.sanjiku.standards.procedure;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.reduction.Option;

/**
 * A number that a plan may set. The form, the API, the command line and the checks of range all follow from its line here, and
 * each method lists those that it has. Its key is stored with the plan, and its name is the message {@code setting.KEY}.
 */
@SuppressWarnings("ImmutableEnumChecker") // Nothing changes a declaration once the constant has it.
public enum Setting {
    BACK_PRESSURE_KPA(from(0, 3000)),
    MAX_BACK_PRESSURE_KPA(from(0, 3200).usualInWords()),
    TARGET_B(from(0.5, 1)),
    FAILURE_STRAIN_PCT(from(0.5, 15)),
    STRAIN_RATE_PCT_PER_MIN(from(0.0001, 5)),
    K0_METHOD(oneOf(1, Option.K0_METHOD_1, Option.K0_METHOD_2, Option.K0_METHOD_3, Option.K0_METHOD_4)),
    LOAD_STEPS(from(1, 500).whole().usualInWords()),
    LOADING_RATE_KPA_PER_MIN(from(0.01, 30).usualInWords()),
    SUCTION_KPA(from(1, 1000).perSpecimen()),
    AIR_ENTRY_KPA(from(1, 5000).needed(diameterMm -> 1500)),
    AIR_SHIFT_KPA(from(0, 1000).usualInWords()),
    INNER_CELL_AREA_MM2(from(10, 1e6).usualInWords()),
    PISTON_AREA_MM2(from(0, 1e5).usualInWords()),
    INNER_DIAMETER_MM(from(5, 990).perSpecimen().needed(diameterMm -> 0.6 * diameterMm)),
    /** Below this range most soils would fail while they consolidate. */
    STRESS_RATIO(from(0.4, 1)),
    MEMBRANE_MODULUS_KPA(from(0, 10_000).needed(diameterMm -> 1400)),
    MEMBRANE_THICKNESS_MM(from(0, 5).needed(diameterMm -> 0.3)),
    LOG_SATURATION_S(from(LoggingChoice.SHORTEST_S, LoggingChoice.LONGEST_S).usualInWords()),
    LOG_CONSOLIDATION_S(from(LoggingChoice.SHORTEST_S, LoggingChoice.LONGEST_S).usualInWords()),
    LOG_CONSOLIDATION_PER_DECADE(from(LoggingChoice.FEWEST_PER_DECADE, 2000).usualInWords()),
    LOG_SHEAR_S(from(LoggingChoice.SHORTEST_S, LoggingChoice.LONGEST_S).usualInWords()),
    LOG_SHEAR_PCT(from(0.0001, LoggingChoice.COARSEST_PCT).usualInWords()),
    REMOULDED(oneOf(0, Option.NOT_REMOULDED, Option.REMOULDED).perSpecimen());

    private final Declaration declared;

    private static final class Declaration {
        private final double min;
        private final double max;
        private List<Option> choices = List.of();
        private @Nullable DoubleUnaryOperator example;
        private boolean whole;
        private boolean perSpecimen;
        private boolean usualInWords;

        Declaration(double min, double max) {
            this.min = min;
            this.max = max;
        }

        Declaration whole() {
            whole = true;
            return this;
        }

        Declaration perSpecimen() {
            perSpecimen = true;
            return this;
        }

        Declaration usualInWords() {
            usualInWords = true;
            return this;
        }

        /** @param byDiameter a typical value, from the specimen's diameter */
        Declaration needed(DoubleUnaryOperator byDiameter) {
            example = byDiameter;
            return this;
        }
    }

    Setting(Declaration declared) {
        this.declared = declared;
    }

    private static Declaration from(double min, double max) {
        return new Declaration(min, max);
    }

    private static Declaration oneOf(int first, Option... choices) {
        Declaration numbered = from(first, first + choices.length - 1).whole();
        numbered.choices = List.of(choices);
        return numbered;
    }

    /** The settings of logging, and some more. */
    public static Set<Setting> loggingAnd(Setting... more) {
        Set<Setting> settings = EnumSet.range(LOG_SATURATION_S, LOG_SHEAR_PCT);
        settings.addAll(List.of(more));
        return Collections.unmodifiableSet(settings);
    }

    /** @throws PlanError if no setting has this key */
    public static Setting withKey(String key) {
        return Stream.of(values())
                .filter(setting -> setting.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new PlanError(
                        key,
                        Sentence.of(
                                "plan.unknown_setting",
                                Stream.of(values()).map(Setting::key).collect(Collectors.joining(", ")))));
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public double min() {
        return declared.min;
    }

    public double max() {
        return declared.max;
    }

    /** Whether the specimens of one series may each have their own. */
    public boolean perSpecimen() {
        return declared.perSpecimen;
    }

    /** Whether its default depends on other fields, and is told by the message {@code setting.KEY.usual}. */
    public boolean usualInWords() {
        return declared.usualInWords;
    }

    /** Whether it has no default, since only the lab knows it. */
    public boolean needed() {
        return declared.example != null;
    }

    /** For a setting that is {@linkplain #needed() needed}: a value for a rehearsal. */
    public double example(double diameterMm) {
        return requireNonNull(declared.example).applyAsDouble(diameterMm);
    }

    /** The options that its numbers stand for, from the lowest; none for a measure. */
    public List<Option> choices() {
        return declared.choices;
    }

    /** @throws IllegalArgumentException if no method has this code */
    public boolean appliesTo(String methodCode) {
        return MethodRegistry.withCode(methodCode).settings().contains(this);
    }

    /** What a plan has for it, or NaN. */
    public double in(Plan plan) {
        return IntStream.range(0, choices().size())
                .filter(i -> plan.has(choices().get(i)))
                .mapToDouble(i -> min() + i)
                .findFirst()
                .orElseGet(() -> plan.setting(this, Double.NaN));
    }

    /** What a value must be. */
    public Sentence range() {
        String from = Rounding.working(min());
        String to = Rounding.working(max());
        return declared.whole ? Sentence.of("plan.whole_range", from, to) : Sentence.of("plan.range", from, to);
    }

    /** @throws PlanError if the value is outside the range */
    void check(double value) {
        if (!(value >= min() && value <= max()) || (declared.whole && value != Math.rint(value))) {
            throw new PlanError(key(), range());
        }
    }
}
