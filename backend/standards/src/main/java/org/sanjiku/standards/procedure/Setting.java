package org.sanjiku.standards.procedure;

import java.util.Locale;
import org.sanjiku.standards.calc.Rounding;

/** A number that a plan may set, with its range and the methods that have it. Its key is stored with the plan. */
public enum Setting {
    BACK_PRESSURE_KPA(0, 3000, "0522 0523 0524 0525 0551"),
    MAX_BACK_PRESSURE_KPA(0, 3200, "0522 0523 0524 0525 0551"),
    TARGET_B(0.5, 1, "0522 0523 0524 0525 0551"),
    FAILURE_STRAIN_PCT(0.5, 15, "0524 0527 0551"),
    STRAIN_RATE_PCT_PER_MIN(0.0001, 5, "0522 0523 0524 0525 0527 0551"),
    K0_METHOD(1, 4, "0525"),
    LOAD_STEPS(1, 500, "0525 0527 0551"),
    LOADING_RATE_KPA_PER_MIN(0.01, 30, "0525 0551"),
    SUCTION_KPA(1, 1000, "0527"),
    AIR_ENTRY_KPA(1, 5000, "0527"),
    AIR_SHIFT_KPA(0, 1000, "0527"),
    INNER_CELL_AREA_MM2(10, 1e6, "0527"),
    PISTON_AREA_MM2(0, 1e5, "0527"),
    INNER_DIAMETER_MM(5, 990, "0551"),

    /** Below this range most soils would fail while they consolidate. */
    STRESS_RATIO(0.4, 1, "0551"),
    MEMBRANE_MODULUS_KPA(0, 10_000, "0551"),
    MEMBRANE_THICKNESS_MM(0, 5, "0551"),
    LOG_SATURATION_S(Sampling.SHORTEST_S, Sampling.LONGEST_S),
    LOG_CONSOLIDATION_S(Sampling.SHORTEST_S, Sampling.LONGEST_S),
    LOG_CONSOLIDATION_PER_DECADE(Sampling.FEWEST_PER_DECADE, 2000),
    LOG_SHEAR_S(Sampling.SHORTEST_S, Sampling.LONGEST_S),
    LOG_SHEAR_PCT(0.0001, Sampling.COARSEST_PCT);

    private final double min;
    private final double max;
    private final String methods;

    Setting(double min, double max) {
        this(min, max, "0522 0523 0524 0525 0527 0551");
    }

    Setting(double min, double max, String methods) {
        this.min = min;
        this.max = max;
        this.methods = methods;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean appliesTo(String methodCode) {
        return methods.contains(methodCode.substring("JGS".length()));
    }

    /** @throws PlanError if the value is outside the range */
    void check(double value) {
        boolean whole = this == K0_METHOD || this == LOAD_STEPS;
        if (!(value >= min && value <= max) || (whole && value != Math.rint(value))) {
            throw new PlanError(
                    key(),
                    "must be " + (whole ? "a whole number " : "") + "from " + Rounding.working(min) + " to "
                            + Rounding.working(max));
        }
    }
}
