package org.sanjiku.simulator;

/**
 * A soil as Modified Cam Clay with Hashiguchi's subloading surface, which rounds the yield of an overconsolidated soil.
 *
 * @param lambda slope of the normal compression line, on ln p'
 * @param kappa slope of the swelling line
 * @param criticalRatio M, the stress ratio q/p' at critical state
 * @param subloadingRate how fast overconsolidation is lost with plastic strain
 * @param airShare the share of the voids that is air at atmospheric pressure
 */
public record Soil(
        double lambda,
        double kappa,
        double criticalRatio,
        double poissonRatio,
        double subloadingRate,
        double preconsolidationKpa,
        double voidRatio,
        double particleDensity,
        double consolidationCoefficientMm2PerS,
        double airShare)
        implements Skeleton {

    /** The effective stress that suction keeps in a sample before it is confined. */
    static final double RESIDUAL_STRESS_KPA = 10;

    /** A lightly overconsolidated sandy silt. */
    public static final Soil SILT = new Soil(0.07, 0.015, 1.25, 0.25, 40, 300, 0.85, 2.68, 22, 0.02);

    /**
     * The greatest deviator stress in kPa up to 15 % axial strain, for one ideal element: consolidated isotropically,
     * then compressed fully drained, with no apparatus.
     */
    public double drainedStrengthKpa(double consolidationKpa) {
        return IdealPath.saturated(this).consolidate(consolidationKpa, 1).compressiveStrengthKpa(true);
    }

    /** The oven-dried mass in g of a specimen cut to this size. */
    public double dryMassG(double diameterMm, double heightMm) {
        return dryMassG(new Shape(diameterMm, 0, heightMm));
    }
}
