package org.sanjiku.standards.procedure;

/** What clause 4 of a plan's standard lets its apparatus be off by. No step waits for less. */
public final class RigTolerance {
    private RigTolerance() {}

    static double gaugeKpa(double kpa) {
        return Math.max(2, 0.01 * Math.abs(kpa));
    }

    /** Between two gauges under one pressure. */
    public static double betweenGaugesKpa(double kpa) {
        return 2 * gaugeKpa(kpa);
    }

    /** From its target: a regulator's error and its gauge's. */
    public static double pressureKpa(Plan plan, double kpa) {
        return plan.facts().accuracy().pressureErrors() * gaugeKpa(kpa);
    }

    public static double volumeMm3(Plan plan) {
        return plan.facts().accuracy().volumeShare() * plan.volumeMm3();
    }

    /** Of a load or a torque. */
    static double force(double greatest) {
        return 0.01 * Math.abs(greatest);
    }
}
