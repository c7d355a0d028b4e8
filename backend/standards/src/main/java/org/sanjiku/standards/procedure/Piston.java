package org.sanjiku.standards.procedure;

import org.sanjiku.protocol.Action;
import org.sanjiku.standards.calc.Stresses;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Option;

/** What the axial motor does under isotropic stress. A piston that is fixed to the cap must follow the specimen; a free one stays. */
public final class Piston {
    /** The load that keeps the piston on the cap. */
    static final double CONTACT_LOAD_N = 0.5;

    public static final double FOLLOW_RATE_MM_PER_MIN = 5;
    /** When the valve has just opened. The rig's own greatest speed bounds it too. */
    public static final double FASTEST_MM_PER_MIN = 30;

    private static final double TOLERANCE_SHARE = 0.4;
    private static final double LEAN_SHARE = 0.8;

    private Piston() {}

    /** By the load alone. In saturation, water enters the specimen and its volume stays. */
    static Action keepingZeroLoad(Plan plan, Memory memory) {
        return keepingLoad(plan, memory, 0);
    }

    private static Action keepingLoad(Plan plan, Memory memory, double moreN) {
        return memory.has(Slot.FREE_PISTON)
                ? new Action.Hold()
                : new Action.Servo(
                        MountedRig.load(memory),
                        memory.get(Slot.MOUNTED_LOAD_N) + CONTACT_LOAD_N + moreN,
                        FOLLOW_RATE_MM_PER_MIN,
                        null,
                        null,
                        null,
                        toleranceN(plan));
    }

    /**
     * Sand drains faster than any loop can answer. So before its valve opens the piston leans on it a little, which also takes up
     * the backlash.
     */
    static Action beforeDraining(Plan plan, Memory memory) {
        return keepingLoad(plan, memory, plan.has(Option.SAND) ? LEAN_SHARE * toleranceN(plan) : 0);
    }

    /** While the specimen shrinks. */
    public static Action following(Plan plan, Memory memory) {
        return memory.has(Slot.FREE_PISTON) ? new Action.Hold() : following(plan, memory, followingLoadN(memory));
    }

    /** A third of an isotropic strain is axial, so the piston has ΔV / 3A to go. The load corrects for what is not so. */
    public static Action.Servo following(Plan plan, Memory memory, double loadN) {
        return new Action.Servo(
                MountedRig.load(memory),
                loadN,
                FASTEST_MM_PER_MIN,
                null,
                null,
                MountedRig.times(1 / (3 * plan.areaMm2()), MountedRig.volume(plan, memory)),
                toleranceN(plan));
    }

    /** On its way down, the load cell also bears the piston's friction. */
    static double followingLoadN(Memory memory) {
        return memory.get(Slot.MOUNTED_LOAD_N) + CONTACT_LOAD_N + MountedRig.frictionN(memory);
    }

    /**
     * P0, the load in the isotropic state. It is this reading's, unless the run knows better: a docked piston already presses, one
     * that has moved bears friction, and a noisy load cell was held at a mean of many readings.
     */
    static double isotropicLoadN(Plan plan, Memory memory, Gauges gauges) {
        if (memory.has(Slot.CLEAR_LOAD_N)) {
            return memory.get(Slot.MOUNTED_LOAD_N);
        }
        boolean held = !memory.has(Slot.FREE_PISTON) && (memory.has(Slot.FRICTION_N) || memory.has(Slot.NOISY_LOAD));
        // With no cell pressure to apply, no step has pressed the piston on.
        double contactN = plan.hasCell() ? CONTACT_LOAD_N : 0;
        return held ? memory.get(Slot.MOUNTED_LOAD_N) + contactN : gauges.loadN();
    }

    /** At the reading that the report takes P0 from. It is given the difference, which a corrected calibration hardly changes. */
    static Memory withStartLoad(Plan plan, Memory memory, Gauges gauges) {
        double startN = gauges.loadN() - isotropicLoadN(plan, memory, gauges);
        return startN == 0 ? memory : memory.with(Slot.START_LOAD_N, startN);
    }

    /** Well within what the report allows. Beyond it the agent closes the valve until the motor has caught up. */
    private static double toleranceN(Plan plan) {
        return TOLERANCE_SHARE * Stresses.isotropicKpa(plan.consolidationStressKpa()) * plan.areaMm2() / 1000;
    }
}
