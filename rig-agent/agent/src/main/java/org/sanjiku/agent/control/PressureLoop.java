package org.sanjiku.agent.control;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Combination;

/** Drives one regulator: the output follows a moving reference, and an integrator trims out the regulator's gain error. */
final class PressureLoop {
    private static final double TRIM_PER_S = 0.1;

    /** The trim's bounds, so that a stuck sensor or a lost air supply cannot wind the output up or down. */
    private static final double TRIM_FLOOR_KPA = 5;

    private static final double TRIM_SHARE = 0.05;

    /** However the other channels of a tracked stress jump, the pressure changes no faster. */
    private static final double FASTEST_TRACKING_KPA_PER_S = 5;

    /** A pressure that misses by this much more than the trim can mend, for this long, has lost its supply or its gauge. */
    private static final double FAILED_KPA = 5;

    private static final double FAILED_S = 5;

    private final RigConfig.Regulator regulator;
    private double outputKpa;
    private @Nullable Double referenceKpa;
    private @Nullable Combination tracked;
    private double trackedKpa;
    private double laggedKpa;
    private double missedS;

    PressureLoop(RigConfig.Regulator regulator, double outputKpa) {
        this.regulator = regulator;
        this.outputKpa = outputKpa;
    }

    double outputKpa() {
        return outputKpa;
    }

    boolean hasFailed() {
        return missedS >= FAILED_S;
    }

    /** While the rig holds, the specimen moves on; a tracked stress is taken up again from where it then stands. */
    void rest() {
        tracked = null;
        missedS = 0;
    }

    void step(Action action, Map<String, Double> values, double dtS) {
        if (referenceKpa == null && action instanceof Action.Hold) {
            return;
        }
        double measuredKpa = requireNonNull(values.get(regulator.feedback()));
        // The measured pressure is trusted as a starting point only as far as the output bears it out.
        double from = referenceKpa != null ? referenceKpa : clamp(measuredKpa, outputKpa, trimBound(outputKpa));
        double reference = from;
        double goal = measuredKpa;
        if (action instanceof Action.Track track) {
            reference = track(track, from, track.of().evaluate(values).orElseThrow() - measuredKpa, dtS);
            goal = reference;
        } else {
            tracked = null;
            if (action instanceof Action.Ramp ramp) {
                reference = clamp(ramp.target(), from, ramp.ratePerMin() * dtS / 60);
                goal = ramp.target();
            }
        }
        double moved = outputKpa + reference - from + TRIM_PER_S * dtS * (from - measuredKpa);
        outputKpa = within(clamp(moved, reference, trimBound(reference)));
        referenceKpa = reference;
        double missKpa = Math.max(Math.min(reference, goal) - measuredKpa, measuredKpa - Math.max(reference, goal));
        missedS = missKpa > FAILED_KPA + trimBound(reference) ? missedS + dtS : 0;
    }

    /** @param restKpa the tracked stress without this regulator's own pressure */
    private double track(Action.Track track, double fromKpa, double restKpa, double dtS) {
        boolean begun = track.of().equals(tracked);
        laggedKpa = begun ? laggedKpa - Math.expm1(-dtS / track.lagS()) * (restKpa - laggedKpa) : restKpa;
        trackedKpa = clamp(track.target(), begun ? trackedKpa : fromKpa + restKpa, track.ratePerMin() * dtS / 60);
        tracked = track.of();
        return within(clamp(trackedKpa - laggedKpa, fromKpa, FASTEST_TRACKING_KPA_PER_S * dtS));
    }

    private double within(double kpa) {
        return Math.max(0, Math.min(regulator.maxKpa(), kpa));
    }

    private static double trimBound(double kpa) {
        return TRIM_FLOOR_KPA + TRIM_SHARE * Math.abs(kpa);
    }

    private static double clamp(double value, double centre, double reach) {
        return Math.max(centre - reach, Math.min(centre + reach, value));
    }
}
