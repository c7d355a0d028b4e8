package org.sanjiku.simulator;

import org.jspecify.annotations.Nullable;

/**
 * What the rig does to a specimen over one step.
 *
 * @param lineKpa the water pressure beyond the drainage valve
 * @param leakMm3PerKpaS how much cell water passes the membrane
 * @param piston decides the shortening in place of {@code shorteningMm}, unless it is rigid and fixed to the cap
 */
record Boundary(
        double dtS,
        double shorteningMm,
        double turnRad,
        double cellKpa,
        double lineKpa,
        double airKpa,
        boolean draining,
        double leakMm3PerKpaS,
        @Nullable Piston piston) {
    Boundary(
            double dtS,
            double shorteningMm,
            double turnRad,
            double cellKpa,
            double lineKpa,
            double airKpa,
            boolean draining,
            double leakMm3PerKpaS) {
        this(dtS, shorteningMm, turnRad, cellKpa, lineKpa, airKpa, draining, leakMm3PerKpaS, null);
    }
}
