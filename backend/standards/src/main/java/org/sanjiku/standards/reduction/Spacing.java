package org.sanjiku.standards.reduction;

/** The widest steps of strain between readings of shear, up to its greatest stress and after it. A step is (minutes, strain). */
public final class Spacing {
    private static final Point NONE = new Point(Double.NaN, 0);

    private Point toPeak = NONE;
    private Point afterPeak = NONE;
    private double greatestStress = Double.NEGATIVE_INFINITY;
    private double reachedPct;

    Spacing() {}

    void accept(double minutes, double strainPct, double stress) {
        afterPeak = wider(afterPeak, new Point(minutes, strainPct - reachedPct));
        reachedPct = Math.max(reachedPct, strainPct);
        if (stress > greatestStress) {
            greatestStress = stress;
            toPeak = wider(toPeak, afterPeak);
            afterPeak = NONE;
        }
    }

    private static Point wider(Point first, Point second) {
        return second.y() > first.y() ? second : first;
    }

    public Point toPeak() {
        return toPeak;
    }

    public Point afterPeak() {
        return afterPeak;
    }
}
