package org.sanjiku.simulator;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * A specimen: one soil element, drained at both ends. Its mean pore pressure is a sum of Terzaghi's Fourier modes, each
 * fed by undrained loading and decaying at its own rate. Air in the voids obeys Boyle's law, so B grows with back pressure.
 */
final class SoilCylinder {
    private static final int MODES = 16;
    private static final double ATMOSPHERE_KPA = 101.3;
    private static final double WATER_COMPLIANCE = 4.6e-7;
    private static final double LEAST_ABSOLUTE_KPA = 20;

    private final Soil soil;
    private final Element element;
    private final double[] weights = new double[MODES];
    private final double[] modesKpa = new double[MODES];
    private double heightMm;
    private double volumeMm3;
    private double drainedMm3;

    SoilCylinder(Soil soil, double diameterMm, double heightMm) {
        this.soil = soil;
        this.element = new Element(soil);
        this.heightMm = heightMm;
        this.volumeMm3 = Math.PI / 4 * diameterMm * diameterMm * heightMm;
        double rest = 1;
        for (int m = 0; m < MODES; m++) {
            weights[m] = m < MODES - 1 ? 2 / (root(m) * root(m)) : rest;
            rest -= weights[m];
        }
        Arrays.fill(modesKpa, -element.lateralKpa());
    }

    private static double root(int mode) {
        return Math.PI * (mode + 0.5);
    }

    double porePressureKpa() {
        double mean = 0;
        for (int m = 0; m < MODES; m++) {
            mean += weights[m] * modesKpa[m];
        }
        return mean;
    }

    /** The axial force beyond the cell pressure. */
    double loadN() {
        return element.deviatorKpa() * volumeMm3 / heightMm / 1000;
    }

    double drainedMm3() {
        return drainedMm3;
    }

    void step(double dtS, double shorteningMm, double cellKpa, double backKpa, boolean draining) {
        double pore = porePressureKpa();
        double timeFactor = draining ? soil.consolidationCoefficientMm2PerS() * dtS / (heightMm * heightMm / 4) : 0;
        double[] decay = new double[MODES];
        double share = 0;
        double standing = 0;
        for (int m = 0; m < MODES; m++) {
            decay[m] = -Math.expm1(-root(m) * root(m) * timeFactor);
            share += weights[m] * decay[m];
            standing += weights[m] * decay[m] * (modesKpa[m] - backKpa);
        }
        double fluid = fluidCompliance(pore);
        Balance balance = new Balance(
                cellKpa - element.lateralKpa() - pore,
                -Math.log(1 - shorteningMm / heightMm),
                share,
                standing,
                fluid,
                element.isotropicCompliance() + fluid);
        double volumetric = element.strain(balance.axial(), balance::volumetric);
        double generated = balance.generatedFor(volumetric);
        for (int m = 0; m < MODES; m++) {
            double fed = (draining ? modesKpa[m] : pore) + generated;
            modesKpa[m] = fed - decay[m] * (fed - backKpa);
        }
        drainedMm3 += balance.outflow(generated) * volumeMm3;
        volumeMm3 *= Math.exp(-volumetric);
        heightMm -= shorteningMm;
    }

    /**
     * Lateral equilibrium and conservation of water over one step, both linear in the pore pressure g generated in it.
     * The pore pressure that drains away is {@code standing + share·g}.
     */
    private record Balance(
            double unbalancedKpa, double axial, double share, double standing, double fluid, double storage) {
        double outflow(double generated) {
            return storage * (standing + share * generated);
        }

        private double strainAtZero() {
            return (storage - fluid) * standing;
        }

        private double strainPerKpa() {
            return fluid * (1 - share) + storage * share;
        }

        double generatedFor(double volumetric) {
            return (volumetric - strainAtZero()) / strainPerKpa();
        }

        double volumetric(Element.Tangent tangent) {
            double generated =
                    (unbalancedKpa + standing - tangent.perAxial() * axial - tangent.perVolumetric() * strainAtZero())
                            / (tangent.perVolumetric() * strainPerKpa() + 1 - share);
            return strainAtZero() + strainPerKpa() * generated;
        }
    }

    private double fluidCompliance(double poreKpa) {
        double absolute = Math.max(LEAST_ABSOLUTE_KPA, ATMOSPHERE_KPA + poreKpa);
        double porosity = soil.voidRatio() / (1 + soil.voidRatio());
        return porosity * (WATER_COMPLIANCE + soil.airShare() * ATMOSPHERE_KPA / (absolute * absolute));
    }

    void save(DataOutput out) throws IOException {
        element.save(out);
        for (double value : modesKpa) {
            out.writeDouble(value);
        }
        out.writeDouble(heightMm);
        out.writeDouble(volumeMm3);
        out.writeDouble(drainedMm3);
    }

    void restore(DataInput in) throws IOException {
        element.restore(in);
        for (int m = 0; m < MODES; m++) {
            modesKpa[m] = in.readDouble();
        }
        heightMm = in.readDouble();
        volumeMm3 = in.readDouble();
        drainedMm3 = in.readDouble();
    }
}
