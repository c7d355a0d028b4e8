package org.sanjiku.standards.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Stresses;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.method.Item;
import org.sanjiku.standards.reduction.Consolidation;
import org.sanjiku.standards.reduction.Curve;
import org.sanjiku.standards.reduction.Point;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Stage;
import org.sanjiku.standards.reduction.ThreeT;
import org.sanjiku.standards.series.Series;

/** Draws the specimens' curves and summaries as data. */
public final class Figures {
    private Figures() {}

    static Figure plot(Series series, Item.Plot plot) {
        Figure figure =
                Figure.of(plot.clause(), plot.curve(), plot.downward(), each(series, Figure.Style.CURVE, s -> s.curves()
                        .getOrDefault(plot.curve(), List.of())));
        return plot.isStressPath()
                ? figure.titled(Text.join(Text.phrase("figure.stress_path"), figure.title()))
                : figure;
    }

    private static List<Figure.Line> each(Series series, Figure.Style style, Function<Reduced, List<Point>> points) {
        return IntStream.range(0, series.specimens().size())
                .mapToObj(i -> new Figure.Line(
                        new Text.Literal(series.label(i)),
                        i,
                        style,
                        points.apply(series.specimens().get(i))))
                .toList();
    }

    static Figure construction(Series series, String clause) {
        Map<String, Consolidation> courses = new LinkedHashMap<>();
        for (int i = 0; i < series.specimens().size(); i++) {
            courses.put(series.label(i), series.specimens().get(i).consolidation());
        }
        return construction(clause, courses);
    }

    /** Each course with its steepest tangent, that tangent at three times the time, and a mark where it meets the curve. */
    public static Figure construction(String clause, Map<String, Consolidation> courses) {
        List<Figure.Line> lines = new ArrayList<>();
        int pen = 0;
        for (var course : courses.entrySet()) {
            List<Point> curve = course.getValue().lastStep();
            lines.add(new Figure.Line(new Text.Literal(course.getKey()), pen, Figure.Style.CURVE, curve));
            ThreeT threeT = course.getValue().construction();
            Point end = course.getValue().end().orElse(null);
            if (threeT != null && end != null) {
                if (threeT.slope() != 0) {
                    lines.add(tangent(threeT, end, 1, pen, curve.get(0).x()));
                    lines.add(tangent(threeT, end, 3, pen, curve.get(0).x()));
                }
                lines.add(new Figure.Line(null, pen, Figure.Style.MARKS, List.of(end)));
            }
            pen++;
        }
        Curve axes = new Curve(
                Stage.CONSOLIDATION,
                Quantity.ELAPSED,
                courses.values().iterator().next().drainage(),
                true);
        boolean stepped = courses.values().stream().anyMatch(c -> c.steps().size() > 1 || startsLate(c));
        return Figure.of(clause, axes, true, lines)
                .titled(Text.phrase(stepped ? "figure.three_t_last_step" : "figure.three_t"));
    }

    private static boolean startsLate(Consolidation course) {
        return !course.lastStep().isEmpty()
                && course.steps().get(course.steps().size() - 1).number(Quantity.ELAPSED)
                        > course.lastStep().get(course.lastStep().size() - 1).x() + 1e-6;
    }

    private static Figure.Line tangent(ThreeT threeT, Point end, int times, int pen, double earliestMin) {
        double reach = end.y() - threeT.tangent().y();
        double from = threeT.tangent().y()
                - Math.signum(reach)
                        * Math.min(
                                Math.abs(reach),
                                Math.abs(threeT.slope())
                                        * Math.log10(threeT.tangent().x() / earliestMin));
        List<Point> points = DoubleStream.of(from, end.y() + 0.15 * reach)
                .mapToObj(volume -> new Point(times * threeT.tangentTimeAt(volume), volume))
                .filter(point -> Double.isFinite(point.x()) && point.x() > 0)
                .toList();
        return new Figure.Line(null, pen, Figure.Style.GUIDE, points);
    }

    static Optional<Figure> steps(Series series, Item.StepPlot plot) {
        List<Figure.Line> lines =
                each(series, Figure.Style.JOINED_MARKS, specimen -> specimen.consolidation().steps().stream()
                        .filter(step -> step.has(plot.x()) && step.has(plot.y()))
                        .map(step -> new Point(step.number(plot.x()), step.number(plot.y())))
                        .toList());
        boolean varies = lines.stream().anyMatch(line -> line.points().stream()
                .anyMatch(p -> !Stresses.alike(p.x(), line.points().get(0).x())));
        Figure figure =
                Figure.of(plot.clause(), new Curve(Stage.CONSOLIDATION, plot.x(), plot.y(), false), false, lines);
        Text title = plot.required()
                ? Text.phrase("figure.loading_path")
                : Text.join(figure.title(), Text.phrase("figure.step_ends"));
        return plot.required() || varies ? Optional.of(figure.titled(title)) : Optional.empty();
    }

    static Figure summary(Series series, Item.Summary summary) {
        IntFunction<Point> point = i -> new Point(series.number(i, summary.x()), series.number(i, summary.y()));
        List<Figure.Line> lines = new ArrayList<>();
        if (summary.alike() != null) {
            for (List<Integer> group : series.groupedBy(summary.alike(), summary.x(), summary.y())) {
                lines.add(new Figure.Line(
                        null,
                        -1,
                        Figure.Style.GUIDE,
                        group.stream()
                                .map(point::apply)
                                .sorted(Comparator.comparingDouble(Point::x))
                                .toList()));
            }
        }
        for (int i : series.groupedBy(null, summary.x(), summary.y()).stream()
                .flatMap(List::stream)
                .toList()) {
            lines.add(
                    new Figure.Line(new Text.Literal(series.label(i)), i, Figure.Style.MARKS, List.of(point.apply(i))));
        }
        return Figure.of(summary.clause(), new Curve(Stage.SHEAR, summary.x(), summary.y(), false), false, lines);
    }
}
