package org.sanjiku.simulator;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One element of a soil taken along a stress path exactly, with no apparatus and no time: what a perfect test would find.
 * Stresses are effective, in kPa.
 */
public final class IdealPath {
    private static final int STEPS = 20_000;
    private static final double AXIAL_LIMIT = 0.15;
    private static final double TORSION_LIMIT = 0.225;

    private final Element element;
    private final @Nullable Retention retention;

    /** In volumes of the solids. */
    private double volume;

    private double suctionKpa;

    private IdealPath(Skeleton skeleton, @Nullable Retention retention, double meanKpa) {
        this.element = Element.of(skeleton, meanKpa);
        this.retention = retention;
        this.volume = 1 + skeleton.voidRatio();
    }

    public static IdealPath saturated(Skeleton skeleton) {
        return new IdealPath(skeleton, null, Soil.RESIDUAL_STRESS_KPA);
    }

    /** A sample brought to a suction and an isotropic net stress. */
    public static IdealPath unsaturated(Material material, double suctionKpa, double netKpa) {
        Retention retention = material.retention();
        IdealPath path = new IdealPath(material.skeleton(), retention, retention.stressKpa(retention.sampledKpa()));
        path.suctionKpa = suctionKpa;
        return path.consolidate(netKpa + retention.stressKpa(suctionKpa), 1);
    }

    /** Along a straight line to a lateral stress and a ratio of lateral to axial stress. */
    public IdealPath consolidate(double lateralKpa, double ratio) {
        for (int left = STEPS; left > 0; left--) {
            double lateral = (lateralKpa - element.lateralKpa()) / left;
            double axial = (lateralKpa / ratio - axialKpa()) / left;
            apply(0, response -> solve(response.lateral(), lateral, response.axial(), axial));
        }
        return this;
    }

    /** With no lateral strain, until the axial or the lateral stress has a value. */
    public IdealPath consolidateAtRest(double stressKpa, boolean axial) {
        for (int left = STEPS; left > 0; left--) {
            double rise = (stressKpa - (axial ? axialKpa() : element.lateralKpa())) / left;
            apply(
                    0,
                    response -> solve(
                            axial ? response.axial() : response.lateral(), rise, new Element.Linear(1, -1, 0), 0));
        }
        return this;
    }

    public double lateralToAxialRatio() {
        return element.lateralKpa() / axialKpa();
    }

    /** The greatest σa − σr up to 15 % axial strain. */
    public double compressiveStrengthKpa(boolean drained) {
        double axial = -Math.log(1 - AXIAL_LIMIT) / STEPS;
        double netKpa = element.lateralKpa() - suctionStressKpa();
        double greatest = 0;
        for (int i = 0; i < STEPS; i++) {
            double shortfall = netKpa + suctionStressKpa() - element.lateralKpa();
            if (drained) {
                apply(0, response -> solve(response.lateral(), shortfall, new Element.Linear(0, 1, 0), axial));
            } else if (retention == null) {
                apply(0, response -> new Element.Strain(0, axial));
            } else {
                compressWithWaterKept(retention, shortfall, axial);
            }
            greatest = Math.max(greatest, element.deviatorKpa());
        }
        return greatest;
    }

    /** Shrinking voids fill up, and the suction falls along the retention curve. */
    private void compressWithWaterKept(Retention curve, double shortfallKpa, double axial) {
        double suctionPerStrain = curve.saturation(suctionKpa)
                * volume
                / (volume - 1)
                / Math.min(-1e-6, (1 - curve.residual()) * curve.slope(suctionKpa));
        double stressPerStrain =
                (curve.effectiveSaturation(suctionKpa) + suctionKpa * curve.slope(suctionKpa)) * suctionPerStrain;
        suctionKpa += suctionPerStrain
                * apply(
                                0,
                                response -> solve(
                                        response.lateral().plus(-1, new Element.Linear(stressPerStrain, 0, 0)),
                                        shortfallKpa,
                                        new Element.Linear(0, 1, 0),
                                        axial))
                        .volumetric();
    }

    /** The greatest τ up to 22.5 % shear strain, as JGS 0551 reckons that, under constant total stresses. */
    public double torsionalStrengthKpa(boolean drained) {
        double lateralKpa = element.lateralKpa();
        double deviatorKpa = element.deviatorKpa();
        double turn = TORSION_LIMIT / STEPS;
        double radiusToHeight = 1;
        double greatest = 0;
        for (int i = 0; i * turn * radiusToHeight < TORSION_LIMIT; i++) {
            double lateral = lateralKpa - element.lateralKpa();
            double deviator = deviatorKpa - element.deviatorKpa();
            Element.Strain strain = apply(
                    turn * radiusToHeight,
                    response -> solve(
                            drained ? response.lateral() : new Element.Linear(1, 0, 0),
                            drained ? lateral : 0,
                            response.axial().plus(-1, response.lateral()),
                            deviator));
            radiusToHeight *= Math.exp(1.5 * strain.axial() - strain.volumetric() / 2);
            greatest = Math.max(greatest, element.shearKpa());
        }
        return greatest;
    }

    private Element.Strain apply(double gamma, Function<Element.Response, Element.Strain> boundary) {
        Element.Strain strain = element.strain(gamma, boundary);
        volume *= Math.exp(-strain.volumetric());
        return strain;
    }

    private double axialKpa() {
        return element.lateralKpa() + element.deviatorKpa();
    }

    private double suctionStressKpa() {
        return retention == null ? 0 : retention.stressKpa(suctionKpa);
    }

    /** The strain at which two things change by the given amounts. */
    private static Element.Strain solve(Element.Linear first, double firstBy, Element.Linear second, double secondBy) {
        double determinant = first.perVolumetric() * second.perAxial() - first.perAxial() * second.perVolumetric();
        double a = firstBy - first.fixed();
        double b = secondBy - second.fixed();
        return new Element.Strain(
                (a * second.perAxial() - b * first.perAxial()) / determinant,
                (b * first.perVolumetric() - a * second.perVolumetric()) / determinant);
    }
}
