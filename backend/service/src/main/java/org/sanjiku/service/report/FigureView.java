package org.sanjiku.service.report;

import java.util.Locale;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.report.Figure;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A figure ready for a template. The texts are HTML.
 *
 * @param number its place among the report's figures, from 1
 */
public record FigureView(
        int number,
        String clause,
        String title,
        String plainTitle,
        String xLabel,
        String yLabel,
        boolean wide,
        Figure figure,
        Words words) {

    public static FigureView of(int number, Figure figure, Words words) {
        return new FigureView(
                number,
                figure.clause(),
                words.html(figure.title()),
                words.plain(figure.title()),
                words.html(label(figure.x())),
                words.html(label(figure.y())),
                figure.wide(),
                figure,
                words);
    }

    static Text label(Figure.Axis axis) {
        return axis.unit() == Unit.NONE
                ? axis.label()
                : Text.join(axis.label(), new Text.Literal("(" + axis.unit().symbol() + ")"));
    }

    /** What the chart script draws. */
    public String json() {
        ObjectNode root = JsonNodeFactory.instance.objectNode().put("round", figure.round());
        axis(root.putObject("x"), figure.x());
        axis(root.putObject("y"), figure.y());
        ArrayNode lines = root.putArray("lines");
        for (Figure.Line line : figure.lines()) {
            Pen pen = Pen.of(line.pen());
            ObjectNode node = lines.addObject()
                    .put("name", line.name() == null ? "" : words.plain(line.name()))
                    .put("style", line.style().name())
                    .put("colour", String.format(Locale.ROOT, "#%06x", pen.rgb()))
                    .put("marker", pen.marker().name());
            ArrayNode dashes = node.putArray("dashes");
            pen.dashes().forEach(dashes::add);
            ArrayNode points = node.putArray("points");
            line.points()
                    .forEach(point -> points.addArray().add((float) point.x()).add((float) point.y()));
        }
        return root.toString();
    }

    private static void axis(ObjectNode node, Figure.Axis axis) {
        node.put("log", axis.logarithmic()).put("reversed", axis.reversed()).put("fromZero", axis.fromZero());
    }
}
