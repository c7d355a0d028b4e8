package org.sanjiku.agent.config;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.driver.Calibration;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.RigSetup;

/**
 * Restates a rig file's limit for a gauge that has since been calibrated or zeroed. The limit guards the machine, so a new zero
 * does not move it, and a new gain can only draw it in.
 */
record Rescaling(Channel filed, Channel calibrated) {
    RigConfig.Range of(RigConfig.Range range) {
        double min = requireNonNullElse(range.min(), Double.NEGATIVE_INFINITY);
        double max = requireNonNullElse(range.max(), Double.POSITIVE_INFINITY);
        double zero = restated(0);
        boolean reversed = restated(1) < zero;
        double low = restated(reversed ? max : min);
        double high = restated(reversed ? min : max);
        // Where the file's count of zero has no meaning, its limit can only be taken at its word.
        if (!(low < high && Double.isFinite(zero))) {
            return range;
        }
        boolean overlap = Math.max(low, zero + min) < Math.min(high, zero + max);
        return new RigConfig.Range(
                finite(overlap ? Math.max(low, zero + min) : low), finite(overlap ? Math.min(high, zero + max) : high));
    }

    /** A burette's ends are guarded as a limit is. */
    RigSetup of(RigSetup setup) {
        RigSetup.Burette burette = setup.reversingBurette();
        if (burette == null || !burette.channel().equals(filed.name())) {
            return setup;
        }
        RigConfig.Range ends = of(new RigConfig.Range(burette.min(), burette.max()));
        return setup.with(new RigSetup.Burette(
                burette.channel(),
                requireNonNullElse(ends.min(), burette.min()),
                requireNonNullElse(ends.max(), burette.max())));
    }

    /** How far the zero has moved, which is all that a limit on a sum of gauges can follow. */
    double shift() {
        return Double.isFinite(restated(0)) ? restated(0) : 0;
    }

    /** What the gauge now reads at the count that the file's scale gives this value. */
    private double restated(double value) {
        if (Double.isInfinite(value)) {
            return value * Math.signum(restated(1) - restated(0));
        }
        return calibrated.at(filed.countAt(value));
    }

    private static @Nullable Double finite(double value) {
        return Math.abs(value) <= Calibration.LARGEST_VALUE ? value : null;
    }
}
