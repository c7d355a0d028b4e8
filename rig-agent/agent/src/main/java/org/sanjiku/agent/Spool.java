package org.sanjiku.agent;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Reading;
import org.sanjiku.protocol.Wire;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Numbers readings and keeps them on disk until the service has stored them. */
final class Spool implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);
    private static final int READINGS_PER_SEGMENT = 2000;
    private static final Pattern SEGMENT_NAME = Pattern.compile("(\\d{12})\\.spool(\\.damaged)?");

    private final Path folder;
    private final List<Channel> channels;
    private final FileChannel lock;
    private final Deque<Segment> segments = new ArrayDeque<>();
    private long lastFileNumber;
    private long nextSeq = 1;
    private long lastTimeMs;

    record Batch(Message.Stream stream, Message.Readings readings, Segment segment, long end) {}

    Spool(Path folder, List<Channel> channels) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.channels = channels;
        lock = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (lock.tryLock() == null) {
                throw new OverlappingFileLockException();
            }
            startSegment(recover());
        } catch (OverlappingFileLockException e) {
            lock.close();
            throw new IOException(folder + " is in use by another agent", e);
        } catch (IOException e) {
            lock.close();
            throw e;
        }
    }

    /** Finds where the numbering stood, and returns the stream to go on with. */
    private UUID recover() throws IOException {
        boolean lastIsSound = false;
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                Matcher name = SEGMENT_NAME.matcher(file.getFileName().toString());
                if (name.matches()) {
                    lastFileNumber = Long.parseLong(name.group(1));
                    lastIsSound = name.group(2) == null && adopt(file);
                }
            }
        }
        if (segments.isEmpty()) {
            return UUID.randomUUID();
        }
        Segment last = segments.getLast();
        Segment.Slice slice = last.pending(Integer.MAX_VALUE);
        nextSeq = last.header.firstSeq();
        lastTimeMs = last.header.afterTimeMs();
        for (Reading reading : slice.readings()) {
            nextSeq = reading.seq() + 1;
            lastTimeMs = reading.timeMs();
        }
        // A torn last line was never sent, so its number is free. After any other damage a number may have been used,
        // and the service would drop its second use as a repeat: a new stream rules that out.
        nextSeq += slice.damagedAtEnd();
        boolean unchanged = lastIsSound
                && slice.damagedAtEnd() == 0
                && last.header.channels().equals(channels);
        return unchanged ? last.header.stream() : UUID.randomUUID();
    }

    private boolean adopt(Path file) throws IOException {
        Optional<Segment> segment = Segment.open(file);
        segment.ifPresent(segments::add);
        if (segment.isEmpty()) {
            LOG.error("{} has a damaged header; it is kept as .damaged and not sent", file);
            Files.move(file, file.resolveSibling(file.getFileName() + ".damaged"));
        }
        return segment.isPresent();
    }

    private void startSegment(UUID stream) throws IOException {
        Path file = folder.resolve(String.format(Locale.ROOT, "%012d.spool", ++lastFileNumber));
        segments.add(Segment.create(file, new Segment.Header(Segment.FORMAT, stream, channels, nextSeq, lastTimeMs)));
    }

    synchronized long lastTimeMs() {
        return lastTimeMs;
    }

    /** A reading takes a number only if it reaches the disk. */
    synchronized void append(long timeMs, long revision, List<@Nullable Integer> counts, @Nullable String halt)
            throws IOException {
        Segment.Header header = segments.getLast().header;
        if (nextSeq - header.firstSeq() >= READINGS_PER_SEGMENT) {
            startSegment(header.stream());
        }
        segments.getLast().append(new Reading(nextSeq, timeMs, revision, counts, halt));
        nextSeq++;
        lastTimeMs = timeMs;
    }

    /** The oldest readings not yet acknowledged, if any. */
    synchronized Optional<Batch> oldest() throws IOException {
        while (!isEmpty()) {
            Segment segment = segments.getFirst();
            Segment.Slice slice = segment.pending(Wire.MAX_BATCH);
            if (!slice.readings().isEmpty()) {
                UUID id = segment.header.stream();
                return Optional.of(new Batch(
                        new Message.Stream(id, segment.header.channels()),
                        new Message.Readings(id, slice.readings()),
                        segment,
                        slice.end()));
            }
            advance(segment, slice.end());
        }
        return Optional.empty();
    }

    synchronized void acknowledge(Batch batch) throws IOException {
        advance(batch.segment(), batch.end());
    }

    private void advance(Segment segment, long end) throws IOException {
        segment.acknowledged = end;
        if (end >= segment.length && segments.size() > 1) {
            Files.delete(segment.file);
            segments.remove(segment);
        }
        notifyAll();
    }

    private boolean isEmpty() {
        return segments.size() == 1 && segments.getLast().acknowledged >= segments.getLast().length;
    }

    /** Waits until the service has acknowledged everything; false if the time ran out first. */
    synchronized boolean awaitEmpty(Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (!isEmpty() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return isEmpty();
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
