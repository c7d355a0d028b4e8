package org.sanjiku.standards.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.method.Item;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.series.Series;

/** The tables of a report. */
final class Tables {
    /** More than this do not fit across A4, so they go on in another table. */
    private static final int MOST_COLUMNS = 6;
    /** The characters that fit across all specimens' columns on one line. */
    private static final int LINE_LENGTH = 54;

    private final Series series;

    Tables(Series series) {
        this.series = series;
    }

    /** The items that are rows, with a column for each specimen. */
    List<Report.Table> of(List<Item> items, boolean withNames) {
        return bySpecimen(columns -> Stream.concat(
                withNames ? names(columns) : Stream.empty(), items.stream().flatMap(item -> rows(columns, item))));
    }

    private List<Report.Table> bySpecimen(Function<List<Integer>, Stream<Report.Row>> rows) {
        return inColumns(series.specimens().size())
                .map(columns -> new Report.Table(
                        Text.phrase("report.specimen"),
                        columns.stream().map(this::label).toList(),
                        rows.apply(columns).toList()))
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    private static Stream<List<Integer>> inColumns(int count) {
        return IntStream.iterate(0, from -> from < count, from -> from + MOST_COLUMNS)
                .mapToObj(from -> IntStream.range(from, Math.min(count, from + MOST_COLUMNS))
                        .boxed()
                        .toList());
    }

    private Text label(int index) {
        return new Text.Literal(series.label(index));
    }

    private Stream<Report.Row> rows(List<Integer> columns, Item item) {
        if (item instanceof Item.Numbers numbers) {
            return numbers(columns, item.clause(), numbers.label(), numbers.quantity(), numbers.required());
        }
        if (item instanceof Item.Words words) {
            return words(
                    columns,
                    item.clause(),
                    Text.phrase("detail." + words.detail().key()),
                    words.required(),
                    setup -> Report.Cell.words(setup.details().get(words.detail())));
        }
        if (item instanceof Item.Choice choice) {
            return words(columns, item.clause(), choice.label(), true, setup -> choice.options().stream()
                    .filter(setup::has)
                    .findFirst()
                    .or(() -> Optional.ofNullable(setup.has(Option.NOT_RECOMPUTED) ? null : choice.fallback()))
                    .map(option -> new Report.Cell(option.title(), null))
                    .orElse(Report.Cell.NONE));
        }
        return Stream.empty();
    }

    private Stream<Report.Row> numbers(
            List<Integer> columns, String clause, Text label, Quantity quantity, boolean required) {
        return row(
                clause,
                label,
                quantity.unit(),
                required,
                columns.stream()
                        .map(i -> Report.Cell.of(
                                series.specimens().get(i).results().find(quantity)))
                        .toList());
    }

    /** Words that all specimens share span the columns. Words too long for a column get a row for each specimen. */
    private Stream<Report.Row> words(
            List<Integer> columns, String clause, Text label, boolean required, Function<Setup, Report.Cell> cell) {
        List<Report.Cell> cells = columns.stream()
                .map(i -> cell.apply(series.specimens().get(i).setup()))
                .toList();
        if (Set.copyOf(cells).size() == 1) {
            return row(clause, label, Unit.NONE, required, cells.subList(0, 1));
        }
        if (cells.stream()
                .allMatch(each -> each.text() instanceof Text.Literal words
                        && words.text().length() <= LINE_LENGTH / cells.size())) {
            return row(clause, label, Unit.NONE, required, cells);
        }
        return IntStream.range(0, cells.size())
                .mapToObj(i -> new Report.Row(
                        clause,
                        Text.join(label, new Text.Literal("(" + series.label(columns.get(i)) + ")")),
                        Unit.NONE,
                        cells.subList(i, i + 1)));
    }

    private static Stream<Report.Row> row(
            String clause, Text label, Unit unit, boolean required, List<Report.Cell> cells) {
        if (!cells.stream().allMatch(Report.Cell.NONE::equals)) {
            return Stream.of(new Report.Row(clause, label, unit, cells));
        }
        return required
                ? Stream.of(new Report.Row(
                        clause, label, unit, List.of(new Report.Cell(Text.phrase("report.not_recorded"), null))))
                : Stream.empty();
    }

    /** The specimens' full names, where their labels are not. */
    private Stream<Report.Row> names(List<Integer> columns) {
        boolean hidden = columns.stream().anyMatch(i -> !series.label(i)
                .endsWith(series.specimens().get(i).setup().name()));
        return hidden
                ? words(
                        columns,
                        "",
                        Text.phrase("report.specimen_name"),
                        false,
                        setup -> Report.Cell.words(setup.name()))
                : Stream.empty();
    }

    /** For each specimen loaded in steps, a table with a column for each step. */
    List<Report.Table> steps(Item.Steps item) {
        List<Report.Table> tables = new ArrayList<>();
        for (int index = 0; index < series.specimens().size(); index++) {
            List<Ledger> steps = series.specimens().get(index).consolidation().steps();
            Text corner = Text.phrase("report.steps", series.label(index));
            inColumns(steps.size() > 1 ? steps.size() : 0)
                    .forEach(columns -> tables.add(new Report.Table(
                            corner,
                            columns.stream()
                                    .<Text>map(step -> Text.phrase("report.step", step + 1))
                                    .toList(),
                            item.columns().stream()
                                    .flatMap(q -> row(
                                            item.clause(),
                                            q.label(),
                                            q.unit(),
                                            false,
                                            columns.stream()
                                                    .map(step -> Report.Cell.of(
                                                            steps.get(step).find(q)))
                                                    .toList()))
                                    .toList())));
        }
        return tables;
    }

    /** As the method's report has it. */
    private Text label(Quantity quantity) {
        return series.layout().items(Item.Numbers.class).stream()
                .filter(item -> item.quantity() == quantity)
                .map(Item.Numbers::label)
                .findFirst()
                .orElse(quantity.label());
    }

    /** Each result that a data sheet states, under ours. */
    List<Report.Table> comparison() {
        List<Map<Quantity, String>> published = series.published().specimens();
        return bySpecimen(columns -> Arrays.stream(Quantity.values())
                .filter(quantity ->
                        columns.stream().anyMatch(i -> published.get(i).containsKey(quantity)))
                .flatMap(quantity -> Stream.concat(
                        numbers(columns, "", label(quantity), quantity, true),
                        row(
                                "",
                                Text.phrase("report.on_the_sheet"),
                                quantity.unit(),
                                true,
                                columns.stream()
                                        .map(i -> Report.Cell.words(
                                                published.get(i).get(quantity)))
                                        .toList()))));
    }
}
