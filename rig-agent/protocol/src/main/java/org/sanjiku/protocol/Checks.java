package org.sanjiku.protocol;

import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What every message is held to when it is made, and so when it is decoded. */
final class Checks {
    /** Of a number, a time in ms or a revision. Any language's numbers hold it exactly. */
    static final long LARGEST_WHOLE = 100_000_000_000_000L;

    private static final int LONGEST_NAME = 48;
    private static final double LARGEST = 1e12;
    private static final int MOST_ENTRIES = 128;
    private static final int LONGEST_TEXT = 500;

    private Checks() {}

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    static void number(String what, double value) {
        if (!(Math.abs(value) <= LARGEST)) {
            throw new IllegalArgumentException(what + " must be a finite number within ±1e12");
        }
    }

    static void revision(long revision) {
        require(revision <= LARGEST_WHOLE, "revision must be at most 1e14");
    }

    static void positive(String what, double value) {
        number(what, value);
        require(value > 0, what + " must be more than 0");
    }

    static void notNegative(String what, double value) {
        number(what, value);
        require(value >= 0, what + " must be 0 or more");
    }

    static void name(String name) {
        // Every status has dozens, for which a pattern is too slow.
        boolean fits = !name.isEmpty() && name.length() <= LONGEST_NAME;
        for (int i = 0; fits && i < name.length(); i++) {
            char c = name.charAt(i);
            fits = (c >= 'a' && c <= 'z') || (i > 0 && (c == '_' || (c >= '0' && c <= '9')));
        }
        require(fits, "a name is up to 48 of a-z, 0-9 and _, starting with a letter");
    }

    static void text(@Nullable String text) {
        require(
                text == null || (text.length() <= LONGEST_TEXT && text.indexOf(0) < 0),
                "a text is up to 500 characters, without NUL");
    }

    /** The text as {@link #text} accepts it. */
    static String fitted(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST_TEXT)).replace('\0', ' ');
    }

    /** Whatever a rig says of itself goes to every live page, so it must be small. */
    static <T> List<T> few(Collection<T> entries) {
        require(entries.size() <= MOST_ENTRIES, "a list or a map has at most 128 entries");
        return List.copyOf(entries);
    }

    /** A checked copy in a fixed order, so that sums over it give the same digits every time. */
    static Map<String, Double> numbers(Map<String, Double> values) {
        for (String name : few(values.keySet())) {
            name(name);
            number(name, requireNonNullElse(values.get(name), Double.NaN));
        }
        return Collections.unmodifiableMap(new TreeMap<>(values));
    }
}
