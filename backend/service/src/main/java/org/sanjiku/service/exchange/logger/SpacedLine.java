package org.sanjiku.service.exchange.logger;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import org.sanjiku.service.exchange.Numbers;

/** One line of a table whose columns are separated by spaces. */
record SpacedLine(long number, String text) {
    private static final Pattern WORD = Pattern.compile("[^ \\t\\u3000]+");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+([.,]\\d+)*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern DELIMITER = Pattern.compile("[\\t;]|(?<!\\d),|,(?!\\d)");
    private static final Pattern RULE = Pattern.compile("[-=_+|\\s\\u3000]*");

    /** The characters from {@code start} up to, but without, {@code end}. */
    record Span(int start, int end) {}

    List<Span> words() {
        return WORD.matcher(text)
                .results()
                .map(word -> new Span(word.start(), word.end()))
                .toList();
    }

    /** Cells with two or more spaces between them. */
    List<Span> wideCells() {
        return joined((left, right) -> true);
    }

    /** Cells of a row of readings, with any space between them. A label of several words is one cell. */
    List<Span> narrowCells() {
        return joined((left, right) -> isLabel(left) && isLabel(right));
    }

    /** Headings of one word each, with any space between them. A unit in brackets belongs to the word before it. */
    List<Span> narrowHeadings() {
        return joined((left, right) -> right.matches("[(\\[].*") && !left.matches("[(\\[].*"));
    }

    private static boolean isLabel(String word) {
        return word.matches("\\p{L}+") && !word.equalsIgnoreCase("nan") && !word.equals("NA") && !word.equals("欠測");
    }

    /** @param together whether two words with a single space between them are one cell */
    private List<Span> joined(BiPredicate<String, String> together) {
        List<Span> cells = new ArrayList<>();
        Span before = null;
        for (Span word : words()) {
            boolean joins = before != null
                    && word.start - before.end == 1
                    && text.charAt(before.end) == ' '
                    && together.test(at(before), at(word));
            cells.add(new Span(joins ? cells.remove(cells.size() - 1).start : word.start, word.end));
            before = word;
        }
        return cells;
    }

    String at(Span span) {
        return text.substring(span.start, span.end);
    }

    List<String> at(List<Span> spans) {
        return spans.stream().map(this::at).toList();
    }

    static boolean isNumber(String word) {
        return NUMBER.matcher(Numbers.tidy(word)).matches();
    }

    long numbers() {
        return words().stream().filter(word -> isNumber(at(word))).count();
    }

    /** Mostly numbers, with nothing but spaces between them. */
    boolean isReadings() {
        return !DELIMITER.matcher(text).find()
                && numbers() >= 2
                && row(at(narrowCells())).isData();
    }

    /** Empty, or a line drawn with dashes. */
    boolean isBlank() {
        return RULE.matcher(text).matches();
    }

    /** Where a character stands on screen, if a full-width one takes two places. */
    int onScreen(int index) {
        return index
                + (int) text.substring(0, index)
                        .chars()
                        .filter(c -> c >= 0x2E80 && (c < 0xFF61 || c > 0xFF9F))
                        .count();
    }

    Row row(List<String> cells) {
        return new Row(number, cells, Row.NONE_TYPED);
    }
}
