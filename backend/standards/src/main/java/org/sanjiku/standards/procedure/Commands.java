package org.sanjiku.standards.procedure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Option;

/** The commands that steps are made of, with the limits that guard every specimen. */
public final class Commands {
    /** Slow enough for two regulators to stay in step. */
    public static final double PRESSURE_RATE_KPA_PER_MIN = 30;

    static final Map<String, Boolean> CLOSED = Map.of(Names.DRAINAGE_VALVE, false);

    /** Evenly on log time, as consolidation is drawn. */
    public static final Logging LOG_TIME = new Logging(1, 0.04, 600);

    /** How far the back pressure may exceed the cell pressure: no more than the gauges' error. */
    public static final double BALLOONING_KPA = 4;

    private static final double MOST_SHORTENING = 0.4;
    private static final double MOST_LENGTHENING = 0.05;

    /** Both pressures may be off by what JGS 0524 4.1 b) allows; beyond this band something has failed. */
    private static final double LEAST_BAND_KPA = 8;

    private static final double BAND_SHARE = 0.1;

    /** A peak of the deviator stress that stands out by this much is logged, whenever it comes. */
    private static final double PEAK_KPA = 1;

    private Commands() {}

    /** What the cell pressure acts against: the pore air of an unsaturated soil, and otherwise the back pressure. */
    static String backChannel(Plan plan) {
        return plan.unsaturated() ? Names.AIR_PRESSURE_KPA : Names.BACK_PRESSURE_KPA;
    }

    /** Both pressures at their targets, and the piston following the specimen with no load. */
    static Command isotropic(
            Plan plan, Memory memory, double cellKpa, double backKpa, boolean draining, Logging logging) {
        return of(
                plan,
                memory,
                actuators(plan, memory, cellKpa, backKpa, Piston.keepingZeroLoad(plan, memory)),
                draining,
                List.of(),
                logging);
    }

    /** Under the stress that consolidation ended with, which must not wander. */
    public static Command consolidated(
            Plan plan, Memory memory, Map<String, Action> motors, boolean draining, List<Limit> more, Logging logging) {
        if (!plan.hasCell()) {
            return of(plan, memory, motors, draining, more, logging);
        }
        double stressKpa = lateralKpa(plan, memory);
        double bandKpa = Math.max(LEAST_BAND_KPA, BAND_SHARE * stressKpa);
        List<Limit> limits = new ArrayList<>(more);
        double backKpa = memory.get(Slot.BACK_PRESSURE_KPA);
        boolean cellAlone = memory.has(Slot.NO_BACK_GAUGE);
        double middleKpa = stressKpa + (cellAlone ? backKpa : 0);
        limits.add(new Limit(
                "the edge of the band around the consolidation stress",
                cellAlone ? Combination.of(Names.CELL_PRESSURE_KPA) : effective(backChannel(plan)),
                middleKpa - bandKpa,
                middleKpa + bandKpa));
        Map<String, Action> actuators = actuators(plan, memory, backKpa + stressKpa, backKpa, new Action.Hold());
        actuators.putAll(motors);
        return of(plan, memory, actuators, draining, limits, logging);
    }

    /** Whenever the rig stops by itself the valve closes, so that the specimen neither swells nor shrinks unattended. */
    public static Command of(
            Plan plan,
            Memory memory,
            Map<String, Action> actuators,
            boolean draining,
            List<Limit> more,
            Logging logging) {
        double mountedMm = memory.get(Slot.MOUNTED_DISPLACEMENT_MM);
        List<Limit> limits = new ArrayList<>();
        if (!memory.has(Slot.NO_BACK_GAUGE)) {
            limits.add(ballooning(backChannel(plan)));
        } else if (!memory.has(Slot.NO_BACK_PRESSURE)) {
            limits.add(ballooning(Names.PORE_PRESSURE_KPA));
        }
        limits.add(new Limit(
                "the end of the piston's allowed travel",
                MountedRig.displacement(memory),
                mountedMm - MOST_LENGTHENING * plan.heightMm(),
                mountedMm + MOST_SHORTENING * plan.heightMm()));
        limits.addAll(more);
        Logging.Peaks peaks = logging.peaks() != null
                ? logging.peaks()
                : new Logging.Peaks(MountedRig.load(memory), PEAK_KPA * plan.areaMm2() / 1000);
        return plan.hasCell()
                ? new Command(actuators, Map.of(Names.DRAINAGE_VALVE, draining), CLOSED, limits, logging.with(peaks))
                : new Command(actuators, Map.of(), Map.of(), limits, logging.with(peaks));
    }

    /** @param perKpa the load or torque for each kPa of stress */
    public static Logging.Peaks peaks(Combination of, double perKpa) {
        return new Logging.Peaks(of, PEAK_KPA * perKpa);
    }

    /** The cell pressure above the back pressure, once consolidated. */
    static double lateralKpa(Plan plan, Memory memory) {
        return memory.get(Slot.LATERAL_KPA, plan.consolidationStressKpa());
    }

    /** A map that the caller may change. */
    public static Map<String, Action> actuators(
            Plan plan, Memory memory, double cellKpa, double backKpa, Action axial) {
        Map<String, Action> actuators = new HashMap<>(Map.of(
                Names.CELL_REGULATOR,
                ramp(cellKpa),
                plan.unsaturated() ? Names.AIR_REGULATOR : Names.BACK_REGULATOR,
                ramp(backKpa),
                Names.AXIAL_MOTOR,
                axial));
        if (plan.has(Option.SUCTION_METHOD)) {
            actuators.put(Names.VACUUM_REGULATOR, ramp(memory.get(Slot.VACUUM_KPA, 0)));
        }
        if (memory.has(Slot.NO_BACK_PRESSURE)) {
            actuators.remove(Names.BACK_REGULATOR);
        }
        return actuators;
    }

    public static Action ramp(double kpa) {
        return new Action.Ramp(kpa, PRESSURE_RATE_KPA_PER_MIN);
    }

    public static Limit ballooning(String backChannel) {
        return new Limit("a back pressure above the cell pressure", effective(backChannel), -BALLOONING_KPA, null);
    }

    private static Combination effective(String backChannel) {
        return new Combination(Map.of(Names.CELL_PRESSURE_KPA, 1.0, backChannel, -1.0));
    }
}
