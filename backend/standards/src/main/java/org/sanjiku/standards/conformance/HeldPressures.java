package org.sanjiku.standards.conformance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.reduction.Assessment;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Point;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Stage;

/**
 * Pressures that must stay put. A record does not hold its targets, so each is measured from the value that it had at the end
 * of consolidation, which is the one reported.
 */
public final class HeldPressures {
    /** The median of so many readings stands for a stage's end or its start, or of a tenth of them if that is fewer. */
    private static final int FEW = 5;

    /** JGS 0551 5.4 a) 2) */
    private static final double FORCE_SHARE = 0.05;

    private static final double APPLYING_MIN = 10;

    private final Reduced specimen;
    private final String clause;
    private final double leastKpa;

    /** From which point on a pressure is to be held. */
    public enum From {
        /** The first reading of consolidation. */
        START,
        /** The same, and no longer once the valve is closed for shear. */
        START_UNTIL_SHEAR,
        /** Its arrival from below, within the first minutes of consolidation. */
        APPLIED,
        /** Its arrival from below at its last level. */
        LOADING,
        /** The same, but it may be set anew before shear. */
        LOADING_THEN_SHEAR,
        /** The first reading of shear. */
        SHEAR
    }

    private record Worst(double share, double kpa, double allowedKpa, Assessment.@Nullable When when) {}

    /** @param leastKpa the tolerance up to 200 kPa; above that it is in proportion */
    public HeldPressures(Reduced specimen, String clause, double leastKpa) {
        this.specimen = specimen;
        this.clause = clause;
        this.leastKpa = leastKpa;
    }

    public Assessment held(Quantity channel, From from) {
        if (specimen.setup().has(channel)) {
            return judge(channel.key().replace("_kpa", ""), List.of());
        }
        List<Point> consolidation = specimen.conduct().consolidation().of(channel);
        List<Point> shear = specimen.conduct().shear().of(channel);
        List<Worst> all = new ArrayList<>();
        double targetKpa = Double.NaN;
        if (!consolidation.isEmpty()) {
            targetKpa = median(consolidation.subList(consolidation.size() - part(consolidation), consolidation.size()));
            if (from != From.SHEAR) {
                all.addAll(deviations(held(consolidation, from, targetKpa), Stage.CONSOLIDATION, targetKpa));
            }
        }
        boolean inShear = from != From.START_UNTIL_SHEAR;
        if (inShear
                && shear.isEmpty()
                && specimen.furthest().has(specimen.peak().strain())
                && all.stream().allMatch(worst -> worst.share <= 1)) {
            all.clear(); // Half a record cannot show that it was held.
        }
        if (inShear && !shear.isEmpty()) {
            boolean anew = Double.isNaN(targetKpa) || from == From.LOADING_THEN_SHEAR;
            all.addAll(deviations(shear, Stage.SHEAR, anew ? median(shear.subList(0, part(shear))) : targetKpa));
        }
        return judge(channel.key().replace("_kpa", ""), all);
    }

    /** With the valve closed, the back pressure no longer acts on the specimen. */
    public Assessment backPressure(boolean drained) {
        return held(Quantity.BACK_PRESSURE, drained ? From.START : From.START_UNTIL_SHEAR);
    }

    /** In torsion. A constant axial force will do instead. */
    public Assessment axialStress() {
        Ledger results = specimen.results();
        List<Point> stress = specimen.conduct().shear().of(Quantity.AXIAL_STRESS);
        List<Point> force = specimen.conduct().shear().of(Quantity.FORCE);
        if (stress.isEmpty() || !results.has(Quantity.CONSOLIDATION_AXIAL)) {
            return judge("axial_stress", List.of());
        }
        double forceN = (results.number(Quantity.CONSOLIDATION_AXIAL) - results.number(Quantity.CONSOLIDATION_CELL))
                * results.number(Quantity.CONSOLIDATED_AREA)
                / 1000;
        List<Worst> all = deviations(stress, Stage.SHEAR, results.number(Quantity.CONSOLIDATION_AXIAL));
        if (all.stream().anyMatch(worst -> worst.share > 1) && Math.abs(forceN) > 0) {
            Point furthest = force.stream()
                    .max(Comparator.comparingDouble(point -> Math.abs(point.y() - forceN)))
                    .orElseThrow();
            double share = (furthest.y() - forceN) / forceN;
            if (Math.abs(share) <= FORCE_SHARE) {
                return new Assessment(
                        "axial_force",
                        "5.4 a) 2)",
                        Stage.SHEAR,
                        false,
                        Assessment.Status.MET,
                        Unit.PERCENT,
                        "±5",
                        Rounding.decimals(1).format(100 * share),
                        Assessment.When.of(Stage.SHEAR, furthest.x()),
                        null);
            }
        }
        return judge("axial_stress", all);
    }

    private Assessment judge(String key, List<Worst> all) {
        Worst worst = all.stream().max(Comparator.comparingDouble(Worst::share)).orElse(null);
        Rounding one = Rounding.decimals(1);
        String allowed = one.format(worst == null ? leastKpa : worst.allowedKpa);
        Requirement requirement = new Requirement(key, clause, Stage.SHEAR, false, Unit.KPA, "±" + allowed);
        if (worst == null || specimen.setup().has(Option.STATED_PRESSURES)) {
            return requirement.notMeasurable();
        }
        String off = one.format(worst.kpa);
        Text wandered = Text.phrase("finding.wandered." + key, off, allowed);
        Text told = worst.when == null
                ? wandered
                : Text.join(
                        wandered,
                        Text.phrase("finding.during." + worst.when.stage().key(), worst.when.reported()));
        return requirement.judge(
                Math.abs(Double.parseDouble(off)) <= Double.parseDouble(allowed),
                off,
                worst.when,
                new Finding(clause, told));
    }

    private List<Worst> deviations(List<Point> points, Stage stage, double targetKpa) {
        double allowedKpa = allowedKpa(targetKpa);
        return points.stream()
                .map(point -> new Worst(
                        Math.abs(point.y() - targetKpa) / allowedKpa,
                        point.y() - targetKpa,
                        allowedKpa,
                        Assessment.When.of(stage, point.x())))
                .toList();
    }

    private double allowedKpa(double targetKpa) {
        return Math.max(leastKpa, leastKpa * targetKpa / 200);
    }

    private List<Point> held(List<Point> points, From from, double targetKpa) {
        double untilMin =
                switch (from) {
                    case APPLIED -> APPLYING_MIN;
                    case LOADING, LOADING_THEN_SHEAR -> Double.POSITIVE_INFINITY;
                    default -> 0;
                };
        double nearKpa = allowedKpa(targetKpa) / 10;
        // The reading at time 0 may be from before the step, which some rigs make by lowering the back pressure.
        boolean beforeStep = untilMin == 0 && points.size() > 1 && points.get(0).x() == 0;
        return points.stream()
                .skip(beforeStep ? 1 : 0)
                .dropWhile(point -> point.x() < untilMin && point.y() < targetKpa - nearKpa)
                .toList();
    }

    private static int part(List<Point> points) {
        return Math.max(1, Math.min(FEW, points.size() / 10));
    }

    private static double median(List<Point> points) {
        return points.stream().mapToDouble(Point::y).sorted().toArray()[points.size() / 2];
    }
}
