package org.sanjiku.standards.calibration;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.sanjiku.protocol.Channel;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;

/** A line or a quadratic through a gauge's points, by least squares on the reference's values. */
public record Fit(Channel scale, List<Pair> points) {
    /** With fewer, the fit would show nothing but the converter's steps. */
    private static final double LEAST_SPAN_COUNTS = 10;

    /** What the reference showed, and the gauge's raw count then. */
    public record Pair(double reference, double count) {}

    /**
     * @param degree 1 or 2
     * @throws InvalidInput if the points cannot bear the curve. One more is needed than would fix it, so that residuals can show
     */
    public static Fit of(String channel, List<Pair> points, int degree) {
        int different = (int) Math.min(
                points.stream().map(Pair::count).distinct().count(),
                points.stream().map(Pair::reference).distinct().count());
        if (different < degree + 2) {
            throw new InvalidInput(Sentence.of("fit.few_points", degree + 2));
        }
        DoubleSummaryStatistics counts =
                points.stream().mapToDouble(Pair::count).summaryStatistics();
        double half = (counts.getMax() - counts.getMin()) / 2;
        if (2 * half < LEAST_SPAN_COUNTS) {
            throw new InvalidInput(Sentence.of("fit.no_change"));
        }
        // Counts run to 10⁹, so the powers are taken of their place between −1 and 1.
        double middle = counts.getMin() + half;
        double[][] powers = points.stream()
                .map(point -> IntStream.rangeClosed(0, degree)
                        .mapToDouble(n -> Math.pow((point.count - middle) / half, n))
                        .toArray())
                .toArray(double[][]::new);
        double[] k = new QRDecomposition(MatrixUtils.createRealMatrix(powers))
                .getSolver()
                .solve(MatrixUtils.createRealVector(
                        points.stream().mapToDouble(Pair::reference).toArray()))
                .toArray();
        double bend = degree == 2 ? k[2] : 0;
        // A control loop runs away where the curve turns back, so it must not within one more span at either end.
        if (Math.abs(k[1]) <= 6 * Math.abs(bend)) {
            throw new InvalidInput(Sentence.of("fit.turns_back"));
        }
        double a = bend / (half * half);
        double b = k[1] / half - 2 * a * middle;
        try {
            return new Fit(new Channel(channel, a, b, k[0] - (a * middle + b) * middle), List.copyOf(points));
        } catch (IllegalArgumentException e) {
            throw new InvalidInput(Sentence.of("fit.too_large"));
        }
    }

    /** What the gauge would read, less the reference. */
    public double residual(Pair point) {
        return scale.at(point.count) - point.reference;
    }

    /** By how much it changes what another scale makes of the points' whole span, in %; below −100 if it reverses the sign. */
    public double gainChangePct(Channel from) {
        DoubleSummaryStatistics counts =
                points.stream().mapToDouble(Pair::count).summaryStatistics();
        return 100
                * ((scale.at(counts.getMax()) - scale.at(counts.getMin()))
                                / (from.at(counts.getMax()) - from.at(counts.getMin()))
                        - 1);
    }
}
