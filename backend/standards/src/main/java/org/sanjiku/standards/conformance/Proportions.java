package org.sanjiku.standards.conformance;

import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.reduction.Assessment;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Stage;

/** The allowed range of a specimen's height over its diameter. It is judged to one decimal, since trimming is no more exact. */
public record Proportions(double least, double most) {
    public static final Proportions AT_LEAST_TWICE = new Proportions(2, Double.POSITIVE_INFINITY);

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

    public Assessment judge(Reduced specimen, String clause) {
        Ledger results = specimen.results();
        String ratio = ratio(results.number(Quantity.INITIAL_HEIGHT), results.number(Quantity.INITIAL_DIAMETER));
        Finding otherwise = equals(AT_LEAST_TWICE)
                ? Finding.deviation(clause, "slenderness", ratio)
                : Finding.deviation(clause, "proportions", ratio, limit());
        return new Requirement("slenderness", clause, Stage.SATURATION, false, Unit.NONE, limit())
                .judge(admits(ratio), ratio, null, otherwise);
    }

    /** What is said of a plan outside the range. */
    public Sentence objection(double heightMm, double diameterMm) {
        return equals(AT_LEAST_TWICE)
                ? Sentence.of("plan.too_short", Rounding.decimals(2).format(heightMm / diameterMm))
                : Sentence.of("plan.proportions", ratio(heightMm, diameterMm), limit());
    }
}
