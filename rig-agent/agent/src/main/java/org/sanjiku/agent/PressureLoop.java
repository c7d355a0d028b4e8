package org.sanjiku.agent;

import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Action;

/** Drives one regulator: the output follows a moving reference, and an integrator trims out the regulator's gain error. */
final class PressureLoop {
    private static final double TRIM_PER_S = 0.1;
    /** The trim's bounds, so that a stuck sensor or a lost air supply cannot wind the output up or down. */
    private static final double TRIM_FLOOR_KPA = 5;

    private static final double TRIM_SHARE = 0.05;

    private final double maxKpa;
    private double outputKpa;
    private @Nullable Double referenceKpa;

    PressureLoop(double maxKpa, double outputKpa) {
        this.maxKpa = maxKpa;
        this.outputKpa = outputKpa;
    }

    double outputKpa() {
        return outputKpa;
    }

    void step(Action action, double measuredKpa, double dtS) {
        if (referenceKpa == null && !(action instanceof Action.Ramp)) {
            return;
        }
        // The measured pressure is trusted as a starting point only as far as the output bears it out.
        double from = referenceKpa != null ? referenceKpa : clamp(measuredKpa, outputKpa, trimBound(outputKpa));
        double reference =
                action instanceof Action.Ramp ramp ? clamp(ramp.target(), from, ramp.ratePerMin() * dtS / 60) : from;
        double moved = outputKpa + reference - from + TRIM_PER_S * dtS * (from - measuredKpa);
        outputKpa = Math.max(0, Math.min(maxKpa, clamp(moved, reference, trimBound(reference))));
        referenceKpa = reference;
    }

    private static double trimBound(double kpa) {
        return TRIM_FLOOR_KPA + TRIM_SHARE * Math.abs(kpa);
    }

    private static double clamp(double value, double centre, double reach) {
        return Math.max(centre - reach, Math.min(centre + reach, value));
    }
}
