package org.sanjiku.agent.uplink;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Reading;
import org.sanjiku.protocol.Scales;

/**
 * Numbers readings and holds them until the service has stored them: in the spool or, while its disk refuses them, in memory.
 * Every start begins a new stream, so that no damage to the spool can make a new reading pass for a repeat.
 */
public final class ReadingLog implements AutoCloseable {
    /** About 10 MB with 16 channels. */
    private static final int MOST_COUNTS_WAITING = 320_000;

    private static final int MOST_WAITING = 20_000;

    private final Spool spool;
    private final LastReading lastReading;
    private final Queue<Entry> waiting = new ArrayDeque<>();
    private LastReading.Mark last;
    private LastReading.Mark delivered;
    private Message.@Nullable Stream stream;
    private @Nullable String diskFault;

    private record Entry(Message.Stream stream, Reading reading) {}

    public ReadingLog(Path folder) throws IOException {
        spool = new Spool(folder);
        lastReading = new LastReading(folder);
        last = spool.reached().later(lastReading.read());
        delivered = last;
        lastReading.write(last);
    }

    public synchronized Message.Backlog backlog() {
        return isEmpty()
                ? new Message.Backlog(0, 0)
                : new Message.Backlog(
                        Math.max(0, last.seq() - delivered.seq()),
                        Math.max(0, last.timeMs() - delivered.timeMs()) / 1000.0);
    }

    public synchronized long lastTimeMs() {
        return last.timeMs();
    }

    /** When it is full, no more can be recorded, so nothing more should happen to the specimen. */
    public synchronized boolean isFull() {
        return stream != null
                && waiting.size()
                        >= Math.min(
                                MOST_WAITING,
                                MOST_COUNTS_WAITING / stream.channels().size());
    }

    /** A reading for which there is no room still takes a number, so that the service records its loss. */
    public synchronized void add(Scales scales, Reading unnumbered) {
        if (stream == null || !stream.scales().equals(scales)) {
            stream = new Message.Stream(UUID.randomUUID(), scales.channels(), scales.derived());
        }
        last = new LastReading.Mark(last.seq() + 1, unnumbered.timeMs());
        if (!isFull()) {
            waiting.add(new Entry(stream, unnumbered.numbered(last.seq())));
        }
        flush();
        lastReading.write(last);
    }

    /** Writes what waits in memory. Returns what is wrong with the disk, if the last attempt on it failed. */
    public synchronized Optional<String> flush() {
        try {
            // A few at a time, since each waits for the disk and the control cycle waits for this.
            for (int n = 0; n < 20 && !waiting.isEmpty(); n++) {
                spool.append(waiting.element().stream, waiting.element().reading);
                waiting.remove();
                diskFault = null;
            }
        } catch (IOException e) {
            diskFault = String.valueOf(e.getMessage());
        }
        return Optional.ofNullable(diskFault);
    }

    /** The oldest readings not yet acknowledged, if any. */
    Optional<Spool.Batch> oldest(int most) throws IOException {
        return orFromMemory(spool.oldest(most), most);
    }

    /** What waits in memory is newer than all in the spool, which may have grown since it was read. */
    private synchronized Optional<Spool.Batch> orFromMemory(Optional<Spool.Batch> spooled, int most) {
        spooled.map(batch -> batch.readings().readings().get(0))
                .ifPresent(first -> delivered = new LastReading.Mark(first.seq() - 1, first.timeMs()));
        notifyAll();
        if (spooled.isPresent() || waiting.isEmpty() || !spool.isEmpty()) {
            return spooled;
        }
        Message.Stream first = waiting.element().stream;
        Message.Readings readings = new Message.Readings(
                first.id(),
                waiting.stream()
                        .takeWhile(entry -> entry.stream.equals(first))
                        .limit(most)
                        .map(Entry::reading)
                        .toList());
        return Optional.of(new Spool.Batch(
                first, readings, () -> waiting.removeIf(entry -> entry.reading.seq() <= readings.lastSeq())));
    }

    synchronized void acknowledge(Spool.Batch batch) {
        batch.delivered().run();
        List<Reading> readings = batch.readings().readings();
        delivered = new LastReading.Mark(
                batch.readings().lastSeq(), readings.get(readings.size() - 1).timeMs());
        notifyAll();
    }

    private boolean isEmpty() {
        return waiting.isEmpty() && spool.isEmpty();
    }

    /** Waits until the service has acknowledged everything; false if the time ran out first. */
    synchronized boolean awaitEmpty(Duration timeout) throws InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        while (!isEmpty() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return isEmpty();
    }

    @Override
    public synchronized void close() throws IOException {
        while (!waiting.isEmpty() && flush().isEmpty()) {
            lastReading.write(last);
        }
        spool.close();
    }
}
