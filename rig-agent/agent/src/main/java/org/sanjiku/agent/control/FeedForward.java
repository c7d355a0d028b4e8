package org.sanjiku.agent.control;

import java.util.Map;
import org.sanjiku.protocol.Combination;

/** Gives a motor the speed at which it travels as far as a signal changes. What it is too slow for, it makes up later. */
final class FeedForward {
    private static final double LAG_S = 0.25;
    /** In standard deviations. The signal's noise moves no motor. */
    private static final double DEAD_BAND = 3;

    private static final double RECENT_S = 30;

    private final Combination signal;
    private final NoiseEstimate noise = new NoiseEstimate();
    private double followed = Double.NaN;
    private double owed;
    private double recent;

    FeedForward(Combination signal) {
        this.signal = signal;
    }

    boolean follows(Combination other) {
        return signal.equals(other);
    }

    /** For each minute. */
    double speed(Map<String, Double> values, double dtS, double fastest) {
        double value = signal.evaluate(values).orElseThrow();
        double band = DEAD_BAND * noise.after(value);
        double from = Double.isNaN(followed) ? value : followed;
        followed = Math.max(value - band, Math.min(value + band, from));
        owed += followed - from;
        recent = recent * Math.exp(-dtS / RECENT_S) + followed - from;
        double speed = Math.max(-fastest, Math.min(fastest, 60 * owed / Math.max(dtS, LAG_S)));
        owed -= speed * dtS / 60;
        return speed;
    }

    /** 1 or -1 for the way in which the signal has lately moved; 0 if it never has. */
    double flow() {
        return Math.signum(recent);
    }

    /** Drops travel that is still owed, if it would add to this error of the servo. */
    void yieldTo(double error) {
        owed = owed * error < 0 ? 0 : owed;
    }
}
