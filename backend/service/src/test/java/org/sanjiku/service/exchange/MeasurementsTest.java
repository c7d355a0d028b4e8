package org.sanjiku.service.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class MeasurementsTest {
    /** Reports keep a hash of these values, so not one bit may differ. */
    @Test
    void aValueIsRoundedExactlyAsItsDecimalWouldBe() {
        SplittableRandom random = new SplittableRandom(1);
        DoubleStream.concat(
                        DoubleStream.of(0, -0.0, 1, 0.1 + 0.2, 999.9999999995, 1.000000000005, 1e11, 1e12, 1e-30),
                        DoubleStream.generate(() ->
                                        (random.nextBoolean() ? random.nextInt() * 0.00025 : random.nextDouble(-1, 1))
                                                * Math.pow(10, random.nextInt(-14, 14)))
                                .limit(200_000))
                .forEach(value -> assertThat(Double.doubleToLongBits(Measurements.rounded(value)))
                        .isEqualTo(Double.doubleToLongBits(BigDecimal.valueOf(value)
                                .round(new MathContext(12))
                                .doubleValue())));
    }
}
