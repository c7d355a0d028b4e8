package org.sanjiku.service.commissioning;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;

/** The samples that one step has kept. Its statistics are robust, since a converter may give a wild count now and then. */
record Trace(List<Map<String, Double>> samples) {
    /** The name of the time, in s since the rig took the command. No channel can have it. */
    static final String TIME = "@s";

    /** y = intercept + slope·x, with the standard error of the slope and the standard deviation of the residuals. */
    record Line(double intercept, double slope, double slopeError, double scatter) {}

    private static final int FEWEST_FOR_A_LINE = 4;

    /** In median residuals, which is about five standard deviations. */
    private static final double OUTLIER = 7.5;

    double[] of(String channel) {
        return samples.stream()
                .mapToDouble(sample -> requireNonNull(sample.get(channel), channel))
                .toArray();
    }

    Trace where(Predicate<Map<String, Double>> kept) {
        return new Trace(samples.stream().filter(kept).toList());
    }

    double median(String channel) {
        return median(of(channel));
    }

    private static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Least squares, without the samples that lie far from the line of Theil and Sen. Empty if they are too few. */
    Optional<Line> line(String xChannel, String yChannel) {
        double[] x = of(xChannel);
        double[] y = of(yChannel);
        double[] slopes = IntStream.range(0, x.length)
                .boxed()
                .flatMapToDouble(i ->
                        IntStream.range(0, i).filter(j -> x[i] != x[j]).mapToDouble(j -> (y[i] - y[j]) / (x[i] - x[j])))
                .toArray();
        if (x.length < FEWEST_FOR_A_LINE || slopes.length == 0) {
            return Optional.empty();
        }
        double slope = median(slopes);
        double[] offsets = IntStream.range(0, x.length)
                .mapToDouble(i -> y[i] - slope * x[i])
                .toArray();
        double middle = median(offsets);
        double[] misses =
                Arrays.stream(offsets).map(offset -> Math.abs(offset - middle)).toArray();
        double farthest = OUTLIER * median(misses) + 1e-9;
        SimpleRegression fit = new SimpleRegression();
        IntStream.range(0, x.length).filter(i -> misses[i] <= farthest).forEach(i -> fit.addData(x[i], y[i]));
        return Double.isFinite(fit.getSlopeStdErr())
                ? Optional.of(new Line(
                        fit.getIntercept(), fit.getSlope(), fit.getSlopeStdErr(), Math.sqrt(fit.getMeanSquareError())))
                : Optional.empty();
    }
}
