package org.sanjiku.standards.reduction;

import java.util.ArrayList;
import java.util.List;

/** Drained volume averaged in narrow bins of log time: small enough to be a procedure's state, and quieter than single readings. */
public record LogTimeCurve(List<Bin> bins) {
    public static final LogTimeCurve EMPTY = new LogTimeCurve(List.of());
    /** The first reading time of JIS A 1217. What comes sooner is the apparatus more than the soil. */
    private static final double EARLIEST_MIN = 0.0999;

    private static final int BINS_PER_DECADE = 40;

    /** The means of the readings in one bin; time is log10 of minutes. */
    public record Bin(int index, long count, double logTime, double volume) {}

    public LogTimeCurve {
        bins = List.copyOf(bins);
    }

    /** Straight between the bins on log time, and level beyond them; 0 if there are none. */
    public double volumeAt(double minutes) {
        double logTime = StrictMath.log10(minutes);
        for (int i = 0; i < bins.size(); i++) {
            Bin after = bins.get(i);
            if (after.logTime() >= logTime) {
                Bin before = bins.get(Math.max(0, i - 1));
                return i == 0
                        ? after.volume()
                        : before.volume()
                                + (after.volume() - before.volume())
                                        * (logTime - before.logTime())
                                        / (after.logTime() - before.logTime());
            }
        }
        return bins.isEmpty() ? 0 : bins.get(bins.size() - 1).volume();
    }

    /** With one more reading, no earlier than the last. */
    public LogTimeCurve plus(double minutes, double volume) {
        if (minutes < EARLIEST_MIN) {
            return this;
        }
        double logTime = StrictMath.log10(minutes);
        int index = (int) Math.floor(logTime * BINS_PER_DECADE);
        List<Bin> next = new ArrayList<>(bins);
        if (!next.isEmpty() && next.get(next.size() - 1).index() >= index) {
            Bin last = next.remove(next.size() - 1);
            long count = last.count() + 1;
            next.add(new Bin(
                    last.index(),
                    count,
                    last.logTime() + (logTime - last.logTime()) / count,
                    last.volume() + (volume - last.volume()) / count));
        } else {
            next.add(new Bin(index, 1, logTime, volume));
        }
        return new LogTimeCurve(next);
    }
}
