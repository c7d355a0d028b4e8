package org.sanjiku.standards.procedure;

import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Stage;

/** How long a test will hold its rig, in minutes: from what is usual for its soil at first, and then from what it has measured. */
public final class Forecast {
    private static final double SATURATION_MIN = 30;
    private static final double RELEASE_MIN = 20;

    /** The 3t rule is seen to be met somewhat after t_c. */
    private static final double SETTLING_SHARE = 1.3;

    private static final double SHORTEST_SETTLING_MIN = 10;

    /**
     * What is usual for a plan, in minutes.
     *
     * @param preparationMin before the consolidation stress is applied
     * @param loadingMin to apply it
     * @param consolidationMin t_c, or 0 if the specimen is not consolidated
     * @param releaseMin to unload it after shear
     */
    public record Times(double preparationMin, double loadingMin, double consolidationMin, double releaseMin) {
        /** With a saturation by back pressure, and a loading at the plan's rate or in its steps. */
        public static Times saturated(Plan plan) {
            double tc = new UsualSoil(plan).consolidationMin();
            double kpaPerMin = plan.setting(Setting.LOADING_RATE_KPA_PER_MIN, 0);
            double riseKpa =
                    plan.consolidationStressKpa() / plan.setting(Setting.STRESS_RATIO, 1) - plan.seatingStressKpa();
            return consolidated(kpaPerMin > 0 ? riseKpa / kpaPerMin : (plan.steps() - 1) * settlingMin(tc / 3), tc);
        }

        /** With the usual times for preparing and releasing a triaxial cell. */
        public static Times consolidated(double loadingMin, double consolidationMin) {
            return new Times(SATURATION_MIN, loadingMin, consolidationMin, RELEASE_MIN);
        }
    }

    private Forecast() {}

    /** With shear to its limit of strain, and no time for a person's work. */
    public static double minutes(Plan plan) {
        Times usual = plan.rules().usualTimes(plan);
        double tc = usual.consolidationMin;
        return usual.preparationMin
                + usual.loadingMin
                + (tc > 0 ? settlingMin(tc) : 0)
                + fromShear(plan, Memory.EMPTY, tc);
    }

    /** If it is held now, from when it is resumed. */
    public static double minutesLeft(Plan plan, Step step, Memory memory) {
        Times usual = plan.rules().usualTimes(plan);
        double spentMin =
                (memory.get(Slot.LAST_READ_S, 0) - memory.get(Slot.STEP_START_S, memory.get(Slot.LAST_READ_S, 0))) / 60;
        // While it consolidates, the slot holds only the time so far.
        boolean consolidated = memory.has(Slot.CONSOLIDATION_TIME_MIN)
                && (step.stage() != Stage.CONSOLIDATION || step instanceof Docking.Part);
        double tc = consolidated ? memory.get(Slot.CONSOLIDATION_TIME_MIN) : usual.consolidationMin;
        if (step.stage() == Stage.UNLOADING) {
            return step.unloads() ? rest(usual.releaseMin, spentMin) : usual.releaseMin + rest(tc, spentMin);
        }
        if (consolidated) {
            return fromShear(plan, memory, tc);
        }
        if (step instanceof PrimaryConsolidation) {
            double leftMin = rest(settlingMin(tc), spentMin);
            return leftMin + fromShear(plan, memory, tc * Math.max(1, (spentMin + leftMin) / settlingMin(tc)));
        }
        if (step.stage() == Stage.CONSOLIDATION) {
            double loadingMin = usual.loadingMin * (1 - Math.max(0, memory.get(Slot.LOAD_STEP, 0) - 1) / plan.steps());
            return rest(loadingMin, spentMin) + settlingMin(tc) + fromShear(plan, memory, tc);
        }
        return minutes(plan);
    }

    /** What has outlasted its estimate is taken to need a quarter more. */
    private static double rest(double estimateMin, double spentMin) {
        return Math.max(estimateMin - spentMin, spentMin / 4);
    }

    private static double fromShear(Plan plan, Memory memory, double tc) {
        double leftPct = plan.needs().drive().limitStrainPct() - memory.get(Slot.MOVED_STRAIN_PCT, 0);
        return Math.max(0, leftPct) / memory.get(Slot.RATE_PCT_PER_MIN, Shear.ratePctPerMin(plan, tc))
                + tc
                + plan.rules().usualTimes(plan).releaseMin;
    }

    private static double settlingMin(double tc) {
        return Math.max(SHORTEST_SETTLING_MIN, SETTLING_SHARE * tc);
    }
}
