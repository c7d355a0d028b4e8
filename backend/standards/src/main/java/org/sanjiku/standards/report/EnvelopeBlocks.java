package org.sanjiku.standards.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.reduction.Point;
import org.sanjiku.standards.series.Envelope;
import org.sanjiku.standards.series.EnvelopeChoice;
import org.sanjiku.standards.series.Published;
import org.sanjiku.standards.series.Series;

/** An envelope as a figure, a table of its constants, and the words for how it was chosen. */
final class EnvelopeBlocks {
    private static final int ARC_STEPS = 60;

    private final Series series;
    private final Envelope envelope;
    private final String clause;

    EnvelopeBlocks(Series series, Envelope envelope) {
        this.series = series;
        this.envelope = envelope;
        this.clause = envelope.item().clause();
    }

    List<Report.Block> blocks() {
        List<Report.Block> blocks = new ArrayList<>();
        blocks.add(new Report.Figures(List.of(isOctahedral() ? octahedralFigure() : mohrFigure())));
        if (!envelope.lines().isEmpty()) {
            blocks.add(table());
        }
        blocks.add(new Report.Notes("", notes(), envelope));
        return blocks;
    }

    private boolean isConsolidated() {
        return series.specimens().get(0).results().has(Quantity.CONSOLIDATED_AREA);
    }

    private Text name() {
        Text name = Text.phrase("envelope." + envelope.item().key());
        return envelope.group() == null ? name : Text.join(name, stated(envelope.group()));
    }

    private static Text stated(Value value) {
        return new Text.Notation("(" + value.quantity().symbol() + " = " + value.reported() + " "
                + value.quantity().unit().symbol() + ")");
    }

    private boolean isOctahedral() {
        return envelope.choice().kind().isOctahedral();
    }

    /** The line does not touch the Mohr circles, so it is drawn over the points that it was fitted to. */
    private Figure octahedralFigure() {
        List<Figure.Line> lines = new ArrayList<>();
        for (Envelope.Circle circle : envelope.circles()) {
            Point point = new Point(circle.consolidationKpa(), circle.octahedralShearKpa());
            lines.add(new Figure.Line(name(circle), circle.index(), Figure.Style.MARKS, List.of(point)));
        }
        lines.addAll(straightLines());
        return new Figure(
                clause,
                Text.join(Text.phrase("figure.octahedral"), name()),
                Figure.Axis.of(envelope.item().consolidation(), false, false),
                new Figure.Axis(Text.phrase("axis.octahedral"), Unit.KPA, false, false, true),
                lines,
                true,
                true);
    }

    private Figure mohrFigure() {
        List<Figure.Line> lines = new ArrayList<>();
        for (Envelope.Circle circle : envelope.circles()) {
            List<Point> arc = IntStream.rangeClosed(0, ARC_STEPS)
                    .mapToDouble(step -> Math.PI * step / ARC_STEPS)
                    .mapToObj(angle -> new Point(
                            circle.centre() - circle.radius() * Math.cos(angle), circle.radius() * Math.sin(angle)))
                    .toList();
            lines.add(new Figure.Line(
                    name(circle), circle.index(), circle.leftOut() ? Figure.Style.GUIDE : Figure.Style.CURVE, arc));
        }
        lines.addAll(straightLines());
        Figure.Axis normal = new Figure.Axis(
                isConsolidated() ? Text.phrase("axis." + envelope.item().key()) : Text.phrase("axis.normal"),
                Unit.KPA,
                false,
                false,
                true);
        return new Figure(
                clause,
                Text.join(Text.phrase("figure.mohr"), name()),
                normal,
                Figure.Axis.of(Quantity.SHEAR_STRESS, false, false),
                lines,
                true,
                true);
    }

    private List<Figure.Line> straightLines() {
        List<Figure.Line> lines = new ArrayList<>();
        for (Envelope.Line line : envelope.lines()) {
            double from = line.range() == Envelope.Range.NORMALLY_CONSOLIDATED
                            && envelope.lines().size() > 1
                    ? handover()
                    : 0;
            double to = line.range() == Envelope.Range.OVERCONSOLIDATED
                            && envelope.lines().size() > 1
                    ? handover()
                    : line.circles().stream().mapToDouble(this::reach).max().orElseThrow();
            double start = line.shearAt(from) < 0 && line.shearAt(to) > 0
                    ? from - line.shearAt(from) * (to - from) / (line.shearAt(to) - line.shearAt(from))
                    : from;
            lines.add(new Figure.Line(
                    null,
                    -1,
                    Figure.Style.CURVE,
                    List.of(new Point(start, line.shearAt(start)), new Point(to, line.shearAt(to)))));
        }
        return lines;
    }

    /** How far to the right a line is drawn for this specimen. */
    private double reach(Envelope.Circle circle) {
        if (isOctahedral()) {
            return circle.consolidationKpa();
        }
        return envelope.choice().kind() == EnvelopeChoice.Kind.LEVEL
                ? circle.major().number()
                : circle.centre();
    }

    /** Where the drawing passes from one range's line to the other's: between the points at which their circles touch. */
    private double handover() {
        return (touches(envelope.lines().get(0)).getMax()
                        + touches(envelope.lines().get(1)).getMin())
                / 2;
    }

    private DoubleSummaryStatistics touches(Envelope.Line line) {
        double sine = Math.sin(Math.toRadians(line.frictionAngle().number()));
        return line.circles().stream()
                .mapToDouble(
                        circle -> isOctahedral() ? circle.consolidationKpa() : circle.centre() - circle.radius() * sine)
                .summaryStatistics();
    }

    private Text name(Envelope.Circle circle) {
        List<Text> parts = new ArrayList<>(List.of(new Text.Literal(series.label(circle.index()))));
        Quantity shown = envelope.item().shown();
        if (shown != null && envelope.group() == null) {
            Optional.ofNullable(series.specimens().get(circle.index()).results().find(shown))
                    .ifPresent(value -> parts.add(stated(value)));
        }
        if (circle.leftOut()) {
            parts.add(Text.phrase("envelope.left_out_mark"));
        }
        return new Text.Joined(parts);
    }

    private Report.Table table() {
        List<Text> columns = new ArrayList<>();
        List<Report.Cell> cohesions = new ArrayList<>();
        List<Report.Cell> angles = new ArrayList<>();
        for (Envelope.Line line : envelope.lines()) {
            columns.add(
                    envelope.choice().kind() == EnvelopeChoice.Kind.LEVEL
                            ? Text.phrase("range.level")
                            : Text.phrase("range." + line.range().key()));
            cohesions.add(Report.Cell.of(line.cohesion()));
            angles.add(Report.Cell.of(line.frictionAngle()));
        }
        for (Published.Line line : series.published().lines()) {
            if (line.envelope().equals(envelope.item().key())) {
                columns.add(Text.phrase("range.sheet." + line.range().key()));
                cohesions.add(Report.Cell.words(line.cohesion()));
                angles.add(Report.Cell.words(line.frictionAngle()));
            }
        }
        return new Report.Table(
                name(), columns, List.of(row(Quantity.COHESION, cohesions), row(Quantity.FRICTION_ANGLE, angles)));
    }

    private Report.Row row(Quantity quantity, List<Report.Cell> cells) {
        return new Report.Row(
                clause,
                Text.join(
                        quantity.title(),
                        new Text.Notation(quantity.symbol() + envelope.item().mark())),
                quantity.unit(),
                cells);
    }

    private List<Text> notes() {
        EnvelopeChoice choice = envelope.choice();
        List<Text> notes = new ArrayList<>();
        if (!envelope.lines().isEmpty()) {
            notes.add(Text.phrase("envelope.kind." + choice.kind().name().toLowerCase(Locale.ROOT)));
        }
        if (choice.yieldStressKpa() != null) {
            notes.add(Text.phrase("envelope.divided", Rounding.working(choice.yieldStressKpa())));
        }
        String leftOut = envelope.circles().stream()
                .filter(Envelope.Circle::leftOut)
                .map(c -> series.label(c.index()))
                .collect(Collectors.joining(", "));
        if (!leftOut.isEmpty()) {
            notes.add(Text.phrase("envelope.left_out", leftOut));
        }
        if (!choice.reason().isEmpty()) {
            notes.add(Text.phrase("envelope.reason", choice.reason()));
        }
        envelope.findings().forEach(finding -> notes.add(finding.text()));
        if (envelope.allowsOctahedral()
                && !isOctahedral()
                && series.published().lines().stream()
                        .anyMatch(line -> line.envelope().equals("total"))) {
            notes.add(Text.phrase("envelope.total_convention"));
        }
        return notes;
    }
}
