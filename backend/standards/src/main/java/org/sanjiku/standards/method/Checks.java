package org.sanjiku.standards.method;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.sanjiku.standards.calc.Formula;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Recipe;
import org.sanjiku.standards.reduction.Reduced;

/** The requirements of clause 5 that several standards have alike, as far as a specimen's results can show them. */
public final class Checks {
    /** A custom of the field, not a clause. */
    private static final double USUAL_B = 0.95;
    /** A motor holds a rate no closer than this. */
    private static final double RATE_TOLERANCE = 1.02;

    private static final double STRAIN_TOLERANCE_PCT = 0.05;
    /** "About two thirds". */
    private static final double FALLEN = 0.70;

    private final Reduced specimen;
    private final Ledger results;
    private final List<Finding> findings = new ArrayList<>();

    public Checks(Reduced specimen) {
        this.specimen = specimen;
        this.results = specimen.results();
    }

    public Checks add(Finding finding) {
        findings.add(finding);
        return this;
    }

    public Checks slenderness(String clause) {
        String ratio = Rounding.decimals(2)
                .format(results.number(Quantity.INITIAL_HEIGHT) / results.number(Quantity.INITIAL_DIAMETER));
        return Double.parseDouble(ratio) < 2 ? add(Finding.deviation(clause, "slenderness", ratio)) : this;
    }

    public Checks consolidationEnded(String clause) {
        if (!specimen.consolidation().drained()) {
            return add(Finding.remark("no_consolidation_record"));
        }
        return specimen.consolidation().end().isEmpty() ? add(Finding.deviation(clause, "three_t")) : this;
    }

    public Checks rateAtMost(String clause, double limitPctPerMin) {
        if (results.has(Quantity.STRAIN_RATE)
                && results.number(Quantity.STRAIN_RATE) > limitPctPerMin * RATE_TOLERANCE) {
            Rounding three = Rounding.figures(3);
            add(Finding.deviation(
                    clause, "rate", three.format(results.number(Quantity.STRAIN_RATE)), three.format(limitPctPerMin)));
        }
        return this;
    }

    /** The rate at which drained shear stays drained, judged with the failure strain that was found. */
    public Checks drainedRate(String clause, double capPctPerMin) {
        return rateAtMost(
                clause,
                results.has(Quantity.CONSOLIDATION_TIME)
                        ? Math.min(
                                capPctPerMin,
                                drainedRatePctPerMin(
                                        results.number(Quantity.FAILURE_STRAIN),
                                        results.number(Quantity.CONSOLIDATION_TIME)))
                        : capPctPerMin);
    }

    /** JGS 0524 5.3 b) and JGS 0551 5.4 a) 2). */
    public static double drainedRatePctPerMin(double failureStrainPct, double consolidationMin) {
        return failureStrainPct / (15 * consolidationMin);
    }

    /** Shear may stop some strain past the greatest load, at the strain limit, or, where allowed, once the load has fallen. */
    public Checks termination(String clause, double pastPeakPct, double limitPct, boolean fallCounts) {
        Recipe.Peak peak = specimen.peak();
        Ledger last = specimen.furthest();
        Ledger greatest = requireNonNull(specimen.extremes().get(peak.gauge()));
        double strain = last.number(peak.strain());
        boolean met = strain >= limitPct - STRAIN_TOLERANCE_PCT
                || strain - greatest.number(peak.strain()) >= pastPeakPct
                || (fallCounts && last.number(peak.gauge()) <= FALLEN * greatest.number(peak.gauge()));
        Rounding one = Rounding.decimals(1);
        return met
                ? this
                : add(Finding.deviation(
                        clause, "termination", one.format(strain), one.format(greatest.number(peak.strain()))));
    }

    /** Adds the remarks that hold for any method. */
    public List<Finding> finish() {
        if (results.has(Quantity.B_VALUE) && Double.parseDouble(results.reported(Quantity.B_VALUE)) < USUAL_B) {
            add(Finding.remark("low_b", results.reported(Quantity.B_VALUE)));
        }
        Formula height = requireNonNull(results.find(Quantity.CONSOLIDATION_HEIGHT_CHANGE))
                .formula();
        if (height != null && height.clause().equals(Formula.PRACTICE)) {
            add(Finding.remark("height_estimated"));
        }
        if (specimen.setup().has(Option.SETUP_FROM_READINGS)) {
            add(Finding.remark("volume_estimated"));
        }
        findings.addAll(Doubts.about(results));
        return findings;
    }
}
