package org.sanjiku.standards.reduction;

/** The rates of strain that the standards allow, in %/min. */
public final class Rates {
    /** JGS 0524 5.3 b) */
    public static final double FASTEST_DRAINED = 0.5;

    /** JGS 0551 5.4 a) 2) */
    public static final double FASTEST_DRAINED_TORSION = 1;

    /** A rate that a standard gives as "about" or "a guide" is taken as kept up to this many times its value. */
    public static final double ABOUT = 1.25;

    private Rates() {}

    /** JGS 0524 5.3 b) and JGS 0551 5.4 a) 2). */
    public static double drained(double failureStrainPct, double consolidationMin) {
        return failureStrainPct / (15 * consolidationMin);
    }
}
