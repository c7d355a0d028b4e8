package org.sanjiku.standards.procedure;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.sanjiku.standards.procedure.Setting.AIR_ENTRY_KPA;
import static org.sanjiku.standards.procedure.Setting.AIR_SHIFT_KPA;
import static org.sanjiku.standards.procedure.Setting.BACK_PRESSURE_KPA;
import static org.sanjiku.standards.procedure.Setting.FAILURE_STRAIN_PCT;
import static org.sanjiku.standards.procedure.Setting.INNER_CELL_AREA_MM2;
import static org.sanjiku.standards.procedure.Setting.INNER_DIAMETER_MM;
import static org.sanjiku.standards.procedure.Setting.K0_METHOD;
import static org.sanjiku.standards.procedure.Setting.LOADING_RATE_KPA_PER_MIN;
import static org.sanjiku.standards.procedure.Setting.LOAD_STEPS;
import static org.sanjiku.standards.procedure.Setting.MAX_BACK_PRESSURE_KPA;
import static org.sanjiku.standards.procedure.Setting.MEMBRANE_MODULUS_KPA;
import static org.sanjiku.standards.procedure.Setting.MEMBRANE_THICKNESS_MM;
import static org.sanjiku.standards.procedure.Setting.PISTON_AREA_MM2;
import static org.sanjiku.standards.procedure.Setting.STRAIN_RATE_PCT_PER_MIN;
import static org.sanjiku.standards.procedure.Setting.STRESS_RATIO;
import static org.sanjiku.standards.procedure.Setting.SUCTION_KPA;
import static org.sanjiku.standards.procedure.Setting.TARGET_B;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Rates;
import org.sanjiku.standards.reduction.SoilType;

/** Makes a plan from what a person has chosen, and fills in the rest by the method and the type of soil. */
public final class Planner {
    private static final double FURTHER_BACK_PRESSURE_KPA = 200;

    /** Water cavitates in a line that is drawn further below the atmosphere. */
    private static final double GREATEST_VACUUM_KPA = 80;

    private final String method;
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
        this.soil = requireNonNullElse(soil, SoilType.SILT);
        if (drainage != null && !method.drainages().contains(drainage)) {
            throw new PlanError("drainage", "cannot be " + drainage + " in " + method.code());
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
            if (!setting.appliesTo(method)) {
                throw new PlanError(setting.key(), "does not apply to " + method);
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
            if (!SUCTION_KPA.appliesTo(method)) {
                throw new PlanError("suction_method", "does not apply to " + method);
            }
            options.add(way);
        }
        return this;
    }

    /** @throws PlanError if the choices contradict one another */
    public Plan plan(double diameterMm, double heightMm, double stressKpa) {
        Map<Setting, Double> all = new EnumMap<>(chosen);
        Set<Option> decided = EnumSet.copyOf(options);
        boolean drained = options.contains(Option.DRAINED);
        if (BACK_PRESSURE_KPA.appliesTo(method)) {
            // A dilating sand draws its pore pressure down, and must not reach cavitation.
            all.putIfAbsent(BACK_PRESSURE_KPA, soil == SoilType.SAND && !drained ? 500.0 : 200.0);
            all.putIfAbsent(MAX_BACK_PRESSURE_KPA, get(all, BACK_PRESSURE_KPA) + FURTHER_BACK_PRESSURE_KPA);
            all.putIfAbsent(TARGET_B, 0.95);
            require(
                    get(all, MAX_BACK_PRESSURE_KPA) >= get(all, BACK_PRESSURE_KPA),
                    MAX_BACK_PRESSURE_KPA,
                    "must not be below the back pressure");
        }
        if (drained) {
            all.putIfAbsent(FAILURE_STRAIN_PCT, bySoil(8, 3, 2));
        }
        Map.of(
                        Setting.LOG_CONSOLIDATION_S,
                        Setting.LOG_CONSOLIDATION_PER_DECADE,
                        Setting.LOG_SHEAR_S,
                        Setting.LOG_SHEAR_PCT)
                .forEach((byTime, other) -> require(
                        !all.containsKey(byTime) || !all.containsKey(other),
                        other,
                        "cannot be given together with an interval of time"));
        switch (method) {
            case Plan.K0 -> k0(all, decided);
            case Plan.UNSATURATED -> unsaturated(all, decided);
            case Plan.TORSION -> torsion(all, diameterMm, stressKpa);
            default ->
                all.putIfAbsent(
                        STRAIN_RATE_PCT_PER_MIN,
                        drained ? bySoil(Rates.FASTEST_DRAINED, Rates.FASTEST_DRAINED, 0.05) : soil.undrainedRate());
        }
        return new Plan(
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
    }

    private void k0(Map<Setting, Double> all, Set<Option> decided) {
        all.putIfAbsent(K0_METHOD, 1.0);
        int loading = (int) take(all, K0_METHOD);
        decided.add(Option.valueOf("K0_METHOD_" + loading));
        all.putIfAbsent(STRAIN_RATE_PCT_PER_MIN, soil.undrainedRate());
        if (loading <= 2) {
            require(!all.containsKey(LOAD_STEPS), LOAD_STEPS, "applies to loading methods 3 and 4 only");
            // The lateral stress has about half as far to go as the axial.
            all.putIfAbsent(LOADING_RATE_KPA_PER_MIN, bySoil(0.4, 2, 5) / loading);
        } else {
            require(
                    !all.containsKey(LOADING_RATE_KPA_PER_MIN),
                    LOADING_RATE_KPA_PER_MIN,
                    "applies to loading methods 1 and 2 only");
            all.putIfAbsent(LOAD_STEPS, 5.0);
        }
    }

    private void unsaturated(Map<Setting, Double> all, Set<Option> decided) {
        boolean vacuum = options.contains(Option.SUCTION_METHOD);
        decided.add(vacuum ? Option.SUCTION_METHOD : Option.PRESSURE_METHOD);
        all.putIfAbsent(SUCTION_KPA, bySoil(vacuum ? 70 : 100, 50, 20));
        require(
                !vacuum || get(all, SUCTION_KPA) <= GREATEST_VACUUM_KPA,
                SUCTION_KPA,
                "must be at most 80 by the suction method, or the water cavitates");
        require(all.containsKey(AIR_ENTRY_KPA), AIR_ENTRY_KPA, "is needed: give the ceramic filter's air entry value");
        all.putIfAbsent(LOAD_STEPS, 2.0);
        all.putIfAbsent(STRAIN_RATE_PCT_PER_MIN, soil.unsaturatedRate());
        if (options.contains(Option.UNDRAINED)) {
            all.putIfAbsent(AIR_SHIFT_KPA, 50 + (vacuum ? get(all, SUCTION_KPA) : 0));
        } else {
            require(!all.containsKey(AIR_SHIFT_KPA), AIR_SHIFT_KPA, "applies to undrained shear only");
        }
        if (all.containsKey(INNER_CELL_AREA_MM2) || all.containsKey(PISTON_AREA_MM2)) {
            require(all.containsKey(PISTON_AREA_MM2), PISTON_AREA_MM2, "is needed with the inner cell's area");
            require(
                    all.getOrDefault(INNER_CELL_AREA_MM2, 0.0) > get(all, PISTON_AREA_MM2),
                    INNER_CELL_AREA_MM2,
                    "must be more than the piston's area");
            decided.add(Option.INNER_CELL);
        }
    }

    private void torsion(Map<Setting, Double> all, double diameterMm, double stressKpa) {
        require(all.containsKey(INNER_DIAMETER_MM), INNER_DIAMETER_MM, "is needed for a hollow cylinder");
        require(get(all, INNER_DIAMETER_MM) < diameterMm, INNER_DIAMETER_MM, "must be less than the outer diameter");
        all.putIfAbsent(
                STRAIN_RATE_PCT_PER_MIN, options.contains(Option.DRAINED) ? bySoil(0.1, 0.2, 0.1) : soil.torsionRate());
        all.putIfAbsent(STRESS_RATIO, 1.0);
        Stream.of(MEMBRANE_MODULUS_KPA, MEMBRANE_THICKNESS_MM)
                .forEach(
                        setting -> require(all.containsKey(setting), setting, "is needed for the membrane correction"));
        if (get(all, STRESS_RATIO) < 1) {
            all.putIfAbsent(LOAD_STEPS, (double)
                    AnisotropicConsolidation.fewestSteps(stressKpa - Plan.seatingStressKpa(stressKpa)));
            all.putIfAbsent(LOADING_RATE_KPA_PER_MIN, bySoil(0.5, 3, 10));
        } else {
            Stream.of(LOAD_STEPS, LOADING_RATE_KPA_PER_MIN)
                    .forEach(setting ->
                            require(!all.containsKey(setting), setting, "applies to a stress ratio below 1 only"));
        }
    }

    private double bySoil(double clay, double silt, double sand) {
        return switch (soil) {
            case CLAY -> clay;
            case SILT -> silt;
            case SAND -> sand;
        };
    }

    private static double get(Map<Setting, Double> all, Setting setting) {
        return requireNonNull(all.get(setting));
    }

    /** 0 for a setting that the method does not have. */
    private static double take(Map<Setting, Double> all, Setting setting) {
        return requireNonNullElse(all.remove(setting), 0.0);
    }

    private static void require(boolean holds, Setting setting, String otherwise) {
        if (!holds) {
            throw new PlanError(setting.key(), otherwise);
        }
    }
}
