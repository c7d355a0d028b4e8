package org.sanjiku.standards.conformance;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.reduction.Assessment;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Point;
import org.sanjiku.standards.reduction.Recipe;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Stage;

/** The rate of shear, its drainage, and its end. */
public final class Shearing {
    /** A motor holds a rate no closer than this. */
    private static final double RATE_TOLERANCE = 1.02;

    /** One usual step between readings. A logger that counts strain from the initial height also stops a little off the limit. */
    private static final double STRAIN_TOLERANCE_PCT = 0.25;

    /** Up to this strain the specimen may be compressed slowly, while the frame takes up load. */
    private static final double TAKE_UP_PCT = 0.5;

    /** "About two thirds". */
    private static final double FALLEN = 0.70;

    /** The standards say "constant" with no figure. A tenth of the time may be off the mean rate by this much. */
    private static final double STEADY_PCT = 20;

    private static final int PARTS = 10;

    /** What JGS 0524 4.1 g) lets a volume be wrong by, in %. */
    private static final double TIGHT_PCT = 0.1;

    private Shearing() {}

    /** @param atEnd whether the limit depends on the strain at failure */
    public static Assessment rate(Reduced specimen, String clause, double limitPctPerMin, boolean atEnd) {
        Rounding three = Rounding.figures(3);
        Requirement requirement = new Requirement(
                "rate",
                clause,
                Stage.SHEAR,
                atEnd || specimen.conduct().shear().durationMin() < 1,
                Unit.PERCENT_PER_MIN,
                "≤ " + three.format(limitPctPerMin));
        if (!specimen.results().has(Quantity.STRAIN_RATE)) {
            return requirement.notMeasurable();
        }
        double rate = specimen.results().number(Quantity.STRAIN_RATE);
        return requirement.judge(
                rate <= limitPctPerMin * RATE_TOLERANCE,
                three.format(rate),
                null,
                Finding.deviation(clause, "rate", three.format(rate), three.format(limitPctPerMin)));
    }

    public static Assessment steadyRate(Reduced specimen, String clause) {
        Requirement requirement = new Requirement("steady_rate", clause, Stage.SHEAR, false, Unit.PERCENT, "±20");
        double endMin =
                specimen.furthest().has(Quantity.ELAPSED) ? specimen.furthest().number(Quantity.ELAPSED) : Double.NaN;
        List<Point> strain = specimen.conduct().shear().of(specimen.peak().strain()).stream()
                .filter(point -> point.x() <= endMin)
                .toList();
        if (strain.size() < 3 * PARTS || endMin <= 0 || at(strain, endMin) < 1) {
            return requirement.notMeasurable();
        }
        boolean slowStart = offMean(strain, 0, endMin).get(0).y() < -STEADY_PCT;
        Point worst = offMean(strain, slowStart ? takenUpMin(strain) : 0, endMin).stream()
                .max(Comparator.comparingDouble(part -> Math.abs(part.y())))
                .orElseThrow();
        String off = Rounding.decimals(1).format(worst.y());
        Assessment.When when = Assessment.When.of(Stage.SHEAR, worst.x());
        return requirement.judge(
                Math.abs(Double.parseDouble(off)) <= STEADY_PCT,
                off,
                when,
                Finding.deviation(clause, "steady_rate", off, Requirement.minutes(when)));
    }

    /** For each tenth of the time: when it began, and by how many per cent its rate was off the mean. */
    private static List<Point> offMean(List<Point> strain, double fromMin, double endMin) {
        double partMin = (endMin - fromMin) / PARTS;
        double meanPct = (at(strain, endMin) - at(strain, fromMin)) / PARTS;
        return IntStream.range(0, PARTS)
                .mapToDouble(i -> fromMin + i * partMin)
                .mapToObj(min -> new Point(min, 100 * ((at(strain, min + partMin) - at(strain, min)) / meanPct - 1)))
                .toList();
    }

    /** The time of the last reading before the frame has taken up load. */
    private static double takenUpMin(List<Point> strain) {
        return strain.stream()
                .takeWhile(point -> point.y() <= TAKE_UP_PCT)
                .mapToDouble(Point::x)
                .max()
                .orElse(0);
    }

    static double at(List<Point> curve, double x) {
        for (int i = 1; i < curve.size(); i++) {
            Point before = curve.get(i - 1);
            Point after = curve.get(i);
            if (after.x() >= x && after.x() > before.x()) {
                return before.y() + (after.y() - before.y()) * (x - before.x()) / (after.x() - before.x());
            }
        }
        return curve.get(curve.size() - 1).y();
    }

    /** @param gauge the one that counts the water leaving the specimen */
    public static Assessment undrained(Reduced specimen, String clause, Quantity gauge) {
        Requirement requirement = new Requirement("undrained", clause, Stage.SHEAR, false, Unit.PERCENT, "±0.10");
        List<Point> water = specimen.conduct().shear().of(gauge);
        if (water.size() < 2 || !specimen.results().has(Quantity.CONSOLIDATED_VOLUME)) {
            return requirement.notMeasurable();
        }
        double zeroMm3 = water.get(0).y();
        Point worst = water.stream()
                .max(Comparator.comparingDouble(point -> Math.abs(point.y() - zeroMm3)))
                .orElseThrow();
        double pct = 100 * (worst.y() - zeroMm3) / specimen.results().number(Quantity.CONSOLIDATED_VOLUME);
        String drained = Rounding.decimals(2).format(pct);
        return requirement.judge(
                Math.abs(Double.parseDouble(drained)) <= TIGHT_PCT,
                drained,
                Assessment.When.of(Stage.SHEAR, worst.x()),
                Finding.deviation(clause, "undrained", drained));
    }

    /** Shear may stop some strain past the greatest load, at the strain limit, or, where allowed, once the load has fallen. */
    public static Assessment termination(
            Reduced specimen, String clause, double pastPeakPct, double limitPct, boolean fallCounts) {
        return termination(specimen, clause, pastPeakPct, limitPct, fallCounts, Double.POSITIVE_INFINITY);
    }

    /** The same, but the strain may count from the greatest stress. A bulging specimen's load goes on rising after that. */
    public static Assessment terminationPastFailure(
            Reduced specimen, String clause, double pastPeakPct, double limitPct, boolean fallCounts) {
        Ledger results = specimen.results();
        double originPct = results.has(Quantity.ORIGIN_CORRECTION) ? results.number(Quantity.ORIGIN_CORRECTION) : 0;
        double failurePct = results.has(Quantity.FAILURE_STRAIN)
                ? results.number(Quantity.FAILURE_STRAIN) + originPct
                : Double.POSITIVE_INFINITY;
        return termination(specimen, clause, pastPeakPct, limitPct, fallCounts, failurePct);
    }

    private static Assessment termination(
            Reduced specimen,
            String clause,
            double pastPeakPct,
            double limitPct,
            boolean fallCounts,
            double failurePct) {
        Recipe.Peak peak = specimen.peak();
        Ledger last = specimen.furthest();
        Ledger greatest = specimen.extremes().get(peak.gauge());
        Rounding one = Rounding.decimals(1);
        if (greatest == null || !last.has(peak.strain()) || !greatest.has(peak.strain())) {
            return new Requirement("termination", clause, Stage.SHEAR, true, Unit.PERCENT, "≥ " + one.format(limitPct))
                    .notMeasurable();
        }
        double strain = last.number(peak.strain());
        double peakPct = greatest.number(peak.strain());
        double neededPct = Math.min(limitPct, Math.min(peakPct, failurePct) + pastPeakPct);
        boolean reached = strain >= limitPct - STRAIN_TOLERANCE_PCT
                || Double.parseDouble(one.format(strain)) >= Double.parseDouble(one.format(neededPct));
        boolean fallen = fallCounts
                && !reached
                && greatest.number(peak.gauge()) > 0
                && last.number(peak.gauge()) <= FALLEN * greatest.number(peak.gauge());
        Assessment.When when =
                last.has(Quantity.ELAPSED) ? new Assessment.When(Stage.SHEAR, last.number(Quantity.ELAPSED)) : null;
        Finding early = Finding.deviation(clause, "termination", one.format(strain), one.format(peakPct));
        return fallen
                ? new Requirement("load_fallen", clause, Stage.SHEAR, true, Unit.PERCENT, "≤ 70")
                        .judge(
                                true,
                                one.format(100 * last.number(peak.gauge()) / greatest.number(peak.gauge())),
                                when,
                                early)
                : new Requirement("termination", clause, Stage.SHEAR, true, Unit.PERCENT, "≥ " + one.format(neededPct))
                        .judge(reached, one.format(strain), when, early);
    }
}
