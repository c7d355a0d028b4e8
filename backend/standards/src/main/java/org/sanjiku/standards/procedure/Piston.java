package org.sanjiku.standards.procedure;

import org.sanjiku.protocol.Action;
import org.sanjiku.standards.calc.Stresses;
import org.sanjiku.standards.procedure.Memory.Slot;

/** What the axial motor does under isotropic stress. A piston that is fixed to the cap must follow the specimen; a free one stays. */
final class Piston {
    /** The load that keeps the piston on the cap. */
    static final double CONTACT_LOAD_N = 0.5;

    static final double FOLLOW_RATE_MM_PER_MIN = 5;
    /** When the valve has just opened. The rig's own greatest speed bounds it too. */
    static final double FASTEST_MM_PER_MIN = 30;

    private Piston() {}

    /** By the load alone. In saturation, water enters the specimen and its volume stays. */
    static Action keepingZeroLoad(Plan plan, Memory memory) {
        return memory.has(Slot.FREE_PISTON)
                ? new Action.Hold()
                : new Action.Servo(MountedRig.load(memory), memory.get(Slot.MOUNTED_LOAD_N) + CONTACT_LOAD_N,
                        FOLLOW_RATE_MM_PER_MIN, null, null, null, toleranceN(plan));
    }

    /** While the specimen shrinks. */
    static Action following(Plan plan, Memory memory) {
        return memory.has(Slot.FREE_PISTON) ? new Action.Hold() : following(plan, memory, followingLoadN(memory));
    }

    /** A third of an isotropic strain is axial, so the piston has ΔV / 3A to go. The load corrects for what is not so. */
    static Action.Servo following(Plan plan, Memory memory, double loadN) {
        return new Action.Servo(MountedRig.load(memory), loadN, FASTEST_MM_PER_MIN, null, null,
                MountedRig.times(1 / (3 * plan.areaMm2()), MountedRig.volume(plan, memory)), toleranceN(plan));
    }

    /** On its way down, the load cell also bears the piston's friction. */
    static double followingLoadN(Memory memory) {
        return memory.get(Slot.MOUNTED_LOAD_N) + CONTACT_LOAD_N + MountedRig.frictionN(memory);
    }

    /** Half of what the report allows. Beyond it the agent closes the valve until the motor has caught up. */
    private static double toleranceN(Plan plan) {
        return Stresses.isotropicKpa(plan.consolidationStressKpa()) / 2 * plan.areaMm2() / 1000;
    }
}
