package org.sanjiku.service.exchange.logger;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.standards.calc.Sentence;

/**
 * Reads the numbers of one file. 1,234 and 1.234 can each mean two things, so they are taken only as the file's other numbers bear
 * out, or as a person has said.
 */
final class Decimals {
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}(?:([., '])\\d{3})(?:\\1\\d{3})*(?:(?!\\1)([.,])\\d*)?");
    private static final int FASTEST_DIGITS = 15;

    /** 0 while it is not known. */
    private char mark;

    private boolean grouped;

    /** @param said the decimal mark, which makes the other a thousands separator; 0 if no one has said */
    Decimals(char said) {
        mark = said;
        grouped = said != 0;
    }

    /** "point" or "comma"; a file with no fraction in it may as well have points. */
    String name() {
        return mark == ',' ? "comma" : "point";
    }

    boolean isKnown() {
        return mark != 0;
    }

    /** Learns the file's decimal mark and thousands separator from a cell. */
    void learn(String text) {
        Matcher groups = GROUPED.matcher(text);
        char shown = 0;
        if (groups.matches() && !EITHER.matcher(text).matches()) {
            char separator = groups.group(1).charAt(0);
            shown = groups.group(2) != null
                    ? groups.group(2).charAt(0)
                    : separator == ',' ? '.' : separator == '.' ? ',' : 0;
            grouped |= shown != 0 && (mark == 0 || mark == shown);
        } else if (!groups.matches() && text.matches("[+-]?\\d*[.,]\\d+([eE][+-]?\\d+)?")) {
            shown = text.contains(",") ? ',' : '.';
        }
        mark = mark == 0 ? shown : mark;
    }

    double parse(String text) {
        double plain = plain(text);
        if (!Double.isNaN(plain)) {
            return plain;
        }
        learn(text);
        boolean comma = text.contains(",");
        // With no comma anywhere, a point is what it usually is.
        char decimal = mark == 0 && !comma ? '.' : mark;
        char other = decimal == ',' ? '.' : ',';
        Matcher groups = GROUPED.matcher(text);
        if (groups.matches() && groups.group(1).charAt(0) != decimal && (grouped || " '".contains(groups.group(1)))) {
            return Numbers.parse(text.replace(groups.group(1), "").replace(',', '.'));
        }
        if ((decimal == 0 || text.indexOf(other) >= 0) && text.matches("[+-]?[\\d.,]+([eE][+-]?\\d+)?")) {
            throw new Question(
                            "decimal",
                            decimal == 0 || !grouped
                                    ? Sentence.of("logger.which_decimal", Numbers.quote(text))
                                    : Sentence.of("logger.other_decimal", Numbers.quote(text)))
                    .asComplaint();
        }
        return Numbers.parse(decimal == ',' && text.matches("[^,]*,[^,]*\\d") ? text.replace(',', '.') : text);
    }

    /** Millions of cells are a sign, a few digits and the known mark, and are read here without a pattern. NaN for any other. */
    private double plain(String text) {
        long digits = 0;
        int count = 0;
        long scale = 0;
        for (int i = text.charAt(0) == '-' ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9' && ++count <= FASTEST_DIGITS) {
                digits = 10 * digits + c - '0';
                scale *= 10;
            } else if (c == mark && mark != 0 && scale == 0) {
                scale = 1;
            } else {
                return Double.NaN;
            }
        }
        // Both are exact as doubles, so their quotient is rounded just as the decimal would be.
        return count == 0
                ? Double.NaN
                : (text.charAt(0) == '-' ? -1.0 : 1.0) * (double) digits / (double) Math.max(1, scale);
    }
}
