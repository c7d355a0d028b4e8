package org.sanjiku.standards.reduction;

/** A point of a curve. */
public record Point(double x, double y) {}
