package org.sanjiku.standards.procedure;

import java.util.Optional;
import java.util.Set;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Stresses;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Consolidation;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.LogTimeCurve;
import org.sanjiku.standards.reduction.Point;
import org.sanjiku.standards.reduction.Stage;
import org.sanjiku.standards.reduction.ThreeT;

/** The last step of any consolidation: under the final stress, the specimen drains until the 3t rule is met. */
public abstract class PrimaryConsolidation extends Step {
    public static final String NAME = "consolidation";

    /** Sand drains in seconds, and is given this long all the same. */
    public static final double LEAST_TIME_MIN = 10;

    /** Draining goes on this far past tc, so that noise cannot have made the crossing. */
    private static final double MARGIN = 1.25;

    /** What may be left of the pore pressure and of an unwanted axial stress, as shares of the consolidation stress. */
    private static final double EXCESS_SHARE = 0.05;

    private static final double DEVIATOR_SHARE = 0.005;

    /** A flow that doubles with time is a leak's. Consolidation gives at most √2, and creep 1. */
    private static final double STEADY_FLOW = 1.8;

    private static final double STEADY_AFTER_MIN = 120;

    private final String clause;

    /** @param clause the clause that asks for the end of primary consolidation */
    protected PrimaryConsolidation(String clause) {
        super(NAME, Stage.CONSOLIDATION);
        this.clause = clause;
    }

    /** How far the axial stress is from the one intended. */
    protected double unwantedDeviatorKpa(Plan plan, Memory memory, Gauges gauges) {
        return memory.has(Slot.FREE_PISTON)
                ? 0
                : 1000 * (gauges.loadN() - Piston.followingLoadN(memory)) / plan.areaMm2();
    }

    /** From when a steady flow is taken for a leak. */
    protected double steadyAfterMin() {
        return STEADY_AFTER_MIN;
    }

    protected double excessKpa(Plan plan, Memory memory, Gauges gauges) {
        return gauges.excessKpa();
    }

    /**
     * The report knows a step only by its stresses, so it starts the last one as soon as they are within tolerance of their final
     * values. Loading steps note that moment here.
     */
    public static Memory nearing(Memory memory, Gauges gauges, boolean near) {
        return near
                ? memory.with(Slot.NEAR_FINAL_S, memory.get(Slot.NEAR_FINAL_S, gauges.timeS()))
                : memory.without(Set.of(Slot.NEAR_FINAL_S));
    }

    public static boolean isNear(double measuredKpa, double finalKpa) {
        return Math.abs(measuredKpa - finalKpa) <= 1.1 * Stresses.stepToleranceKpa(finalKpa);
    }

    /** The report's tc is later than this step's by up to some six times its head start, and the record must reach that too. */
    private static double reportedMin(Point end, Memory memory) {
        double startS = memory.get(Slot.STEP_START_S);
        return end.x() + 6 * (startS - memory.get(Slot.NEAR_FINAL_S, startS)) / 60;
    }

    @Override
    protected Decision read(Plan plan, Memory memory, Gauges gauges) {
        double minutes = gauges.minutesInStep(memory);
        double drainedMm3 =
                gauges.waterMm3() - memory.get(Slot.STEP_START_WATER_MM3, memory.get(Slot.STEP_START_VOLUME_MM3));
        // Until the rule is met, the time so far stands for tc: it is what an operator's override leaves.
        Memory next = memory.withPoint(minutes, drainedMm3)
                .with(Slot.CONSOLIDATION_TIME_MIN, Math.max(LEAST_TIME_MIN, minutes))
                .with(Slot.SHEAR_ORIGIN_MM, gauges.displacementMm())
                .with(Slot.CONSOLIDATED_HEIGHT_MM, ConsolidationOrigin.heightMm(plan, memory, gauges.displacementMm()));
        if (minutes < LEAST_TIME_MIN) {
            return Decision.stay(next);
        }
        double negligibleMm3 = Consolidation.LEAST_DRAINAGE * plan.volumeMm3();
        double allMm3 = gauges.volumeMm3() - memory.get(Slot.ORIGIN_VOLUME_MM3, memory.get(Slot.STEP_START_VOLUME_MM3));
        if (Math.abs(allMm3) < negligibleMm3) {
            return Decision.ask(next, "no_drainage", Rounding.decimals(0).format(allMm3));
        }
        double excessKpa = excessKpa(plan, memory, gauges);
        boolean dissipated = ValueWait.leastKpa(memory, excessKpa)
                <= Math.max(
                        RigTolerance.betweenGaugesKpa(gauges.poreKpa()), EXCESS_SHARE * plan.consolidationStressKpa());
        Point end =
                ThreeT.of(next.consolidation(), negligibleMm3).map(ThreeT::end).orElse(null);
        if (end == null || minutes < MARGIN * reportedMin(end, memory)) {
            return dissipated ? watchForLeak(next, minutes, RigTolerance.volumeMm3(plan) / 2) : Decision.stay(next);
        }
        // Shear takes its zeros from here, so the specimen must be at rest in fact and not only on the curve.
        double deviatorKpa = unwantedDeviatorKpa(plan, memory, gauges);
        ValueWait atRest = ValueWait.forRamp(
                next,
                gauges,
                Math.abs(deviatorKpa) <= Math.max(1, DEVIATOR_SHARE * plan.consolidationStressKpa()),
                Math.abs(deviatorKpa) <= RigTolerance.pressureKpa(plan, gauges.cellKpa()),
                0);
        next = atRest.memory();
        if (dissipated && atRest.over()) {
            return Decision.next(next.with(Slot.CONSOLIDATION_TIME_MIN, reportedMin(end, memory)))
                    .noting("consolidated", Rounding.figures(3).format(end.x()));
        }
        return minutes < 3 * Math.max(LEAST_TIME_MIN, reportedMin(end, memory))
                ? Decision.stay(next)
                : Decision.ask(
                        next,
                        "not_at_rest",
                        Rounding.decimals(1).format(excessKpa),
                        Rounding.decimals(1).format(deviatorKpa));
    }

    /** A flow within the gauge's tolerance may be its drift. After a resume it looks again only when the time has doubled. */
    private Decision watchForLeak(Memory memory, double minutes, double negligibleMm3) {
        LogTimeCurve curve = memory.consolidation();
        double lateMm3 = curve.volumeAt(minutes) - curve.volumeAt(minutes / 2);
        double earlyMm3 = curve.volumeAt(minutes / 2) - curve.volumeAt(minutes / 4);
        if (minutes < memory.get(Slot.LEAK_WATCH_MIN, steadyAfterMin())
                || earlyMm3 < negligibleMm3
                || lateMm3 < STEADY_FLOW * earlyMm3) {
            return Decision.stay(memory);
        }
        return leaking(memory.with(Slot.LEAK_WATCH_MIN, 2 * minutes), 2 * lateMm3 / minutes, clause);
    }

    public static Decision leaking(Memory memory, double mm3PerMin, String clause) {
        String flow = Rounding.figures(2).format(mm3PerMin);
        return Decision.hold(memory, "steady_flow", flow).reporting(Finding.deviation(clause, "steady_flow", flow));
    }

    @Override
    protected Optional<Shortcut> shortcut(Plan plan, Memory memory) {
        return memory.has(Slot.CONSOLIDATED_HEIGHT_MM)
                ? Optional.of(new Shortcut(Decision.next(memory), clause))
                : Optional.empty();
    }

    @Override
    protected boolean logsAsChosen() {
        return true;
    }
}
