package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Stage;

/** With the valve closed: a check for leaks, then off with the torque, the axial load and the pressures, so that the cell can be opened. */
public final class Unloading {
    /** Lowers the pressures of a saturated triaxial rig that has no test on it. */
    public static final Command RELEASE = new Command(
            Map.of(
                    Names.CELL_REGULATOR,
                    Commands.ramp(0),
                    Names.BACK_REGULATOR,
                    Commands.ramp(0),
                    Names.AXIAL_MOTOR,
                    new Action.Hold()),
            Commands.CLOSED,
            Map.of(),
            List.of(),
            null);

    private static final Logging LOGGING = Logging.every(30);
    private static final double UNLOADED_KPA = 2;
    private static final double UNTWIST_RAD_PER_MIN = 0.02;
    private static final double PATIENCE_S = 3600;

    private Unloading() {}

    public static List<Step> steps() {
        return List.of(new LeakCheck(), new Relieve(true), new Relieve(false), new Release());
    }

    /** For a test that has no cell. */
    public static List<Step> axialOnly() {
        return List.of(new Relieve(false));
    }

    /** As {@link #RELEASE}, for whatever regulators a rig has. The cell is not lowered past a pressure that a person must lower. */
    public static Command release(Capabilities rig) {
        return new Command(
                Stream.of(
                                Names.CELL_REGULATOR,
                                Names.INNER_REGULATOR,
                                Names.BACK_REGULATOR,
                                Names.AIR_REGULATOR,
                                Names.VACUUM_REGULATOR)
                        .filter(rig.regulators()::containsKey)
                        .collect(Collectors.toMap(name -> name, name -> Commands.ramp(0))),
                rig.valves().contains(Names.DRAINAGE_VALVE) ? Commands.CLOSED : Map.of(),
                Map.of(),
                Map.of(Names.BACK_REGULATOR, Names.BACK_PRESSURE_KPA, Names.AIR_REGULATOR, Names.AIR_PRESSURE_KPA)
                        .entrySet()
                        .stream()
                        .filter(part -> !rig.regulators().containsKey(part.getKey())
                                && rig.channels().containsAll(List.of(Names.CELL_PRESSURE_KPA, part.getValue())))
                        .map(part -> Commands.ballooning(part.getValue()))
                        .toList(),
                null);
    }

    /** Takes off the torque or the axial load. */
    private static final class Relieve extends Step {
        private final boolean torque;

        Relieve(boolean torque) {
            super(torque ? "untwist" : "retract", Stage.UNLOADING);
            this.torque = torque;
        }

        @Override
        protected boolean appliesTo(Plan plan, Memory memory) {
            return !torque || plan.channels().contains(Names.TORQUE_NM);
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            return Commands.of(
                    plan,
                    memory,
                    torque
                            ? Map.of(
                                    Names.TORSION_MOTOR,
                                    new Action.Servo(
                                            Combination.of(Names.TORQUE_NM),
                                            memory.get(Slot.MOUNTED_TORQUE_NM),
                                            UNTWIST_RAD_PER_MIN))
                            : Map.of(
                                    Names.AXIAL_MOTOR,
                                    new Action.Servo(
                                            MountedRig.load(memory), unloadedN(memory), Piston.FOLLOW_RATE_MM_PER_MIN)),
                    false,
                    List.of(),
                    LOGGING);
        }

        /** On its way up, the piston's friction takes from the load. */
        private static double unloadedN(Memory memory) {
            return memory.get(Slot.MOUNTED_LOAD_N) + Piston.CONTACT_LOAD_N - MountedRig.frictionN(memory);
        }

        @Override
        protected Decision read(Plan plan, Memory before, Gauges gauges) {
            double left = torque
                    ? gauges.torqueNm() - before.get(Slot.MOUNTED_TORQUE_NM)
                    : gauges.loadN() - unloadedN(before);
            double greatest = Math.max(left, before.get(Slot.GREATEST_READING_N, 0));
            double close = UNLOADED_KPA * (torque ? plan.torquePerKpa() : plan.areaMm2() / 1000);
            // The friction at mounting, and so in the zero, is not known.
            double allowed = close + RigTolerance.force(greatest) + (torque ? 0 : 2 * MountedRig.frictionN(before));
            ValueWait wait = ValueWait.forRamp(
                    before.with(Slot.GREATEST_READING_N, greatest), gauges, left <= close, left <= allowed, 0);
            Memory memory = wait.memory();
            if (wait.over()) {
                return Decision.next(memory);
            }
            if (gauges.timeS() - memory.get(Slot.COMMAND_START_S) <= PATIENCE_S) {
                return Decision.stay(memory);
            }
            String amount = Rounding.decimals(1).format(left);
            return torque
                    ? Decision.ask(memory, "not_untwisted", amount)
                    : Decision.ask(memory, "not_unloaded", amount);
        }
    }

    private static final class Release extends Step {
        Release() {
            super("release", Stage.UNLOADING);
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            return Commands.isotropic(plan, memory.with(Slot.VACUUM_KPA, 0), 0, 0, false, LOGGING);
        }

        @Override
        protected Decision read(Plan plan, Memory memory, Gauges gauges) {
            return PressureArrival.at(plan, 0, 0, memory, gauges, (arrived, heldS) -> {
                if (heldS < 60 * memory.get(Slot.VACUUM_KPA, 0) / Commands.PRESSURE_RATE_KPA_PER_MIN) {
                    return Decision.stay(arrived);
                }
                return plan.unsaturated()
                        ? Decision.next(arrived).noting("released_filter")
                        : Decision.next(arrived).noting("released");
            });
        }
    }
}
