package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Optional;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Consolidation;
import org.sanjiku.standards.reduction.Point;
import org.sanjiku.standards.reduction.Stage;
import org.sanjiku.standards.reduction.ThreeT;

/** The consolidation stress is applied with the valve closed; then the specimen drains until the 3t rule is met. */
public final class IsotropicConsolidation {
    static final String LOADING = "consolidation_stress";
    private static final double SETTLE_S = 60;
    /** Sand drains in seconds, and is given this long all the same. */
    private static final double LEAST_TIME_MIN = 10;
    /** Draining goes on this far past tc, so that noise cannot have made the crossing. */
    private static final double MARGIN = 1.25;
    /** What may be left of the pore pressure and of the axial load, as shares of the consolidation stress. */
    private static final double EXCESS_SHARE = 0.05;

    private static final double DEVIATOR_SHARE = 0.005;

    private IsotropicConsolidation() {}

    /** @param clause the clause that asks for the end of primary consolidation */
    public static List<Step> steps(String clause) {
        return List.of(new Load(), new Drain(clause));
    }

    private static double cellKpa(Plan plan, Memory memory) {
        return memory.get(Slot.BACK_PRESSURE_KPA) + plan.consolidationStressKpa();
    }

    private static final class Load extends Step {
        Load() {
            super(LOADING, Stage.SATURATION);
        }

        @Override
        Command command(Plan plan, Memory memory) {
            return Commands.isotropic(
                    plan, memory, cellKpa(plan, memory), memory.get(Slot.BACK_PRESSURE_KPA), false, Logging.every(10));
        }

        @Override
        Verdict read(Plan plan, Memory memory, Gauges gauges) {
            return Arrival.at(
                    cellKpa(plan, memory),
                    memory.get(Slot.BACK_PRESSURE_KPA),
                    memory,
                    gauges,
                    (arrived, heldS) -> heldS >= SETTLE_S ? Verdict.next(arrived) : Verdict.stay(arrived));
        }
    }

    private static final class Drain extends Step {
        private final String clause;

        Drain(String clause) {
            super("consolidation", Stage.CONSOLIDATION);
            this.clause = clause;
        }

        @Override
        Command command(Plan plan, Memory memory) {
            return Commands.consolidated(plan, memory, Commands.follow(memory), List.of(), new Logging(1, 0.04, 600));
        }

        @Override
        Verdict read(Plan plan, Memory memory, Gauges gauges) {
            double minutes = (gauges.timeS() - memory.get(Slot.STEP_START_S)) / 60;
            double drainedMm3 = gauges.volumeMm3() - memory.get(Slot.STEP_START_VOLUME_MM3);
            // Until the rule is met, the time so far stands for tc: it is what an operator's override leaves.
            Memory next = new Memory(memory.numbers(), memory.consolidation().plus(minutes, drainedMm3))
                    .with(Slot.CONSOLIDATION_TIME_MIN, Math.max(LEAST_TIME_MIN, minutes))
                    .with(Slot.SHEAR_ORIGIN_MM, gauges.displacementMm())
                    .with(
                            Slot.CONSOLIDATED_HEIGHT_MM,
                            plan.heightMm() - gauges.displacementMm() + memory.get(Slot.MOUNTED_DISPLACEMENT_MM));
            if (minutes < LEAST_TIME_MIN) {
                return Verdict.stay(next);
            }
            if (Math.abs(drainedMm3) < Consolidation.LEAST_DRAINAGE * plan.areaMm2() * plan.heightMm()) {
                return Verdict.ask(next, "no_drainage", Rounding.decimals(0).format(drainedMm3));
            }
            Point end = ThreeT.of(next.consolidation())
                    .map(ThreeT::end)
                    .filter(point -> minutes >= MARGIN * point.x())
                    .orElse(null);
            if (end == null) {
                return Verdict.stay(next);
            }
            // Shear takes its zeros from here, so the specimen must be at rest in fact and not only on the curve.
            double excessKpa = gauges.poreKpa() - gauges.backKpa();
            double deviatorKpa = 1000
                    * (gauges.loadN() - memory.get(Slot.MOUNTED_LOAD_N) - Commands.CONTACT_LOAD_N)
                    / plan.areaMm2();
            double stressKpa = plan.consolidationStressKpa();
            if (Math.abs(excessKpa) <= Math.max(2, EXCESS_SHARE * stressKpa)
                    && Math.abs(deviatorKpa) <= Math.max(1, DEVIATOR_SHARE * stressKpa)) {
                return Verdict.next(next.with(Slot.CONSOLIDATION_TIME_MIN, end.x()))
                        .noting("consolidated", Rounding.figures(3).format(end.x()));
            }
            return minutes < 3 * Math.max(LEAST_TIME_MIN, end.x())
                    ? Verdict.stay(next)
                    : Verdict.ask(
                            next,
                            "not_at_rest",
                            Rounding.decimals(1).format(excessKpa),
                            Rounding.decimals(1).format(deviatorKpa));
        }

        @Override
        Optional<Shortcut> shortcut(Plan plan, Memory memory) {
            return memory.has(Slot.CONSOLIDATED_HEIGHT_MM)
                    ? Optional.of(new Shortcut(Verdict.next(memory), clause))
                    : Optional.empty();
        }
    }
}
