package org.sanjiku.standards.calc;

/** The values that a quantity can physically take. */
enum Bounds {
    ANY(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, "a finite number"),
    POSITIVE(Double.MIN_VALUE, Double.POSITIVE_INFINITY, "more than 0"),
    NOT_NEGATIVE(0, Double.POSITIVE_INFINITY, "0 or more"),
    STRAIN(-99.99, 99.99, "between -100 and 100"),
    MATERIAL(0.5, 10, "from 0.5 to 10 Mg/m³"),
    ANGLE(0, 90, "from 0 to 90");

    final double min;
    final double max;
    final String wording;

    Bounds(double min, double max, String wording) {
        this.min = min;
        this.max = max;
        this.wording = wording;
    }
}
