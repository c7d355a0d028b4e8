package org.sanjiku.standards.procedure;

/** What clause 4 of a plan's standard lets its apparatus be off by. No step waits for less. */
final class Allowed {
    private Allowed() {}

    static double gaugeKpa(double kpa) {
        return Math.max(2, 0.01 * Math.abs(kpa));
    }

    /** Between two gauges under one pressure. */
    static double betweenGaugesKpa(double kpa) {
        return 2 * gaugeKpa(kpa);
    }

    /** From its target: a regulator's error and its gauge's. JGS 0524 allows a regulator twice what the others do. */
    static double pressureKpa(Plan plan, double kpa) {
        return (plan.atRest() || plan.hollow() || plan.unsaturated() ? 2 : 3) * gaugeKpa(kpa);
    }

    static double volumeMm3(Plan plan) {
        return (plan.atRest() || plan.hollow() ? 0.0005 : 0.001) * plan.volumeMm3();
    }

    /** Of a load or a torque. */
    static double force(double greatest) {
        return 0.01 * Math.abs(greatest);
    }
}
