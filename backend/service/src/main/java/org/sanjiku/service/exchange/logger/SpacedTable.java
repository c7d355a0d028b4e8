package org.sanjiku.service.exchange.logger;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.logger.SpacedLine.Span;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;

/** Splits the lines of a table whose columns are separated by spaces. The readings show how many columns there are, and where. */
final class SpacedTable {
    /** A cell that is not two values with one space between them: a label, a date with its time, or a number in groups. */
    private static final Pattern ONE_VALUE = Pattern.compile(
            "\\S+|\\D+\\d{0,3}|\\d+[-/.]\\d+[-/.]\\d+ [\\d:.,]+( [AP]M)?|[+-]?\\d{1,3}( \\d{3})+([.,]\\d+)?");

    private final int columns;
    private final long firstReadings;
    private final List<Alignment> alignments;

    /** The rows of headings and units by their text, since they may come again further down. */
    private final Map<String, List<String>> headings = new HashMap<>();

    private final @Nullable List<String> given;

    /** With headings given, the line that they stand for. */
    private long givenLine;

    /**
     * @param head the first lines that are not blank, with at least two of readings
     * @param given the headings as a person has listed them, with commas between
     * @throws InvalidInput asking for the headings, if it is not clear which column each belongs to
     */
    SpacedTable(List<SpacedLine> head, @Nullable String given) {
        List<SpacedLine> readings = head.stream().filter(SpacedLine::isReadings).toList();
        int wide = most(readings, SpacedLine::wideCells);
        int narrow = most(readings, SpacedLine::narrowCells);
        boolean isWide = readings.stream()
                        .filter(line -> line.wideCells().size() == wide)
                        .flatMap(line -> line.at(line.wideCells()).stream())
                        .allMatch(cell -> ONE_VALUE.matcher(cell).matches())
                && wide > 1
                && (hasHeadings(head, wide) || !hasHeadings(head, narrow));
        Function<SpacedLine, List<Span>> cells = isWide ? SpacedLine::wideCells : SpacedLine::narrowCells;
        columns = isWide ? wide : narrow;
        List<SpacedLine> full = readings.stream()
                .filter(line -> cells.apply(line).size() == columns)
                .toList();
        alignments = Stream.of(false, true)
                .flatMap(onScreen -> Alignment.of(full, full.stream().map(cells).toList(), onScreen).stream())
                .toList();
        int first = head.indexOf(full.get(0));
        while (first > 0 && head.get(first - 1).isReadings()) {
            first--;
        }
        firstReadings = head.get(first).number();
        this.given = given == null ? null : List.of(given.split("[,\n]", -1));
        if (this.given != null && this.given.size() != columns) {
            throw ask(Sentence.of("logger.headings_count", this.given.size(), columns));
        }
        for (int i = 0; i < first; i++) {
            learn(head.get(i), i == first - 1);
        }
    }

    /** The most cells that two lines have. */
    private static int most(List<SpacedLine> lines, Function<SpacedLine, List<Span>> cells) {
        List<Integer> counts = lines.stream().map(cells).map(List::size).toList();
        return counts.stream()
                .distinct()
                .filter(count -> Collections.frequency(counts, count) > 1)
                .max(Integer::compare)
                .orElse(counts.get(0));
    }

    private static boolean hasHeadings(List<SpacedLine> head, int count) {
        return head.stream()
                .anyMatch(line -> line.numbers() == 0 && line.wideCells().size() == count);
    }

    private static InvalidInput ask(Sentence sentence) {
        return new Question(Mapping.HEADINGS, sentence).asComplaint();
    }

    /** @param last whether the readings begin right below it */
    private void learn(SpacedLine line, boolean last) {
        long known = line.at(line.words()).stream()
                .map(word -> Caption.of(0, word))
                .filter(word -> word.isRecognised() || Dimension.isUnit(word.text()) || Dimension.isUnit(word.unit()))
                .count();
        boolean isHeadings = line.numbers() <= 1 && known >= Math.max(2, columns / 2);
        if (given != null && (isHeadings || (last && line.numbers() == 0))) {
            headings.put(line.text(), List.of());
            givenLine = line.number();
        } else if (isHeadings || (last && line.numbers() == 0)) {
            Optional<List<String>> cells = counted(line, line.wideCells())
                    .or(() -> placed(line))
                    .or(() -> only(alignments.stream()
                            .flatMap(alignment -> alignment.headingsOver(line).stream())
                            .distinct()
                            .toList()))
                    .or(() -> counted(line, line.narrowHeadings()).filter(any -> !hasPhrases(line)));
            if (cells.isEmpty() && isHeadings) {
                throw ask(Sentence.of("logger.which_headings", columns).at(Terms.line(line.number())));
            }
            cells.ifPresent(found -> headings.put(line.text(), found));
        }
    }

    /** Whether a known heading has several words, so that the words cannot be counted as columns. */
    private static boolean hasPhrases(SpacedLine line) {
        List<String> words = line.at(line.narrowHeadings());
        return IntStream.range(1, words.size())
                .anyMatch(i -> Caption.of(0, words.get(i - 1)).unit().isEmpty()
                        && !Caption.of(0, words.get(i)).name().isEmpty()
                        && !(Caption.of(0, words.get(i - 1)).isRecognised()
                                && Caption.of(0, words.get(i)).isRecognised())
                        && Caption.of(0, words.get(i - 1) + " " + words.get(i)).isRecognised());
    }

    private Optional<List<String>> counted(SpacedLine line, List<Span> cells) {
        return cells.size() == columns ? Optional.of(line.at(cells)) : Optional.empty();
    }

    private Optional<List<String>> placed(SpacedLine line) {
        List<List<String>> splits = alignments.stream()
                .flatMap(alignment -> alignment.splits(line))
                .distinct()
                .toList();
        // Headings that fit both left- and right-aligned columns are clear if only one way makes them all known.
        List<List<String>> clear = splits.size() == 1
                ? splits
                : splits.stream()
                        .filter(cells -> cells.stream()
                                .allMatch(cell -> Caption.of(0, cell).isRecognised()))
                        .toList();
        return only(clear);
    }

    private static Optional<List<String>> only(List<List<String>> splits) {
        return splits.size() == 1 ? Optional.of(splits.get(0)) : Optional.empty();
    }

    /** A row that fits no columns keeps its own number of cells, for which the reader refuses it. */
    Row row(SpacedLine line) {
        if (given != null && line.number() == givenLine) {
            return line.row(given);
        }
        if (line.isBlank() || headings.containsKey(line.text())) {
            return line.row(headings.getOrDefault(line.text(), List.of()));
        }
        if (line.number() < firstReadings) {
            return line.row(List.of(line.text().strip().split("\\s{2,}|\\t|(?<=[:=]) ", -1)));
        }
        // An error such as #N/A in the first column does not make a remark.
        if (line.text().matches("#(?![A-Z]+[/!?]|#+ +[-\\d]).*")
                || line.text().chars().noneMatch(Character::isDigit)) {
            return line.row(List.of(line.text().strip()));
        }
        List<Span> wide = line.wideCells();
        return line.row(counted(line, wide)
                .or(() -> placed(line).map(cells -> withoutCutOffEnd(line, cells)))
                .or(() -> counted(line, line.narrowCells()))
                .orElseGet(() -> line.at(wide)));
    }

    /** Empty cells at the end count only where spaces fill them. Otherwise the line may end in the middle of a number. */
    private List<String> withoutCutOffEnd(SpacedLine line, List<String> cells) {
        List<String> kept = new ArrayList<>(cells);
        while (!kept.isEmpty()
                && kept.get(kept.size() - 1).isEmpty()
                && line.text().length()
                        < alignments.get(0).columns().get(kept.size() - 1).start()) {
            kept.remove(kept.size() - 1);
        }
        return kept;
    }
}
