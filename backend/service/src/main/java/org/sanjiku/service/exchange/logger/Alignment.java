package org.sanjiku.service.exchange.logger;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sanjiku.service.exchange.logger.SpacedLine.Span;

/**
 * Where the columns of a table stand in its lines. It splits a line that has empty cells, or headings with one space between them.
 *
 * @param onScreen whether a full-width character counts as two
 */
record Alignment(List<Span> columns, boolean onScreen) {
    /** The spaces before the word of this index. */
    private record Gap(int word, int start, int end) {}

    /** Empty if the cells are not lined up. Each line comes with its cells, and all have equally many. */
    static Optional<Alignment> of(List<SpacedLine> lines, List<List<Span>> cells, boolean onScreen) {
        List<Span> columns = new ArrayList<>();
        for (int column = 0; column < cells.get(0).size(); column++) {
            int start = Integer.MAX_VALUE;
            int end = 0;
            for (int i = 0; i < lines.size(); i++) {
                Span cell = place(lines.get(i), cells.get(i).get(column), onScreen);
                start = Math.min(start, cell.start());
                end = Math.max(end, cell.end());
            }
            if (column > 0 && start <= columns.get(column - 1).end()) {
                return Optional.empty();
            }
            columns.add(new Span(start, end));
        }
        return Optional.of(new Alignment(columns, onScreen));
    }

    private static Span place(SpacedLine line, Span span, boolean onScreen) {
        return onScreen ? new Span(line.onScreen(span.start()), line.onScreen(span.end())) : span;
    }

    /** Every way in which the line fits the columns. It is understood only if there is exactly one. */
    Stream<List<String>> splits(SpacedLine line) {
        List<Span> words = line.words();
        List<Gap> gaps = IntStream.rangeClosed(0, words.size())
                .mapToObj(i -> new Gap(
                        i,
                        i == 0 ? -2 : place(line, words.get(i - 1), onScreen).end(),
                        i == words.size()
                                ? Integer.MAX_VALUE - 2
                                : place(line, words.get(i), onScreen).start()))
                .toList();
        BiPredicate<Gap, Integer> wide = (gap, column) -> gap.end - gap.start > 1;
        BiPredicate<Gap, Integer> left =
                (gap, column) -> gap.end == columns.get(column).start() || covers(gap, column);
        BiPredicate<Gap, Integer> right =
                (gap, column) -> gap.start == columns.get(column - 1).end() || covers(gap, column - 1);
        // The first group of rules that gives any answer decides.
        return Stream.of(List.of(wide), List.of(left, right), List.of(left.or(right)))
                .map(rules -> rules.stream()
                        .flatMap(rule -> split(line, words, gaps, rule).stream())
                        .toList())
                .filter(splits -> !splits.isEmpty())
                .limit(1)
                .flatMap(List::stream);
    }

    /** The one heading over each column, where others stand over columns that have no values. */
    Optional<List<String>> headingsOver(SpacedLine line) {
        List<Span> over = new ArrayList<>();
        for (Span column : columns) {
            List<Span> found = line.wideCells().stream()
                    .filter(cell -> place(line, cell, onScreen).start() < column.end()
                            && place(line, cell, onScreen).end() > column.start())
                    .toList();
            if (found.size() != 1 || over.contains(found.get(0))) {
                return Optional.empty();
            }
            over.add(found.get(0));
        }
        return Optional.of(line.at(over));
    }

    private boolean covers(Gap gap, int column) {
        return gap.start <= columns.get(column).start()
                && gap.end >= columns.get(column).end();
    }

    /** @param rule chooses among several gaps before a column */
    private Optional<List<String>> split(
            SpacedLine line, List<Span> words, List<Gap> gaps, BiPredicate<Gap, Integer> rule) {
        List<String> cells = new ArrayList<>();
        int from = 0;
        for (int column = 1; column <= columns.size(); column++) {
            int next = column;
            List<Gap> between = next == columns.size()
                    ? List.of(gaps.get(words.size()))
                    : gaps.stream()
                            .filter(gap -> gap.end > columns.get(next - 1).end()
                                    && gap.start < columns.get(next).start())
                            .toList();
            List<Gap> chosen = between.size() == 1
                    ? between
                    : between.stream().filter(gap -> rule.test(gap, next)).toList();
            if (chosen.size() != 1 || chosen.get(0).word < from) {
                return Optional.empty();
            }
            int to = chosen.get(0).word;
            String cell = to == from
                    ? ""
                    : line.at(
                            new Span(words.get(from).start(), words.get(to - 1).end()));
            if (cell.contains("  ")) {
                return Optional.empty();
            }
            cells.add(cell);
            from = to;
        }
        return Optional.of(cells);
    }
}
