package org.sanjiku.service.intake;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;

/** How far a piece of work has come, for another thread to see. */
final class Meter {
    private final AtomicLong done = new AtomicLong();
    private volatile long total = 1;
    private volatile double countedShare = -1;
    private volatile boolean abandoned;

    void expect(long units) {
        total = Math.max(1, units);
        done.set(0);
    }

    void add(long units) {
        if (abandoned) {
            throw new CancellationException();
        }
        done.addAndGet(units);
    }

    /** From here on it goes by things that are counted off, and no longer by what is read. */
    void count(int finished, int all) {
        countedShare = (double) finished / all;
    }

    /** The work stops at its next step. */
    void abandon() {
        abandoned = true;
    }

    /** Never 100, since the total is an estimate. */
    int percent() {
        return (int) Math.min(99, 100 * (countedShare >= 0 ? countedShare : (double) done.get() / (double) total));
    }
}
