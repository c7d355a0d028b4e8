package org.sanjiku.agent.text;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.yaml.Section;

/**
 * Where a reply ends, and where its values are.
 *
 * @param lines how many lines it has; 0 if it ends with {@code lastLine}
 * @param pattern what a line with values looks like. It has the group {@code value}, and maybe {@code terminal}
 * @param numbered whether it has the group {@code terminal}; if not, the values are in the terminals' order
 * @param separator what stands between several values of one line
 * @param overload a line by which the instrument says that it has no value
 */
record ReplyFormat(
        int lines,
        @Nullable String lastLine,
        Pattern pattern,
        boolean numbered,
        @Nullable String separator,
        @Nullable Pattern overload) {
    private static final Pattern NUMBER = Pattern.compile("[+-]? *+(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");
    private static final Pattern TERMINAL = Pattern.compile("\\d{1,9}");
    private static final Pattern WHOLE_LINE = Pattern.compile("(?<value>.*)", Pattern.DOTALL);

    static ReplyFormat read(Section reply) {
        if (reply.has("lines") == reply.has("last_line")) {
            throw reply.wrong("lines", "or last_line must be given, but not both");
        }
        Pattern pattern = reply.has("pattern") ? regex(reply, "pattern") : WHOLE_LINE;
        if (!hasGroup(pattern, "value")) {
            throw reply.wrong("pattern", "must mark the number with a group named value, such as (?<value>.*)");
        }
        boolean numbered = hasGroup(pattern, "terminal");
        int lines = reply.integer("lines", 1, 10_000, 0);
        String separator = reply.has("separator") ? reply.text("separator") : null;
        if (separator != null && (numbered || lines > 1)) {
            throw reply.wrong(
                    "separator", "needs all values on one line, and a pattern without a group named terminal");
        }
        if (separator != null && separator.matches("(?s).*[\\d.+-].*")) {
            throw reply.wrong("separator", "must not hold a digit, a point or a sign");
        }
        if (lines == 0 && !numbered && separator == null) {
            throw reply.wrong(
                    "last_line",
                    "needs a separator, or a pattern with a group named terminal; otherwise a lost line would shift the values. Or count the lines");
        }
        return new ReplyFormat(
                lines,
                lines == 0 ? reply.text("last_line") : null,
                pattern,
                numbered,
                separator,
                reply.has("overload") ? regex(reply, "overload") : null);
    }

    private static Pattern regex(Section reply, String field) {
        try {
            return Pattern.compile(reply.text(field), Pattern.DOTALL);
        } catch (PatternSyntaxException e) {
            throw reply.wrong(field, "is not a regular expression: " + e.getDescription());
        }
    }

    /** Java 17 does not list a pattern's groups, but a matcher that has matched can be asked for one. */
    private static boolean hasGroup(Pattern pattern, String name) {
        Matcher matched = Pattern.compile("").matcher("");
        try {
            return matched.matches() && matched.usePattern(pattern).start(name) < Integer.MAX_VALUE;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    /** The numbers by terminal, with NaN or no entry for a gap. Empty if the reply does not fit this format at all. */
    Optional<Map<Integer, Double>> values(List<String> reply) {
        Map<Integer, Double> values = new HashMap<>();
        boolean overloaded = false;
        for (int n = 0; n < reply.size(); n++) {
            Matcher line = pattern.matcher(reply.get(n));
            if (overload != null && overload.matcher(reply.get(n)).matches()) {
                overloaded = true;
            } else if (line.matches() && !add(line, n, values)) {
                return Optional.empty();
            }
        }
        // A numbered line is the instrument's own, whatever its value. Otherwise only a number shows that.
        boolean fits = overloaded || values.values().stream().anyMatch(value -> numbered || !value.isNaN());
        return fits ? Optional.of(values) : Optional.empty();
    }

    /** Returns false if the line cannot belong to the same reply as those before it. */
    private boolean add(Matcher line, int position, Map<Integer, Double> values) {
        String text = requireNonNullElse(line.group("value"), "");
        if (numbered) {
            String terminal = requireNonNullElse(line.group("terminal"), "").strip();
            return !TERMINAL.matcher(terminal).matches() || values.put(Integer.valueOf(terminal), number(text)) == null;
        }
        if (separator == null) {
            values.put(position, number(text));
            return true;
        }
        int before = values.size();
        // A field that is no number may be two that have lost their separator, so the places of those after it are not
        // known.
        Arrays.stream(text.split(Pattern.quote(separator), -1))
                .map(ReplyFormat::number)
                .takeWhile(value -> !value.isNaN())
                .forEach(value -> values.put(values.size(), value));
        return before == 0 || values.size() == before;
    }

    private static double number(String text) {
        String bare = text.strip();
        return NUMBER.matcher(bare).matches() ? Double.parseDouble(bare.replace(" ", "")) : Double.NaN;
    }
}
