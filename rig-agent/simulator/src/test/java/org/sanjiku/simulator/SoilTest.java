package org.sanjiku.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The models against closed forms. */
class SoilTest {
    private static final Soil NORMALLY_CONSOLIDATED = new Soil(0.03, 0.01, 1.2, 0.25, 40, 10, 1.0, 2.7, 1, 0);
    private static final Shape SOLID = new Shape(50, 0, 100);

    private static IdealPath clayAt(double kpa) {
        return IdealPath.saturated(NORMALLY_CONSOLIDATED).consolidate(kpa, 1);
    }

    private static void step(Cylinder specimen, double shorteningMm, double cellKpa, double backKpa, boolean draining) {
        specimen.step(new Boundary(1, shorteningMm, 0, cellKpa, backKpa, 0, draining, 0));
    }

    @Test
    void drainedStrengthApproachesTheCriticalState() {
        assertThat(NORMALLY_CONSOLIDATED.drainedStrengthKpa(100))
                .isCloseTo(3 * 1.2 * 100 / (3 - 1.2), withinPercentage(0.5));
    }

    @Test
    void undrainedStrengthIsThatOfModifiedCamClay() {
        assertThat(clayAt(100).compressiveStrengthKpa(false))
                .isCloseTo(1.2 * 100 * Math.pow(0.5, 1 - 0.01 / 0.03), withinPercentage(0.5));
    }

    @Test
    void torsionReachesTheSameCriticalStateWithRootThreeTauForQ() {
        assertThat(clayAt(100).torsionalStrengthKpa(true)).isCloseTo(1.2 * 100 / Math.sqrt(3), withinPercentage(0.5));
        assertThat(clayAt(100).torsionalStrengthKpa(false))
                .isCloseTo(1.2 * 100 * Math.pow(0.5, 1 - 0.01 / 0.03) / Math.sqrt(3), withinPercentage(0.5));
    }

    /** At rest dεs/dεv is 2/3, which gives η(1 + ν)(1 − Λ)/(3(1 − 2ν)) + 3ηΛ/(M² − η²) = 1 with Λ = 1 − κ/λ. */
    @Test
    void k0IsTheRootOfModifiedCamClaysOwnEquation() {
        double plastic = 1 - 0.01 / 0.03;
        double ratio = 0;
        while (ratio * 1.25 * (1 - plastic) / 1.5 + 3 * ratio * plastic / (1.44 - ratio * ratio) < 1) {
            ratio += 1e-5;
        }
        assertThat(IdealPath.saturated(NORMALLY_CONSOLIDATED)
                        .consolidateAtRest(1000, true)
                        .lateralToAxialRatio())
                .isCloseTo((3 - ratio) / (3 + 2 * ratio), within(0.002));
    }

    @Test
    void isotropicCompressionFollowsTheNormalCompressionLine() {
        Element element = Element.of(NORMALLY_CONSOLIDATED, 10);
        for (int i = 0; i < 30_000; i++) {
            element.strain(0, response -> new Element.Strain(1e-6, 1e-6 / 3));
        }
        assertThat(element.meanKpa()).isCloseTo(10 * Math.exp(0.03 * (1 + 1.0) / 0.03), withinPercentage(0.1));
    }

    @Test
    void undrainedSandEndsOnItsCriticalStateLine() {
        Element element = Element.of(Material.SAND.skeleton(), 100);
        for (int i = 0; i < 100_000; i++) {
            element.strain(0, response -> new Element.Strain(0, 1e-5));
        }
        double criticalKpa = 101 * Math.pow((0.9 - 0.75) / 0.06, 1 / 0.7);
        assertThat(element.meanKpa()).isCloseTo(criticalKpa, withinPercentage(0.5));
        assertThat(element.deviatorKpa()).isCloseTo(1.3 * criticalKpa, withinPercentage(0.5));
    }

    @Test
    void drainedSandDilatesPeaksAndSoftensToItsCriticalRatio() {
        SoilCylinder specimen = new SoilCylinder(Material.SAND.skeleton(), SOLID);
        double peakKpa = 0;
        for (int second = 0; second < 60_000; second++) {
            step(specimen, 0.001, Math.min(50, 10 + second), 0, true);
            peakKpa = Math.max(peakKpa, specimen.element.deviatorKpa());
        }
        double criticalKpa = 3 * 1.3 * 50 / (3 - 1.3);
        assertThat(peakKpa).isGreaterThan(1.2 * criticalKpa);
        assertThat(specimen.element.deviatorKpa()).isCloseTo(criticalKpa, withinPercentage(2));
        assertThat(specimen.drainedMm3()).isNegative();
    }

    @Test
    void suctionAddsBishopsStressToTheStrength() {
        Material material = new Material(NORMALLY_CONSOLIDATED, new Retention(50, 2, 0, 10, 1));
        double chi = 1 / Math.sqrt(1 + 2 * 2);
        assertThat(IdealPath.unsaturated(material, 100, 80).compressiveStrengthKpa(true))
                .isCloseTo(3 * 1.2 * (80 + chi * 100) / (3 - 1.2), withinPercentage(0.5));
    }

    @Test
    void anUnsaturatedSpecimenDrainsToItsRetentionCurve() {
        UnsaturatedCylinder specimen =
                new UnsaturatedCylinder(new Material(NORMALLY_CONSOLIDATED, new Retention(50, 2, 0, 10, 5)), SOLID);
        for (int second = 0; second < 20_000; second++) {
            double airKpa = Math.min(100, 10 + second / 20.0);
            specimen.step(new Boundary(1, 0, 0, airKpa + 5, 0, airKpa, true, 0));
        }
        double solidsMm3 = SOLID.volumeMm3() / 2;
        double waterMm3 = solidsMm3 / Math.sqrt(1 + 0.2 * 0.2) - specimen.drainedMm3();
        assertThat(waterMm3 / (specimen.volumeMm3() - solidsMm3)).isCloseTo(1 / Math.sqrt(1 + 2 * 2), within(0.003));
    }

    @ParameterizedTest
    @CsvSource({"0.0314, 0.20", "0.197, 0.50", "0.403, 0.70", "0.848, 0.90"})
    void aSmallLoadDrainsAlongTerzaghisCurve(double timeFactor, double degree) {
        SoilCylinder specimen = new SoilCylinder(NORMALLY_CONSOLIDATED, SOLID);
        double cellKpa = Soil.RESIDUAL_STRESS_KPA + 0.1;
        step(specimen, 0, cellKpa, 0, false);
        double excessKpa = specimen.porePressureKpa();
        double drainedBefore = 0;
        for (int second = 0; second < Math.round(timeFactor * 50 * 50); second++) {
            double followMm = 100 * (specimen.drainedMm3() - drainedBefore) / SOLID.volumeMm3() / 3;
            drainedBefore = specimen.drainedMm3();
            step(specimen, followMm, cellKpa, 0, true);
        }
        assertThat(1 - specimen.porePressureKpa() / excessKpa).isCloseTo(degree, within(0.01));
    }

    @Test
    void bGrowsWithBackPressure() {
        assertThat(skemptonB(0)).isBetween(0.7, 0.93);
        assertThat(skemptonB(300)).isBetween(0.98, 1.0);
    }

    private static double skemptonB(double backKpa) {
        SoilCylinder specimen = new SoilCylinder(Soil.SILT, SOLID);
        for (int i = 0; i < 4000; i++) {
            double reachedKpa = backKpa * Math.min(1, i / 2000.0);
            step(specimen, 0, reachedKpa + Soil.RESIDUAL_STRESS_KPA, reachedKpa, true);
        }
        double before = specimen.porePressureKpa();
        step(specimen, 0, backKpa + Soil.RESIDUAL_STRESS_KPA + 1, backKpa, false);
        return specimen.porePressureKpa() - before;
    }
}
