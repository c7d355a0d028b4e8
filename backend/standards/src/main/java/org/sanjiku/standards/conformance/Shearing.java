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

    private static final double STRAIN_TOLERANCE_PCT = 0.05;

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
        double partMin = endMin / PARTS;
        double meanPct = at(strain, endMin) / PARTS;
        Point worst = IntStream.range(0, PARTS)
                .mapToObj(i -> new Point(
                        i * partMin, 100 * ((at(strain, (i + 1) * partMin) - at(strain, i * partMin)) / meanPct - 1)))
                .max(Comparator.comparingDouble(part -> Math.abs(part.y())))
                .orElseThrow();
        String off = Rounding.decimals(1).format(worst.y());
        Assessment.When when = Assessment.When.of(Stage.SHEAR, worst.x());
        return requirement.judge(
                Math.abs(worst.y()) <= STEADY_PCT,
                off,
                when,
                Finding.deviation(clause, "steady_rate", off, Requirement.minutes(when)));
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
        boolean reached = strain >= limitPct - STRAIN_TOLERANCE_PCT || strain - peakPct >= pastPeakPct;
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
                : new Requirement(
                                "termination",
                                clause,
                                Stage.SHEAR,
                                true,
                                Unit.PERCENT,
                                "≥ " + one.format(Math.min(limitPct, peakPct + pastPeakPct)))
                        .judge(reached, one.format(strain), when, early);
    }
}
