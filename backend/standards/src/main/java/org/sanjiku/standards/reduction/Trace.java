package org.sanjiku.standards.reduction;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A curve thinned for drawing, in bounded memory. Each bucket keeps its first, last, least and greatest point, so no spike is lost. */
public final class Trace {
    private static final int MOST_BUCKETS = 400;
    private static final double BUCKETS_PER_DECADE = 200;

    private final boolean logarithmic;
    private NavigableMap<Long, Bucket> buckets = new TreeMap<>();
    private final @Nullable Window window;
    private @Nullable Point previous;
    private boolean keptPrevious;
    private int shift;
    private long count;

    private record Numbered(long index, Point point) {}

    private record Bucket(Numbered first, Numbered least, Numbered greatest, Numbered last) {
        Bucket then(Bucket next) {
            return new Bucket(
                    first,
                    next.least.point.y() < least.point.y() ? next.least : least,
                    next.greatest.point.y() > greatest.point.y() ? next.greatest : greatest,
                    next.last);
        }
    }

    /** @param logarithmic whether x is drawn on a log scale, which has no place for x ≤ 0 */
    public Trace(boolean logarithmic) {
        this(logarithmic, null);
    }

    /** A range of x to be seen in detail. */
    public record Window(double from, double to) {}

    /**
     * Keeps only the first point and the segments that touch the window. What is left out lies to one side of it, so the line
     * that bridges a gap is never seen.
     */
    public Trace(boolean logarithmic, @Nullable Window window) {
        this.logarithmic = logarithmic;
        this.window = window;
    }

    public void add(double x, double y) {
        if (logarithmic && x <= 0) {
            return;
        }
        Point point = new Point(x, y);
        Point before = previous;
        boolean keeps = window == null
                || before == null
                || (Math.max(before.x(), x) >= window.from && Math.min(before.x(), x) <= window.to);
        if (keeps) {
            if (before != null && !keptPrevious) {
                keep(before);
            }
            keep(point);
        }
        previous = point;
        keptPrevious = keeps;
    }

    private void keep(Point plain) {
        double x = plain.x();
        Numbered point = new Numbered(count++, plain);
        long key = logarithmic && window == null ? (long) Math.floor(Math.log10(x) * BUCKETS_PER_DECADE) : point.index;
        buckets.merge(key >> shift, new Bucket(point, point, point, point), Bucket::then);
        if (buckets.size() > MOST_BUCKETS) {
            NavigableMap<Long, Bucket> halved = new TreeMap<>();
            buckets.forEach((at, bucket) -> halved.merge(at >> 1, bucket, Bucket::then));
            buckets = halved;
            shift++;
        }
    }

    public List<Point> points() {
        return buckets.values().stream()
                .flatMap(b -> Stream.of(b.first, b.least, b.greatest, b.last))
                .distinct()
                .sorted(Comparator.comparingLong(Numbered::index))
                .map(Numbered::point)
                .toList();
    }
}
