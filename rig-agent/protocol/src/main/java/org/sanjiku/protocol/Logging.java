package org.sanjiku.protocol;

/**
 * How often to log: a share of the time since the setpoint took effect, kept between two bounds. A share above 0 spaces
 * readings evenly on log time.
 */
public record Logging(double minIntervalS, double share, double maxIntervalS) {
    public Logging {
        Checks.positive("min_interval_s", minIntervalS);
        Checks.number("share", share);
        Checks.positive("max_interval_s", maxIntervalS);
        Checks.require(minIntervalS <= maxIntervalS, "min_interval_s must not exceed max_interval_s");
    }

    public static Logging every(double seconds) {
        return new Logging(seconds, 0, seconds);
    }

    public double intervalS(double elapsedS) {
        return Math.min(maxIntervalS, Math.max(minIntervalS, share * elapsedS));
    }
}
