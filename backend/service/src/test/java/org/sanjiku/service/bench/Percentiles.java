package org.sanjiku.service.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.LongStream;

/** Of times up to a minute, to the millisecond. */
final class Percentiles {
    private final long[] counts = new long[60_001];

    synchronized void add(long ms) {
        counts[(int) Math.min(ms, counts.length - 1)]++;
    }

    synchronized void clear() {
        Arrays.fill(counts, 0);
    }

    synchronized long count() {
        return LongStream.of(counts).sum();
    }

    synchronized int at(double share) {
        assertThat(count()).isPositive();
        long left = (long) Math.ceil(share * (double) count());
        int ms = 0;
        for (; left > counts[ms]; ms++) {
            left -= counts[ms];
        }
        return ms;
    }
}
