package org.sanjiku.service.exchange.logger;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Folder;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;
import org.sanjiku.standards.reduction.Finding;

/** One file of readings, with what is known of its columns. */
public final class LoggerFile {
    /** In our own files, the column that names the channels of a row that are garbage. */
    public static final String GARBAGE = "garbage";

    private static final int LONGEST_LABEL = 100;

    /** What loggers and spreadsheets write for a reading that failed. */
    private static final Set<String> MISSING =
            Set.of("", "-", "--", "---", "NaN", "nan", "NAN", "N/A", "n/a", "NA", "#N/A", "欠測");

    private final String name;
    private final Grid grid;
    private final Header header;
    private final ColumnFinder finder;
    private final Decimals decimals;

    interface Sink {
        /**
         * @param label its stage as the file names it; in a file that does not, a number that rises whenever the time starts again
         * @param values in our units; the sink may keep the map
         */
        void accept(long line, String label, Map<Quantity, Double> values, Set<Quantity> garbage);
    }

    /** @throws InvalidInput if it holds no table */
    public LoggerFile(Folder folder, String name, Mapping mapping) {
        this.name = name;
        grid = Grid.open(folder, name, mapping);
        header = Header.of(grid.head());
        finder = new ColumnFinder(header, mapping);
        decimals = new Decimals(mapping.oneOf("decimal", "point", "comma")
                .map(mark -> mark.equals("comma") ? ',' : '.')
                .orElse((char) 0));
        for (Row row : header.sample()) {
            channels()
                    .filter(column -> !column.isClock() && !row.typed().get(column.index()))
                    .forEach(column -> decimals.learn(row.text(column.index())));
        }
    }

    private Stream<Column> channels() {
        return finder.found.values().stream().filter(column -> column.role().isChannel());
    }

    public String name() {
        return name;
    }

    public List<String> labels() {
        return header.captions().stream().map(header::label).toList();
    }

    public Map<Role, Column> columns() {
        return Collections.unmodifiableMap(finder.found);
    }

    public List<Question> questions() {
        return List.copyOf(finder.questions);
    }

    /** @throws InvalidInput with its first question, if it has one */
    public LoggerFile settled() {
        if (!finder.questions.isEmpty()) {
            throw finder.questions.get(0).asComplaint();
        }
        return this;
    }

    /** The titles of our own files are only remarks. */
    public Map<String, Titles.Fact> facts() {
        return header.isOwn() ? Map.of() : Titles.of(header.titles(), decimals);
    }

    public List<String> worksheets() {
        return grid.worksheets();
    }

    public String decimalMark() {
        return decimals.name();
    }

    /** A column's first cells, as they are written. */
    public List<String> examples(Column column) {
        return header.sample().stream()
                .limit(3)
                .map(row -> row.text(column.index()))
                .map(text -> text.substring(0, Math.min(text.length(), 20)))
                .toList();
    }

    /** Where a person has given another unit than a heading does. */
    List<Finding> overridden() {
        return finder.overridden;
    }

    /** Whether it holds stress and strain that were computed elsewhere, in place of load and displacement. */
    public boolean isStressTable() {
        return finder.stressTable;
    }

    boolean isOwn() {
        return header.isOwn();
    }

    void read(Sink sink) {
        Pass pass = new Pass(sink);
        grid.scan(row -> {
            if (row.line() > header.lastLine() && row.width() > 0) {
                pass.accept(row);
            }
        });
    }

    private final class Pass {
        private final Sink sink;
        private final @Nullable Column stage = finder.found.get(Role.STAGE);
        private final @Nullable Column date = finder.found.get(Role.DATE);
        private final Map<Column, DoubleUnaryOperator> numbers = new LinkedHashMap<>();
        private final @Nullable Column time =
                channels().filter(Column::isClock).findFirst().orElse(null);
        private final @Nullable Caption garbage =
                header.isOwn() ? header.find(GARBAGE).orElse(null) : null;
        private final Clock clock = new Clock(time == null ? "" : time.unit());

        /** A logger may leave out the last cells of every row, or add some that have no heading; but not in one row alone. */
        private final int fewest = Math.min(
                header.captions().size(),
                header.sample().isEmpty() ? 0 : header.sample().get(0).cells().size());

        private final int most = Math.max(
                header.captions().size(),
                header.sample().isEmpty() ? 0 : header.sample().get(0).width());
        private String label = stage == null ? "1" : "";
        private double lastS = Double.NEGATIVE_INFINITY;

        Pass(Sink sink) {
            this.sink = sink;
            channels().filter(column -> !column.isClock()).forEach(column -> numbers.put(column, column.conversion()));
        }

        void accept(Row row) {
            Map<Quantity, Double> values = new EnumMap<>(Quantity.class);
            try {
                if (isRemark(row)) {
                    return;
                }
                if (grid instanceof TextGrid
                        && (row.cells().size() < fewest
                                || row.width() > most
                                || (most > header.captions().size() && header.isOwn()))) {
                    throw new InvalidInput(Sentence.of(
                            "logger.row_width",
                            row.cells().size(),
                            header.captions().size()));
                }
                if (stage != null
                        && !row.text(stage.index()).isEmpty()
                        && !label(row.text(stage.index())).equals(label)) {
                    label = label(row.text(stage.index()));
                    clock.newStage();
                }
                numbers.forEach((column, conversion) -> put(
                        values,
                        row,
                        column,
                        text -> conversion.applyAsDouble(
                                row.typed().get(column.index()) ? Numbers.parse(text) : decimals.parse(text))));
                if (time != null) {
                    put(values, row, time, text -> clock.seconds(date == null ? "" : row.text(date.index()), text));
                }
            } catch (InvalidInput e) {
                throw e.in(Terms.line(row.line()));
            }
            double timeS = values.getOrDefault(Quantity.CLOCK, lastS);
            label = stage == null && timeS < lastS / 2 ? String.valueOf(Integer.parseInt(label) + 1) : label;
            lastS = timeS;
            sink.accept(row.line(), label, values, garbage == null ? Set.of() : garbageIn(row, garbage));
        }

        private static Set<Quantity> garbageIn(Row row, Caption column) {
            return Stream.of(row.text(column.index()).split(" ", -1))
                    .filter(name -> !name.isEmpty())
                    .map(name -> Quantity.channels().stream()
                            .filter(channel -> channel.key().equalsIgnoreCase(name))
                            .findFirst()
                            .orElseThrow(() -> new InvalidInput(Sentence.of("logger.not_a_channel", Numbers.quote(name))
                                    .at(GARBAGE)
                                    .at(Terms.line(row.line())))))
                    .collect(Collectors.toSet());
        }

        /** The headings again, as where files were joined; or a lone cell of words, such as "End of test", that is not a row cut off after its stage. */
        private boolean isRemark(Row row) {
            String first = row.text(0);
            return !first.isEmpty()
                    && !Character.isDigit(first.charAt(0))
                    && (row.width() == 1
                            ? (Character.isLetter(first.charAt(0))
                                            && (stage == null || stage.index() > 0 || !label.startsWith(first)))
                                    || first.startsWith("#")
                            : header.captions().size() > 1
                                    && header.captions().stream().allMatch(caption -> row.text(caption.index())
                                            .equals(caption.text())));
        }

        private static String label(String cell) {
            String text = cell.substring(0, Math.min(cell.length(), LONGEST_LABEL));
            return text.endsWith("0") ? text.replaceFirst("^(\\d+)[.,]0+$", "$1") : text;
        }

        private static void put(Map<Quantity, Double> values, Row row, Column column, ToDoubleFunction<String> reader) {
            String text = row.text(column.index());
            try {
                if (!MISSING.contains(text)) {
                    values.put(column.role().quantity(), reader.applyAsDouble(text));
                }
            } catch (InvalidInput e) {
                throw e.in(column.label());
            }
        }
    }
}
