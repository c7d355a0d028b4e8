package org.sanjiku.agent.uplink;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Reading;
import org.sanjiku.protocol.Wire;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One spool file: a header line, then a line for each reading. A line is its CRC-32 in hex, a space and JSON. */
final class Segment {
    static final int FORMAT = 1;
    private static final Logger LOG = LoggerFactory.getLogger(Segment.class);
    private static final int CHECKSUM_CHARS = 8;

    /** @param afterTimeMs the time of the last reading before this segment */
    record Header(
            int format,
            UUID stream,
            List<Channel> channels,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Combination> derived,
            long firstSeq,
            long afterTimeMs) {
        Message.Stream declaration() {
            return new Message.Stream(stream, channels, derived);
        }
    }

    /** Sound readings, the file position after them, and the damaged or torn lines passed since the last sound one. */
    record Slice(List<Reading> readings, long end, int damagedAtEnd) {}

    final Path file;
    final Header header;
    /** The position up to which the service has acknowledged. Kept in memory only: a repeat is harmless. */
    volatile long acknowledged;

    volatile long length;

    private Segment(Path file, Header header, long headerLength) throws IOException {
        this.file = file;
        this.header = header;
        this.acknowledged = headerLength;
        this.length = Files.size(file);
    }

    static Segment create(Path file, Header header) throws IOException {
        byte[] line = line(header);
        DurableFiles.replace(file, line);
        return new Segment(file, header, line.length);
    }

    /** Empty if the header is damaged, since the readings mean nothing without it. */
    static Optional<Segment> open(Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            byte[] line = nextLine(in);
            String json = verified(line);
            if (json == null) {
                return Optional.empty();
            }
            Header header = Wire.decode(json, Header.class);
            if (header.format() != FORMAT) {
                throw new IOException(file + " is spool format " + header.format() + "; this agent reads " + FORMAT);
            }
            return Optional.of(new Segment(file, header, line.length));
        }
    }

    /** Returns once the reading is on disk. A failed append leaves no part of it. */
    void append(Reading reading) throws IOException {
        byte[] line = line(reading);
        long end = length;
        if (!Files.exists(file)) { // Opening it would create an empty one.
            throw new NoSuchFileException(file.toString());
        }
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            try {
                out.seek(end);
                out.write(line);
                out.getFD().sync();
            } catch (IOException e) {
                out.setLength(end);
                throw e;
            }
        }
        length = end + line.length;
    }

    boolean isDelivered() {
        return acknowledged >= length;
    }

    /** The oldest readings not yet acknowledged. */
    Slice pending(int most) throws IOException {
        List<Reading> readings = new ArrayList<>();
        long position = acknowledged;
        long end = length;
        int damaged = 0;
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            in.skipNBytes(position);
            while (position < end && readings.size() < most) {
                byte[] line = nextLine(in);
                String json = verified(line);
                if (json != null) {
                    readings.add(Wire.decode(json, Reading.class));
                    damaged = 0;
                } else if (line.length > 0) {
                    LOG.warn("{} has a damaged line at byte {}", file, position);
                    damaged++;
                }
                position = line.length == 0 ? end : position + line.length;
            }
        }
        return new Slice(readings, position, damaged);
    }

    private static byte[] line(Object value) {
        String json = Wire.encode(value);
        return (checksum(json) + " " + json + "\n").getBytes(UTF_8);
    }

    private static @Nullable String verified(byte[] line) {
        String text = new String(line, UTF_8);
        if (text.length() <= CHECKSUM_CHARS + 1 || !text.endsWith("\n")) {
            return null;
        }
        String json = text.substring(CHECKSUM_CHARS + 1, text.length() - 1);
        return text.startsWith(checksum(json)) ? json : null;
    }

    private static String checksum(String json) {
        CRC32 crc = new CRC32();
        crc.update(json.getBytes(UTF_8));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    private static byte[] nextLine(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int b = in.read(); b >= 0; b = b == '\n' ? -1 : in.read()) {
            line.write(b);
        }
        return line.toByteArray();
    }
}
