package org.sanjiku.standards.reduction;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;

/** How a stage went, as far as the checks of conformance need it, in bounded memory. A time that is not known is NaN. */
public final class StageRecord {
    private static final double STANDS_OUT = 10;

    private final Map<Quantity, Trace> traces = new EnumMap<>(Quantity.class);
    private final boolean numbered;
    private long lastPlace;
    private double lastMin = Double.NaN;
    private double incompleteFromMin = Double.NaN;
    private double lastIntervalMin = Double.NaN;
    private double earlierIntervalMin = Double.NaN;
    private Point longestHole = new Point(Double.NaN, 0);
    private Point widestStep = new Point(Double.NaN, 1);

    /** @param numbered whether the readings' places run unbroken unless some were lost */
    StageRecord(boolean numbered, Quantity... followed) {
        this.numbered = numbered;
        Arrays.stream(followed).forEach(quantity -> traces.put(quantity, new Trace(false)));
    }

    static double minutes(Ledger row) {
        return row.has(Quantity.ELAPSED) ? row.number(Quantity.ELAPSED) : Double.NaN;
    }

    void accept(Ledger row, long place, boolean complete) {
        double minutes = minutes(row);
        traces.forEach((quantity, trace) -> {
            if (row.has(quantity)) {
                trace.add(minutes, row.number(quantity));
            }
        });
        double intervalMin = minutes - lastMin;
        incompleteFromMin = complete ? Double.NaN : Double.isNaN(incompleteFromMin) ? minutes : incompleteFromMin;
        hole(incompleteFromMin, minutes - incompleteFromMin);
        if (numbered && place > lastPlace + 1) {
            hole(lastMin, intervalMin);
        }
        // A file does not say which rows it has lost, but the interval that they leave stands out from both its
        // neighbours.
        if (intervalMin > 0 && lastIntervalMin > STANDS_OUT * Math.max(intervalMin, earlierIntervalMin)) {
            hole(lastMin - lastIntervalMin, lastIntervalMin);
        }
        if (intervalMin > 0) {
            earlierIntervalMin = lastIntervalMin;
            lastIntervalMin = intervalMin;
        }
        if (minutes / Math.max(lastMin, 0.25) > widestStep.y()) {
            widestStep = new Point(lastMin, minutes / Math.max(lastMin, 0.25));
        }
        lastMin = Double.isNaN(minutes) ? lastMin : minutes;
        lastPlace = place;
    }

    private void hole(double fromMin, double lengthMin) {
        longestHole = lengthMin > longestHole.y() ? new Point(fromMin, lengthMin) : longestHole;
    }

    /** A quantity against minutes, thinned but with its extremes. */
    public List<Point> of(Quantity quantity) {
        Trace trace = traces.get(quantity);
        return trace == null ? List.of() : trace.points();
    }

    public double durationMin() {
        return lastMin;
    }

    /** When the longest stretch with readings lost or incomplete began, and its minutes. */
    public Point longestHole() {
        return longestHole;
    }

    /** When the widest step on log time began, and the ratio of its two times. The first 15 s count as one reading. */
    public Point widestStep() {
        return widestStep;
    }
}
