package org.sanjiku.simulator;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.ToDoubleFunction;

/** One soil element in triaxial effective stress, integrated in small steps of natural strain. Compression is positive. */
final class Element {
    private static final double LEAST_STRESS_KPA = 0.1;

    private final Soil soil;
    private double p = Soil.RESIDUAL_STRESS_KPA;
    private double q;
    private double yieldKpa;

    /** How the effective lateral stress answers to strain, in kPa. */
    record Tangent(double perVolumetric, double perAxial) {}

    /** The stiffness from (εv, εs) to (p', q). */
    private record Stiffness(double pv, double ps, double qs) {
        /** σ'r = p' − q/3 and εs = εa − εv/3. */
        Tangent lateral() {
            double perShear = ps - qs / 3;
            return new Tangent(pv - ps / 3 - perShear / 3, perShear);
        }
    }

    Element(Soil soil) {
        this.soil = soil;
        this.yieldKpa = Math.max(p, soil.preconsolidationKpa());
    }

    double meanKpa() {
        return p;
    }

    double deviatorKpa() {
        return q;
    }

    double lateralKpa() {
        return p - q / 3;
    }

    /** Volumetric strain for each kPa of isotropic loading. */
    double isotropicCompliance() {
        return 1 / bulkKpa() + 1 / (p * p * hardening(1 / p, 0));
    }

    /** Applies an axial strain, with the volumetric strain that the boundary chooses for a tangent. Returns the latter. */
    double strain(double axial, ToDoubleFunction<Tangent> boundary) {
        double bulk = bulkKpa();
        double shear = 4.5 * bulk * (1 - 2 * soil.poissonRatio()) / (1 + soil.poissonRatio()); // 3G
        double ratio = q / p;
        double m2 = soil.criticalRatio() * soil.criticalRatio();
        double np = (m2 - ratio * ratio) / (p * (m2 + ratio * ratio));
        double nq = 2 * ratio / (p * (m2 + ratio * ratio));
        double kp = bulk * np;
        double kq = shear * nq;
        double resistance = hardening(np, nq) + kp * np + kq * nq;

        Stiffness stiffness =
                new Stiffness(bulk - kp * kp / resistance, -kp * kq / resistance, shear - kq * kq / resistance);
        double volumetric = boundary.applyAsDouble(stiffness.lateral());
        double plastic = (kp * volumetric + kq * (axial - volumetric / 3)) / resistance;
        if (plastic < 0) {
            plastic = 0;
            stiffness = new Stiffness(bulk, 0, shear);
            volumetric = boundary.applyAsDouble(stiffness.lateral());
        }
        double distortion = axial - volumetric / 3;
        p = Math.max(LEAST_STRESS_KPA, p + stiffness.pv() * volumetric + stiffness.ps() * distortion);
        q += stiffness.ps() * volumetric + stiffness.qs() * distortion;
        yieldKpa = Math.max(loadingKpa(), yieldKpa * Math.exp(hardeningPerStrain() * plastic * np));
        return volumetric;
    }

    private double bulkKpa() {
        return (1 + soil.voidRatio()) * p / soil.kappa();
    }

    /** The size of the ellipse through the present stress. */
    private double loadingKpa() {
        return p + q * q / (p * soil.criticalRatio() * soil.criticalRatio());
    }

    private double hardeningPerStrain() {
        return (1 + soil.voidRatio()) / (soil.lambda() - soil.kappa());
    }

    private double hardening(double np, double nq) {
        double similarity = Math.min(1, loadingKpa() / yieldKpa);
        return hardeningPerStrain() * np
                - soil.subloadingRate() * Math.log(similarity) / similarity * Math.hypot(np, nq);
    }

    void save(DataOutput out) throws IOException {
        out.writeDouble(p);
        out.writeDouble(q);
        out.writeDouble(yieldKpa);
    }

    void restore(DataInput in) throws IOException {
        p = in.readDouble();
        q = in.readDouble();
        yieldKpa = in.readDouble();
    }
}
