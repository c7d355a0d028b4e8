package org.sanjiku.standards.reduction;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Stresses;

/** Splits consolidation where its stresses change, and follows the drainage of the last step. */
final class LoadSteps {
    /** Anything shorter is the way from one step to the next. */
    private static final double SHORTEST_MIN = 10;

    /** A stress may overshoot as it arrives. Where there are readings enough, its trend is taken from those after this. */
    private static final double ARRIVING_MIN = 2;

    private static final int ENOUGH = 5;
    /** A stress that hunts about its target has moved only when it is this many times its scatter away. */
    private static final double SCATTERS = 4;

    private final List<Quantity> keys;
    private final Quantity drainage;
    private final List<Ledger> ends = new ArrayList<>();
    private @Nullable Ledger first;
    private @Nullable Ledger last;
    private @Nullable Ledger lastAtRest;
    private LogTimeCurve curve = LogTimeCurve.EMPTY;
    private List<SimpleRegression> trends = List.of();
    private List<SimpleRegression> lateTrends = List.of();
    private double[] lateSums = {};
    private Trace trace = new Trace(true);
    private Trace.@Nullable Window window;

    LoadSteps(List<Quantity> keys, Quantity drainage) {
        this.keys = keys;
        this.drainage = drainage;
    }

    void narrow(Trace.Window to) {
        window = to;
    }

    void accept(Ledger row) {
        if (!row.has(Quantity.ELAPSED) || !row.has(drainage) || !keys.stream().allMatch(row::has)) {
            return;
        }
        if (first == null || moved(first, row)) {
            if (first != null && last != null && minutes(first, last) >= SHORTEST_MIN && !isRamp(first, last)) {
                ends.add(requireNonNull(lastAtRest));
            }
            first = row;
            trends = keys.stream().map(key -> new SimpleRegression()).toList();
            lateTrends = keys.stream().map(key -> new SimpleRegression()).toList();
            lateSums = new double[keys.size()];
            curve = LogTimeCurve.EMPTY;
            trace = new Trace(true, window);
        }
        double drained = row.number(drainage) - first.number(drainage);
        curve = curve.plus(minutes(first, row), drained);
        trace.add(minutes(first, row), drained);
        for (int i = 0; i < keys.size(); i++) {
            trends.get(i).addData(row.number(Quantity.ELAPSED), row.number(keys.get(i)));
            if (minutes(first, row) > ARRIVING_MIN) {
                lateSums[i] += row.number(keys.get(i));
                lateTrends.get(i).addData(row.number(Quantity.ELAPSED), row.number(keys.get(i)));
            }
        }
        lastAtRest = last != null && isLeaving(last, row) ? lastAtRest : row;
        last = row;
    }

    /** The first readings of the way to the next step are still within this one's tolerance, but are not its end. */
    private boolean isLeaving(Ledger from, Ledger to) {
        return minutes(from, to) < 1
                && keys.stream()
                        .anyMatch(key -> Math.abs(to.number(key) - from.number(key)) > tolerance(from, key) / 32);
    }

    /** A step that began at the end of a ramp rests at the edge of its tolerance, and noise alone must not end it. */
    private boolean moved(Ledger from, Ledger to) {
        return IntStream.range(0, keys.size()).anyMatch(i -> {
            double kpa = to.number(keys.get(i));
            double tolerance = tolerance(from, keys.get(i));
            long late = lateTrends.get(i).getN();
            return Math.abs(kpa - from.number(keys.get(i))) > tolerance
                    && (late < ENOUGH
                            || Math.abs(kpa - lateSums[i] / late)
                                    > Math.max(
                                            tolerance / 4,
                                            Math.min(
                                                    tolerance,
                                                    SCATTERS
                                                            * Math.sqrt(lateTrends
                                                                    .get(i)
                                                                    .getMeanSquareError()))));
        });
    }

    /** A slow ramp also stays within the tolerance for a while, but uses all of it up on the way. */
    private boolean isRamp(Ledger from, Ledger to) {
        List<SimpleRegression> lines =
                lateTrends.stream().allMatch(line -> line.getN() >= ENOUGH) ? lateTrends : trends;
        return IntStream.range(0, keys.size())
                .anyMatch(
                        i -> Math.abs(lines.get(i).getSlope()) * minutes(from, to) > tolerance(from, keys.get(i)) / 2);
    }

    private static double tolerance(Ledger from, Quantity key) {
        return Stresses.stepToleranceKpa(from.number(key));
    }

    private static double minutes(Ledger from, Ledger to) {
        return to.number(Quantity.ELAPSED) - from.number(Quantity.ELAPSED);
    }

    Consolidation result(double specimenMm3) {
        List<Ledger> steps = new ArrayList<>(ends);
        if (last != null) {
            steps.add(last);
        }
        boolean drained = last != null && Math.abs(last.number(drainage)) >= Consolidation.LEAST_DRAINAGE * specimenMm3;
        return new Consolidation(
                drainage,
                drained,
                steps,
                trace.points(),
                drained
                        ? ThreeT.of(curve, Consolidation.LEAST_DRAINAGE * specimenMm3)
                                .orElse(null)
                        : null);
    }
}
