package org.sanjiku.standards.reduction;

import org.sanjiku.standards.calc.Quantity;

/** Two quantities to be traced against each other through a stage. */
public record Curve(Stage stage, Quantity x, Quantity y, boolean logarithmic) {}
