package org.sanjiku.standards.procedure;

import static java.util.Objects.requireNonNullElse;
import static org.sanjiku.standards.procedure.Setting.BACK_PRESSURE_KPA;
import static org.sanjiku.standards.procedure.Setting.FAILURE_STRAIN_PCT;
import static org.sanjiku.standards.procedure.Setting.MAX_BACK_PRESSURE_KPA;
import static org.sanjiku.standards.procedure.Setting.SUCTION_KPA;
import static org.sanjiku.standards.procedure.Setting.TARGET_B;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.SoilType;

/** Makes a plan from what a person has chosen, and fills in the rest by the method and the type of soil. */
public final class Planner {
    private static final double FURTHER_BACK_PRESSURE_KPA = 200;

    private final String method;
    private final RunnableMethod rules;
    private final SoilType soil;
    private final Set<Option> options = EnumSet.noneOf(Option.class);
    private final Map<Setting, Double> chosen = new EnumMap<>(Setting.class);
    private final Map<String, String> details = new HashMap<>();

    /**
     * @param soil null plans as for silt, and leaves the type unstated
     * @param drainage null takes the method's own, or drained where it has both
     */
    public Planner(Method method, @Nullable SoilType soil, @Nullable Option drainage) {
        this.method = method.code();
        this.rules = MethodRegistry.withCode(method.code());
        this.soil = requireNonNullElse(soil, SoilType.SILT);
        if (drainage != null && !method.drainages().contains(drainage)) {
            throw new PlanError("drainage", Sentence.of("plan.other_drainage", drainage, method.code()));
        }
        options.add(requireNonNullElse(
                drainage, method.drainages().contains(Option.DRAINED) ? Option.DRAINED : Option.UNDRAINED));
        if (soil != null) {
            options.add(soil.option());
        }
    }

    /** @param value null leaves the default */
    public Planner set(Setting setting, @Nullable Number value) {
        if (value != null) {
            if (!has(setting)) {
                throw new PlanError(setting.key(), notApplicable());
            }
            setting.check(value.doubleValue());
            chosen.put(setting, value.doubleValue());
        }
        return this;
    }

    /** @param words null or blank says nothing */
    public Planner describe(Detail detail, @Nullable String words) {
        if (words != null && !words.isBlank()) {
            details.put(detail.key(), words.strip());
        }
        return this;
    }

    /** @param way {@link Option#PRESSURE_METHOD} or {@link Option#SUCTION_METHOD}; null leaves the former */
    public Planner applySuctionBy(@Nullable Option way) {
        if (way != null) {
            if (!has(SUCTION_KPA)) {
                throw new PlanError("suction_method", notApplicable());
            }
            options.add(way);
        }
        return this;
    }

    /** @throws PlanError if the choices contradict one another */
    public Plan plan(double diameterMm, double heightMm, double stressKpa) {
        Map<Setting, Double> all = new EnumMap<>(chosen);
        Set<Option> decided = EnumSet.copyOf(options);
        PlanDraft draft = new PlanDraft(all, decided, soil, diameterMm, stressKpa);
        completeShared(draft);
        rules.complete(draft);
        Plan plan = new Plan(
                diameterMm,
                heightMm,
                stressKpa,
                take(all, BACK_PRESSURE_KPA),
                take(all, MAX_BACK_PRESSURE_KPA),
                take(all, TARGET_B),
                take(all, FAILURE_STRAIN_PCT),
                method,
                decided,
                all.entrySet().stream()
                        .collect(Collectors.toMap(setting -> setting.getKey().key(), Map.Entry::getValue)),
                details);
        if (!plan.hasCell() && stressKpa != 0) {
            throw new PlanError("consolidation_stress_kpa", notApplicable());
        }
        return plan;
    }

    /** The defaults of the settings that mean the same in every method that has them. */
    private void completeShared(PlanDraft draft) {
        boolean drained = draft.has(Option.DRAINED);
        if (has(BACK_PRESSURE_KPA)) {
            // A dilating sand draws its pore pressure down, and must not reach cavitation.
            draft.setDefault(BACK_PRESSURE_KPA, soil == SoilType.SAND && !drained ? 500 : 200);
            draft.setDefault(MAX_BACK_PRESSURE_KPA, draft.get(BACK_PRESSURE_KPA) + FURTHER_BACK_PRESSURE_KPA);
            draft.setDefault(TARGET_B, 0.95);
            draft.require(
                    draft.get(MAX_BACK_PRESSURE_KPA) >= draft.get(BACK_PRESSURE_KPA),
                    MAX_BACK_PRESSURE_KPA,
                    Sentence.of("plan.below_back_pressure"));
        }
        if (drained) {
            draft.setDefault(FAILURE_STRAIN_PCT, draft.bySoil(8, 3, 2));
        }
        refuseBoth(draft, Setting.LOG_CONSOLIDATION_S, Setting.LOG_CONSOLIDATION_PER_DECADE);
        refuseBoth(draft, Setting.LOG_SHEAR_S, Setting.LOG_SHEAR_PCT);
    }

    private static void refuseBoth(PlanDraft draft, Setting byTime, Setting other) {
        draft.require(!draft.has(byTime) || !draft.has(other), other, Sentence.of("plan.two_intervals"));
    }

    private boolean has(Setting setting) {
        return rules.settings().contains(setting);
    }

    private Sentence notApplicable() {
        return Sentence.of("plan.not_applicable", method);
    }

    /** 0 for a setting that the method does not have. */
    private static double take(Map<Setting, Double> all, Setting setting) {
        return requireNonNullElse(all.remove(setting), 0.0);
    }
}
