package org.sanjiku.service.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.report.Figure;

/** An axis's range, rounded outwards to its ticks. */
record Scale(double min, double max, double step, boolean logarithmic) {
    static Scale of(Figure.Axis axis, DoubleSummaryStatistics values, int intervals) {
        if (axis.logarithmic()) {
            double low = Math.floor(Math.log10(values.getMin()) + 1e-3);
            double high = Math.max(low + 1, Math.log10(roundStep(values.getMax())));
            return new Scale(low, high, Math.ceil((high - low) / 7), true);
        }
        double low = axis.fromZero() ? Math.min(0, values.getMin()) : values.getMin();
        double high = axis.fromZero() ? Math.max(0, values.getMax()) : values.getMax();
        // A flat curve gets a range in which it looks flat, not one that magnifies its last digit.
        double least = Math.max(1e-3, 0.02 * Math.max(Math.abs(low), Math.abs(high)));
        if (high - low < least) {
            low -= low == 0 ? 0 : least / 2;
            high = low + least;
        }
        // Room for a marker at the far end.
        high += high > 0 ? 0.02 * (high - low) : 0;
        double step = roundStep((high - low) / intervals);
        // Noise a hair below zero does not earn a tick of its own.
        double slack = 0.02;
        return new Scale(
                step * Math.floor(low / step + slack),
                step * Math.ceil(high / step - (high > 0 ? 1e-9 : slack)),
                step,
                false);
    }

    static double roundStep(double rough) {
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        return power
                * DoubleStream.of(1, 2, 5, 10)
                        .filter(step -> step * power >= rough * (1 - 1e-9))
                        .findFirst()
                        .orElse(10);
    }

    /** From 0 at min to 1 at max. */
    double share(double value) {
        return ((logarithmic ? Math.log10(value) : value) - min) / (max - min);
    }

    List<Double> ticks() {
        return LongStream.rangeClosed((long) Math.ceil(min / step - 1e-9), (long) Math.floor(max / step + 1e-9))
                .mapToObj(i -> logarithmic ? Math.pow(10, i * step) : i * step)
                .toList();
    }

    /** The unlabelled lines of a log scale. */
    List<Double> minorTicks() {
        return !logarithmic || step > 1
                ? List.of()
                : IntStream.rangeClosed((int) min, (int) Math.floor(max))
                        .boxed()
                        .flatMap(decade -> IntStream.range(2, 10).mapToObj(n -> n * Math.pow(10, decade)))
                        .filter(tick -> share(tick) < 1)
                        .toList();
    }

    String label(double tick) {
        return logarithmic
                ? Rounding.working(tick)
                : Rounding.decimals((int) Math.max(0, -Math.floor(Math.log10(step) + 1e-9)))
                        .format(tick);
    }
}
