package org.sanjiku.standards.report;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.reduction.Curve;
import org.sanjiku.standards.reduction.Point;

/**
 * A figure as data.
 *
 * @param round whether both axes share one scale, so that circles are round
 * @param wide whether it takes the page's whole width
 */
public record Figure(String clause, Text title, Axis x, Axis y, List<Line> lines, boolean round, boolean wide) {
    /** Quantities whose small changes would vanish on an axis that starts at zero. */
    private static final Set<Quantity> FAR_FROM_ZERO =
            Set.of(Quantity.WATER_CONTENT, Quantity.VOID_RATIO, Quantity.SATURATION, Quantity.AXIAL_STRESS);

    public record Axis(Text label, Unit unit, boolean logarithmic, boolean reversed, boolean fromZero) {
        public static Axis of(Quantity quantity, boolean logarithmic, boolean reversed) {
            return new Axis(
                    quantity.label(),
                    quantity.unit(),
                    logarithmic,
                    reversed,
                    !logarithmic && !FAR_FROM_ZERO.contains(quantity));
        }
    }

    public enum Style {
        CURVE,
        /** A thin line of a construction, or a circle that is left out. */
        GUIDE,
        MARKS,
        JOINED_MARKS
    }

    /**
     * @param name its entry in the legend, if it has one
     * @param pen the specimen's index, which sets colour and dashes; -1 for black
     */
    public record Line(@Nullable Text name, int pen, Style style, List<Point> points) {}

    public static Figure of(String clause, Curve curve, boolean downward, List<Line> lines) {
        return new Figure(
                clause,
                title(curve.x(), curve.y()),
                Axis.of(curve.x(), curve.logarithmic(), false),
                Axis.of(curve.y(), false, downward),
                lines,
                false,
                false);
    }

    static Text title(Quantity x, Quantity y) {
        return Text.join(y.title(), Text.phrase("figure.against"), x.title());
    }

    public Figure titled(Text newTitle) {
        return new Figure(clause, newTitle, x, y, lines, round, wide);
    }

    /** A curve that stays at one point draws nothing. */
    public boolean showsAnything() {
        return lines.stream()
                .anyMatch(line ->
                        line.points().stream().distinct().limit(2).count() > (line.style() == Style.CURVE ? 1 : 0));
    }
}
