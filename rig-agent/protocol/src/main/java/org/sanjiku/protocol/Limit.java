package org.sanjiku.protocol;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** A range outside which the agent stops and holds. The name is shown to the operator. */
public record Limit(
        String name,
        Combination of,
        @Nullable Double min,
        @Nullable Double max) {
    public Limit {
        Checks.text(requireNonNull(name, "name"));
        requireNonNull(of, "of");
        Checks.require(min != null || max != null, "a limit needs min, max or both");
        Checks.number("min", requireNonNullElse(min, 0.0));
        Checks.number("max", requireNonNullElse(max, 0.0));
        Checks.require(min == null || max == null || min < max, "a limit's min must be below its max");
    }

    /** How far a value lies outside the range; 0 inside it. */
    public double excess(double value) {
        return Math.max(min == null ? 0 : Math.max(0, min - value), max == null ? 0 : value - max);
    }
}
