package org.sanjiku.standards.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.method.Item;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.series.Series;

/** The tables that have a column for each specimen. */
final class Tables {
    /** More than this do not fit across A4, so they go on in another table. */
    private static final int MOST_COLUMNS = 6;

    private final Series series;

    Tables(Series series) {
        this.series = series;
    }

    /** Empty for an item that is no row, or that no specimen has. */
    Optional<Report.Row> row(Item item) {
        if (item instanceof Item.Numbers numbers) {
            return row(
                    item.clause(),
                    numbers.label(),
                    numbers.quantity().unit(),
                    numbers.required(),
                    s -> Report.Cell.of(s.results().find(numbers.quantity())));
        }
        if (item instanceof Item.Words words) {
            Text label = Text.phrase("detail." + words.detail().key());
            return row(
                    item.clause(),
                    label,
                    Unit.NONE,
                    words.required(),
                    s -> Report.Cell.words(s.setup().details().get(words.detail())));
        }
        if (item instanceof Item.Choice choice) {
            return row(item.clause(), choice.label(), Unit.NONE, true, s -> choice.options().stream()
                    .filter(s.setup()::has)
                    .findFirst()
                    .or(() -> Optional.ofNullable(choice.fallback()))
                    .map(option -> new Report.Cell(option.title(), null))
                    .orElse(Report.Cell.NONE));
        }
        return Optional.empty();
    }

    private Optional<Report.Row> row(
            String clause, Text label, Unit unit, boolean required, Function<Reduced, Report.Cell> cell) {
        List<Report.Cell> cells = series.specimens().stream().map(cell).toList();
        if (cells.stream().allMatch(Report.Cell.NONE::equals)) {
            return required
                    ? Optional.of(new Report.Row(
                            clause, label, unit, List.of(new Report.Cell(Text.phrase("report.not_recorded"), null))))
                    : Optional.empty();
        }
        boolean sameWords = cells.stream().allMatch(each -> each.value() == null && each.equals(cells.get(0)));
        return Optional.of(new Report.Row(clause, label, unit, sameWords ? cells.subList(0, 1) : cells));
    }

    /** The specimens' full names, where their labels are not. */
    Optional<Report.Row> names() {
        boolean hidden = IntStream.range(0, series.specimens().size()).anyMatch(i -> !series.label(i)
                .endsWith(series.specimens().get(i).setup().name()));
        return hidden
                ? row(
                        "",
                        Text.phrase("report.specimen_name"),
                        Unit.NONE,
                        false,
                        s -> Report.Cell.words(s.setup().name()))
                : Optional.empty();
    }

    List<Report.Table> bySpecimen(List<Report.Row> rows) {
        List<Report.Table> tables = new ArrayList<>();
        for (int start = 0; start < series.specimens().size() && !rows.isEmpty(); start += MOST_COLUMNS) {
            int from = start;
            int to = Math.min(series.specimens().size(), from + MOST_COLUMNS);
            tables.add(new Report.Table(
                    Text.phrase("report.specimen"),
                    IntStream.range(from, to)
                            .<Text>mapToObj(i -> new Text.Literal(series.label(i)))
                            .toList(),
                    rows.stream()
                            .map(row -> row.cells().size() == 1
                                    ? row
                                    : new Report.Row(
                                            row.clause(),
                                            row.label(),
                                            row.unit(),
                                            row.cells().subList(from, to)))
                            .toList()));
        }
        return tables;
    }

    /** For each specimen loaded in steps, a table with a column for each step. */
    List<Report.Table> steps(Item.Steps item) {
        List<Report.Table> tables = new ArrayList<>();
        for (int index = 0; index < series.specimens().size(); index++) {
            List<Ledger> steps = series.specimens().get(index).consolidation().steps();
            for (int from = 0; steps.size() > 1 && from < steps.size(); from += MOST_COLUMNS) {
                int to = Math.min(steps.size(), from + MOST_COLUMNS);
                List<Ledger> shown = steps.subList(from, to);
                tables.add(new Report.Table(
                        Text.phrase("report.steps", series.label(index)),
                        IntStream.range(from, to)
                                .<Text>mapToObj(step -> Text.phrase("report.step", step + 1))
                                .toList(),
                        item.columns().stream()
                                .map(q -> new Report.Row(
                                        item.clause(),
                                        q.label(),
                                        q.unit(),
                                        shown.stream()
                                                .map(step -> Report.Cell.of(step.find(q)))
                                                .toList()))
                                .toList()));
            }
        }
        return tables;
    }

    /** Each result that a data sheet states, under ours. */
    List<Report.Table> comparison() {
        List<Map<Quantity, String>> published = series.published().specimens();
        List<Report.Row> rows = new ArrayList<>();
        for (Quantity quantity : Quantity.values()) {
            if (published.stream().anyMatch(stated -> stated.containsKey(quantity))) {
                row(
                                "",
                                quantity.label(),
                                quantity.unit(),
                                true,
                                s -> Report.Cell.of(s.results().find(quantity)))
                        .ifPresent(rows::add);
                rows.add(new Report.Row(
                        "",
                        Text.phrase("report.on_the_sheet"),
                        quantity.unit(),
                        published.stream()
                                .map(stated -> Report.Cell.words(stated.get(quantity)))
                                .toList()));
            }
        }
        return bySpecimen(rows);
    }
}
