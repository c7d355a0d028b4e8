package org.sanjiku.service.intake;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sanjiku.service.exchange.logger.Column;
import org.sanjiku.service.exchange.logger.Log;
import org.sanjiku.service.exchange.logger.LoggerFile;
import org.sanjiku.service.exchange.logger.Role;
import org.sanjiku.service.exchange.logger.Segment;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.reduction.Point;
import org.sanjiku.standards.reduction.Stage;
import org.sanjiku.standards.reduction.Trace;
import org.sanjiku.standards.report.Figure;

/** Each channel of a log against its line, with a colour for each stage, so that a person can see where those begin. */
final class RawCurves implements Log.Watcher {
    private static final List<Stage> PENS =
            List.of(Stage.SHEAR, Stage.CONSOLIDATION, Stage.B_CHECK, Stage.SATURATION, Stage.UNLOADING);

    private final Map<Quantity, Trace> traces = new EnumMap<>(Quantity.class);
    private final NavigableMap<Double, Segment> starts = new TreeMap<>();
    private long offset;
    private long lastLine;

    /** A further file goes on where the last one ended. */
    @Override
    public void accept(Segment segment, long line, Map<Quantity, Double> values) {
        offset += line <= lastLine ? lastLine : 0;
        lastLine = line;
        double x = (double) (offset + line);
        if (line == segment.firstLine()) {
            starts.put(x, segment);
        }
        values.forEach((channel, value) ->
                traces.computeIfAbsent(channel, any -> new Trace(false)).add(x, value));
    }

    List<Segment> segments() {
        return List.copyOf(starts.values());
    }

    List<Figure> figures(List<LoggerFile> files, Map<String, Stage> guess) {
        Map<Role, Column> columns = new EnumMap<>(Role.class);
        files.forEach(file -> columns.putAll(file.columns()));
        Figure.Axis line = new Figure.Axis(Text.phrase("import.line"), Unit.NONE, false, false, true);
        return columns.values().stream()
                .filter(column -> column.role().isChannel()
                        && column.role() != Role.TIME
                        && traces.containsKey(column.role().quantity()))
                .map(column -> {
                    Quantity channel = column.role().quantity();
                    return new Figure(
                            "",
                            new Text.Literal(column.label()),
                            line,
                            new Figure.Axis(
                                    channel.title(),
                                    column.unit().isEmpty() ? Unit.NONE : channel.unit(),
                                    false,
                                    false,
                                    false),
                            lines(requireNonNull(traces.get(channel)), guess),
                            false,
                            false);
                })
                .toList();
    }

    private List<Figure.Line> lines(Trace trace, Map<String, Stage> guess) {
        Map<Segment, List<Point>> parts = trace.points().stream()
                .collect(Collectors.groupingBy(
                        point -> requireNonNull(starts.floorEntry(point.x())).getValue(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Set<Integer> named = new HashSet<>();
        List<Figure.Line> lines = new ArrayList<>();
        parts.forEach((segment, points) -> {
            Stage stage = segment.stage() != null ? segment.stage() : guess.get(segment.title());
            int pen = stage == null ? -1 : PENS.indexOf(stage);
            lines.add(new Figure.Line(
                    stage != null && named.add(pen) ? Text.phrase("export.stage." + stage.key()) : null,
                    pen,
                    Figure.Style.CURVE,
                    points));
        });
        return lines;
    }
}
