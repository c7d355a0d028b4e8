package org.sanjiku.service.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Picture;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.report.Report;
import org.sanjiku.standards.series.Envelope;

/** A report in one language, ready for the page's and the PDF's templates. The texts are HTML. */
public record ReportView(
        String language,
        String title,
        String standard,
        boolean simulated,
        List<Field> heading,
        List<Section> sections,
        List<FigureView> figures) {

    public record Field(String label, String text) {}

    public record Section(String key, String title, List<Block> blocks) {}

    /** Exactly one part is not null. */
    public record Block(
            @Nullable Table table,
            @Nullable List<FigureView> figures,
            @Nullable Notes notes,
            @Nullable List<Photograph> photographs) {
        /** The figures in rows across the page. */
        public List<List<FigureView>> figureRows() {
            List<FigureView> all = requireNonNull(figures);
            return inRows(all, all.get(0).wide() ? 1 : 2);
        }

        public List<List<Photograph>> photographRows() {
            return inRows(requireNonNull(photographs), 3);
        }
    }

    public record Table(String corner, List<String> columns, List<Row> rows) {}

    public record Row(String clause, String label, String unit, List<Cell> cells) {}

    /** @param key the quantity's, if the cell is one of our numbers */
    public record Cell(
            String text,
            int span,
            int id,
            @Nullable String key,
            @Nullable Supplier<Working> explanation) {
        public Working working() {
            return requireNonNull(explanation).get();
        }
    }

    public record Notes(
            String clause, List<String> lines, @Nullable Envelope envelope) {}

    public record Photograph(String label, String uri) {}

    /** @param photographs by the specimen's index */
    public static ReportView of(Report report, Map<Integer, Picture> photographs, Words words) {
        return new Builder(report, photographs, words).build();
    }

    /** Whether the rows cite a clause 7, as those of a method whose text is not at hand cannot. */
    public boolean cited() {
        return figures.stream().anyMatch(figure -> !figure.clause().isEmpty());
    }

    /** In pairs; of an odd number, the first has a row to itself. */
    public List<List<Field>> headingRows() {
        int alone = heading.size() % 2;
        return Stream.concat(
                        inRows(heading.subList(0, alone), 1).stream(),
                        inRows(heading.subList(alone, heading.size()), 2).stream())
                .toList();
    }

    private static <T> List<List<T>> inRows(List<T> all, int width) {
        return IntStream.iterate(0, i -> i < all.size(), i -> i + width)
                .mapToObj(i -> all.subList(i, Math.min(all.size(), i + width)))
                .toList();
    }

    private static final class Builder {
        private final Report report;
        private final Map<Integer, Picture> photographs;
        private final Words words;
        private final List<FigureView> figures = new ArrayList<>();
        private final Set<Value> shown = Collections.newSetFromMap(new IdentityHashMap<>());
        private int cells;

        Builder(Report report, Map<Integer, Picture> photographs, Words words) {
            this.report = report;
            this.photographs = photographs;
            this.words = words;
        }

        ReportView build() {
            List<Field> heading = new TreeMap<>(report.heading())
                    .entrySet().stream()
                            .map(field -> new Field(
                                    words.html(Text.phrase(
                                            "heading." + field.getKey().key())),
                                    words.html(new Text.Literal(field.getValue()))))
                            .toList();
            List<Section> sections = report.sections().stream()
                    .map(section -> new Section(
                            section.key(),
                            words.html(Text.phrase("section." + section.key())),
                            section.blocks().stream().map(this::block).toList()))
                    .toList();
            return new ReportView(
                    words.language().code(),
                    words.html(report.title()),
                    report.standard(),
                    report.simulated(),
                    heading,
                    sections,
                    figures);
        }

        private Block block(Report.Block block) {
            if (block instanceof Report.Table table) {
                List<Row> rows = table.rows().stream()
                        .map(row -> row(row, table.columns().size()))
                        .toList();
                return new Block(
                        new Table(
                                words.html(table.corner()),
                                table.columns().stream().map(words::html).toList(),
                                rows),
                        null,
                        null,
                        null);
            }
            if (block instanceof Report.Figures group) {
                int first = figures.size();
                group.figures().forEach(figure -> figures.add(FigureView.of(figures.size() + 1, figure, words)));
                return new Block(null, List.copyOf(figures.subList(first, figures.size())), null, null);
            }
            if (block instanceof Report.Notes notes) {
                return new Block(
                        null,
                        null,
                        new Notes(
                                notes.clause(),
                                notes.lines().stream().map(words::html).toList(),
                                notes.envelope()),
                        null);
            }
            return new Block(
                    null,
                    null,
                    null,
                    photographs.entrySet().stream()
                            .map(each -> new Photograph(
                                    words.html(
                                            new Text.Literal(report.specimens().get(each.getKey()))),
                                    each.getValue().dataUri()))
                            .toList());
        }

        private Row row(Report.Row row, int columns) {
            int span = row.cells().size() == 1 ? columns : 1;
            return new Row(
                    row.clause(),
                    words.html(row.label()),
                    row.unit().symbol(),
                    row.cells().stream().map(cell -> cell(cell, span)).toList());
        }

        private Cell cell(Report.Cell cell, int span) {
            Value value = cell.value();
            if (value == null) {
                return new Cell(words.html(cell.text()), span, ++cells, null, null);
            }
            shown.add(value);
            return new Cell(
                    words.html(cell.text()),
                    span,
                    ++cells,
                    value.quantity().key(),
                    () -> Working.of(value, shown::contains, report.standard(), words));
        }
    }
}
