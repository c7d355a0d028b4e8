package org.sanjiku.standards.procedure;

import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.SoilType;
import org.sanjiku.standards.reduction.Stage;

/** How long a test will hold its rig, in minutes: from what is usual for its soil at first, and then from what it has measured. */
public final class Forecast {
    private static final double SATURATION_MIN = 30;
    private static final double RELEASE_MIN = 20;

    /** The 3t rule is seen to be met somewhat after t_c. */
    private static final double SETTLING_SHARE = 1.3;

    private static final double SHORTEST_SETTLING_MIN = 10;

    /** The suction and the net stress each wait half an hour in every step. */
    private static final double SUCTION_STEP_MIN = 70;

    private Forecast() {}

    /** With shear to its limit of strain, and no time for a person's work. */
    public static double minutes(Plan plan) {
        double tc = usualConsolidationMin(plan);
        return SATURATION_MIN + loadingMin(plan, tc) + settlingMin(tc) + fromShear(plan, Memory.EMPTY, tc);
    }

    /** If it is held now, from when it is resumed. */
    public static double minutesLeft(Plan plan, Step step, Memory memory) {
        double spentMin =
                (memory.get(Slot.LAST_READ_S, 0) - memory.get(Slot.STEP_START_S, memory.get(Slot.LAST_READ_S, 0))) / 60;
        // While it consolidates, the slot holds only the time so far.
        boolean consolidated = memory.has(Slot.CONSOLIDATION_TIME_MIN)
                && (step.stage() != Stage.CONSOLIDATION || step instanceof Docking.Part);
        double tc = consolidated ? memory.get(Slot.CONSOLIDATION_TIME_MIN) : usualConsolidationMin(plan);
        if (step.stage() == Stage.UNLOADING) {
            return step.unloads() ? rest(RELEASE_MIN, spentMin) : RELEASE_MIN + rest(tc, spentMin);
        }
        if (consolidated) {
            return fromShear(plan, memory, tc);
        }
        if (step instanceof Settling) {
            double leftMin = rest(settlingMin(tc), spentMin);
            return leftMin + fromShear(plan, memory, tc * Math.max(1, (spentMin + leftMin) / settlingMin(tc)));
        }
        if (step.stage() == Stage.CONSOLIDATION) {
            double loadingMin =
                    loadingMin(plan, tc) * (1 - Math.max(0, memory.get(Slot.LOAD_STEP, 0) - 1) / plan.steps());
            return rest(loadingMin, spentMin) + settlingMin(tc) + fromShear(plan, memory, tc);
        }
        return minutes(plan);
    }

    /** What has outlasted its estimate is taken to need a quarter more. */
    private static double rest(double estimateMin, double spentMin) {
        return Math.max(estimateMin - spentMin, spentMin / 4);
    }

    private static double fromShear(Plan plan, Memory memory, double tc) {
        double leftPct = (plan.hollow() ? Torsion.LIMIT_STRAIN_PCT : Compression.LIMIT_STRAIN_PCT)
                - memory.get(Slot.MOVED_STRAIN_PCT, 0);
        return Math.max(0, leftPct) / memory.get(Slot.RATE_PCT_PER_MIN, Shear.ratePctPerMin(plan, tc))
                + tc
                + RELEASE_MIN;
    }

    private static double settlingMin(double tc) {
        return Math.max(SHORTEST_SETTLING_MIN, SETTLING_SHARE * tc);
    }

    private static double loadingMin(Plan plan, double tc) {
        double kpaPerMin = plan.setting(Setting.LOADING_RATE_KPA_PER_MIN, 0);
        if (kpaPerMin > 0) {
            return (plan.consolidationStressKpa() / plan.setting(Setting.STRESS_RATIO, 1) - plan.seatingStressKpa())
                    / kpaPerMin;
        }
        return plan.unsaturated() ? plan.steps() * SUCTION_STEP_MIN : (plan.steps() - 1) * settlingMin(tc / 3);
    }

    /** It grows with the square of the drainage path. */
    private static double usualConsolidationMin(Plan plan) {
        double for100mm =
                switch (SoilType.among(plan.options()).orElse(SoilType.SILT)) {
                    case CLAY -> plan.unsaturated() ? 90 : 80;
                    case SILT -> plan.unsaturated() ? 45 : 7;
                    case SAND -> plan.unsaturated() ? 20 : 1.5;
                };
        return for100mm * Math.pow(plan.heightMm() / 100, 2);
    }
}
