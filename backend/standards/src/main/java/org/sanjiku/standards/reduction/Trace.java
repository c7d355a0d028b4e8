package org.sanjiku.standards.reduction;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A curve thinned for drawing, in bounded memory. Each bucket keeps its first, last, least and greatest point, so no spike is lost. */
public final class Trace {
    private static final int MOST_BUCKETS = 400;
    private static final double BUCKETS_PER_DECADE = 200;

    private final boolean logarithmic;
    private NavigableMap<Long, Bucket> buckets = new TreeMap<>();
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
        this.logarithmic = logarithmic;
    }

    public void add(double x, double y) {
        if (logarithmic && x <= 0) {
            return;
        }
        Numbered point = new Numbered(count++, new Point(x, y));
        long key = logarithmic ? (long) Math.floor(Math.log10(x) * BUCKETS_PER_DECADE) : point.index;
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
