package org.sanjiku.simulator;

/** @param innerDiameterMm 0 for a solid cylinder */
public record Shape(double diameterMm, double innerDiameterMm, double heightMm) {
    double volumeMm3() {
        return Math.PI / 4 * (diameterMm * diameterMm - innerDiameterMm * innerDiameterMm) * heightMm;
    }
}
