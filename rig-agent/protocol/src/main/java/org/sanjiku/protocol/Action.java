package org.sanjiku.protocol;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** What one actuator is to do. Rates are per minute, in kPa for a regulator and mm for a motor. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "do")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Action.Hold.class, name = "hold"),
    @JsonSubTypes.Type(value = Action.Ramp.class, name = "ramp"),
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

    /** A motor runs at a steady rate; positive compresses. */
    record Move(double ratePerMin) implements Action {
        public Move {
            Checks.number("rate_per_min", ratePerMin);
        }
    }

    /** A motor keeps a combination, which compression raises, at a target. */
    record Servo(Combination of, double target, double maxRatePerMin) implements Action {
        public Servo {
            requireNonNull(of, "of");
            Checks.number("target", target);
            Checks.positive("max_rate_per_min", maxRatePerMin);
        }
    }
}
