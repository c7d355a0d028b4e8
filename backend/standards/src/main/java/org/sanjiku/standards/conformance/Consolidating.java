package org.sanjiku.standards.conformance;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Stresses;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.reduction.Assessment;
import org.sanjiku.standards.reduction.Consolidation;
import org.sanjiku.standards.reduction.Curve;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.PistonLoad;
import org.sanjiku.standards.reduction.Point;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Stage;

/** The specimen before shear: its shape, its saturation, how it was loaded, and the end of its consolidation. */
public final class Consolidating {
    /** What a pressure gauge may be wrong by. */
    private static final double GAUGE_KPA = 2;

    private static final double LATERAL_STRAIN_LIMIT_PCT = 0.05;

    private Consolidating() {}

    public static Assessment slenderness(Reduced specimen, String clause) {
        return Proportions.AT_LEAST_TWICE.judge(specimen, clause);
    }

    /** @param last the last stage in which the stress should be isotropic */
    public static Assessment isotropic(Reduced specimen, String clause, Stage last) {
        Ledger results = specimen.results();
        double stressKpa = Stream.of(Quantity.LATERAL_CONSOLIDATION, Quantity.CONSOLIDATION_NET)
                .filter(results::has)
                .mapToDouble(results::number)
                .findFirst()
                .orElse(0);
        Rounding one = Rounding.decimals(1);
        String limit = one.format(Stresses.isotropicKpa(stressKpa));
        Requirement requirement = new Requirement(
                last == Stage.CONSOLIDATION ? "isotropic" : "isotropic_saturation",
                clause,
                last,
                false,
                Unit.KPA,
                "±" + limit);
        PistonLoad piston = specimen.conduct().piston();
        Stage stage = Stream.of(Stage.values())
                .filter(each ->
                        each.compareTo(last) <= 0 && piston.furthest(each).isPresent())
                .max(Comparator.comparingDouble(
                        each -> Math.abs(piston.furthest(each).orElseThrow().y())))
                .orElse(null);
        if (stage == null || specimen.setup().has(Option.STATED_PRESSURES)) {
            return requirement.notMeasurable();
        }
        Point worst = piston.furthest(stage).orElseThrow();
        String kpa = one.format(
                1000 * worst.y() * results.number(Quantity.INITIAL_HEIGHT) / results.number(Quantity.INITIAL_VOLUME));
        return requirement.judge(
                Math.abs(Double.parseDouble(kpa)) <= Double.parseDouble(limit),
                kpa,
                Assessment.When.of(stage, worst.x()),
                stage == Stage.CONSOLIDATION
                        ? Finding.deviation(clause, "anisotropic_consolidation", kpa, limit)
                        : Finding.deviation(clause, "anisotropic_saturation", kpa, limit));
    }

    /** JGS 0525 and 0551, 5.2 b). */
    public static Assessment bStep(Reduced specimen) {
        Requirement requirement = new Requirement("b_step", "5.2 b)", Stage.B_CHECK, true, Unit.KPA, "10–50");
        Ledger results = specimen.results();
        if (!results.has(Quantity.B_STRESS_INCREASE)) {
            return requirement.notMeasurable();
        }
        double stepKpa = results.number(Quantity.B_STRESS_INCREASE);
        String step = Rounding.decimals(0).format(stepKpa);
        return requirement.judge(
                stepKpa >= 10 - GAUGE_KPA && stepKpa <= 50 + GAUGE_KPA,
                step,
                null,
                Finding.deviation("5.2 b)", "b_step", step));
    }

    /** The value is how long the last step lasted, and the limit its tc. */
    public static Assessment ended(Reduced specimen, String clause) {
        Consolidation consolidation = specimen.consolidation();
        Rounding three = Rounding.figures(3);
        Requirement requirement = new Requirement(
                "three_t",
                clause,
                Stage.CONSOLIDATION,
                true,
                Unit.MINUTE,
                consolidation.end().map(end -> "≥ " + three.format(end.x())).orElse(""));
        List<Point> last = consolidation.lastStep();
        if (!consolidation.drained()) {
            return requirement.notMeasurable();
        }
        return requirement.judge(
                consolidation.end().isPresent(),
                last.isEmpty() ? null : three.format(last.get(last.size() - 1).x()),
                null,
                Finding.deviation(clause, "three_t"));
    }

    /** The share of the last step's change of volume that came in the last third of its time. */
    public static Assessment volumeSettled(Reduced specimen, String clause) {
        Requirement requirement =
                new Requirement("volume_settled", clause, Stage.CONSOLIDATION, true, Unit.PERCENT, "≤ 10");
        List<Point> volume = specimen.conduct().consolidation().of(Quantity.VOLUME_CHANGE);
        List<Point> last = specimen.consolidation().lastStep();
        if (volume.size() < 3 || last.isEmpty()) {
            return requirement.notMeasurable();
        }
        Point end = volume.get(volume.size() - 1);
        double stepMin = last.get(last.size() - 1).x();
        double lateMm3 = Math.abs(end.y() - Shearing.at(volume, end.x() - stepMin / 3));
        double noiseMm3 = Consolidation.LEAST_DRAINAGE * specimen.results().number(Quantity.INITIAL_VOLUME);
        // A step so small that a tenth of it is noise counts as that large.
        double sharePct =
                100 * lateMm3 / Math.max(20 * noiseMm3, Math.abs(end.y() - Shearing.at(volume, end.x() - stepMin)));
        String share = Rounding.decimals(1).format(sharePct);
        return requirement.judge(sharePct <= 10, share, null, Finding.deviation(clause, "volume_settled", share));
    }

    /** JGS 0525 5.3 b) */
    public static Assessment lateralStrain(Reduced specimen) {
        Requirement requirement =
                new Requirement("lateral_strain", "5.3 b)", Stage.CONSOLIDATION, false, Unit.PERCENT, "±0.05");
        Ledger worst = specimen.extremes().get(Quantity.LATERAL_STRAIN);
        if (worst == null) {
            return requirement.notMeasurable();
        }
        String strain = worst.reported(Quantity.LATERAL_STRAIN);
        Assessment.When when = worst.has(Quantity.ELAPSED)
                ? new Assessment.When(Stage.CONSOLIDATION, worst.number(Quantity.ELAPSED))
                : null;
        return requirement.judge(
                Math.abs(Double.parseDouble(strain)) <= LATERAL_STRAIN_LIMIT_PCT,
                strain,
                when,
                Finding.deviation("5.3 b)", "lateral_strain", strain, Requirement.minutes(when)));
    }

    /** JGS 0525 5.3 b) 3) and 4). */
    public static Assessment stages(Reduced specimen) {
        int stages = specimen.consolidation().steps().size();
        Requirement requirement = new Requirement("stages", "5.3 b)", Stage.CONSOLIDATION, true, Unit.NONE, "3–5");
        return stages == 0
                ? requirement.notMeasurable()
                : requirement.judge(
                        stages >= 3 && stages <= 5,
                        Integer.toString(stages),
                        null,
                        Finding.deviation("5.3 b)", "stages", stages));
    }

    /**
     * JGS 0551 5.3 b) 2). A step is how far the lateral stress gets ahead of the final stress ratio once that has been
     * reached, so a continuous path has none. Five or more means that none exceeds a fifth of the whole rise. Empty if consolidation is isotropic.
     */
    public static Optional<Assessment> increments(Reduced specimen) {
        List<Point> path = specimen.curves()
                .getOrDefault(
                        new Curve(Stage.CONSOLIDATION, Quantity.LATERAL_OVER_BACK, Quantity.AXIAL_OVER_BACK, false),
                        List.of());
        if (path.isEmpty()
                || Stresses.alike(
                        path.get(path.size() - 1).x(), path.get(path.size() - 1).y())) {
            return Optional.empty();
        }
        Point end = path.get(path.size() - 1);
        double deviatorPerKpa = (end.y() - end.x()) / end.x();
        ToDoubleFunction<Point> aheadKpa = point -> point.x() - deviator(point) / deviatorPerKpa;
        // Near a ratio of 1, a small error of the axial stress makes a large one here.
        double errorKpa = GAUGE_KPA + 0.5 / Math.abs(deviatorPerKpa);
        List<Point> stepped = path.stream()
                .dropWhile(point -> aheadKpa.applyAsDouble(point) > errorKpa)
                .toList();
        double riseKpa = end.x() - stepped.get(0).x();
        Rounding one = Rounding.decimals(1);
        double allowedKpa = riseKpa > GAUGE_KPA ? Math.min(20, riseKpa / 5) : 20;
        Requirement requirement = new Requirement(
                "increments",
                "5.3 b) 2)",
                Stage.CONSOLIDATION,
                true,
                Unit.KPA,
                "≤ " + one.format(allowedKpa) + " + " + one.format(errorKpa));
        if (end.x() - path.get(0).x() <= GAUGE_KPA) {
            return Optional.of(requirement.notMeasurable());
        }
        double largestKpa = riseKpa > GAUGE_KPA
                ? stepped.stream().mapToDouble(aheadKpa).max().orElseThrow()
                : end.x() - path.get(0).x();
        String largest = one.format(largestKpa);
        return Optional.of(requirement.judge(
                riseKpa > GAUGE_KPA && largestKpa <= allowedKpa + errorKpa,
                largest,
                null,
                Finding.deviation("5.3 b) 2)", "increments", largest)));
    }

    private static double deviator(Point stresses) {
        return stresses.y() - stresses.x();
    }
}
