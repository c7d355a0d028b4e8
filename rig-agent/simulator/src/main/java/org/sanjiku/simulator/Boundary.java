package org.sanjiku.simulator;

/**
 * What the rig does to a specimen over one step.
 *
 * @param lineKpa the water pressure beyond the drainage valve
 * @param leakMm3PerKpaS how much cell water passes the membrane
 */
record Boundary(
        double dtS,
        double shorteningMm,
        double turnRad,
        double cellKpa,
        double lineKpa,
        double airKpa,
        boolean draining,
        double leakMm3PerKpaS) {}
