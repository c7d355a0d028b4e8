package org.sanjiku.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model against closed forms. */
class SoilTest {
    private static final Soil NORMALLY_CONSOLIDATED = new Soil(0.03, 0.01, 1.2, 0.25, 40, 10, 1.0, 2.7, 1, 0);

    @Test
    void drainedStrengthApproachesTheCriticalState() {
        double criticalKpa = 3 * 1.2 * 100 / (3 - 1.2);
        assertThat(NORMALLY_CONSOLIDATED.drainedStrengthKpa(100)).isCloseTo(criticalKpa, withinPercentage(0.5));
    }

    @Test
    void undrainedStrengthIsThatOfModifiedCamClay() {
        Element element = new Element(NORMALLY_CONSOLIDATED);
        for (int i = 0; i < 100_000; i++) {
            element.strain(1e-6, tangent -> 0);
        }
        double meanAtFailureKpa = Soil.RESIDUAL_STRESS_KPA * Math.pow(0.5, 1 - 0.01 / 0.03);
        assertThat(element.deviatorKpa()).isCloseTo(1.2 * meanAtFailureKpa, withinPercentage(0.5));
    }

    @Test
    void isotropicCompressionFollowsTheNormalCompressionLine() {
        Element element = new Element(NORMALLY_CONSOLIDATED);
        for (int i = 0; i < 30_000; i++) {
            element.strain(1e-6 / 3, tangent -> 1e-6);
        }
        assertThat(element.meanKpa())
                .isCloseTo(Soil.RESIDUAL_STRESS_KPA * Math.exp(0.03 * (1 + 1.0) / 0.03), withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({"0.0314, 0.20", "0.197, 0.50", "0.403, 0.70", "0.848, 0.90"})
    void aSmallLoadDrainsAlongTerzaghisCurve(double timeFactor, double degree) {
        SoilCylinder specimen = new SoilCylinder(NORMALLY_CONSOLIDATED, 50, 100);
        double cellKpa = Soil.RESIDUAL_STRESS_KPA + 0.1;
        specimen.step(1, 0, cellKpa, 0, false);
        double excessKpa = specimen.porePressureKpa();
        double drainedBefore = 0;
        for (int second = 0; second < Math.round(timeFactor * 50 * 50); second++) {
            double lastMm3 = specimen.drainedMm3() - drainedBefore;
            drainedBefore = specimen.drainedMm3();
            specimen.step(
                    1,
                    100 * lastMm3 / 196_350 / 3,
                    cellKpa,
                    0,
                    true); // The cap follows, as in isotropic consolidation.
        }
        assertThat(1 - specimen.porePressureKpa() / excessKpa).isCloseTo(degree, within(0.01));
    }

    @Test
    void bGrowsWithBackPressure() {
        assertThat(skemptonB(0)).isBetween(0.7, 0.93);
        assertThat(skemptonB(300)).isBetween(0.98, 1.0);
    }

    private static double skemptonB(double backKpa) {
        SoilCylinder specimen = new SoilCylinder(Soil.SILT, 50, 100);
        for (int i = 0; i < 4000; i++) {
            double reachedKpa = backKpa * Math.min(1, i / 2000.0);
            specimen.step(1, 0, reachedKpa + Soil.RESIDUAL_STRESS_KPA, reachedKpa, true);
        }
        double before = specimen.porePressureKpa();
        specimen.step(1, 0, backKpa + Soil.RESIDUAL_STRESS_KPA + 1, backKpa, false);
        return specimen.porePressureKpa() - before;
    }

    @Test
    void aRestoredApparatusGoesOnAsTheSavedOneDoes() throws IOException {
        Apparatus first = new Apparatus(Soil.SILT);
        first.mount(50, 100, 1);
        first.registers().cell.setValue(2000);
        first.registers().motor.setValue(5000);
        first.registers().drainage.set(true);
        first.advance(60);
        Apparatus second = new Apparatus(Soil.SILT);
        second.restore(new DataInputStream(new ByteArrayInputStream(saved(first))));
        byte[] before = saved(first);

        first.advance(60);
        second.advance(60);

        assertThat(saved(second)).isEqualTo(saved(first)).isNotEqualTo(before);
    }

    private static byte[] saved(Apparatus apparatus) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        apparatus.save(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }
}
