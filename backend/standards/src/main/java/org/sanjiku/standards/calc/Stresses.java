package org.sanjiku.standards.calc;

/** Compares measured stresses. */
public final class Stresses {
    private Stresses() {}

    /**
     * How far a stress may move within one step of loading: what JGS 0524 4.1 b) allows. Steps of a few kPa matter at low
     * suctions, where pressures are held more closely too.
     */
    public static double stepToleranceKpa(double kpa) {
        return Math.max(Math.min(4, Math.max(1, Math.abs(kpa) / 4)), 0.02 * Math.abs(kpa));
    }

    /** Whether two are the same within what a rig can measure: 2 kPa or 2 %. */
    public static boolean alike(double aKpa, double bKpa) {
        return Math.abs(aKpa - bKpa) <= Math.max(2, 0.02 * Math.max(Math.abs(aKpa), Math.abs(bKpa)));
    }

    /** The deviator stress that still counts as isotropic: what JGS 0524 4.1 b) allows a low pressure to be off by, or 5 %. */
    public static double isotropicKpa(double consolidationKpa) {
        return Math.max(4, 0.05 * consolidationKpa);
    }
}
