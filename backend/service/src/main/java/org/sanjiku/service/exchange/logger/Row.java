package org.sanjiku.service.exchange.logger;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sanjiku.service.exchange.Numbers;

/** @param typed the cells that a workbook holds as numbers, which no locale has touched */
record Row(long line, List<String> cells, BitSet typed) {
    static final BitSet NONE_TYPED = new BitSet();
    private static final Pattern NUMERIC = Pattern.compile("[+-]?[.,]?\\d[\\d.,:/ T-]*([eE][+-]?\\d+)?");

    /** Tidied; empty beyond the row's end. */
    String text(int column) {
        return column < cells.size() ? Numbers.tidy(cells.get(column)) : "";
    }

    /** Up to its last cell with anything in it. */
    int width() {
        int width = cells.size();
        while (width > 0 && text(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    Stream<String> filled() {
        return IntStream.range(0, cells.size()).mapToObj(this::text).filter(text -> !text.isEmpty());
    }

    /** Cells that look like a number or a time. */
    long numerals() {
        return filled().filter(text -> NUMERIC.matcher(text).matches()).count();
    }

    boolean isData() {
        return numerals() >= 2 && 2 * numerals() > filled().count();
    }
}
