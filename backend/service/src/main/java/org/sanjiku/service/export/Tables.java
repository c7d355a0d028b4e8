package org.sanjiku.service.export;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.report.Software;
import org.sanjiku.service.report.Words;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Stage;
import org.sanjiku.standards.series.Envelope;
import org.sanjiku.standards.series.Series;

/** A series as tables for a spreadsheet: its results, and each specimen's readings with what was computed from them. */
final class Tables {
    private final Export export;
    private final Series series;
    private final Words words;
    /** Whether the readings need a column for garbage. It is known once {@link #columns} has seen them. */
    private boolean garbage;

    /** A cell is a {@code String}, a {@code Double}, a {@code BigDecimal} whose digits are those to show, or null. */
    interface Sink {
        void row(List<? extends @Nullable Object> cells, boolean heading);
    }

    Tables(Export export) {
        this.export = export;
        this.series = export.series();
        this.words = Words.in(export.language());
    }

    String resultsTitle() {
        return words.say("export.results");
    }

    int specimens() {
        return series.specimens().size();
    }

    void results(Sink sink) {
        if (series.simulated()) {
            sink.row(List.of(words.say("report.simulated")), true);
        }
        sink.row(
                List.of(words.say("export.method"), Method.cited(series.method().code())), false);
        new TreeMap<>(series.heading())
                .forEach((heading, text) -> sink.row(List.of(words.say("heading." + heading.key()), text), false));
        sink.row(List.of(words.say("export.software"), Software.NAME), false);

        sink.row(List.of(), false);
        List<String> labels =
                IntStream.range(0, specimens()).mapToObj(series::label).toList();
        sink.row(
                Stream.of(
                                Stream.of(resultsTitle(), words.say("export.unit")),
                                labels.stream(),
                                labels.stream().map(label -> words.say("export.unrounded", label)))
                        .flatMap(cells -> cells)
                        .toList(),
                true);
        for (Quantity quantity : Quantity.results()) {
            List<@Nullable Value> values = series.specimens().stream()
                    .map(specimen -> specimen.results().find(quantity))
                    .toList();
            if (values.stream().anyMatch(Objects::nonNull)) {
                sink.row(line(words.plain(quantity.label()), quantity, values), false);
            }
        }
        series.envelopes().forEach(envelope -> envelope(envelope, sink));

        sink.row(List.of(), false);
        for (var each : export.findings()) {
            Finding finding = each.getValue();
            String kind = finding.clause() == null
                    ? words.say("export.remark")
                    : words.say("export.deviation", finding.clause());
            sink.row(
                    List.of((each.getKey().isEmpty() ? "" : each.getKey() + ": ") + kind, words.plain(finding.text())),
                    false);
        }
    }

    private static List<@Nullable Object> line(String label, Quantity quantity, List<@Nullable Value> values) {
        List<@Nullable Object> cells =
                new ArrayList<>(List.of(label, quantity.unit().symbol()));
        values.forEach(value -> cells.add(value == null ? null : new BigDecimal(value.reported())));
        values.forEach(value -> cells.add(value == null ? null : value.number()));
        return cells;
    }

    private void envelope(Envelope envelope, Sink sink) {
        for (Envelope.Line line : envelope.lines()) {
            String group = envelope.group() == null
                    ? ""
                    : ", " + words.plain(envelope.group().quantity().title()) + " "
                            + envelope.group().reported();
            String range = line.range() == Envelope.Range.WHOLE
                    ? ""
                    : ", " + words.say("export." + line.range().key());
            sink.row(List.of(), false);
            sink.row(
                    List.of(
                            words.say("export.envelope." + envelope.item().key()) + group + range,
                            words.say("export.unit"),
                            words.say("export.reported"),
                            words.say("export.unrounded", "").strip()),
                    true);
            Stream.of(line.cohesion(), line.frictionAngle())
                    .forEach(value -> sink.row(
                            line(words.plain(value.quantity().label()), value.quantity(), List.of(value)), false));
        }
    }

    /** Every channel that was read, then what is computed for each reading. It takes a pass through the readings. */
    List<Quantity> columns(int index) {
        Set<Quantity> all = EnumSet.noneOf(Quantity.class);
        export.dataset().specimens().get(index).readings().accept(measurement -> {
            all.addAll(measurement.channels().keySet());
            garbage |= !measurement.garbage().isEmpty();
        });
        Reduced reduced = series.specimens().get(index);
        Stream.concat(reduced.consolidation().steps().stream(), Stream.of(reduced.furthest()))
                .forEach(row -> row.values().forEach(value -> all.add(value.quantity())));
        return List.copyOf(all);
    }

    List<String> heading(List<Quantity> columns) {
        List<String> heading = new ArrayList<>(
                List.of(words.say("export.specimen"), words.say("export.stage"), words.say("export.place")));
        columns.forEach(quantity -> heading.add(words.plain(quantity.label())
                + (quantity.unit() == Unit.NONE ? "" : " (" + quantity.unit().symbol() + ")")));
        if (garbage) {
            heading.add(words.say("export.garbage"));
        }
        return heading;
    }

    void readings(int index, List<Quantity> columns, Sink sink) {
        String label = series.label(index);
        Map<Stage, String> stages = Stream.of(Stage.values())
                .collect(Collectors.toMap(stage -> stage, stage -> words.say("export.stage." + stage.key())));
        export.rows(index, (measurement, row) -> {
            List<@Nullable Object> cells = new ArrayList<>(
                    Arrays.asList(label, stages.get(measurement.stage()), (double) measurement.place()));
            columns.forEach(quantity -> cells.add(
                    row.has(quantity)
                            ? Double.valueOf(row.number(quantity))
                            : measurement.channels().get(quantity)));
            if (garbage) {
                cells.add(measurement.garbage().stream()
                        .sorted()
                        .map(gauge -> words.plain(gauge.label()))
                        .collect(Collectors.joining(", ")));
            }
            sink.row(cells, false);
        });
    }
}
