package org.sanjiku.agent.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers bytes, however they are split, into the lines of one reply. A line ends with CR, LF or both. Blank lines do not count. */
final class ReplyBuilder {
    static final int MAX_BYTES = 65_536;

    private final ReplyFormat format;
    private final List<String> lines = new ArrayList<>();
    private final StringBuilder line = new StringBuilder();
    private int bytes;

    ReplyBuilder(ReplyFormat format) {
        this.format = format;
    }

    static boolean isBlank(int b) {
        return b == ' ' || b == '\t' || b == '\r' || b == '\n';
    }

    /** Returns the reply if this byte completes it, and then begins the next. The last line, if the format names one, is left out. */
    @Nullable
    List<String> add(int b) {
        bytes++;
        if (b == '\r' || b == '\n') {
            if (!line.isEmpty()) {
                lines.add(line.toString().stripTrailing());
                line.setLength(0);
            }
        } else if (!isBlank(b) || !line.isEmpty()) {
            line.append((char) b);
        }
        String last = format.lastLine();
        if (last == null ? lines.size() < format.lines() : !last.contentEquals(line)) {
            return null;
        }
        List<String> reply = List.copyOf(lines);
        clear();
        return reply;
    }

    boolean isEmpty() {
        return lines.isEmpty() && line.isEmpty();
    }

    boolean isTooLong() {
        return bytes > MAX_BYTES;
    }

    /** What has come so far. */
    List<String> lines() {
        return Stream.concat(lines.stream(), Stream.of(line.toString())).toList();
    }

    void clear() {
        lines.clear();
        line.setLength(0);
        bytes = 0;
    }
}
