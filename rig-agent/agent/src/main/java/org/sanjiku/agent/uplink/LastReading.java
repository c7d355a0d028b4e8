package org.sanjiku.agent.uplink;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The last number and time given to a reading, in a small file of its own. It is overwritten in place, which a full disk allows,
 * so that the numbering goes on past readings that the spool has lost or never had.
 */
final class LastReading {
    private static final Logger LOG = LoggerFactory.getLogger(LastReading.class);
    private static final Pattern LINE = Pattern.compile("(\\d{14}) (\\d{14})\n");

    private final Path file;

    record Mark(long seq, long timeMs) {
        static final Mark START = new Mark(0, 0);

        Mark later(Mark other) {
            return new Mark(Math.max(seq, other.seq), Math.max(timeMs, other.timeMs));
        }
    }

    LastReading(Path spool) {
        file = spool.resolve("tally");
    }

    Mark read() throws IOException {
        Matcher line = LINE.matcher(Files.exists(file) ? Files.readString(file, ISO_8859_1) : "");
        return line.matches() ? new Mark(Long.parseLong(line.group(1)), Long.parseLong(line.group(2))) : Mark.START;
    }

    void write(Mark mark) {
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.write(String.format(Locale.ROOT, "%014d %014d\n", mark.seq, mark.timeMs)
                    .getBytes(ISO_8859_1));
        } catch (IOException e) {
            LOG.debug("No tally is kept; the spool reports the disk's fault", e);
        }
    }
}
