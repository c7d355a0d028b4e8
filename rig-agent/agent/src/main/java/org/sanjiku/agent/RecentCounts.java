package org.sanjiku.agent;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Channel;

/** Each channel's mean raw count over the last second, which is steadier to calibrate by than one scan. */
final class RecentCounts {
    private static final long WINDOW_MS = 1000;

    private final Deque<Scan> scans = new ArrayDeque<>();

    private record Scan(long timeMs, List<@Nullable Integer> counts) {}

    /** A channel that failed in any of those scans is left out. */
    Map<String, Double> add(long timeMs, List<Channel> channels, List<@Nullable Integer> counts) {
        scans.removeIf(scan -> timeMs - scan.timeMs >= WINDOW_MS);
        scans.add(new Scan(timeMs, counts));
        Map<String, Double> means = new HashMap<>();
        for (int i = 0; i < channels.size(); i++) {
            double sum = 0;
            for (Scan scan : scans) {
                Integer count = scan.counts.get(i);
                sum += count == null ? Double.NaN : count;
            }
            if (!Double.isNaN(sum)) {
                means.put(channels.get(i).name(), sum / scans.size());
            }
        }
        return means;
    }
}
