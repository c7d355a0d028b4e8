package org.sanjiku.simulator;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.concurrent.Flow;

/** The element of a {@link Soil}. Its yield function is the logarithm of the size of the ellipse through the stress. */
final class CamClay extends Element {
    private final Soil soil;
    private double yieldKpa;

    CamClay(Soil soil, double meanKpa) {
        super(meanKpa);
        this.soil = soil;
        yieldKpa = Math.max(meanKpa, soil.preconsolidationKpa());
        level = Math.log(meanKpa);
    }

    @Override
    Flow flow(double p, double q) {
        double bulk = (1 + soil.voidRatio()) * p / soil.kappa();
        double ratio = q / p;
        double m2 = soil.criticalRatio() * soil.criticalRatio();
        double np = (m2 - ratio * ratio) / (p * (m2 + ratio * ratio));
        double nq = 2 * ratio / (p * (m2 + ratio * ratio));
        double similarity = Math.min(1, Math.exp(level) / yieldKpa);
        double hardening = hardeningPerStrain() * np
                - soil.subloadingRate() * Math.log(similarity) / similarity * Math.sqrt(np * np + nq * nq);
        double shear = 4.5 * bulk * (1 - 2 * soil.poissonRatio()) / (1 + soil.poissonRatio());
        return new Flow(bulk, shear, Math.log(p + q * ratio / m2), np, nq, np, nq, hardening);
    }

    @Override
    void evolve(double volumetric, double plasticVolumetric) {
        yieldKpa = Math.max(Math.exp(level), yieldKpa * Math.exp(hardeningPerStrain() * plasticVolumetric));
    }

    @Override
    double isotropicCompliance() {
        Flow flow = flow(meanKpa(), 0);
        return 1 / flow.bulk() + flow.np() * flow.mp() / flow.hardening();
    }

    private double hardeningPerStrain() {
        return (1 + soil.voidRatio()) / (soil.lambda() - soil.kappa());
    }

    @Override
    void save(DataOutput out) throws IOException {
        super.save(out);
        out.writeDouble(yieldKpa);
    }

    @Override
    void restore(DataInput in) throws IOException {
        super.restore(in);
        yieldKpa = in.readDouble();
    }

    void restoreFirstFormat(DataInput in) throws IOException {
        restoreTriaxial(in);
        yieldKpa = in.readDouble();
    }
}
