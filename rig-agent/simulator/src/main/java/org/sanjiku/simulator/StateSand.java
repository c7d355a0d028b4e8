package org.sanjiku.simulator;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.concurrent.Flow;

/** The element of a {@link Sand}. Its yield function is the stress ratio q/p'. */
final class StateSand extends Element {
    private static final double ATMOSPHERE_KPA = 101;
    private static final double CRITICAL_POWER = 0.7;

    /** The model is infinitely hard at a ratio of 0. */
    private static final double FIRST_RATIO = 0.05;

    private final Sand sand;
    private double voidRatio;

    StateSand(Sand sand, double meanKpa) {
        super(meanKpa);
        this.sand = sand;
        voidRatio = sand.voidRatio();
        level = FIRST_RATIO;
    }

    @Override
    Flow flow(double p, double q) {
        double g = sand.shearModulusNumber()
                * (2.97 - voidRatio)
                * (2.97 - voidRatio)
                / (1 + voidRatio)
                * Math.sqrt(p * ATMOSPHERE_KPA);
        double bulk = g * 2 * (1 + sand.poissonRatio()) / (3 * (1 - 2 * sand.poissonRatio()));
        double state = voidRatio
                - sand.criticalVoidRatio()
                + sand.criticalSlope() * Math.pow(p / ATMOSPHERE_KPA, CRITICAL_POWER);
        double dilatancy = sand.dilatancy() * (Math.exp(sand.dilatancyPower() * state) - level / sand.criticalRatio());
        double plasticModulus =
                sand.hardening() * g * (sand.criticalRatio() / level - Math.exp(sand.peakPower() * state));
        return new Flow(bulk, 3 * g, q / p, -q / (p * p), 1 / p, dilatancy, 1, plasticModulus / p);
    }

    @Override
    void evolve(double volumetric, double plasticVolumetric) {
        voidRatio -= (1 + voidRatio) * volumetric;
    }

    @Override
    double isotropicCompliance() {
        return 1 / flow(meanKpa(), 0).bulk();
    }

    @Override
    void save(DataOutput out) throws IOException {
        super.save(out);
        out.writeDouble(voidRatio);
    }

    @Override
    void restore(DataInput in) throws IOException {
        super.restore(in);
        voidRatio = in.readDouble();
    }
}
