package org.sanjiku.simulator;

/** A saturated specimen. The little air in its voids shrinks by Boyle's law and dissolves by Henry's, so B grows with back pressure. */
final class SoilCylinder extends Cylinder {
    private static final double ATMOSPHERE_KPA = 101.3;
    private static final double WATER_COMPLIANCE = 4.6e-7;
    private static final double LEAST_ABSOLUTE_KPA = 20;

    /** The volume of air, at its own pressure, that a volume of water holds. */
    private static final double HENRY = 0.02;

    private final Skeleton soil;

    SoilCylinder(Skeleton soil, Shape shape) {
        super(Element.of(soil, Soil.RESIDUAL_STRESS_KPA), shape, -Soil.RESIDUAL_STRESS_KPA);
        this.soil = soil;
    }

    /** Lateral equilibrium and conservation of water are both linear in the pore pressure generated in the step. */
    @Override
    void step(Boundary boundary) {
        Drainage.Step flow = drain(boundary, soil.consolidationCoefficientMm2PerS());
        double fluid = fluidCompliance();
        double storage = element.isotropicCompliance() + fluid;
        double unbalancedKpa = boundary.cellKpa() - element.lateralKpa() - porePressureKpa();
        double strainAtZero = (storage - fluid) * flow.standingKpa - leak(boundary);
        double strainPerKpa = fluid * (1 - flow.share) + storage * flow.share;
        double volumeMm3 = volumeMm3();
        double volumetric = deform(
                boundary,
                lateral -> strainAtZero
                        + strainPerKpa
                                * (unbalancedKpa
                                        + flow.standingKpa
                                        - lateral.fixed()
                                        - lateral.perVolumetric() * strainAtZero)
                                / (lateral.perVolumetric() * strainPerKpa + 1 - flow.share));
        double generatedKpa = (volumetric - strainAtZero) / strainPerKpa;
        flow.finish(generatedKpa);
        addOutflow(storage * flow.drainedKpa(generatedKpa) * volumeMm3);
    }

    private double fluidCompliance() {
        double absolute = Math.max(LEAST_ABSOLUTE_KPA, ATMOSPHERE_KPA + porePressureKpa());
        double porosity = soil.voidRatio() / (1 + soil.voidRatio());
        double air = soil.airShare() == 0 ? 0 : (soil.airShare() + HENRY) * ATMOSPHERE_KPA / absolute;
        return porosity * (WATER_COMPLIANCE + (air > HENRY ? air / absolute : 0));
    }
}
