package org.sanjiku.standards;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sanjiku.standards.reduction.Point;
import org.sanjiku.standards.reduction.Trace;

class TraceTest {
    @Test
    void thinsALongCurveWithoutLosingASpikeOrItsEnds() {
        Trace trace = new Trace(false);
        for (int i = 0; i < 200_000; i++) {
            trace.add(i, i == 77_777 ? 9 : i == 123_456 ? -9 : Math.sin(i));
        }
        assertThat(trace.points())
                .hasSizeLessThanOrEqualTo(1600)
                .contains(new Point(77_777, 9), new Point(123_456, -9))
                .startsWith(new Point(0, 0))
                .endsWith(new Point(199_999, Math.sin(199_999)))
                .isSortedAccordingTo(Comparator.comparingDouble(Point::x));
    }

    @Test
    void aWindowKeepsEachOfItsPointsAndBridgesGapsOutsideItself() {
        Trace trace = new Trace(false, new Trace.Window(10, 12));
        DoubleStream.of(0, 5, 9, 11, 13, 20, 15, 3, 2).forEach(x -> trace.add(x, 1));
        assertThat(trace.points()).extracting(Point::x).containsExactly(0.0, 9.0, 11.0, 13.0, 15.0, 3.0);
    }

    @Test
    void onLogTimeTheFirstSecondsKeepTheirDetail() {
        Trace trace = new Trace(true);
        for (int second = 0; second < 200_000; second++) {
            trace.add(second, second);
        }
        assertThat(trace.points().subList(0, 20))
                .extracting(Point::x)
                .isEqualTo(
                        IntStream.rangeClosed(1, 20).mapToObj(i -> (double) i).toList());
    }
}
