package org.sanjiku.standards.calc;

/** The values that a quantity can physically take. */
@SuppressWarnings("ImmutableEnumChecker") // A sentence never changes.
enum Bounds {
    ANY(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Sentence.of("reduction.bounds.finite")),
    POSITIVE(Double.MIN_VALUE, Double.POSITIVE_INFINITY, Sentence.of("reduction.bounds.positive")),
    NOT_NEGATIVE(0, Double.POSITIVE_INFINITY, Sentence.of("reduction.bounds.not_negative")),
    STRAIN(-99.99, 99.99, Sentence.of("reduction.bounds.strain")),
    MATERIAL(0.5, 10, Sentence.of("reduction.bounds.density")),
    ANGLE(0, 90, Sentence.of("reduction.bounds.angle"));

    final double min;
    final double max;
    final Sentence wording;

    Bounds(double min, double max, Sentence wording) {
        this.min = min;
        this.max = max;
        this.wording = wording;
    }
}
