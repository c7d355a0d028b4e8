package org.sanjiku.standards.calc;

import java.util.Arrays;
import java.util.List;

/** Words for a page or a report, not yet in a language. */
public sealed interface Text {
    /** A message of ours. Its arguments are inserted as plain text. */
    record Phrase(String key, List<String> args) implements Text {
        public Phrase {
            args = List.copyOf(args);
        }
    }

    /** A number or a user's words, shown exactly as they are. */
    record Literal(String text) implements Text {}

    /** Symbols, where {@code _} starts a subscript. */
    record Notation(String markup) implements Text {}

    /** Parts with a space between them. */
    record Joined(List<Text> parts) implements Text {}

    static Phrase phrase(String key, Object... args) {
        return new Phrase(key, Arrays.stream(args).map(String::valueOf).toList());
    }

    static Text join(Text... parts) {
        return new Joined(List.of(parts));
    }
}
