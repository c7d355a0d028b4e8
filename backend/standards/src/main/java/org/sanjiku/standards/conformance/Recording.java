package org.sanjiku.standards.conformance;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.reduction.Assessment;
import org.sanjiku.standards.reduction.Conduct;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Point;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Spacing;
import org.sanjiku.standards.reduction.Stage;
import org.sanjiku.standards.reduction.StageRecord;

/** Whether the readings are close enough together, and whole. */
public final class Recording {
    /** The widest step among the reading times of JIS A 1217, from 6 to 24 hours. */
    private static final double WIDEST_RATIO = 4;

    /** Readings before this count as one, as in {@link StageRecord#widestStep}. */
    private static final double FIRST_MIN = 0.25;

    /** A first reading within this share of tc comes well before the steepest part of the curve, so nothing is lost. */
    private static final double EARLY_SHARE = 0.05;

    /** A hole is of no account up to a minute, or up to this share of its stage. */
    private static final double HOLE_SHARE = 0.02;

    private Recording() {}

    public static Assessment consolidationTimes(Reduced specimen, String clause) {
        Requirement requirement =
                new Requirement("consolidation_times", clause, Stage.CONSOLIDATION, false, Unit.NONE, "≤ 4");
        Point widest = specimen.conduct().consolidation().widestStep();
        if (!specimen.consolidation().drained() || Double.isNaN(widest.x())) {
            return requirement.notMeasurable();
        }
        StageRecord record = specimen.conduct().consolidation();
        double firstMin = widest.y() * FIRST_MIN;
        double tcMin = specimen.consolidation().end().map(Point::x).orElse(record.durationMin());
        if (widest.x() < FIRST_MIN && widest.y() > WIDEST_RATIO && firstMin <= EARLY_SHARE * tcMin) {
            widest = widestLaterStep(record.of(specimen.consolidation().drainage()));
        }
        Rounding one = Rounding.decimals(1);
        String ratio = one.format(widest.y());
        Assessment.When when = Assessment.When.of(Stage.CONSOLIDATION, widest.x());
        return requirement.judge(
                Double.parseDouble(ratio) <= WIDEST_RATIO,
                ratio,
                when,
                widest.x() < FIRST_MIN
                        ? Finding.deviation(clause, "consolidation_start", one.format(firstMin))
                        : Finding.deviation(clause, "consolidation_times", Requirement.minutes(when), ratio));
    }

    /** When the widest step after the first began, and the ratio of its two times. */
    private static Point widestLaterStep(List<Point> readings) {
        return IntStream.range(1, readings.size())
                .filter(i -> readings.get(i - 1).x() >= FIRST_MIN)
                .mapToObj(i -> new Point(
                        readings.get(i - 1).x(),
                        readings.get(i).x() / readings.get(i - 1).x()))
                .max(Comparator.comparingDouble(Point::y))
                .orElse(new Point(Double.NaN, 1));
    }

    /** The greatest steps of strain in %, up to the peak and after it. */
    public static Assessment shearIntervals(Reduced specimen, String clause, double toPeakPct, double afterPeakPct) {
        Spacing spacing = specimen.conduct().spacing();
        boolean early = spacing.toPeak().y() / toPeakPct >= spacing.afterPeak().y() / afterPeakPct;
        Point widest = early ? spacing.toPeak() : spacing.afterPeak();
        Rounding two = Rounding.decimals(2);
        String limit = two.format(early ? toPeakPct : afterPeakPct);
        Requirement requirement =
                new Requirement("shear_intervals", clause, Stage.SHEAR, false, Unit.PERCENT, "≤ " + limit);
        if (widest.y() == 0) {
            return requirement.notMeasurable();
        }
        String step = two.format(widest.y());
        return requirement.judge(
                Double.parseDouble(step) <= Double.parseDouble(limit),
                step,
                Assessment.When.of(Stage.SHEAR, widest.x()),
                Finding.deviation(clause, "shear_intervals", step, limit));
    }

    public static Assessment gaps(Reduced specimen, String clause) {
        Conduct conduct = specimen.conduct();
        Stage stage = Stream.of(Stage.CONSOLIDATION, Stage.SHEAR)
                .filter(each -> conduct.of(each).durationMin() > 0)
                .max(Comparator.comparingDouble(
                        each -> conduct.of(each).longestHole().y() / allowedMin(conduct.of(each))))
                .orElse(null);
        Rounding one = Rounding.decimals(1);
        double allowedMin = stage == null ? 1 : allowedMin(conduct.of(stage));
        Requirement requirement =
                new Requirement("gaps", clause, Stage.SHEAR, false, Unit.MINUTE, "≤ " + one.format(allowedMin));
        if (stage == null) {
            return requirement.notMeasurable();
        }
        Point hole = conduct.of(stage).longestHole();
        Assessment.When when = Assessment.When.of(stage, hole.x());
        String length = one.format(hole.y());
        return requirement.judge(
                hole.y() <= allowedMin,
                length,
                when,
                Finding.deviation(clause, "gap." + stage.key(), length, Requirement.minutes(when)));
    }

    private static double allowedMin(StageRecord record) {
        return Math.max(1, HOLE_SHARE * record.durationMin());
    }

    /** Only a calibration can show it. */
    public static Assessment accuracy(String clause) {
        return new Requirement("accuracy", clause, Stage.SATURATION, false, Unit.NONE, "").notMeasurable();
    }
}
