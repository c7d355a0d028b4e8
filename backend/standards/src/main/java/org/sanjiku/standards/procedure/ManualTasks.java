package org.sanjiku.standards.procedure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.procedure.Memory.Slot;

/**
 * Splits a command between the agent and the operator. Each actuator that the agent cannot reach becomes a task, and the memory
 * stores the last state that the operator confirmed for it.
 */
final class ManualTasks {
    private static final double UNKNOWN = -2;
    private static final Map<String, Slot> SLOTS = new TreeMap<>(Map.of(
            Names.CELL_REGULATOR, Slot.HAND_CELL,
            Names.BACK_REGULATOR, Slot.HAND_BACK,
            Names.AIR_REGULATOR, Slot.HAND_AIR,
            Names.VACUUM_REGULATOR, Slot.HAND_VACUUM,
            Names.AXIAL_MOTOR, Slot.HAND_AXIAL,
            Names.TORSION_MOTOR, Slot.HAND_TORSION,
            Names.DRAINAGE_VALVE, Slot.HAND_DRAINAGE));
    private static final Set<String> MOTORS = Set.of(Names.AXIAL_MOTOR, Names.TORSION_MOTOR);

    private ManualTasks() {}

    static Memory on(Plan plan, Capabilities rig) {
        Memory memory = Memory.EMPTY;
        for (String part : new RigCheck(plan, rig).byHand()) {
            memory = memory.with(slot(part), MOTORS.contains(part) ? 0 : UNKNOWN);
        }
        return new RigCheck(plan, rig).usesInnerRegulator() ? memory.with(Slot.INNER_REGULATOR, 1) : memory;
    }

    private static Slot slot(String part) {
        return requireNonNull(SLOTS.get(part));
    }

    /** The agent's share of a command. A hollow with its own regulator gets whatever the cell gets. */
    static Command fit(Command command, Memory memory) {
        Map<String, Action> actuators = new HashMap<>(command.actuators());
        if (memory.has(Slot.INNER_REGULATOR) && actuators.containsKey(Names.CELL_REGULATOR)) {
            actuators.put(Names.INNER_REGULATOR, command.action(Names.CELL_REGULATOR));
        }
        actuators.keySet().removeIf(part -> SLOTS.containsKey(part) && memory.has(slot(part)));
        boolean valve = !memory.has(Slot.HAND_DRAINAGE);
        return new Command(
                actuators,
                valve ? command.valves() : Map.of(),
                valve ? command.heldValves() : Map.of(),
                command.limits(),
                command.logging());
    }

    /** The operator's share, where it differs from what they last confirmed. What stops or closes comes first. */
    static List<Task> tasks(Command command, Memory memory) {
        List<Task> tasks = new ArrayList<>();
        SLOTS.forEach((part, slot) -> task(part, command)
                .filter(task -> memory.has(slot) && memory.get(slot) != task.value())
                .ifPresent(tasks::add));
        // A motor that is shearing stops before anything else is asked of it.
        for (Task task : List.copyOf(tasks)) {
            String part = requireNonNull(task.part());
            if (MOTORS.contains(part) && task.value() == Task.FOLLOW && memory.get(slot(part)) > 0) {
                tasks.add(stop(part));
            }
        }
        tasks.sort(Comparator.comparing(task -> !stops(task)));
        return tasks;
    }

    private static Task stop(String motor) {
        return new Task(Text.phrase("task.stop." + motor), motor, 0);
    }

    private static boolean stops(Task task) {
        return task.value() == 0
                && (Names.DRAINAGE_VALVE.equals(task.part()) || MOTORS.contains(String.valueOf(task.part())));
    }

    private static Optional<Task> task(String part, Command command) {
        if (part.equals(Names.DRAINAGE_VALVE)) {
            return Optional.ofNullable(command.valves().get(part))
                    .map(open -> new Task(Text.phrase(open ? "task.open" : "task.close"), part, open ? 1 : 0));
        }
        Action action = command.action(part);
        if (action instanceof Action.Ramp ramp) {
            return Optional.of(new Task(
                    Text.phrase(
                            "task.set." + part,
                            Rounding.decimals(1).format(ramp.target()),
                            Rounding.figures(2).format(ramp.ratePerMin())),
                    part,
                    ramp.target()));
        }
        if (action instanceof Action.Move move) {
            return Optional.of(new Task(
                    Text.phrase("task.run." + part, Rounding.figures(3).format(move.ratePerMin())),
                    part,
                    move.ratePerMin()));
        }
        if (action instanceof Action.Servo) {
            return Optional.of(new Task(Text.phrase("task.follow." + part), part, Task.FOLLOW));
        }
        return MOTORS.contains(part) ? Optional.of(stop(part)) : Optional.empty();
    }

    static Memory done(List<Task> tasks, Memory memory) {
        Memory next = memory;
        for (Task task : tasks) {
            next = task.equals(Burette.REVERSE) ? next : next.with(slot(requireNonNull(task.part())), task.value());
        }
        return next;
    }

    /** Nobody confirms what they do during a hold, so all of it is asked for again afterwards. */
    static Memory forgotten(Memory memory) {
        Memory next = memory;
        for (Slot slot : SLOTS.values()) {
            next = memory.has(slot) ? next.with(slot, UNKNOWN) : next;
        }
        return next;
    }
}
