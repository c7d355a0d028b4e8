package org.sanjiku.agent.control;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Logging;

/**
 * Picks the scans that are logged: one at each interval, and any peak between two of those. A scan that is due waits until each slow
 * gauge has a new value, so that no measurement is logged as if it were made again.
 */
public final class LogSchedule<S> {
    /** In standard deviations: noise alone makes no peak. */
    private static final double LEAST_PEAK = 8;

    private final long periodMs;
    private long dueMs;
    private final NewValueWait dueWait = new NewValueWait();
    private boolean putOff;
    private final NewValueWait peakWait = new NewValueWait();
    private double deviation;
    private Logging.@Nullable Peaks watched;
    private NoiseEstimate noise = new NoiseEstimate();
    private double logged = Double.NaN;
    private @Nullable Seen<S> highest;
    private @Nullable Seen<S> lowest;

    private record Seen<S>(S scan, long timeMs, double value) {}

    public LogSchedule(Duration period) {
        periodMs = period.toMillis();
    }

    /** The next scan is logged, whenever the last was, and with each slow gauge's latest value. */
    public void logNext() {
        dueMs = 0;
        putOff = false;
    }

    /**
     * Nothing, or this scan after any peaks that came before it.
     *
     * @param sinceMs when the setpoint took effect
     * @param sound whether the values are the scan's own
     */
    public List<S> take(
            S scan,
            @Nullable Logging logging,
            long sinceMs,
            long timeMs,
            Map<String, Double> values,
            Freshness freshness,
            boolean sound) {
        double value = valueIn(values);
        boolean measured = watched != null
                && !Double.isNaN(value)
                && peakWait.isOver(
                        freshness.oldAmong(
                                freshness.slowAmong(watched.of().weights().keySet())),
                        0);
        deviation = measured ? noise.after(value) : deviation;
        double least =
                watched == null || Double.isNaN(value) ? Double.NaN : Math.max(watched.least(), LEAST_PEAK * deviation);
        if (logging != null && (timeMs < dueMs || waitsForNewValues(freshness))) {
            if (sound && measured) {
                highest = highest == null || value > highest.value ? new Seen<>(scan, timeMs, value) : highest;
                lowest = lowest == null || value < lowest.value ? new Seen<>(scan, timeMs, value) : lowest;
            }
            return List.of();
        }
        List<S> due = new ArrayList<>();
        Stream.concat(
                        Stream.ofNullable(highest).filter(high -> high.value - Math.max(logged, value) > least),
                        Stream.ofNullable(lowest).filter(low -> Math.min(logged, value) - low.value > least))
                .sorted(Comparator.comparingLong(Seen::timeMs))
                .forEach(peak -> due.add(peak.scan));
        watch(logging == null ? null : logging.peaks(), values);
        if (logging != null) {
            long intervalMs = Math.round(1000 * logging.intervalS((timeMs - sinceMs) / 1000.0));
            // Waiting for a slow gauge must not stretch every interval.
            dueMs = putOff ? Math.max(timeMs, dueMs + intervalMs) : timeMs + intervalMs;
            // Or a cycle that comes a moment early would put a short interval off by a whole period.
            dueMs -= logging.maxIntervalS() < 1 ? periodMs / 4 : 0;
            due.add(scan);
        }
        putOff = false;
        dueWait.restart();
        return due;
    }

    private boolean waitsForNewValues(Freshness freshness) {
        boolean waits = dueMs != 0 && !dueWait.isOver(freshness.repeated(), 0);
        putOff |= waits;
        return waits;
    }

    private void watch(Logging.@Nullable Peaks peaks, Map<String, Double> values) {
        noise = Objects.equals(peaks, watched) ? noise : new NoiseEstimate();
        watched = peaks;
        logged = valueIn(values);
        highest = null;
        lowest = null;
    }

    private double valueIn(Map<String, Double> values) {
        return watched == null ? Double.NaN : watched.of().evaluate(values).orElse(Double.NaN);
    }
}
