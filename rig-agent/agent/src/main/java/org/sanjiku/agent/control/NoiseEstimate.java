package org.sanjiku.agent.control;

/** Estimates a signal's noise from its second differences, in which a steady rise or fall has no part. */
final class NoiseEstimate {
    private static final int MEMORY = 100;
    /** The mean size of a second difference of normal noise, in standard deviations. */
    private static final double MEAN_BEND = 1.95;
    /** After this many, a sudden bend is the signal's and counts only in part. */
    private static final int ENOUGH = 10;

    private double last = Double.NaN;
    private double lastStep = Double.NaN;
    private double meanBend;
    private int seen;

    /** Takes the next value, and returns the standard deviation so far. */
    double after(double value) {
        double step = value - last;
        double bend = Math.abs(step - lastStep);
        if (!Double.isNaN(bend)) {
            seen = Math.min(MEMORY, seen + 1);
            meanBend += ((seen > ENOUGH && meanBend > 0 ? Math.min(bend, 3 * meanBend) : bend) - meanBend) / seen;
        }
        last = value;
        lastStep = step;
        return seen < ENOUGH ? 0 : meanBend / MEAN_BEND;
    }
}
