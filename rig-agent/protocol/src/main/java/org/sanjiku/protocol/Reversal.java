package org.sanjiku.protocol;

import java.util.Map;

/** Counts on across the reversals of a burette: a value v of its channel stands for {@code offset + sign·v}. */
public record Reversal(String channel, int sign, double offset) {
    public Reversal {
        Checks.name(channel);
        Checks.require(sign == 1 || sign == -1, "sign must be 1 or -1");
        Checks.number("offset", offset);
    }

    /** A burette that has not been reversed yet. */
    public static Reversal none(String channel) {
        return new Reversal(channel, 1, 0);
    }

    public double counted(double value) {
        return offset + sign * value;
    }

    /** After one more reversal, made while the gauge read this value. */
    public Reversal reversedAt(double value) {
        return new Reversal(channel, -sign, offset + 2 * sign * value);
    }

    /** Replaces the channel's value, if it has one, and returns the same map. */
    public Map<String, Double> apply(Map<String, Double> values) {
        values.computeIfPresent(channel, (name, value) -> counted(value));
        return values;
    }
}
