package org.sanjiku.simulator;

import org.jspecify.annotations.Nullable;

/** The pore water gauge behind a saturated ceramic filter. It follows an open line at once, and a specimen slowly. */
final class Ceramic {
    private static final double SPECIMEN_LAG_S = 60;

    /** A wiped filter goes on drying towards cavitation. */
    private static final double DRYING_LAG_S = 240;

    private static final double CAVITATION_KPA = -90;

    double kpa;
    boolean wiped;

    void step(double dtS, @Nullable Cylinder specimen, boolean open, double lineKpa) {
        if (open) {
            kpa = lineKpa;
        } else if (specimen != null) {
            kpa += -Math.expm1(-dtS / SPECIMEN_LAG_S) * (specimen.porePressureKpa() - kpa);
        } else {
            kpa = wiped ? kpa - Math.expm1(-dtS / DRYING_LAG_S) * (CAVITATION_KPA - kpa) : 0;
        }
    }
}
