package org.sanjiku.protocol;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * How often to log: a share of the time since the setpoint took effect, kept between two bounds. A share above 0 spaces
 * readings evenly on log time.
 *
 * @param peaks for readings between those, if wanted
 */
public record Logging(
        double minIntervalS,
        double share,
        double maxIntervalS,
        @Nullable Peaks peaks) {
    /** The highest and the lowest scan between two readings are logged too, if they stand out from both by more than {@code least}. */
    public record Peaks(Combination of, double least) {
        public Peaks {
            requireNonNull(of, "of");
            Checks.positive("least", least);
        }
    }

    public Logging(double minIntervalS, double share, double maxIntervalS) {
        this(minIntervalS, share, maxIntervalS, null);
    }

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

    public Logging with(@Nullable Peaks wanted) {
        return new Logging(minIntervalS, share, maxIntervalS, wanted);
    }
}
