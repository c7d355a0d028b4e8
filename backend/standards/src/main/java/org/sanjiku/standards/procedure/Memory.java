package org.sanjiku.standards.procedure;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.reduction.LogTimeCurve;

/**
 * What the steps remember between readings. It is stored in the database by these names, so none may be renamed.
 *
 * @param declared the values of the {@linkplain Key keys} that a method's steps declare for themselves
 */
public record Memory(Map<Slot, Double> numbers, LogTimeCurve consolidation, Map<String, Double> declared) {
    static final Memory EMPTY = new Memory(Map.of(), LogTimeCurve.EMPTY);

    public enum Slot {
        MOUNTED_LOAD_N,
        MOUNTED_DISPLACEMENT_MM,
        BACK_PRESSURE_KPA,
        CONSOLIDATION_TIME_MIN,
        CONSOLIDATED_HEIGHT_MM,
        SHEAR_ORIGIN_MM,
        MOUNTED_TORQUE_NM,
        SATURATED,
        INITIAL_SUCTION_KPA,
        VACUUM_KPA,
        // The first reading of consolidation.
        ORIGIN_LOAD_N,
        ORIGIN_DISPLACEMENT_MM,
        ORIGIN_VOLUME_MM3,
        ORIGIN_AREA_MM2,
        LOAD_STEP,
        /** The section for which the axial force was last set. */
        AREA_MM2,
        NEAR_FINAL_S,
        LATERAL_KPA,
        CONSOLIDATED_AREA_MM2,
        SHEAR_ORIGIN_RAD,
        // How the rig is fitted: see ManualTasks.
        COMMANDED_STAGE,
        HAND_CELL,
        HAND_BACK,
        HAND_AIR,
        HAND_VACUUM,
        HAND_AXIAL,
        HAND_TORSION,
        HAND_DRAINAGE,
        INNER_REGULATOR,
        // How the rig is built: see MountedRig. A slot is absent where the rig is as usual.
        FREE_PISTON,
        PISTON_AREA_MM2,
        UPLIFT_AREA_MM2,
        FRICTION_N,
        FRAME_N_PER_MM,
        BACKLASH_MM,
        CELL_MM3_PER_KPA,
        DUAL_CELL_WATER_MM2,
        LATERAL_GAUGE,
        NO_BACK_GAUGE,
        NO_PORE_GAUGE,
        NO_BACK_PRESSURE,
        // What such rigs measure in other ways.
        AVERAGES_ZERO,
        NOISY_LOAD,
        MOUNTED_VOLUME_MM3,
        /** What the pore pressure gauge read above the back pressure, when the two were last equal. */
        PORE_OFFSET_KPA,
        /** The loss of volume under the seating stress. */
        SETUP_VOLUME_MM3,
        /** By the pore pressure gauge, with the valve open. */
        MEASURED_BACK_KPA,
        PISTON_MM,
        /** On a free piston that moves down and is clear of the cap. */
        CLEAR_LOAD_N,
        CONTACT_RISE_N,
        /** What the load cell bears beyond its zero, at the reading that the report takes P0 from. */
        START_LOAD_N,
        ORIGIN_LATERAL_MM,
        // See Burette.
        BURETTE_MIN_MM3,
        BURETTE_MAX_MM3,
        BURETTE_ON_WATER,
        BURETTE_SIGN,
        BURETTE_OFFSET_MM3,
        BURETTE_START_MM3,
        BURETTE_NOW_MM3,
        // The rest belong to one step, and are forgotten after it.
        STEP_START_S,
        STEP_START_CELL_KPA,
        STEP_START_PORE_KPA,
        STEP_START_LOAD_N,
        STEP_START_DISPLACEMENT_MM,
        STEP_START_VOLUME_MM3,
        STEP_START_WATER_MM3,
        STEP_START_ROTATION_RAD,
        AWAITS_HANDS,
        AWAITS_BURETTE,
        BURETTE_UNTURNED,
        NEARLY_ARRIVED_S,
        NEARLY_SETTLED_S,
        LOAD_COUNT,
        LOAD_SUM_N,
        LOAD_SQUARES,
        COMMAND_START_S,
        COMMAND_START_STRAIN_PCT,
        LAST_READ_S,
        ARRIVED_S,
        CHECKED_S,
        CHECKED_PORE_KPA,
        CHECKED_DISPLACEMENT_MM,
        CHECKED_VOLUME_MM3,
        CHECKED_WATER_MM3,
        CHECKED_CHANGE_MM3,
        CHECK_DUE_S,
        LAST_PORE_KPA,
        LEAST_PORE_KPA,
        LEAK_WATCH_MIN,
        RUSH_OVER,

        HALFWAY_MIN,
        HALFWAY_VALUE,
        MOVED_S,
        MOVED_STRAIN_PCT,
        STILL_READINGS,
        RENEWED_STRAIN_PCT,
        PCT_PER_RAD,
        TURNING_SHARE,
        /** As an operator has set it in shear. */
        RATE_PCT_PER_MIN,
        RECENT_S,
        // In torsion these hold torques.
        PEAK_LOAD_N,
        PEAK_STRAIN_PCT,
        GREATEST_READING_N,
        RECENT_LOAD_N,
        EARLIER_LOAD_N
    }

    private static final Set<Slot> OF_ONE_STEP = EnumSet.range(Slot.STEP_START_S, Slot.EARLIER_LOAD_N);

    /** How long a value is kept. */
    public enum Lifetime {
        STEP,
        RUN
    }

    /** A number that one method's steps keep, and that no shared step knows. */
    public record Key(String name, Lifetime lifetime) {
        private String stored() {
            return lifetime + ":" + name;
        }
    }

    /** A stored one may have no declared values. */
    public Memory {
        numbers = Map.copyOf(numbers);
        declared = Map.copyOf(requireNonNullElse(declared, Map.of()));
    }

    public Memory(Map<Slot, Double> numbers, LogTimeCurve consolidation) {
        this(numbers, consolidation, Map.of());
    }

    public double get(Key key, double otherwise) {
        return declared.getOrDefault(key.stored(), otherwise);
    }

    public Memory with(Key key, double value) {
        Map<String, Double> next = new HashMap<>(declared);
        next.put(key.stored(), value);
        return new Memory(numbers, consolidation, next);
    }

    /** With one more point on the curve that the 3t rule is applied to. */
    public Memory withPoint(double minutes, double value) {
        return new Memory(numbers, consolidation.plus(minutes, value), declared);
    }

    public boolean has(Slot slot) {
        return numbers.containsKey(slot);
    }

    public double get(Slot slot) {
        return requireNonNull(numbers.get(slot), slot::name);
    }

    public double get(Slot slot, double otherwise) {
        return numbers.getOrDefault(slot, otherwise);
    }

    public Memory with(Slot slot, double value) {
        Map<Slot, Double> next = new HashMap<>(numbers);
        next.put(slot, value);
        return new Memory(next, consolidation, declared);
    }

    /** Null leaves the slot as it is. */
    Memory withAny(Slot slot, @Nullable Double value) {
        return value == null ? this : with(slot, value);
    }

    Memory flagged(Slot slot, boolean set) {
        return set ? with(slot, 1) : this;
    }

    public Memory plus(Slot slot, double more) {
        return with(slot, get(slot) + more);
    }

    /** With the time of a reading, and with its values if it is the step's first. */
    Memory seeing(Gauges gauges) {
        Memory seen = with(Slot.LAST_READ_S, gauges.timeS())
                .with(Slot.COMMAND_START_S, get(Slot.COMMAND_START_S, gauges.timeS()));
        seen = has(Slot.FREE_PISTON) ? seen.with(Slot.PISTON_MM, gauges.displacementMm()) : seen;
        return has(Slot.STEP_START_S)
                ? seen
                : seen.with(Slot.STEP_START_S, gauges.timeS())
                        .with(Slot.STEP_START_CELL_KPA, gauges.cellKpa())
                        .with(Slot.STEP_START_PORE_KPA, gauges.poreKpa())
                        .with(Slot.STEP_START_LOAD_N, gauges.loadN())
                        .with(Slot.STEP_START_DISPLACEMENT_MM, gauges.displacementMm())
                        .with(Slot.STEP_START_VOLUME_MM3, gauges.volumeMm3())
                        .with(Slot.STEP_START_WATER_MM3, gauges.waterMm3())
                        .with(Slot.STEP_START_ROTATION_RAD, gauges.rotationRad());
    }

    /** A step's clock stands still while the rig is held: with the valve closed, that time says nothing of the soil. */
    Memory heldUntil(double timeS) {
        if (!has(Slot.LAST_READ_S)) {
            return this;
        }
        double heldS = timeS - get(Slot.LAST_READ_S);
        Memory held = plus(Slot.STEP_START_S, heldS).with(Slot.LAST_READ_S, timeS);
        return has(Slot.NEAR_FINAL_S) ? held.plus(Slot.NEAR_FINAL_S, heldS) : held;
    }

    /** After a stop, whatever was being waited for is waited for afresh. */
    Memory forNewCommand() {
        return without(Set.of(
                Slot.COMMAND_START_S,
                Slot.COMMAND_START_STRAIN_PCT,
                Slot.ARRIVED_S,
                Slot.NEARLY_ARRIVED_S,
                Slot.NEARLY_SETTLED_S,
                Slot.CHECKED_S,
                Slot.CHECKED_CHANGE_MM3,
                Slot.CHECK_DUE_S,
                Slot.MOVED_S));
    }

    public Memory without(Set<Slot> slots) {
        Map<Slot, Double> next = new HashMap<>(numbers);
        next.keySet().removeAll(slots);
        return new Memory(next, consolidation, declared);
    }

    Memory forNextStep() {
        Map<String, Double> kept = new HashMap<>(declared);
        kept.keySet().removeIf(stored -> stored.startsWith(Lifetime.STEP + ":"));
        return new Memory(without(OF_ONE_STEP).numbers, LogTimeCurve.EMPTY, kept);
    }
}
