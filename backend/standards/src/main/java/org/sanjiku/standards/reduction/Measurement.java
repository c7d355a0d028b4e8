package org.sanjiku.standards.reduction;

import java.util.Map;
import java.util.Set;
import org.sanjiku.standards.calc.Quantity;

/**
 * One reading in the standards' units. A channel that has no value is absent.
 *
 * @param place its line in a file, or its number from a rig
 * @param garbage the channels whose values the rig's agent found to be bad conversions. Such a reading is set aside
 */
public record Measurement(Stage stage, long place, Map<Quantity, Double> channels, Set<Quantity> garbage) {
    public Measurement(Stage stage, long place, Map<Quantity, Double> channels) {
        this(stage, place, channels, Set.of());
    }
}
