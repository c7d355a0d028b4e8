package org.sanjiku.simulator;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Function;

/**
 * One elastoplastic soil element under equal radial and circumferential stress, with torsion, integrated in small steps of
 * natural strain. Compression is positive. Its deviator has two parts, σa − σr and √3·τ. Whatever stress it has borne before
 * is elastic, so the small cycles of a noisy rig do not ratchet it.
 */
abstract sealed class Element permits CamClay, StateSand {
    private static final double LEAST_STRESS_KPA = 0.1;
    private static final double ROOT_3 = Math.sqrt(3);

    private double p;
    private double axialQ;
    private double twistQ;

    /** The value of the yield function at which plastic flow goes on. */
    double level;

    /**
     * A model at one stress.
     *
     * @param shear 3G
     * @param value the yield function, with its gradient (np, nq) and the direction of flow (mp, mq)
     */
    record Flow(
            double bulk, double shear, double value, double np, double nq, double mp, double mq, double hardening) {}

    /** Something that changes in proportion to a step's volumetric and axial strain. */
    record Linear(double perVolumetric, double perAxial, double fixed) {
        double at(Strain strain) {
            return perVolumetric * strain.volumetric + perAxial * strain.axial + fixed;
        }

        Linear plus(double factor, Linear other) {
            return new Linear(
                    perVolumetric + factor * other.perVolumetric,
                    perAxial + factor * other.perAxial,
                    fixed + factor * other.fixed);
        }
    }

    /** How the effective lateral and axial stresses answer to a step, in kPa. */
    record Response(Linear lateral, Linear axial) {}

    record Strain(double volumetric, double axial) {}

    Element(double meanKpa) {
        p = meanKpa;
    }

    static Element of(Skeleton skeleton, double meanKpa) {
        return skeleton instanceof Soil soil ? new CamClay(soil, meanKpa) : new StateSand((Sand) skeleton, meanKpa);
    }

    abstract Flow flow(double p, double q);

    /** Updates the model's own state after a step. */
    abstract void evolve(double volumetric, double plasticVolumetric);

    /** Volumetric strain for each kPa of isotropic loading. */
    abstract double isotropicCompliance();

    double meanKpa() {
        return p;
    }

    /** σa − σr */
    double deviatorKpa() {
        return axialQ;
    }

    double shearKpa() {
        return twistQ / ROOT_3;
    }

    double lateralKpa() {
        return p - axialQ / 3;
    }

    /** Applies a shear strain γ, with the strains that the boundary chooses for a response. Returns those. */
    Strain strain(double gamma, Function<Response, Strain> boundary) {
        double q = Math.sqrt(axialQ * axialQ + twistQ * twistQ);
        double alongAxis = q == 0 ? 0 : axialQ / q;
        double alongTwist = q == 0 ? 0 : twistQ / q;
        Flow flow = flow(p, q);
        Linear mean = new Linear(flow.bulk, 0, 0);
        Linear axial = new Linear(-flow.shear / 3, flow.shear, 0);
        Linear twist = new Linear(0, 0, flow.shear * gamma / ROOT_3);
        double resistance = flow.hardening + flow.np * flow.bulk * flow.mp + flow.nq * flow.shear * flow.mq;
        Linear multiplier = new Linear(0, 0, (flow.value - level) / resistance)
                .plus(flow.np / resistance, mean)
                .plus(flow.nq * alongAxis / resistance, axial)
                .plus(flow.nq * alongTwist / resistance, twist);
        Strain strain = boundary.apply(response(mean, axial));
        double plastic = 0;
        if (multiplier.at(strain) > 0) {
            mean = mean.plus(-flow.bulk * flow.mp, multiplier);
            axial = axial.plus(-flow.shear * flow.mq * alongAxis, multiplier);
            twist = twist.plus(-flow.shear * flow.mq * alongTwist, multiplier);
            strain = boundary.apply(response(mean, axial));
            plastic = multiplier.at(strain);
        }
        p = Math.max(LEAST_STRESS_KPA, p + mean.at(strain));
        axialQ += axial.at(strain);
        twistQ += twist.at(strain);
        level += plastic * flow.hardening;
        evolve(strain.volumetric, plastic * flow.mp);
        return strain;
    }

    private static Response response(Linear mean, Linear deviator) {
        return new Response(mean.plus(-1.0 / 3, deviator), mean.plus(2.0 / 3, deviator));
    }

    void save(DataOutput out) throws IOException {
        State.write(out, p, axialQ, twistQ, level);
    }

    void restore(DataInput in) throws IOException {
        restoreTriaxial(in);
        twistQ = in.readDouble();
        level = in.readDouble();
    }

    void restoreTriaxial(DataInput in) throws IOException {
        p = in.readDouble();
        axialQ = in.readDouble();
        level = flow(p, Math.abs(axialQ)).value;
    }
}
