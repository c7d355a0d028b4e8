package org.sanjiku.agent.control;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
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

    /** A pressure that misses by this much more than the trim can correct, for this long, has lost its supply or its gauge. */
    private static final double FAILED_KPA = 5;

    private static final double FAILED_S = 5;

    /** The share of an error that one value of a slow gauge may trim. More would swing, since the value is old when it comes. */
    private static final double MOST_TRIM_PER_VALUE = 0.25;

    private final RigConfig.Regulator regulator;
    private double outputKpa;
    private @Nullable Double referenceKpa;
    private @Nullable Combination tracked;
    private double trackedKpa;
    private double laggedKpa;
    private double missKpa;
    private double missedS;
    private final NewValueWait slowGauge = new NewValueWait();
    /** The reference when a slow gauge gave its last value. The next is measured at some time after that. */
    private double earlierKpa;

    private double lastValueMissKpa;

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
        missKpa = 0;
        lastValueMissKpa = 0;
        missedS = 0;
    }

    void step(Action action, Map<String, Double> values, Freshness freshness, double dtS) {
        if (referenceKpa == null && action instanceof Action.Hold) {
            return;
        }
        double measuredKpa = requireNonNull(values.get(regulator.feedback()));
        // The measured pressure is trusted as a starting point only as far as it agrees with the output.
        double from = referenceKpa != null ? referenceKpa : clamp(measuredKpa, outputKpa, trimBound(outputKpa));
        earlierKpa = referenceKpa == null ? from : earlierKpa;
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
        Set<String> slow = freshness.slowAmong(List.of(regulator.feedback()));
        double trimKpa = 0;
        if (slow.isEmpty()) {
            trimKpa = TRIM_PER_S * dtS * (from - measuredKpa);
            missKpa = outside(measuredKpa, reference, goal);
        } else if (slowGauge.isOver(freshness.oldAmong(slow), dtS)) {
            // The ramp goes on between values. Each is right if the reference passed it since the one before.
            double expectedKpa =
                    Math.max(Math.min(from, earlierKpa), Math.min(Math.max(from, earlierKpa), measuredKpa));
            trimKpa = Math.min(MOST_TRIM_PER_VALUE, TRIM_PER_S * slowGauge.intervalS()) * (expectedKpa - measuredKpa);
            // One value lasts for seconds, and must not halt the rig alone.
            double missedBeforeKpa = lastValueMissKpa;
            lastValueMissKpa = outside(measuredKpa, expectedKpa, goal);
            missKpa = Math.min(missedBeforeKpa, lastValueMissKpa);
            earlierKpa = from;
        }
        double moved = outputKpa + reference - from + trimKpa;
        outputKpa = within(clamp(moved, reference, trimBound(reference)));
        referenceKpa = reference;
        missedS = missKpa > FAILED_KPA + trimBound(reference) ? missedS + dtS : 0;
    }

    /** How far the value lies outside the range between these two; 0 or less inside it. */
    private static double outside(double value, double one, double other) {
        return Math.max(Math.min(one, other) - value, value - Math.max(one, other));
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
