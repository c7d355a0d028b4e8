package org.sanjiku.standards.calc;

/** Compares measured stresses. */
public final class Stresses {
    private Stresses() {}

    /** Whether two are the same within what a rig can measure: 2 kPa or 2 %. */
    public static boolean alike(double aKpa, double bKpa) {
        return Math.abs(aKpa - bKpa) <= Math.max(2, 0.02 * Math.max(Math.abs(aKpa), Math.abs(bKpa)));
    }
}
