package org.sanjiku.agent.uplink;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Deque;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Reading;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps readings on disk until the service has stored them. One agent holds the folder at a time. One thread
 * may append while another reads, so that control never waits for a long batch. */
final class Spool implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);
    private static final int READINGS_PER_SEGMENT = 2000;
    private static final Pattern SEGMENT_NAME = Pattern.compile("(\\d{12})\\.spool(\\.damaged)?");

    private final Path folder;
    private final FileChannel lock;
    private final Deque<Segment> segments = new ConcurrentLinkedDeque<>();
    private long lastFileNumber;
    private long lastTimeMs;

    /** @param delivered to be run once the service has stored it */
    record Batch(Message.Stream stream, Message.Readings readings, Runnable delivered) {}

    Spool(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        lock = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try (Stream<Path> files = Files.list(folder)) {
            if (lock.tryLock() == null) {
                throw new OverlappingFileLockException();
            }
            for (Path file : files.sorted().toList()) {
                adopt(file);
            }
        } catch (IOException | OverlappingFileLockException e) {
            lock.close();
            throw e instanceof IOException io ? io : new IOException(folder + " is in use by another agent", e);
        }
    }

    private void adopt(Path file) throws IOException {
        Matcher name = SEGMENT_NAME.matcher(file.getFileName().toString());
        if (name.matches()) {
            lastFileNumber = Long.parseLong(name.group(1));
            Optional<Segment> segment = name.group(2) == null ? Segment.open(file) : Optional.empty();
            segment.ifPresent(segments::add);
            if (name.group(2) == null && segment.isEmpty()) {
                LOG.error("{} has a damaged header; it is kept as .damaged and not sent", file);
                Files.move(file, file.resolveSibling(file.getFileName() + ".damaged"));
            }
        }
    }

    /** How far the files show the numbering to have come. A damaged line at the end has used a number. */
    LastReading.Mark reached() throws IOException {
        if (segments.isEmpty()) {
            return LastReading.Mark.START;
        }
        Segment last = segments.getLast();
        Segment.Slice slice = last.pending(Integer.MAX_VALUE);
        long seq = last.header.firstSeq() - 1;
        lastTimeMs = last.header.afterTimeMs();
        for (Reading reading : slice.readings()) {
            seq = reading.seq();
            lastTimeMs = reading.timeMs();
        }
        return new LastReading.Mark(seq + slice.damagedAtEnd(), lastTimeMs);
    }

    /** Returns once the reading is on disk. */
    void append(Message.Stream stream, Reading reading) throws IOException {
        Segment last = segments.peekLast();
        if (last == null
                || !last.header.stream().equals(stream.id())
                || reading.seq() - last.header.firstSeq() >= READINGS_PER_SEGMENT
                || isDeleted(last)) {
            last = Segment.create(
                    folder.resolve(String.format(Locale.ROOT, "%012d.spool", lastFileNumber + 1)),
                    new Segment.Header(
                            Segment.FORMAT,
                            stream.id(),
                            stream.channels(),
                            stream.derived(),
                            reading.seq(),
                            lastTimeMs));
            lastFileNumber++;
            segments.add(last);
        }
        last.append(reading);
        lastTimeMs = reading.timeMs();
    }

    /** False if its whole folder is missing, since the folder may come back. */
    private boolean isDeleted(Segment segment) {
        return Files.notExists(segment.file) && Files.exists(folder);
    }

    /** The oldest readings not yet acknowledged, if any. The newest file stays, since it shows where the numbering stands. */
    Optional<Batch> oldest(int most) throws IOException {
        while (!segments.isEmpty()) {
            Segment segment = segments.getFirst();
            long length = segment.length;
            Segment.Slice slice = segment.isDelivered() || isDeleted(segment) ? null : segment.pending(most);
            if (slice != null && !slice.readings().isEmpty()) {
                return Optional.of(new Batch(
                        segment.header.declaration(),
                        new Message.Readings(segment.header.stream(), slice.readings()),
                        () -> segment.acknowledged = slice.end()));
            }
            segment.acknowledged = length;
            // In this order: only the newest can still grow.
            if (segment.equals(segments.peekLast()) || !segment.isDelivered()) {
                break;
            }
            segments.removeFirst();
            delete(segment.file);
        }
        return Optional.empty();
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            LOG.warn("{} is stored by the service, but cannot be deleted: {}", file, e.getMessage());
        }
    }

    boolean isEmpty() {
        return segments.stream().allMatch(Segment::isDelivered);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
