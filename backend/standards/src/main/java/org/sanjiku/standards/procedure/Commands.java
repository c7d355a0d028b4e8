package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Names;

/** The commands that steps are made of, with the limits that guard every specimen. */
final class Commands {
    /** Slow enough for two regulators to stay in step; fast enough for the 1 to 2 minutes of a B check. */
    static final double PRESSURE_RATE_KPA_PER_MIN = 30;
    /** The load that keeps the piston on the cap. */
    static final double CONTACT_LOAD_N = 0.5;

    private static final double FOLLOW_RATE_MM_PER_MIN = 2;
    /** How far the back pressure may exceed the cell pressure: no more than the gauges' error. */
    private static final double BALLOONING_KPA = 4;

    private static final double MOST_SHORTENING = 0.4;
    private static final double MOST_LENGTHENING = 0.05;

    private Commands() {}

    /** Both pressures at their targets, and the piston following the specimen with no load. */
    static Command isotropic(
            Plan plan, Memory memory, double cellKpa, double backKpa, boolean draining, Logging logging) {
        return of(plan, memory, cellKpa, backKpa, follow(memory), draining, List.of(), logging);
    }

    static Action follow(Memory memory) {
        return new Action.Servo(
                Combination.of(Names.AXIAL_LOAD_N),
                memory.get(Memory.Slot.MOUNTED_LOAD_N) + CONTACT_LOAD_N,
                FOLLOW_RATE_MM_PER_MIN);
    }

    static Command of(
            Plan plan,
            Memory memory,
            double cellKpa,
            double backKpa,
            Action axial,
            boolean draining,
            List<Limit> more,
            Logging logging) {
        return new Command(
                Map.of(
                        Names.CELL_REGULATOR, new Action.Ramp(cellKpa, PRESSURE_RATE_KPA_PER_MIN),
                        Names.BACK_REGULATOR, new Action.Ramp(backKpa, PRESSURE_RATE_KPA_PER_MIN),
                        Names.AXIAL_MOTOR, axial),
                Map.of(Names.DRAINAGE_VALVE, draining),
                Stream.concat(guards(plan, memory).stream(), more.stream()).toList(),
                logging);
    }

    static List<Limit> guards(Plan plan, Memory memory) {
        double mountedMm = memory.get(Memory.Slot.MOUNTED_DISPLACEMENT_MM);
        return List.of(
                new Limit(
                        "a back pressure above the cell pressure",
                        new Combination(Map.of(Names.BACK_PRESSURE_KPA, 1.0, Names.CELL_PRESSURE_KPA, -1.0)),
                        null,
                        BALLOONING_KPA),
                new Limit(
                        "the end of the piston's allowed travel",
                        Combination.of(Names.AXIAL_DISPLACEMENT_MM),
                        mountedMm - MOST_LENGTHENING * plan.heightMm(),
                        mountedMm + MOST_SHORTENING * plan.heightMm()));
    }
}
