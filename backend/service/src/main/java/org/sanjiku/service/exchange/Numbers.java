package org.sanjiku.service.exchange;

import java.text.Normalizer;
import java.util.regex.Pattern;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;

/** Numbers and words as people type them. */
public final class Numbers {
    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][+-]?\\d{1,3})?");
    private static final int LONGEST_QUOTE = 40;

    private Numbers() {}

    /** Without stray spaces, and with full-width characters and the minus sign as ASCII. */
    public static String tidy(String text) {
        boolean ascii = true;
        for (int i = 0; ascii && i < text.length(); i++) {
            ascii = text.charAt(i) < 0x80;
        }
        return ascii
                ? text.strip()
                : Normalizer.normalize(text, Normalizer.Form.NFKC)
                        .replace('−', '-')
                        .strip();
    }

    /** @throws InvalidInput unless it is a plain, finite decimal number */
    public static double parse(String text) {
        String tidy = tidy(text);
        double number = DECIMAL.matcher(tidy).matches() ? Double.parseDouble(tidy) : Double.NaN;
        if (!Double.isFinite(number)) {
            throw new InvalidInput(
                    tidy.contains(",")
                            ? Sentence.of("import.comma_in_number", quote(text))
                            : Sentence.of("import.not_a_number", quote(text)));
        }
        return number;
    }

    /** Someone's text, made safe for a one-line message. */
    public static String quote(String text) {
        String line = text.strip().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
        return "'" + (line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "…" : line) + "'";
    }
}
