package org.sanjiku.standards.reduction;

import java.util.Map;
import org.sanjiku.standards.calc.Quantity;

/**
 * One reading in the standards' units. A channel that has no value is absent.
 *
 * @param place its line in a file, or its number from a rig
 */
public record Measurement(Stage stage, long place, Map<Quantity, Double> channels) {}
