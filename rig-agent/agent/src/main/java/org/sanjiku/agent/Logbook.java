package org.sanjiku.agent;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Passes readings to the spool. While its disk refuses them, they wait in memory, in order. */
final class Logbook {
    /** About 10 MB with 16 channels. */
    private static final int MOST_WAITING = 20_000;

    private final Spool spool;
    private final Queue<Entry> waiting = new ArrayDeque<>();

    record Entry(
            long timeMs,
            long revision,
            List<@Nullable Integer> counts,
            @Nullable String halt) {}

    Logbook(Spool spool) {
        this.spool = spool;
    }

    /** When it is full, no more can be recorded, so nothing more should happen to the specimen. */
    boolean isFull() {
        return waiting.size() >= MOST_WAITING;
    }

    void add(Entry entry) {
        if (!isFull()) {
            waiting.add(entry);
        }
    }

    /** Returns whether anything reached the spool. */
    boolean flush() throws IOException {
        boolean any = !waiting.isEmpty();
        for (Entry entry = waiting.peek(); entry != null; entry = waiting.peek()) {
            spool.append(entry.timeMs(), entry.revision(), entry.counts(), entry.halt());
            waiting.remove();
        }
        return any;
    }
}
