package org.sanjiku.service.exchange.logger;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.Stage;

/** Looks at a logger's record for what a wrong unit, a reversed sign or a dead sensor would leave in it. */
final class Suspicions {
    /** A sensor that gives one value for this share of shear, and for this many rows, may have stopped. */
    private static final double STILL_SHARE = 0.3;

    private static final int STILL_ROWS = 20;

    /** No soil in a triaxial cell is weaker or stronger, nor tested under less or more. */
    private static final double LEAST_KPA = 2;

    private static final double MOST_KPA = 20_000;

    /** Of the specimen's volume. */
    private static final double SWELLING = 0.002;

    private final List<Segment> segments;
    private final Setup setup;

    Suspicions(List<Segment> segments, Setup setup) {
        this.segments = segments;
        this.setup = setup;
    }

    static Finding about(Role role, Finding finding) {
        return new Finding(null, Text.join(role.quantity().title(), finding.text()));
    }

    private static Stream<Segment.Course> courses(List<Segment> segments, Stage stage, Role role) {
        return segments.stream()
                .filter(segment -> segment.stage() == stage)
                .flatMap(segment -> segment.course(role).stream());
    }

    private static double reach(List<Segment> segments, Stage stage, Role role) {
        return courses(segments, stage, role).mapToDouble(Segment.Course::reach).sum();
    }

    /** Those that shear must raise and that fall instead. With them there is no strength to report. */
    static List<Role> falling(List<Segment> segments, boolean torsion) {
        return (torsion
                        ? Stream.of(Role.TORQUE, Role.ROTATION)
                        : Stream.of(Role.LOAD, Role.DISPLACEMENT, Role.DEVIATOR_STRESS, Role.AXIAL_STRAIN))
                .filter(role -> reach(segments, Stage.SHEAR, role) < 0)
                .toList();
    }

    /** A file whose clock ends where that of the one before it begins. Its going back must not pass as a new start. */
    static Optional<Question> outOfOrder(List<Segment> segments) {
        for (int i = 1; i < segments.size(); i++) {
            Segment before = segments.get(i - 1);
            Segment next = segments.get(i);
            double gapS = before.course(Role.TIME).map(course -> course.first).orElse(Double.NaN)
                    - next.course(Role.TIME).map(course -> course.last).orElse(Double.NaN);
            if (before.stage() == next.stage()
                    && !before.file().equals(next.file())
                    && gapS >= 0
                    && gapS < 3 * next.change(Role.TIME) / (double) next.rows()) {
                return Optional.of(new Question("", Sentence.of("logger.files_order", before.file(), next.file())));
            }
        }
        return Optional.empty();
    }

    /** @param needs the channels that the method takes from shear */
    List<Finding> findings(Set<Quantity> needs, boolean drained) {
        List<Finding> findings = new ArrayList<>();
        boolean torsion = needs.contains(Quantity.TORQUE_GAUGE);
        long rows = segments.stream()
                .filter(segment -> segment.stage() == Stage.SHEAR)
                .mapToLong(Segment::rows)
                .sum();
        for (Role role : torsion
                ? List.of(Role.TORQUE, Role.ROTATION, Role.PORE)
                : List.of(Role.LOAD, Role.DISPLACEMENT, Role.VOLUME, Role.PORE)) {
            long still = courses(segments, Stage.SHEAR, role)
                    .mapToLong(course -> course.longestStill)
                    .max()
                    .orElse(0);
            if (needs.contains(role.quantity())
                    && !(drained && role == Role.PORE)
                    && still >= Math.max(STILL_ROWS, STILL_SHARE * (double) rows)) {
                findings.add(about(role, Finding.remark("stuck", still, rows)));
            }
        }
        for (Role role : List.of(Role.DISPLACEMENT, Role.VOLUME, Role.WATER, Role.ROTATION)) {
            Stream.of(Stage.CONSOLIDATION, Stage.SHEAR)
                    .flatMap(stage -> courses(segments, stage, role))
                    .filter(course -> course.fellAtLine > 0)
                    .findFirst()
                    .ifPresent(course -> findings.add(about(role, Finding.remark("fell_to_zero", course.fellAtLine))));
        }
        double areaMm2 = Math.PI / 4 * Math.pow(given(Quantity.INITIAL_DIAMETER), 2);
        if (reach(segments, Stage.CONSOLIDATION, Role.VOLUME) < -SWELLING * areaMm2 * given(Quantity.INITIAL_HEIGHT)) {
            findings.add(Finding.remark("swelled"));
        }
        if (!torsion) {
            size(Role.LOAD, 1000 * reach(segments, Stage.SHEAR, Role.LOAD) / areaMm2)
                    .ifPresent(findings::add);
        }
        courses(segments, Stage.SHEAR, Role.CELL)
                .findFirst()
                .flatMap(course -> size(Role.CELL, course.greatest))
                .ifPresent(findings::add);
        return findings;
    }

    private static Optional<Finding> size(Role role, double kpa) {
        return Double.isFinite(kpa) && (kpa < LEAST_KPA || kpa > MOST_KPA)
                ? Optional.of(about(
                        role, Finding.remark("odd_size", Rounding.figures(2).format(kpa))))
                : Optional.empty();
    }

    private double given(Quantity quantity) {
        return requireNonNull(setup.given().get(quantity)).number();
    }
}
