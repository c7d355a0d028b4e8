package org.sanjiku.standards.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sanjiku.standards.calc.Formula;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.conformance.Consolidating;
import org.sanjiku.standards.conformance.Proportions;
import org.sanjiku.standards.conformance.Recording;
import org.sanjiku.standards.conformance.Shearing;
import org.sanjiku.standards.reduction.Assessment;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Rates;
import org.sanjiku.standards.reduction.Reduced;

/** Gathers a specimen's verdicts, and the findings that follow from them. The specimen's test may still be under way. */
public final class Checks {
    /** A custom of the field, not a clause. */
    private static final double USUAL_B = 0.95;

    /** The note to JGS 0524 5.3 c) gives 0.2 and 0.5 mm as a guide, which on a larger specimen are taken as per cent. */
    private static final double TO_PEAK = 0.2;

    private static final double AFTER_PEAK = 0.5;

    /** The other standards ask only for a smooth curve, which is taken to allow this many times as much. */
    private static final double SMOOTH = 5;

    /** In undrained compression, γ is 1.5 εa. */
    private static final double SHEAR_TO_AXIAL = 1.5;

    private final Reduced specimen;
    private final Ledger results;
    private final List<Finding> findings = new ArrayList<>();
    private final List<Assessment> assessments = new ArrayList<>();

    public Checks(Reduced specimen) {
        this.specimen = specimen;
        this.results = specimen.results();
    }

    public Checks add(Finding finding) {
        findings.add(finding);
        return this;
    }

    public Checks judge(Assessment... verdicts) {
        for (Assessment assessment : verdicts) {
            assessments.add(assessment);
            Optional.ofNullable(assessment.deviation()).ifPresent(findings::add);
        }
        return this;
    }

    public Checks slenderness(String clause) {
        return judge(Consolidating.slenderness(specimen, clause));
    }

    public Checks proportions(String clause, Proportions allowed) {
        return judge(allowed.judge(specimen, clause));
    }

    public Checks consolidationEnded(String clause) {
        judge(Recording.consolidationTimes(specimen, clause), Consolidating.ended(specimen, clause));
        return specimen.consolidation().drained() ? this : add(Finding.remark("no_consolidation_record"));
    }

    public Checks rateAtMost(String clause, double limitPctPerMin) {
        return judge(Shearing.rate(specimen, clause, limitPctPerMin, false));
    }

    /** The rate at which drained shear stays drained, judged with the failure strain that was found. */
    public Checks drainedRate(String clause, double capPctPerMin) {
        boolean known = results.has(Quantity.CONSOLIDATION_TIME) && results.has(Quantity.FAILURE_STRAIN);
        double limit = known
                ? drainedRatePctPerMin(
                        results.number(Quantity.FAILURE_STRAIN), results.number(Quantity.CONSOLIDATION_TIME))
                : capPctPerMin;
        return judge(Shearing.rate(specimen, clause, Math.min(capPctPerMin, limit), true));
    }

    /** JGS 0524 5.3 b) and JGS 0551 5.4 a) 2). */
    public static double drainedRatePctPerMin(double failureStrainPct, double consolidationMin) {
        return Rates.drained(failureStrainPct, consolidationMin);
    }

    /** @param recommended whether the standard names its intervals, or asks only for a smooth curve */
    public Checks recorded(String clause, boolean recommended) {
        double heightMm = results.number(
                results.has(Quantity.CONSOLIDATED_HEIGHT) ? Quantity.CONSOLIDATED_HEIGHT : Quantity.INITIAL_HEIGHT);
        double scale = recommended
                ? Rates.ABOUT * Math.max(1, 100 / heightMm)
                : SMOOTH * (specimen.peak().strain() == Quantity.SHEAR_STRAIN ? SHEAR_TO_AXIAL : 1);
        return judge(
                Recording.shearIntervals(specimen, clause, TO_PEAK * scale, AFTER_PEAK * scale),
                Recording.gaps(specimen, clause));
    }

    public Checks termination(String clause, double pastPeakPct, double limitPct, boolean fallCounts) {
        return judge(Shearing.termination(specimen, clause, pastPeakPct, limitPct, fallCounts));
    }

    /** As {@link #termination}, for a method whose strain past the peak counts from the greatest stress. */
    public Checks terminationPastFailure(String clause, double pastPeakPct, double limitPct, boolean fallCounts) {
        return judge(Shearing.terminationPastFailure(specimen, clause, pastPeakPct, limitPct, fallCounts));
    }

    public List<Assessment> assessments() {
        return List.copyOf(assessments);
    }

    /** For a finished test: adds the remarks that hold for any method. */
    public List<Finding> finish() {
        if (results.has(Quantity.B_VALUE) && Double.parseDouble(results.reported(Quantity.B_VALUE)) < USUAL_B) {
            add(Finding.remark("low_b", results.reported(Quantity.B_VALUE)));
        }
        Value change = results.find(Quantity.CONSOLIDATION_HEIGHT_CHANGE);
        Formula height = change == null ? null : change.formula();
        if (height != null && height.clause().equals(Formula.PRACTICE)) {
            add(Finding.remark("height_estimated"));
        }
        if (specimen.setup().has(Option.SETUP_FROM_READINGS)) {
            add(Finding.remark("volume_estimated"));
        }
        if (change != null && specimen.setup().has(Option.FREE_PISTON)) {
            add(Finding.remark("free_piston"));
        }
        findings.addAll(Doubts.about(results));
        return findings;
    }
}
