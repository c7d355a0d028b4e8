package org.sanjiku.standards.series;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Stresses;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.method.Item;
import org.sanjiku.standards.reduction.Finding;

/** Draws a series' envelopes by the engineer's choices, or else by the lab's defaults. */
final class Envelopes {
    /** A fitted angle above this is too steep for the scatter of a saturated soil, whose strength does not depend on the cell pressure. */
    private static final double SLOPING_DEG = 5;

    private Envelopes() {}

    static List<Envelope> of(Series series, Item.Circles item) {
        List<List<Integer>> groups = series.groupedBy(item.apart(), item.minor(), item.major(), item.consolidation());
        List<Envelope> envelopes = new ArrayList<>();
        for (List<Integer> members : groups) {
            Value group = item.apart() == null
                    ? null
                    : series.specimens().get(members.get(0)).results().find(item.apart());
            String id =
                    group == null || groups.size() == 1 ? item.key() : item.key() + "-" + Math.round(group.number());
            EnvelopeChoice choice = series.choices().getOrDefault(id, usualChoice(series, item));
            if (choice.kind().isOctahedral() && !OctahedralLine.appliesTo(item)) {
                throw new InvalidInput(Sentence.of("series.octahedral"));
            }
            List<Envelope.Circle> circles = members.stream()
                    .map(index -> circle(series, item, index, choice))
                    .toList();
            List<Finding> findings = new ArrayList<>();
            List<Envelope.Line> lines = lines(circles, choice, findings);
            if (!lines.isEmpty() && choice.kind().isOctahedral()) {
                findings.add(Finding.remark("octahedral"));
            }
            boolean labsRule = choice.kind().isOctahedral() || choice.kind().isOriginIfNegative();
            if (!lines.isEmpty() && labsRule && !series.choices().containsKey(id)) {
                findings.add(Finding.remark("lab_default"));
            }
            envelopes.add(new Envelope(id, item, group, circles, lines, choice, findings));
        }
        return envelopes;
    }

    /** Where a data sheet shows that its lab fitted a line, that choice stands. Its numbers are not used. */
    private static EnvelopeChoice usualChoice(Series series, Item.Circles item) {
        boolean fitted = series.published().lines().stream()
                .anyMatch(line ->
                        line.frictionAngle() != null && line.frictionAngle().matches(".*[1-9].*"));
        return series.method().hasLevelEnvelope() && !fitted
                ? EnvelopeChoice.LEVEL
                : EnvelopeChoice.of(series.defaults().kindFor(item));
    }

    private static Envelope.Circle circle(Series series, Item.Circles item, int index, EnvelopeChoice choice) {
        Ledger results = series.specimens().get(index).results();
        return new Envelope.Circle(
                index,
                requireNonNull(results.find(item.minor())),
                requireNonNull(results.find(item.major())),
                Double.parseDouble(
                        results.reported(item.consolidation())), // As printed, which is what the engineer divides by.
                choice.leftOut().contains(index + 1));
    }

    private static List<Envelope.Line> lines(
            List<Envelope.Circle> circles, EnvelopeChoice choice, List<Finding> findings) {
        List<Envelope.Circle> kept =
                circles.stream().filter(circle -> !circle.leftOut()).toList();
        if (choice.kind() == EnvelopeChoice.Kind.SET) {
            Text source = Text.phrase("source.set");
            return List.of(new Envelope.Line(
                    Envelope.Range.WHOLE,
                    Value.of(Quantity.COHESION, requireNonNull(choice.cohesionKpa()), source),
                    Value.of(Quantity.FRICTION_ANGLE, requireNonNull(choice.frictionAngleDeg()), source),
                    circles));
        }
        if (choice.kind() == EnvelopeChoice.Kind.LEVEL) {
            return level(kept, findings).stream().toList();
        }
        EnvelopeChoice.Kind kind = choice.kind();
        Double yieldKpa = choice.yieldStressKpa();
        if (yieldKpa == null) {
            return fit(Envelope.Range.WHOLE, kept, kind, findings).stream().toList();
        }
        return Stream.of(
                        fit(
                                Envelope.Range.OVERCONSOLIDATED,
                                kept.stream()
                                        .filter(c -> c.consolidationKpa() <= yieldKpa)
                                        .toList(),
                                kind.isOctahedral() ? EnvelopeChoice.Kind.OCTAHEDRAL : EnvelopeChoice.Kind.FIT,
                                findings),
                        fit(
                                Envelope.Range.NORMALLY_CONSOLIDATED,
                                kept.stream()
                                        .filter(c -> c.consolidationKpa() > yieldKpa)
                                        .toList(),
                                kind,
                                findings))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Envelope.Line> level(List<Envelope.Circle> circles, List<Finding> findings) {
        fit(Envelope.Range.WHOLE, circles, EnvelopeChoice.Kind.FIT, new ArrayList<>())
                .filter(line -> line.frictionAngle().number() > SLOPING_DEG)
                .ifPresent(line -> findings.add(Finding.remark(
                        "sloping",
                        line.cohesion().reported(),
                        line.frictionAngle().reported())));
        return circles.stream().mapToDouble(Envelope.Circle::radius).average().stream()
                .mapToObj(meanKpa -> new Envelope.Line(
                        Envelope.Range.WHOLE,
                        new Value(
                                Quantity.COHESION,
                                meanKpa,
                                null,
                                stresses(circles),
                                Text.phrase("source.mean_radius", circles.size())),
                        Value.of(Quantity.FRICTION_ANGLE, 0, Text.phrase("source.level")),
                        circles))
                .findFirst();
    }

    static List<Value> stresses(List<Envelope.Circle> circles) {
        return circles.stream()
                .flatMap(circle -> Stream.of(circle.minor(), circle.major()))
                .toList();
    }

    private static Optional<Envelope.Line> fit(
            Envelope.Range range, List<Envelope.Circle> circles, EnvelopeChoice.Kind kind, List<Finding> findings) {
        DoubleSummaryStatistics stresses =
                circles.stream().mapToDouble(Envelope.Circle::consolidationKpa).summaryStatistics();
        if (circles.isEmpty() || (!kind.isThroughOrigin() && Stresses.alike(stresses.getMin(), stresses.getMax()))) {
            findings.add(Finding.remark("no_line." + range.key()));
            return Optional.empty();
        }
        Function<Boolean, Optional<Envelope.Line>> fit = throughOrigin -> kind.isOctahedral()
                ? OctahedralLine.fit(range, circles, throughOrigin)
                : tangent(range, circles, throughOrigin);
        Optional<Envelope.Line> line = fit.apply(kind.isThroughOrigin());
        String cohesion = line.map(free -> free.cohesion().reported()).orElse("0");
        if (Double.parseDouble(cohesion) < 0 && kind.isOriginIfNegative()) {
            findings.add(Finding.remark("origin_for_negative", cohesion));
            line = fit.apply(true);
        } else if (Double.parseDouble(cohesion) < 0) {
            findings.add(Finding.remark("negative_cohesion"));
        }
        if (line.isEmpty()) {
            findings.add(Finding.remark("no_slope"));
        }
        return line;
    }

    /** Least squares of circle radius on circle centre: sin φ is the slope, and c the intercept over cos φ. */
    private static Optional<Envelope.Line> tangent(
            Envelope.Range range, List<Envelope.Circle> circles, boolean throughOrigin) {
        SimpleRegression regression = new SimpleRegression(!throughOrigin);
        circles.forEach(circle -> regression.addData(circle.centre(), circle.radius()));
        double slope =
                circles.size() == 1 ? circles.get(0).radius() / circles.get(0).centre() : regression.getSlope();
        if (!(slope >= 0 && slope < 1)) {
            return Optional.empty();
        }
        List<Value> stressesPutIn = stresses(circles);
        Text fitted = Text.phrase(throughOrigin ? "source.fit_origin" : "source.fit", circles.size());
        Value m = new Value(Quantity.LINE_SLOPE, slope, null, stressesPutIn, fitted);
        Value b = new Value(
                Quantity.LINE_INTERCEPT, throughOrigin ? 0 : regression.getIntercept(), null, stressesPutIn, fitted);
        Value angle = new Value(
                Quantity.FRICTION_ANGLE,
                Math.toDegrees(StrictMath.asin(slope)),
                null,
                List.of(m),
                new Text.Notation("sin φ = m"));
        Value cohesion = new Value(
                Quantity.COHESION,
                b.number() / Math.sqrt(1 - slope * slope),
                null,
                List.of(b, angle),
                new Text.Notation("c = b / cos φ"));
        return Optional.of(new Envelope.Line(range, cohesion, angle, circles));
    }
}
