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
        double airShare) {

    /** The effective stress that suction keeps in a sample before it is confined. */
    static final double RESIDUAL_STRESS_KPA = 10;

    /** A lightly overconsolidated sandy silt. */
    public static final Soil SILT = new Soil(0.07, 0.015, 1.25, 0.25, 40, 300, 0.85, 2.68, 22, 0.02);

    private static final int STEPS = 20_000;

    /**
     * The greatest deviator stress in kPa up to 15 % axial strain, for one ideal element: consolidated isotropically,
     * then compressed fully drained, with no apparatus.
     */
    public double drainedStrengthKpa(double consolidationKpa) {
        Element element = new Element(this);
        for (int left = STEPS; left > 0; left--) {
            double volumetric = (consolidationKpa - element.meanKpa()) / left * element.isotropicCompliance();
            element.strain(volumetric / 3, tangent -> volumetric);
        }
        double axial = -Math.log(1 - 0.15) / STEPS;
        double greatest = 0;
        for (int i = 0; i < STEPS; i++) {
            double shortfall = consolidationKpa - element.lateralKpa();
            element.strain(axial, tangent -> (shortfall - tangent.perAxial() * axial) / tangent.perVolumetric());
            greatest = Math.max(greatest, element.deviatorKpa());
        }
        return greatest;
    }

    /** The oven-dried mass in g of a specimen cut to this size. */
    public double dryMassG(double diameterMm, double heightMm) {
        return Math.PI / 4 * diameterMm * diameterMm * heightMm / 1000 * particleDensity / (1 + voidRatio);
    }
}
