package org.sanjiku.service.exchange.logger;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sanjiku.service.exchange.Numbers;

/**
 * The heading of one column.
 *
 * @param text as a person and a sheet name it
 * @param name without its unit, spaces, punctuation and case
 * @param unit as written; empty if there is none
 */
public record Caption(int index, String text, String name, String unit) {
    private static final int LONGEST = 100;
    private static final Pattern BRACKETED = Pattern.compile("(.*)[(\\[<【〔]\\s*([^()\\[\\]]*?)\\s*[)\\]>】〕]:?");

    static Caption of(int index, String cell) {
        String text = Numbers.tidy(cell).replaceAll("[\\s\\p{Cc}]+", " ");
        text = text.substring(0, Math.min(text.length(), LONGEST)).strip();
        Matcher bracketed = BRACKETED.matcher(text);
        if (bracketed.matches()) {
            return new Caption(index, text, plain(bracketed.group(1)), bracketed.group(2));
        }
        // The longest ending that is a unit, as in "cell_kN/m2" or "荷重kN".
        for (int at = 1; at < text.length(); at++) {
            char before = text.charAt(at - 1);
            if ((" _/,".indexOf(before) >= 0 || (before > 0x3000 && text.charAt(at) < 0x80))
                    && Dimension.isUnit(text.substring(at))) {
                return new Caption(index, text, plain(text.substring(0, at)), text.substring(at));
            }
        }
        return new Caption(index, text, plain(text), "");
    }

    /** A prime marks an effective stress, so it stays. */
    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replace('∆', 'δ')
                .replaceFirst("^\\s*ch\\s*\\d+", "")
                .replaceAll("[^\\p{L}\\p{N}'′’]", "");
    }

    /** With the cell below it, if that holds the unit that it lacks. */
    Caption over(String cell) {
        Caption below = of(index, cell);
        String written = below.unit.isEmpty() && below.text.matches("[^-]{1,12}|.*\\w-\\w.*") ? below.text : below.unit;
        return unit.isEmpty() ? new Caption(index, text, name, written) : this;
    }

    /** Whether it is spelt as in our own readings files. */
    boolean isOwn(Role role) {
        return text.toLowerCase(Locale.ROOT).replace(' ', '_').replace('-', '_').equals(role.key());
    }

    boolean isRecognised() {
        return Stream.of(Role.values()).anyMatch(role -> role.rank(this) > 0);
    }

    boolean isMeasured() {
        return Stream.of(Role.values()).anyMatch(role -> !Role.COMPUTED.contains(role) && role.rank(this) > 0);
    }

    /** Its place, for a column whose heading is missing or comes twice. */
    String number() {
        return "#" + (index + 1);
    }
}
