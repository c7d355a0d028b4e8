package org.sanjiku.standards.procedure;

import java.util.Set;
import org.sanjiku.standards.procedure.Memory.Slot;

/**
 * A wait for a value. It is over at once when the value is met closely. Since a rig that is within its standard may never do
 * that, it is also over when the value has stayed within what is {@link RigTolerance} for long enough to have come closer.
 */
public record ValueWait(Memory memory, boolean over) {
    private static final double LEAST_S = 60;

    /** @param rampMin how long its ramp takes to cross what is allowed */
    public static ValueWait forRamp(Memory memory, Gauges gauges, boolean closely, boolean allowed, double rampMin) {
        return of(memory, gauges, Slot.NEARLY_ARRIVED_S, closely, allowed, LEAST_S + 60 * rampMin);
    }

    /** For a pore pressure that dies away. In as long again as it took to come within what is allowed, little of that is left. */
    public static ValueWait forPorePressure(Memory memory, Gauges gauges, double closeKpa) {
        double excessKpa = leastKpa(memory, gauges.excessKpa());
        double tookS = memory.get(Slot.NEARLY_SETTLED_S, gauges.timeS()) - memory.get(Slot.COMMAND_START_S);
        return of(
                memory,
                gauges,
                Slot.NEARLY_SETTLED_S,
                excessKpa <= closeKpa,
                excessKpa <= RigTolerance.betweenGaugesKpa(gauges.backKpa()),
                Math.max(LEAST_S, tookS));
    }

    /** The size of an excess pore pressure, or less if the gauges' own difference explains some of it. */
    static double leastKpa(Memory memory, double excessKpa) {
        return Math.min(Math.abs(excessKpa), Math.abs(excessKpa - memory.get(Slot.PORE_OFFSET_KPA, 0)));
    }

    private static ValueWait of(
            Memory memory, Gauges gauges, Slot since, boolean closely, boolean allowed, double longS) {
        if (!closely && !allowed) {
            return new ValueWait(memory.has(since) ? memory.without(Set.of(since)) : memory, false);
        }
        double sinceS = memory.get(since, gauges.timeS());
        return new ValueWait(memory.with(since, sinceS), closely || gauges.timeS() - sinceS >= longS);
    }
}
