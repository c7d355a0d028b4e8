package org.sanjiku.protocol;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Map;
import java.util.OptionalDouble;

/** A weighted sum of channels, such as cell pressure less back pressure. */
public record Combination(@JsonValue Map<String, Double> weights) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Combination {
        Checks.require(!weights.isEmpty(), "a combination needs a channel");
        weights = Checks.numbers(weights);
    }

    public static Combination of(String channel) {
        return new Combination(Map.of(channel, 1.0));
    }

    /** The sum, or empty if one of its channels has no value. */
    public OptionalDouble evaluate(Map<String, Double> values) {
        double sum = 0;
        for (var term : weights.entrySet()) {
            Double value = values.get(term.getKey());
            if (value == null) {
                return OptionalDouble.empty();
            }
            sum += term.getValue() * value;
        }
        return OptionalDouble.of(sum);
    }
}
