package org.sanjiku.agent.control;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.agent.driver.Input;
import org.sanjiku.protocol.Channel;

/**
 * Keeps a bad conversion away from control. A count that jumps is not used until later scans confirm it: the second if it
 * continues the move, and otherwise the third. Until then the last good count stands in for it. A slow gauge's
 * count is judged once, when it is new.
 */
public final class GarbageFilter {
    /** By the unit that ends a channel's name: a smaller jump could do no harm. */
    private static final Map<String, Double> HARMLESS =
            Map.of("kpa", 1.0, "n", 2.0, "mm", 0.02, "mm3", 30.0, "nm", 0.03, "rad", 0.0005);

    private static final double LEAST_JUMP_COUNTS = 4;
    /** A jump is this many times the channel's usual step from scan to scan. */
    private static final double USUAL_STEPS = 8;

    /** When a valve has just been opened, this many times a harmless jump is believed at once. */
    private static final double EXPECTED = 20;

    private static final double MEMORY = 20;

    private final List<Watch> watches;

    /** One scan. What is garbage in it is known once it is no longer in doubt, two measurements later at most. */
    public static final class Scan {
        private final List<@Nullable Integer> trusted = new ArrayList<>();
        private final List<@Nullable Integer> shown = new ArrayList<>();
        private final List<String> garbage = new ArrayList<>();
        private final Set<String> doubtedSlow = new HashSet<>();
        private int doubts;

        public List<@Nullable Integer> trusted() {
            return trusted;
        }

        /** The trusted counts, but with the count as it came where none is trusted yet. */
        public List<@Nullable Integer> shown() {
            return shown;
        }

        public List<String> garbage() {
            return garbage;
        }

        /** The slow channels that were in doubt when this scan was taken. */
        public Set<String> doubtedSlow() {
            return doubtedSlow;
        }

        public boolean inDoubt() {
            return doubts > 0;
        }
    }

    private record Doubt(Scan scan, int count) {}

    public GarbageFilter(RigConfig rig) {
        watches = rig.channels().values().stream().map(Watch::new).toList();
    }

    /**
     * @param repeated the channels whose count is the same measurement as in the last scan
     * @param scales of the same channels, as they are calibrated now
     * @param valveOpened whether a valve has just been opened, when the gauges are expected to move at once
     */
    public Scan take(List<@Nullable Integer> counts, Set<String> repeated, List<Channel> scales, boolean valveOpened) {
        Scan scan = new Scan();
        for (int i = 0; i < watches.size(); i++) {
            Watch watch = watches.get(i);
            Integer trusted = repeated.contains(watch.name)
                    ? watch.repeat(scan)
                    : watch.take(scan, counts.get(i), scales.get(i), valveOpened ? EXPECTED : 1);
            if (!watch.doubts.isEmpty() && watch.input.isSlow()) {
                scan.doubtedSlow.add(watch.name);
            }
            scan.trusted.add(trusted);
            scan.shown.add(trusted == null ? counts.get(i) : trusted);
        }
        return scan;
    }

    private static final class Watch {
        private final String name;
        private final Input input;
        private final double harmless;
        private final List<Doubt> doubts = new ArrayList<>();
        /** Later scans that hold one of those measurements again, and share its verdict. */
        private final List<Doubt> repeats = new ArrayList<>();

        private @Nullable Integer good;
        private double usualStep;

        Watch(RigConfig.Gauge gauge) {
            name = gauge.scale().name();
            input = gauge.input();
            harmless = HARMLESS.getOrDefault(name.substring(name.lastIndexOf('_') + 1), 0.0);
        }

        @Nullable
        Integer take(Scan scan, @Nullable Integer count, Channel scale, double leeway) {
            if (count == null) {
                settle(doubt -> true);
                return null;
            }
            double at = requireNonNullElse(good, count);
            double jump = Math.max(
                    Math.max(LEAST_JUMP_COUNTS, USUAL_STEPS * usualStep),
                    harmless / Math.abs(scale.at(at + 1) - scale.at(at)));
            boolean expected =
                    count != 0 && Math.abs(count - at) * Math.abs(scale.at(at + 1) - scale.at(at)) <= leeway * harmless;
            if (!isCredible(count, jump) && !(expected && good != null)) {
                doubts.add(new Doubt(scan, count));
                scan.doubts++;
                return good;
            }
            double step = Math.abs(count - at) / (doubts.size() + 1);
            usualStep += (step - usualStep) / MEMORY;
            // Once a fast move is confirmed, its next steps are expected.
            usualStep =
                    step > jump / 2 && (!doubts.isEmpty() || leeway > 1) ? Math.max(usualStep, step / 4) : usualStep;
            settle(doubt -> Math.abs(doubt.count - (at + count) / 2) > Math.abs(count - at) + jump / 2);
            good = count;
            return count;
        }

        @Nullable
        Integer repeat(Scan scan) {
            if (!doubts.isEmpty()) {
                repeats.add(new Doubt(scan, doubts.get(doubts.size() - 1).count));
                scan.doubts++;
            }
            return good;
        }

        private boolean isCredible(int count, double jump) {
            if (doubts.size() == 2 || (good != null && Math.abs((double) count - good) <= jump)) {
                return true;
            }
            if (doubts.isEmpty()) {
                return false;
            }
            double first = doubts.get(0).count;
            if (good == null) {
                return Math.abs(count - first) <= jump;
            }
            // A board that converts more slowly than it is read gives the same garbage twice.
            double onward = (count - (double) good) / (first - good);
            return count != first
                    && count != input.leastCount()
                    && count != input.greatestCount()
                    && onward > 0.5
                    && onward < 3;
        }

        private void settle(Predicate<Doubt> isGarbage) {
            if (!repeats.isEmpty()) {
                doubts.addAll(repeats);
                repeats.clear();
            }
            for (Doubt doubt : doubts) {
                doubt.scan.doubts--;
                if (isGarbage.test(doubt)) {
                    doubt.scan.garbage.add(name);
                }
            }
            doubts.clear();
        }
    }
}
