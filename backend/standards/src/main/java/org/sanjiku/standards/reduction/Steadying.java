package org.sanjiku.standards.reduction;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Finds from when a record stays near its last value. Of its points it keeps only those that are higher, or lower, than all
 * later ones, so a gauge that is logged for days at rest takes no more memory than one that is logged for a minute.
 */
final class Steadying {
    private final Deque<Mark> highs = new ArrayDeque<>();
    private final Deque<Mark> lows = new ArrayDeque<>();
    private double firstMin = Double.NaN;

    private static final class Mark {
        final double value;
        double nextMin;

        Mark(double value) {
            this.value = value;
        }
    }

    void add(double minutes, double value) {
        if (highs.isEmpty()) {
            firstMin = minutes;
        } else {
            highs.getLast().nextMin = minutes;
        }
        while (!highs.isEmpty() && highs.getLast().value <= value) {
            highs.removeLast();
        }
        while (!lows.isEmpty() && lows.getLast().value >= value) {
            lows.removeLast();
        }
        Mark mark = new Mark(value);
        highs.add(mark);
        lows.add(mark);
    }

    /** The time of the first point from which all are within this much of the last; empty if there are none. */
    OptionalDouble since(double band) {
        if (highs.isEmpty()) {
            return OptionalDouble.empty();
        }
        double last = highs.getLast().value;
        return OptionalDouble.of(Stream.concat(highs.stream(), lows.stream())
                .filter(mark -> Math.abs(mark.value - last) > band)
                .mapToDouble(mark -> mark.nextMin)
                .max()
                .orElse(firstMin));
    }
}
