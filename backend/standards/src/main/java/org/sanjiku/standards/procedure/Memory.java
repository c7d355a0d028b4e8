package org.sanjiku.standards.procedure;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.sanjiku.standards.reduction.LogTimeCurve;

/** What the steps remember between readings. It is stored in the database by these names, so none may be renamed. */
public record Memory(Map<Slot, Double> numbers, LogTimeCurve consolidation) {
    static final Memory EMPTY = new Memory(Map.of(), LogTimeCurve.EMPTY);

    public enum Slot {
        MOUNTED_LOAD_N,
        MOUNTED_DISPLACEMENT_MM,
        BACK_PRESSURE_KPA,
        CONSOLIDATION_TIME_MIN,
        CONSOLIDATED_HEIGHT_MM,
        SHEAR_ORIGIN_MM,
        // The rest belong to one step, and are forgotten after it.
        STEP_START_S,
        STEP_START_CELL_KPA,
        STEP_START_PORE_KPA,
        STEP_START_LOAD_N,
        STEP_START_DISPLACEMENT_MM,
        STEP_START_VOLUME_MM3,
        COMMAND_START_S,
        COMMAND_START_STRAIN_PCT,
        LAST_READ_S,
        ARRIVED_S,
        CHECKED_S,
        CHECKED_PORE_KPA,
        PEAK_LOAD_N,
        PEAK_STRAIN_PCT,
        GREATEST_READING_N,
        RECENT_LOAD_N,
        EARLIER_LOAD_N
    }

    private static final Set<Slot> OF_ONE_STEP = EnumSet.range(Slot.STEP_START_S, Slot.EARLIER_LOAD_N);

    public Memory {
        numbers = Map.copyOf(numbers);
    }

    boolean has(Slot slot) {
        return numbers.containsKey(slot);
    }

    double get(Slot slot) {
        return requireNonNull(numbers.get(slot), slot::name);
    }

    double get(Slot slot, double otherwise) {
        return numbers.getOrDefault(slot, otherwise);
    }

    Memory with(Slot slot, double value) {
        Map<Slot, Double> next = new HashMap<>(numbers);
        next.put(slot, value);
        return new Memory(next, consolidation);
    }

    Memory without(Set<Slot> slots) {
        Map<Slot, Double> next = new HashMap<>(numbers);
        next.keySet().removeAll(slots);
        return new Memory(next, consolidation);
    }

    Memory forNextStep() {
        return new Memory(without(OF_ONE_STEP).numbers, LogTimeCurve.EMPTY);
    }
}
