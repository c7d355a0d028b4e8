package org.sanjiku.protocol;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes the English text of a halt, and recognises it again for agents that send no codes. No other code reads these texts. */
final class HaltTexts {
    private static final Pattern ARGUMENT = Pattern.compile("\\{(\\d)}");

    /** A semicolon also stands inside some texts, so a new fault begins only with one of these. */
    private static final Pattern NEXT_FAULT =
            Pattern.compile("; (?=device |a board has restarted|cannot write to the spool|stopped and holding: )");

    /** In the order of the kinds, where a narrow text comes before a wider one that would also fit. */
    private static final Map<Halt.Kind, Pattern> PATTERNS = new EnumMap<>(Halt.Kind.class);

    static {
        for (Halt.Kind kind : Halt.Kind.values()) {
            // The first agents ended this text with one more word.
            String ending = kind == Halt.Kind.CANNOT_TRACK ? "(?: once)?" : "";
            String quoted = ARGUMENT.matcher(Pattern.quote(kind.template)).replaceAll("\\\\E(.*?)\\\\Q");
            PATTERNS.put(kind, Pattern.compile(quoted + ending, Pattern.DOTALL));
        }
    }

    private HaltTexts() {}

    static String write(Halt.Kind kind, List<String> args) {
        return ARGUMENT.matcher(kind.template)
                .replaceAll(place -> Matcher.quoteReplacement(args.get(Integer.parseInt(place.group(1)))));
    }

    static Halt read(String text) {
        String holding = Halt.Kind.HOLDING.template;
        return text.startsWith(holding) ? Halt.holding(match(text.substring(holding.length()))) : match(text);
    }

    private static Halt match(String text) {
        for (var entry : PATTERNS.entrySet()) {
            Matcher found = entry.getValue().matcher(text);
            if (found.matches()) {
                List<String> args = IntStream.rangeClosed(1, found.groupCount())
                        .mapToObj(found::group)
                        .toList();
                return new Halt(entry.getKey(), args, text);
            }
        }
        return Halt.other(text);
    }

    static List<String> split(String joined) {
        return List.of(NEXT_FAULT.split(joined, -1));
    }
}
