package org.sanjiku.standards.procedure;

import java.util.function.BiFunction;
import org.sanjiku.standards.calc.Rounding;

/** Waits for both pressures to reach their targets, and calls a person if they never do. */
public final class PressureArrival {
    private static final double NEAR_KPA = 1;
    private static final double NEAR_SHARE = 0.005;
    /** The time allowed beyond what the ramp itself takes. */
    private static final double PATIENCE_S = 1800;

    private PressureArrival() {}

    /** @param then judges each reading after the arrival, given the memory and the seconds since */
    public static Decision at(
            Plan plan,
            double cellKpa,
            double backKpa,
            Memory before,
            Gauges gauges,
            BiFunction<Memory, Double, Decision> then) {
        double measuredBackKpa = before.has(Memory.Slot.NO_BACK_GAUGE) ? backKpa : gauges.backKpa();
        ValueWait wait = ValueWait.forRamp(
                before,
                gauges,
                near(gauges.cellKpa(), cellKpa) && near(measuredBackKpa, backKpa),
                allowed(plan, gauges.cellKpa(), cellKpa) && allowed(plan, measuredBackKpa, backKpa),
                0);
        Memory memory = wait.memory();
        if (wait.over()) {
            double arrivedS = memory.get(Memory.Slot.ARRIVED_S, gauges.timeS());
            return then.apply(memory.with(Memory.Slot.ARRIVED_S, arrivedS), gauges.timeS() - arrivedS);
        }
        double rampS = 60
                * Math.abs(cellKpa - memory.get(Memory.Slot.STEP_START_CELL_KPA))
                / Commands.PRESSURE_RATE_KPA_PER_MIN;
        if (gauges.timeS() - memory.get(Memory.Slot.COMMAND_START_S) > rampS + PATIENCE_S) {
            Rounding one = Rounding.decimals(1);
            return Decision.ask(
                    memory,
                    "pressure_not_reached",
                    one.format(gauges.cellKpa()),
                    one.format(cellKpa),
                    one.format(measuredBackKpa),
                    one.format(backKpa));
        }
        return Decision.stay(memory);
    }

    public static boolean allowed(Plan plan, double measuredKpa, double targetKpa) {
        return Math.abs(measuredKpa - targetKpa) <= RigTolerance.pressureKpa(plan, targetKpa);
    }

    public static boolean near(double measuredKpa, double targetKpa) {
        return Math.abs(measuredKpa - targetKpa) <= nearKpa(targetKpa);
    }

    public static double nearKpa(double targetKpa) {
        return Math.max(NEAR_KPA, NEAR_SHARE * targetKpa);
    }
}
