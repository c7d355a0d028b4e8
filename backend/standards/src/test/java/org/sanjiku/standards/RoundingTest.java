package org.sanjiku.standards;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sanjiku.standards.calc.Rounding;

class RoundingTest {
    @ParameterizedTest
    @CsvSource({
        "50, 50.0",
        "1115, 1120",
        "1124.99, 1120",
        "99.95, 100",
        "999.5, 1000",
        "0.4785, 0.479",
        "0.57, 0.570",
        "-12.35, -12.4",
        "0, 0.00",
        "1e-4, 0.000100"
    })
    void keepsThreeFiguresWithTrailingZeros(double value, String printed) {
        assertThat(Rounding.figures(3).format(value)).isEqualTo(printed);
    }

    @ParameterizedTest
    @CsvSource({"15, 15.0", "2.25, 2.3", "2.35, 2.4", "-2.25, -2.3", "-0.04, 0.0", "2.2499, 2.2"})
    void roundsATieAwayFromZero(double value, String printed) {
        assertThat(Rounding.decimals(1).format(value)).isEqualTo(printed);
    }

    @Test
    void binaryNoiseDoesNotDecideATie() {
        assertThat(Rounding.decimals(2).format(Math.nextDown(0.145))).isEqualTo("0.15");
    }
}
