package org.sanjiku.standards.method;

import org.sanjiku.standards.calc.Rounding;

/** The allowed range of a specimen's height over its diameter, judged to one decimal. */
public record Proportions(double least, double most) {
    private static final Rounding ONE = Rounding.decimals(1);

    public static String ratio(double heightMm, double diameterMm) {
        return ONE.format(heightMm / diameterMm);
    }

    public boolean admits(String ratio) {
        return Double.parseDouble(ratio) >= least && Double.parseDouble(ratio) <= most;
    }

    public String limit() {
        return Double.isInfinite(most) ? "≥ " + ONE.format(least) : ONE.format(least) + "–" + ONE.format(most);
    }
}
