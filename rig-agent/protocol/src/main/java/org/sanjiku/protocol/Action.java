package org.sanjiku.protocol;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import org.jspecify.annotations.Nullable;

/** What one actuator is to do. Rates are per minute, in kPa for a regulator and in mm or rad for a motor. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "do")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Action.Hold.class, name = "hold"),
    @JsonSubTypes.Type(value = Action.Ramp.class, name = "ramp"),
    @JsonSubTypes.Type(value = Action.Track.class, name = "track"),
    @JsonSubTypes.Type(value = Action.Move.class, name = "move"),
    @JsonSubTypes.Type(value = Action.Servo.class, name = "servo")
})
public sealed interface Action {
    /** A motor stops; a pressure stays. */
    record Hold() implements Action {}

    /** A regulator goes to a pressure and keeps it. */
    record Ramp(double target, double ratePerMin) implements Action {
        public Ramp {
            Checks.number("target", target);
            Checks.positive("rate_per_min", ratePerMin);
        }
    }

    /**
     * A regulator brings a stress to a target at a rate, and keeps it there. The stress is a combination in kPa that holds the
     * regulator's own channel, with weight 1 unless the rig has {@link Capabilities#APPARATUS}. It needs {@link
     * Capabilities#STRESS_CONTROL}.
     *
     * @param lagS the time constant with which it answers the other channels. They answer the pressure in turn, and without
     *     a lag the two could swing
     */
    record Track(Combination of, double target, double ratePerMin, double lagS) implements Action {
        public Track {
            requireNonNull(of, "of");
            Checks.number("target", target);
            Checks.positive("rate_per_min", ratePerMin);
            Checks.positive("lag_s", lagS);
        }
    }

    /** A motor runs at a steady rate; positive compresses. */
    record Move(double ratePerMin) implements Action {
        public Move {
            Checks.number("rate_per_min", ratePerMin);
        }
    }

    /**
     * A motor keeps a combination, which compression raises, at a target. {@code gain} and {@code targetRatePerMin} need {@link Capabilities#STRESS_CONTROL}.
     *
     * @param gain for a combination in the motor's own unit, the speed for each unit of error, which a slow cycle lowers; null
     *     takes the rig's gain for forces
     * @param targetRatePerMin how fast the aim moves to the target; null aims at it at once
     * @param follows a combination in the motor's unit. The motor also travels as far as this changes, before any error shows
     * @param tolerance the error that matters. The motor does not turn round for noise within it. While {@code follows} has
     *     run further ahead than this, the valves are as when the rig holds, so that the motor can catch up
     */
    record Servo(
            Combination of,
            double target,
            double maxRatePerMin,
            @Nullable Double gain,
            @Nullable Double targetRatePerMin,
            @Nullable Combination follows,
            @Nullable Double tolerance)
            implements Action {
        public Servo(
                Combination of,
                double target,
                double maxRatePerMin,
                @Nullable Double gain,
                @Nullable Double targetRatePerMin) {
            this(of, target, maxRatePerMin, gain, targetRatePerMin, null, null);
        }

        public Servo(Combination of, double target, double maxRatePerMin) {
            this(of, target, maxRatePerMin, null, null);
        }

        public Servo {
            requireNonNull(of, "of");
            Checks.number("target", target);
            Checks.positive("max_rate_per_min", maxRatePerMin);
            Checks.positive("tolerance", requireNonNullElse(tolerance, 1.0));
            Checks.positive("gain", requireNonNullElse(gain, 1.0));
            Checks.positive("target_rate_per_min", requireNonNullElse(targetRatePerMin, 1.0));
        }
    }
}
