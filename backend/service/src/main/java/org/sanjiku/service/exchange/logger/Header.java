package org.sanjiku.service.exchange.logger;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;

/**
 * What stands above a table's readings.
 *
 * @param lastLine of the headings and any row of units; 0 if there are none
 * @param titles the rows above the headings
 * @param sample the first rows below them
 */
record Header(long lastLine, List<Caption> captions, List<Row> titles, List<Row> sample) {
    /** The row with the most headings that are known, or else whatever stands above the first two rows of numbers. */
    static Header of(List<Row> head) {
        int at = -1;
        long most = 2;
        for (int i = 0; i < head.size(); i++) {
            long known = recognised(head.get(i));
            // Readings that stand under one header are not made titles by a second that is no better.
            if (known > most
                    || (known == most && (at < 0 || head.subList(at, i).stream().noneMatch(Row::isData)))) {
                at = i;
                most = known;
            }
        }
        if (at < 0) {
            int first = IntStream.range(1, head.size())
                            .filter(i -> head.get(i - 1).isData() && head.get(i).isData())
                            .findFirst()
                            .orElseThrow(() -> new InvalidInput(Sentence.of("logger.no_table", Grid.HEAD_ROWS)))
                    - 1;
            if (first == 0) {
                return new Header(
                        0,
                        IntStream.range(0, width(head.get(0)))
                                .mapToObj(i -> Caption.of(i, ""))
                                .toList(),
                        List.of(),
                        head);
            }
            at = first
                    - (first > 1
                                    && holdsUnits(head.get(first - 1))
                                    && head.get(first - 2).width() > 1
                            ? 2
                            : 1);
        }
        List<Caption> captions = captions(head.get(at));
        int end = at + 1;
        for (; end < head.size() && (holdsUnits(head.get(end)) || recognised(head.get(end)) >= 2); end++) {
            Row below = head.get(end);
            if (holdsUnits(below)) {
                captions = captions.stream()
                        .map(caption -> caption.over(below.text(caption.index())))
                        .toList();
            }
        }
        return new Header(head.get(end - 1).line(), captions, head.subList(0, at), head.subList(end, head.size()));
    }

    /** How likely a sheet is to hold the readings. */
    static long promise(List<Row> head) {
        // A sheet of measured values comes before one of stress and strain that were computed from them.
        long measured = head.stream()
                .filter(row -> row.numerals() <= 1)
                .mapToLong(row ->
                        captions(row).stream().filter(Caption::isMeasured).count())
                .max()
                .orElse(0);
        return Grid.HEAD_ROWS
                        * (measured >= 2
                                ? Grid.MOST_COLUMNS + measured
                                : head.stream()
                                        .mapToLong(Header::recognised)
                                        .max()
                                        .orElse(0))
                + head.stream().filter(Row::isData).count();
    }

    private static int width(Row row) {
        return Math.min(row.width(), Grid.MOST_COLUMNS);
    }

    private static List<Caption> captions(Row row) {
        return IntStream.range(0, width(row))
                .mapToObj(i -> Caption.of(i, row.text(i)))
                .toList();
    }

    private static long recognised(Row row) {
        return row.numerals() > 1
                ? 0
                : captions(row).stream().filter(Caption::isRecognised).count();
    }

    private static boolean holdsUnits(Row row) {
        return row.numerals() <= 1
                && captions(row).stream()
                        .anyMatch(cell -> Dimension.isUnit(cell.text())
                                || (cell.name().isEmpty() && !cell.unit().isEmpty()));
    }

    /** Whether this is one of our own readings files, whose other columns mean nothing unless they have a unit. */
    boolean isOwn() {
        return Stream.of(Role.values())
                        .filter(role -> captions.stream().anyMatch(caption -> caption.isOwn(role)))
                        .count()
                >= 3;
    }

    /** What tells a column from the others. */
    String label(Caption caption) {
        return caption.text().isEmpty()
                        || captions.stream()
                                        .filter(other -> other.text().equalsIgnoreCase(caption.text()))
                                        .count()
                                > 1
                ? caption.number()
                : caption.text();
    }

    /** By its heading, with or without its unit, or by its number. */
    Optional<Caption> find(String given) {
        Caption wanted = Caption.of(0, given);
        List<Caption> whole = captions.stream()
                .filter(caption -> caption.text().equalsIgnoreCase(wanted.text())
                        || caption.number().equals(wanted.text()))
                .toList();
        List<Caption> found = whole.isEmpty()
                ? captions.stream()
                        .filter(caption ->
                                wanted.unit().isEmpty() && caption.name().equals(wanted.name()))
                        .toList()
                : whole;
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }
}
