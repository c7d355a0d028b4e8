package org.sanjiku.standards.jgs0511;

import static org.sanjiku.standards.calc.Quantity.AXIAL_STRAIN;
import static org.sanjiku.standards.calc.Quantity.COMPRESSIVE_STRESS;
import static org.sanjiku.standards.calc.Quantity.HALF_STRENGTH_STRAIN;
import static org.sanjiku.standards.calc.Quantity.ORIGIN_CORRECTION;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.reduction.Point;
import org.sanjiku.standards.reduction.Recipe;

/**
 * Finds the strain at half the strength. Where the curve starts concave, its steepest part is extended down to the strain axis,
 * and strains count from there.
 */
final class RisingCurve implements Recipe.Follower {
    /** Readings closer than this are merged, which bounds the memory at 30,000 points. */
    private static final double FINEST_PCT = 0.001;

    /** The steepest part is the chord over this share of the strength, between 5 % and 50 % of it. */
    private static final int CHORD_PCT = 20;

    private static final int LOWEST_PCT = 5;
    private static final int HALF_PCT = 50;

    /** A smaller correction, as a share of the strain at half the strength, is the scatter of the readings. */
    private static final double LEAST_CORRECTION = 0.1;

    /** The strain and stress of each new greatest stress, and of the reading before it. */
    private final List<Point> rises = new ArrayList<>(List.of(new Point(0, 0)));

    private Point previous = new Point(0, 0);

    @Override
    public void accept(Ledger row) {
        if (!row.has(AXIAL_STRAIN) || !row.has(COMPRESSIVE_STRESS)) {
            return;
        }
        Point point = new Point(row.number(AXIAL_STRAIN), row.number(COMPRESSIVE_STRESS));
        Point top = rises.get(rises.size() - 1);
        if (point.y() > top.y() && point.x() > 0 && top.x() <= UnconfinedCompression.END.limitPct()) {
            if (previous.x() > top.x() + FINEST_PCT) {
                rises.add(previous);
            } else if (rises.size() > 1
                    && point.x() < rises.get(rises.size() - 2).x() + FINEST_PCT) {
                rises.remove(rises.size() - 1);
            }
            rises.add(point);
        }
        previous = point;
    }

    /** Where the curve first reaches a stress above 0. */
    private double strainAt(double kpa) {
        int after = 1;
        while (after < rises.size() - 1 && rises.get(after).y() < kpa) {
            after++;
        }
        Point from = rises.get(after - 1);
        Point to = rises.get(after);
        return from.x() + (to.x() - from.x()) * (kpa - from.y()) / (to.y() - from.y());
    }

    @Override
    public List<Value> conclude(double greatestKpa) {
        if (greatestKpa <= 0 || rises.size() < 2) {
            return List.of();
        }
        IntToDoubleFunction strain = pct -> strainAt(greatestKpa * pct / 100);
        IntToDoubleFunction chord = pct -> strain.applyAsDouble(pct + CHORD_PCT) - strain.applyAsDouble(pct);
        int steepest = IntStream.rangeClosed(LOWEST_PCT, HALF_PCT - CHORD_PCT)
                .boxed()
                .min(Comparator.comparingDouble(chord::applyAsDouble))
                .orElseThrow();
        double halfPct = strain.applyAsDouble(HALF_PCT);
        double originPct = strain.applyAsDouble(steepest) - chord.applyAsDouble(steepest) * steepest / CHORD_PCT;
        if (originPct <= LEAST_CORRECTION * halfPct) {
            return List.of(Value.of(HALF_STRENGTH_STRAIN, halfPct, Text.phrase("source.half_strength")));
        }
        Value origin =
                Value.of(ORIGIN_CORRECTION, originPct, Text.phrase("source.origin", steepest, steepest + CHORD_PCT));
        return List.of(
                origin,
                new Value(
                        HALF_STRENGTH_STRAIN,
                        halfPct - originPct,
                        null,
                        List.of(origin),
                        Text.phrase("source.half_strength")));
    }
}
