package org.sanjiku.standards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sanjiku.protocol.Channel;
import org.sanjiku.standards.calibration.Fit;
import org.sanjiku.standards.calibration.Tolerance;

class FitTest {
    private static List<Fit.Pair> points(double... referencesAndCounts) {
        return IntStream.range(0, referencesAndCounts.length / 2)
                .mapToObj(i -> new Fit.Pair(referencesAndCounts[2 * i], referencesAndCounts[2 * i + 1]))
                .toList();
    }

    /** The counts' mean is 150, Sxy is 49,500 and Sxx 50,000. */
    @Test
    void aLineIsThatOfLeastSquares() {
        Fit fit = Fit.of("x", points(0, 0, 102, 100, 198, 200, 298, 300), 1);
        assertThat(fit.scale().a()).isZero();
        assertThat(fit.scale().b()).isCloseTo(0.99, within(1e-12));
        assertThat(fit.scale().c()).isCloseTo(1, within(1e-10));
        assertThat(fit.points().stream().mapToDouble(fit::residual).toArray())
                .containsExactly(new double[] {1, -2, 1, 0}, within(1e-10));
        assertThat(fit.gainChangePct(new Channel("x", 0, 0.9, 7))).isCloseTo(10, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0, 8000", "-30000, 15000", "2000000000, 1000000"})
    void aQuadraticIsFoundAgainWhereverItsCountsLie(double first, double step) {
        List<Fit.Pair> points = IntStream.range(0, 5)
                .mapToObj(n -> new Fit.Pair(0.5 * n * n + 100 * n - 3, first + n * step))
                .toList();
        Channel scale = Fit.of("x", points, 2).scale();
        assertThat(scale.at(first + 2.5 * step)).isCloseTo(250.125, within(1e-6));
        assertThat(scale.a() * step * step).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void pointsThatCannotBearTheCurveAreRefused() {
        assertThatThrownBy(() -> Fit.of("x", points(0, 0, 100, 1000, 100, 1001), 1))
                .hasMessageContaining("at least 3");
        assertThatThrownBy(() -> Fit.of("x", points(0, 0, 1, 100, 2, 200), 2)).hasMessageContaining("at least 4");
        assertThatThrownBy(() -> Fit.of("x", points(0, 7, 100, 8, 200, 9), 1)).hasMessageContaining("hardly moved");
        assertThatThrownBy(() -> Fit.of("x", points(0, 0, 80, 100, 120, 200, 130, 300), 2))
                .hasMessageContaining("turns back");
    }

    /** The specimen is 50 by 100 mm, so 196,350 mm³; with a hollow of 30 mm, 125,664. */
    @ParameterizedTest
    @CsvSource({
        "JGS0524, cell_pressure_kpa, 0, 100, 2",
        "JGS0524, pore_pressure_kpa, 0, 500, 5",
        "JGS0524, axial_load_n, 0, 500, 5",
        "JGS0524, axial_load_n, 0, 0, 1",
        "JGS0524, axial_displacement_mm, 0, 0, 0.1",
        "JGS0527, water_drained_mm3, 0, 0, 196.35",
        "JGS0525, axial_displacement_mm, 0, 0, 0.02",
        "JGS0525, volume_change_mm3, 0, 0, 98.175",
        "JGS0551, volume_change_mm3, 30, 0, 62.832",
        "JGS0551, torque_nm, 30, 100, 1",
        "JGS0524, temperature, 0, 0, NaN"
    })
    void eachGaugeHasItsStandardsTolerance(
            String method, String channel, double innerMm, double reference, double expected) {
        Fit fit = Fit.of(channel, points(0, 0, 100, 100, 500, 500), 1);
        assertThat(new Tolerance(method, 50, innerMm, 100)
                        .at(fit, new Fit.Pair(reference, 0))
                        .orElse(Double.NaN))
                .isCloseTo(expected, within(0.001));
    }
}
