package org.sanjiku.standards.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

    static final Map<String, Boolean> CLOSED = Map.of(Names.DRAINAGE_VALVE, false);

    private static final double FOLLOW_RATE_MM_PER_MIN = 5;
    /** How far the back pressure may exceed the cell pressure: no more than the gauges' error. */
    private static final double BALLOONING_KPA = 4;

    private static final double MOST_SHORTENING = 0.4;
    private static final double MOST_LENGTHENING = 0.05;

    /** Both pressures may be off by what JGS 0524 4.1 b) allows; beyond this band something has failed. */
    private static final double LEAST_BAND_KPA = 8;

    private static final double BAND_SHARE = 0.1;
    private static final Combination EFFECTIVE =
            new Combination(Map.of(Names.CELL_PRESSURE_KPA, 1.0, Names.BACK_PRESSURE_KPA, -1.0));

    private Commands() {}

    /** Both pressures at their targets, and the piston following the specimen with no load. */
    static Command isotropic(
            Plan plan, Memory memory, double cellKpa, double backKpa, boolean draining, Logging logging) {
        return new Command(
                actuators(cellKpa, backKpa, follow(memory)),
                Map.of(Names.DRAINAGE_VALVE, draining),
                CLOSED,
                guards(plan, memory),
                logging);
    }

    /** Draining under the consolidation stress, which must not wander. Only a piston that follows needs the valve closed when held. */
    static Command consolidated(Plan plan, Memory memory, Action axial, List<Limit> more, Logging logging) {
        double stressKpa = plan.consolidationStressKpa();
        double bandKpa = Math.max(LEAST_BAND_KPA, BAND_SHARE * stressKpa);
        List<Limit> limits = new ArrayList<>(guards(plan, memory));
        limits.add(new Limit(
                "the edge of the band around the consolidation stress",
                EFFECTIVE,
                stressKpa - bandKpa,
                stressKpa + bandKpa));
        limits.addAll(more);
        double backKpa = memory.get(Memory.Slot.BACK_PRESSURE_KPA);
        return new Command(
                actuators(backKpa + stressKpa, backKpa, axial),
                Map.of(Names.DRAINAGE_VALVE, true),
                axial instanceof Action.Servo ? CLOSED : Map.of(),
                limits,
                logging);
    }

    static Action follow(Memory memory) {
        return new Action.Servo(
                Combination.of(Names.AXIAL_LOAD_N),
                memory.get(Memory.Slot.MOUNTED_LOAD_N) + CONTACT_LOAD_N,
                FOLLOW_RATE_MM_PER_MIN);
    }

    static Map<String, Action> actuators(double cellKpa, double backKpa, Action axial) {
        return Map.of(
                Names.CELL_REGULATOR, new Action.Ramp(cellKpa, PRESSURE_RATE_KPA_PER_MIN),
                Names.BACK_REGULATOR, new Action.Ramp(backKpa, PRESSURE_RATE_KPA_PER_MIN),
                Names.AXIAL_MOTOR, axial);
    }

    static List<Limit> guards(Plan plan, Memory memory) {
        double mountedMm = memory.get(Memory.Slot.MOUNTED_DISPLACEMENT_MM);
        return List.of(
                new Limit("a back pressure above the cell pressure", EFFECTIVE, -BALLOONING_KPA, null),
                new Limit(
                        "the end of the piston's allowed travel",
                        Combination.of(Names.AXIAL_DISPLACEMENT_MM),
                        mountedMm - MOST_LENGTHENING * plan.heightMm(),
                        mountedMm + MOST_SHORTENING * plan.heightMm()));
    }
}
