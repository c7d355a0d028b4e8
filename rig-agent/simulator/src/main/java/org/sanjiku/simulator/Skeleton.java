package org.sanjiku.simulator;

/** The grains of a soil as a constitutive model in effective stress, with what else a specimen of it needs. */
public sealed interface Skeleton permits Soil, Sand {
    /** As it is sampled. */
    double voidRatio();

    double particleDensity();

    double consolidationCoefficientMm2PerS();

    /** The share of the voids that is air at atmospheric pressure, in a sample that counts as saturated. */
    double airShare();

    /** The oven-dried mass in g of a specimen cut to this shape. */
    default double dryMassG(Shape shape) {
        return shape.volumeMm3() / 1000 * particleDensity() / (1 + voidRatio());
    }
}
