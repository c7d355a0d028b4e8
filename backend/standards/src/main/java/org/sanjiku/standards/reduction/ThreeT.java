package org.sanjiku.standards.reduction;

import java.util.List;
import java.util.Optional;
import org.hipparchus.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;

/**
 * The 3t construction: the steepest tangent of drained volume on log time, moved to three times the time, meets the curve
 * at the end of primary consolidation.
 *
 * @param tangent where the steepest tangent touches, in minutes and mm³
 * @param slope its slope in mm³ for each decade; 0 if drainage was over before the first reading
 * @param end where the moved tangent meets the curve; null if the record stops first
 */
public record ThreeT(Point tangent, double slope, @Nullable Point end) {
    private static final double GRID_DECADES = 0.025;
    /** The tangent is fitted over ±0.15 decade: enough to quieten noise and steps, at a cost of about 1 % on Terzaghi's curve. */
    private static final int HALF_WINDOW = 6;
    /** Less than this share still to drain after the first reading means that the soil had already drained. */
    private static final double ALREADY_DRAINED = 0.02;

    private static final double DRIFTING_MIN = 60;
    /** The most that drift adds in the second half of the time, in negligible changes. */
    private static final double DRIFT = 5;
    /** A steady flow doubles with the time. Consolidation gives at most √2. */
    private static final double STEADY = 1.6;

    /** Empty if the record is too short for a tangent. */
    public static Optional<ThreeT> of(LogTimeCurve curve) {
        return of(curve, 0);
    }

    /** @param negligible a change too small to wait for. A quarter of it is taken as the gauge's noise, and not constructed on */
    public static Optional<ThreeT> of(LogTimeCurve curve, double negligible) {
        Optional<ThreeT> plain = construct(curve, negligible);
        return plain.map(ThreeT::end).isPresent()
                ? plain
                : withoutDrift(curve, negligible)
                        .flatMap(level -> construct(level, negligible))
                        .filter(found -> found.end != null)
                        .or(() -> plain);
    }

    /**
     * On log time a gauge's drift grows ever steeper, so that the moved tangent would never meet the curve. Empty unless the
     * record ends in a flow that is steady, and so small that the standards' gauges could be wrong by as much.
     */
    private static Optional<LogTimeCurve> withoutDrift(LogTimeCurve curve, double negligible) {
        double minutes = curve.bins().isEmpty()
                ? 0
                : StrictMath.pow(10, curve.bins().get(curve.bins().size() - 1).logTime());
        if (minutes < DRIFTING_MIN) {
            return Optional.empty();
        }
        double late = curve.volumeAt(minutes) - curve.volumeAt(minutes / 2);
        double early = curve.volumeAt(minutes / 2) - curve.volumeAt(minutes / 4);
        if (Math.abs(late) > DRIFT * negligible || Math.abs(late) < STEADY * Math.abs(early)) {
            return Optional.empty();
        }
        double perMin = 2 * late / minutes;
        return Optional.of(new LogTimeCurve(curve.bins().stream()
                .map(bin -> new LogTimeCurve.Bin(
                        bin.index(),
                        bin.count(),
                        bin.logTime(),
                        bin.volume() - perMin * StrictMath.pow(10, bin.logTime())))
                .toList()));
    }

    private static Optional<ThreeT> construct(LogTimeCurve curve, double negligible) {
        List<LogTimeCurve.Bin> bins = curve.bins();
        if (bins.size() < 3) {
            return Optional.empty();
        }
        double start = bins.get(0).logTime();
        double[] grid = resample(bins);
        if (grid.length <= 2 * HALF_WINDOW) {
            return Optional.empty();
        }
        double total = grid[grid.length - 1];
        Point first = new Point(StrictMath.pow(10, start), grid[0]);
        double change = Math.abs(total - grid[0]);
        if (change <= Math.max(negligible / 4, ALREADY_DRAINED * Math.abs(total))) {
            return Optional.of(new ThreeT(first, 0, first));
        }
        double sign = Math.signum(total - grid[0]); // Negative for a specimen that swells.
        int steepest = HALF_WINDOW;
        SimpleRegression line = fit(grid, steepest);
        for (int centre = HALF_WINDOW + 1; centre < grid.length - HALF_WINDOW; centre++) {
            SimpleRegression candidate = fit(grid, centre);
            if (sign * candidate.getSlope() > sign * line.getSlope()) {
                line = candidate;
                steepest = centre;
            }
        }
        double at = start + steepest * GRID_DECADES;
        Point tangent = new Point(StrictMath.pow(10, at), line.getIntercept());
        Point end = crossing(bins, at, line, sign);
        return Optional.of(
                end == null && change <= negligible
                        ? new ThreeT(first, 0, first)
                        : new ThreeT(tangent, line.getSlope(), end));
    }

    private static @Nullable Point crossing(
            List<LogTimeCurve.Bin> bins, double at, SimpleRegression line, double sign) {
        double moved = at + StrictMath.log10(3);
        for (int i = 1; i < bins.size(); i++) {
            LogTimeCurve.Bin a = bins.get(i - 1);
            LogTimeCurve.Bin b = bins.get(i);
            double before = sign * (a.volume() - line.predict(a.logTime() - moved));
            double after = sign * (b.volume() - line.predict(b.logTime() - moved));
            if (b.logTime() > at && before > 0 && after <= 0) {
                double share = before / (before - after);
                return new Point(
                        StrictMath.pow(10, a.logTime() + share * (b.logTime() - a.logTime())),
                        a.volume() + share * (b.volume() - a.volume()));
            }
        }
        return null;
    }

    private static double[] resample(List<LogTimeCurve.Bin> bins) {
        double start = bins.get(0).logTime();
        double[] grid = new double[(int) ((bins.get(bins.size() - 1).logTime() - start) / GRID_DECADES) + 1];
        int next = 1;
        for (int i = 0; i < grid.length; i++) {
            double x = start + i * GRID_DECADES;
            while (next < bins.size() - 1 && bins.get(next).logTime() < x) {
                next++;
            }
            LogTimeCurve.Bin a = bins.get(next - 1);
            LogTimeCurve.Bin b = bins.get(next);
            grid[i] = a.volume() + (b.volume() - a.volume()) * (x - a.logTime()) / (b.logTime() - a.logTime());
        }
        return grid;
    }

    private static SimpleRegression fit(double[] grid, int centre) {
        SimpleRegression line = new SimpleRegression();
        for (int i = -HALF_WINDOW; i <= HALF_WINDOW; i++) {
            line.addData(i * GRID_DECADES, grid[centre + i]);
        }
        return line;
    }

    /** The time in minutes at which the tangent reaches a volume. */
    public double tangentTimeAt(double volume) {
        return tangent.x() * StrictMath.pow(10, (volume - tangent.y()) / slope);
    }
}
