package org.sanjiku.simulator;

import java.util.List;

/** A soil that a simulated rig can be given. The constants are plausible for their kind, and fitted to no real soil. */
public record Material(Skeleton skeleton, Retention retention) {
    /** Soft, and normally consolidated above 40 kPa. It drains as fast as a clay with side drains does. */
    public static final Material CLAY = new Material(
            new Soil(0.14, 0.02, 1.2, 0.3, 80, 40, 1.4, 2.7, 1.5, 0.02), new Retention(25, 1.35, 0.15, 50, 1.5));

    public static final Material SILT = new Material(Soil.SILT, new Retention(20, 1.6, 0.1, 20, 3));

    /** Medium dense, with a critical state low enough that undrained shear does not cavitate. */
    public static final Material SAND = new Material(
            new Sand(60, 0.28, 1.3, 0.9, 0.06, 0.88, 3.5, 0.9, 2.2, 0.75, 2.65, 300, 0.01),
            new Retention(7, 2.2, 0.08, 6, 5));

    /** Saved states name a material by its place here. */
    static final List<Material> ALL = List.of(CLAY, SILT, SAND);

    /** The mass in g of a specimen as it is cut, saturated or at the suction of an unsaturated sample. */
    public double wetMassG(Shape shape, boolean saturated) {
        double voidsMm3 = shape.volumeMm3() * skeleton.voidRatio() / (1 + skeleton.voidRatio());
        return skeleton.dryMassG(shape)
                + voidsMm3
                        / 1000
                        * (saturated ? 1 - skeleton.airShare() : retention.saturation(retention.sampledKpa()));
    }
}
