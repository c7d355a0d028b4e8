package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Stage;

/**
 * JGS 0524 5.2 b) and d), for a piston that is not fixed to the cap. It backs off, reads its load on the way down while it is
 * still clear, and goes on slowly until the agent stops it at a rise of that load. Friction and drift are in both loads, and cancel.
 */
public final class Docking {
    static final String CONTACT = "contact with the cap";
    /** Of the first step before consolidation. On a rig that does not dock, the run goes on to the step after them. */
    static final String FIRST = "dock_back";

    private static final double APPROACH_MM_PER_MIN = 0.2;
    private static final double LIFT_MM_PER_MIN = 3;
    private static final double GAIN = 30;
    private static final double BACK_OFF_MM = 0.5;
    /** Room for the specimen to swell in saturation, as a share of its height. */
    private static final double LIFT_SHARE = 0.01;
    /** The load is read between these travels: after the friction has turned, and before the motor slows. */
    private static final double READ_FROM_MM = 0.05;

    private static final double READ_TO_MM = 0.25;
    private static final int FEWEST_READINGS = 10;
    private static final double NEAR_MM = 0.05;
    /** Contact is a rise of this stress, of so many standard deviations, and of this share of the friction. */
    private static final double CONTACT_KPA = 1;

    private static final double CONTACT_DEVIATIONS = 6;
    private static final double CONTACT_FRICTION = 0.25;
    private static final double PATIENCE_S = 900;

    private Docking() {}

    /** The travel above its place at mounting that a free piston needs. */
    static double clearanceMm(Plan plan, double backlashMm) {
        return LIFT_SHARE * plan.heightMm() + BACK_OFF_MM + backlashMm;
    }

    /** Before any pressure. */
    public static Step lifting() {
        return new BackOff("lift_piston", Place.MOUNTED);
    }

    /** The contact is where the height's change is counted from. */
    public static List<Step> beforeConsolidation(boolean draining) {
        return steps("dock", draining ? Place.DRAINING : Place.CLOSED);
    }

    /** The contact gives ΔHc, and is the origin of shear. */
    public static List<Step> beforeShear() {
        return steps("redock", Place.CONSOLIDATED);
    }

    private static List<Step> steps(String name, Place place) {
        return List.of(
                new BackOff(name + "_back", place),
                new ReadClear(name + "_zero", place),
                new Touch(name, place),
                new ByHand(name + "_by_hand", place));
    }

    private enum Place {
        MOUNTED,
        CLOSED,
        DRAINING,
        CONSOLIDATED
    }

    abstract static class Part extends Step {
        private final Place place;

        private Part(String name, Place place) {
            super(name, place == Place.CONSOLIDATED ? Stage.CONSOLIDATION : Stage.SATURATION);
            this.place = place;
        }

        boolean lifts() {
            return place == Place.MOUNTED;
        }

        @Override
        protected boolean appliesTo(Plan plan, Memory memory) {
            return memory.has(Slot.FREE_PISTON) && !memory.has(Slot.HAND_AXIAL);
        }

        /** The pressures stay as they are. */
        Command moving(Plan plan, Memory memory, Action action, List<Limit> limits, double logEveryS) {
            Map<String, Action> motor = Map.of(Names.AXIAL_MOTOR, action);
            return place == Place.CONSOLIDATED
                    ? Commands.consolidated(plan, memory, motor, true, limits, Logging.every(logEveryS))
                    : Commands.of(plan, memory, motor, place == Place.DRAINING, limits, Logging.every(logEveryS));
        }

        static Action by(Memory memory, double mm, double mmPerMin) {
            double fromMm = memory.get(Slot.STEP_START_DISPLACEMENT_MM, memory.get(Slot.PISTON_MM));
            return new Action.Servo(MountedRig.displacement(memory), fromMm + mm, mmPerMin, GAIN, null);
        }

        static double travelMm(Memory memory, Gauges gauges) {
            return gauges.displacementMm() - memory.get(Slot.STEP_START_DISPLACEMENT_MM);
        }

        /** The motor may be running against a gauge that does not follow, so it is stopped. */
        static Decision waiting(Memory memory, Gauges gauges) {
            return gauges.timeS() - memory.get(Slot.COMMAND_START_S) > PATIENCE_S
                    ? Decision.hold(memory, "piston_not_moving")
                    : Decision.stay(memory);
        }

        /** The piston is on the cap. */
        Decision docked(Plan plan, Memory memory) {
            double pistonMm = memory.get(Slot.PISTON_MM);
            Memory zeroed = memory.has(Slot.CLEAR_LOAD_N)
                    ? memory.with(Slot.MOUNTED_LOAD_N, memory.get(Slot.CLEAR_LOAD_N) - MountedRig.frictionN(memory))
                    : memory;
            return Decision.next(
                            place == Place.CONSOLIDATED
                                    ? zeroed.with(Slot.SHEAR_ORIGIN_MM, pistonMm)
                                            .with(
                                                    Slot.CONSOLIDATED_HEIGHT_MM,
                                                    ConsolidationOrigin.heightMm(plan, memory, pistonMm))
                                    : zeroed.with(
                                            Slot.MOUNTED_DISPLACEMENT_MM, pistonMm - setupShorteningMm(plan, memory)))
                    .noting("docked", Rounding.decimals(2).format(pistonMm));
        }
    }

    /** The piston was clear of the cap meanwhile, so the strain is taken as isotropic. */
    static double setupShorteningMm(Plan plan, Memory memory) {
        return memory.get(Slot.SETUP_VOLUME_MM3, 0) / (3 * plan.areaMm2());
    }

    private static final class BackOff extends Part {
        BackOff(String name, Place place) {
            super(name, place);
        }

        private double distanceMm(Plan plan, Memory memory) {
            return lifts() ? LIFT_SHARE * plan.heightMm() : BACK_OFF_MM + memory.get(Slot.BACKLASH_MM, 0);
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            return moving(plan, memory, by(memory, -distanceMm(plan, memory), LIFT_MM_PER_MIN), List.of(), 2);
        }

        @Override
        protected Decision read(Plan plan, Memory memory, Gauges gauges) {
            return -travelMm(memory, gauges) >= distanceMm(plan, memory) - NEAR_MM
                    ? Decision.next(memory)
                    : waiting(memory, gauges);
        }
    }

    private static final class ReadClear extends Part {
        ReadClear(String name, Place place) {
            super(name, place);
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            return moving(plan, memory, by(memory, endMm(memory) + NEAR_MM, APPROACH_MM_PER_MIN), List.of(), 1);
        }

        private static double endMm(Memory memory) {
            return READ_TO_MM + memory.get(Slot.BACKLASH_MM, 0);
        }

        @Override
        protected Decision read(Plan plan, Memory memory, Gauges gauges) {
            double travelMm = travelMm(memory, gauges);
            if (travelMm < READ_FROM_MM + memory.get(Slot.BACKLASH_MM, 0)) {
                return waiting(memory, gauges);
            }
            MeanLoad mean = MeanLoad.with(memory, gauges);
            if (travelMm < endMm(memory) || mean.count() < FEWEST_READINGS) {
                return waiting(mean.memory(), gauges);
            }
            double riseN = Math.max(
                    Math.max(CONTACT_KPA * plan.areaMm2() / 1000, CONTACT_DEVIATIONS * mean.deviationN()),
                    CONTACT_FRICTION * MountedRig.frictionN(memory));
            return Decision.next(memory.with(Slot.CLEAR_LOAD_N, mean.loadN()).with(Slot.CONTACT_RISE_N, riseN));
        }
    }

    private static final class Touch extends Part {
        Touch(String name, Place place) {
            super(name, place);
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            Limit contact = new Limit(
                    CONTACT,
                    MountedRig.load(memory),
                    null,
                    memory.get(Slot.CLEAR_LOAD_N) + memory.get(Slot.CONTACT_RISE_N));
            return moving(plan, memory, new Action.Move(APPROACH_MM_PER_MIN), List.of(contact), 5);
        }

        @Override
        protected Decision read(Plan plan, Memory memory, Gauges gauges) {
            return travelMm(memory, gauges) > NEAR_MM ? Decision.stay(memory) : waiting(memory, gauges);
        }

        @Override
        protected boolean endsNormallyAt(String limit) {
            return limit.equals(CONTACT);
        }

        @Override
        protected Optional<Decision> reachedLimit(Plan plan, Memory memory, Gauges gauges) {
            return Optional.of(docked(plan, memory));
        }
    }

    private static final class ByHand extends Part {
        ByHand(String name, Place place) {
            super(name, place);
        }

        @Override
        protected boolean appliesTo(Plan plan, Memory memory) {
            return memory.has(Slot.FREE_PISTON) && memory.has(Slot.HAND_AXIAL);
        }

        @Override
        protected List<Task> checklist(Plan plan) {
            return List.of(Task.of("piston"));
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            return moving(plan, memory, new Action.Hold(), List.of(), 2);
        }

        @Override
        protected Decision read(Plan plan, Memory memory, Gauges gauges) {
            return Decision.stay(memory);
        }

        @Override
        protected Decision confirmed(Plan plan, Memory memory) {
            return docked(plan, memory);
        }
    }
}
