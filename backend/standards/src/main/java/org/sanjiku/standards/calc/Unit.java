package org.sanjiku.standards.calc;

/** The units that the standards use. 1 kN/m² is 1 kPa. */
public enum Unit {
    NONE(""),
    PERCENT("%"),
    PERCENT_PER_MIN("%/min"),
    SECOND("s"),
    MINUTE("min"),
    MM("mm"),
    MM2("mm²"),
    MM3("mm³"),
    MM3_PER_KPA("mm³/(kN/m²)"),
    GRAM("g"),
    DENSITY("Mg/m³"),
    NEWTON("N"),
    NEWTON_PER_MM("N/mm"),
    NEWTON_METRE("N·m"),
    KPA("kN/m²"),
    DEGREE("°"),
    RADIAN("rad"),
    MPA("MN/m²");

    private final String symbol;

    Unit(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }
}
