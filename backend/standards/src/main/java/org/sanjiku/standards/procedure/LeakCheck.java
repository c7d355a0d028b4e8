package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Consolidation;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Stage;

/**
 * After shear, with the motors stopped and the valve closed, watches for two equal periods. A soil's relaxation fades from the
 * first to the second; a leak through the membrane does not. It shows as a loss of effective stress, or in an unsaturated
 * specimen as a loss of cell water.
 */
final class LeakCheck extends Step {
    private static final double SHORTEST_PERIOD_MIN = 5;
    private static final double LONGEST_PERIOD_MIN = 60;

    /** The second period's loss, as a share of the first's, that does not count as fading. */
    private static final double STEADY = 0.4;

    private static final double LEAST_LOSS_KPA = 0.5;
    private static final double LEAST_LOSS_SHARE = 0.01;

    /** With no more effective stress than this, the leak has already run its course. */
    private static final double EQUALISED_KPA = 1;

    LeakCheck() {
        super("leak_check", Stage.UNLOADING);
    }

    @Override
    protected boolean appliesTo(Plan plan, Memory memory) {
        return !memory.has(Slot.NO_PORE_GAUGE);
    }

    @Override
    protected boolean unloads() {
        return false;
    }

    private static double periodMin(Memory memory) {
        return Math.max(SHORTEST_PERIOD_MIN, Math.min(LONGEST_PERIOD_MIN, memory.get(Slot.CONSOLIDATION_TIME_MIN) / 2));
    }

    @Override
    protected Command command(Plan plan, Memory memory) {
        return Commands.consolidated(plan, memory, Map.of(), false, List.of(), Logging.every(6 * periodMin(memory)));
    }

    @Override
    protected Decision read(Plan plan, Memory memory, Gauges gauges) {
        double minutes = gauges.minutesInStep(memory);
        double now = plan.unsaturated() ? gauges.volumeMm3() : gauges.poreKpa() - gauges.cellKpa();
        if (!memory.has(Slot.HALFWAY_MIN)) {
            return Decision.stay(
                    minutes < periodMin(memory)
                            ? memory
                            : memory.with(Slot.HALFWAY_MIN, minutes).with(Slot.HALFWAY_VALUE, now));
        }
        if (minutes < 2 * memory.get(Slot.HALFWAY_MIN)) {
            return Decision.stay(memory);
        }
        double start = plan.unsaturated()
                ? memory.get(Slot.STEP_START_VOLUME_MM3)
                : memory.get(Slot.STEP_START_PORE_KPA) - memory.get(Slot.STEP_START_CELL_KPA);
        double second = now - memory.get(Slot.HALFWAY_VALUE);
        double least = plan.unsaturated()
                ? Consolidation.LEAST_DRAINAGE * plan.volumeMm3()
                : Math.max(LEAST_LOSS_KPA, -LEAST_LOSS_SHARE * now);
        boolean steady = second >= least && second >= STEADY * (memory.get(Slot.HALFWAY_VALUE) - start);
        if (!steady && (plan.unsaturated() || -now > EQUALISED_KPA)) {
            return Decision.next(memory).noting("no_leak");
        }
        String period = Rounding.figures(2).format(minutes - memory.get(Slot.HALFWAY_MIN));
        return Decision.next(memory)
                .noting("leak")
                .reporting(
                        plan.unsaturated()
                                ? Finding.deviation(
                                        "4",
                                        "leak_of_volume",
                                        Rounding.decimals(0).format(second),
                                        period)
                                : Finding.deviation(
                                        "4",
                                        "leak_of_pressure",
                                        Rounding.decimals(1).format(second),
                                        period,
                                        Rounding.decimals(1).format(-now)));
    }

    @Override
    protected Optional<Shortcut> shortcut(Plan plan, Memory memory) {
        return Optional.of(new Shortcut(Decision.next(memory), null));
    }
}
