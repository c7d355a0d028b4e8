package org.sanjiku.standards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.standards.reduction.LogTimeCurve;
import org.sanjiku.standards.reduction.Point;
import org.sanjiku.standards.reduction.ThreeT;

class ThreeTTest {
    /** On Terzaghi's curve the construction ends at this time factor. */
    private static final double CROSSING = 3.30;

    private static final double[] JIS_MINUTES = {
        0.1, 0.15, 0.25, 0.5, 1, 1.5, 2, 3, 5, 7, 10, 20, 30, 40, 60, 90, 120, 180, 360, 1440
    };

    static double terzaghi(double timeFactor) {
        return 1
                - IntStream.range(0, 200)
                        .mapToDouble(m -> Math.pow(Math.PI * (m + 0.5), 2))
                        .map(m2 -> 2 / m2 * Math.exp(-m2 * timeFactor))
                        .sum();
    }

    private static Optional<Double> end(DoubleStream minutes, DoubleUnaryOperator volume) {
        LogTimeCurve curve = LogTimeCurve.EMPTY;
        for (double t : minutes.toArray()) {
            curve = curve.plus(t, volume.applyAsDouble(t));
        }
        return ThreeT.of(curve).map(ThreeT::end).map(Point::x);
    }

    private static DoubleStream logSpaced(double untilMin) {
        return DoubleStream.iterate(0.02, t -> t <= untilMin, t -> t * 1.04);
    }

    @ParameterizedTest
    @CsvSource({"2, 5000", "30, 5000", "900, 5000", "30, -800"})
    void findsTerzaghisCrossingWhetherTheSpecimenShrinksOrSwells(double minutesPerTimeFactor, double finalMm3) {
        assertThat(end(logSpaced(10 * minutesPerTimeFactor), t -> finalMm3 * terzaghi(t / minutesPerTimeFactor))
                        .orElseThrow())
                .isCloseTo(CROSSING * minutesPerTimeFactor, withinPercentage(2));
    }

    @Test
    void survivesNoiseAndCoarseSteps() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            assertThat(end(
                                    logSpaced(300),
                                    t -> 50 * Math.rint((5000 * terzaghi(t / 30) + 25 * random.nextGaussian()) / 50))
                            .orElseThrow())
                    .isCloseTo(CROSSING * 30, withinPercentage(8));
        }
    }

    @Test
    void worksOnTheUsualTwentyReadingTimes() {
        assertThat(end(Arrays.stream(JIS_MINUTES), t -> 5000 * terzaghi(t / 30)).orElseThrow())
                .isCloseTo(CROSSING * 30, withinPercentage(5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.1, 0.5, 1, 3.1})
    void isNotMetWhileTheRecordEndsBeforeTheCrossing(double timeFactor) {
        assertThat(end(logSpaced(timeFactor * 1000), t -> 400 + 5000 * terzaghi(t / 1000)))
                .isEmpty();
    }

    @Test
    void sandThatDrainsInSecondsIsDoneByTheFirstReading() {
        Random random = new Random(1);
        assertThat(end(logSpaced(10), t -> 2000 * terzaghi(t / 0.01) + 3 * random.nextGaussian())
                        .orElseThrow())
                .isLessThan(0.2);
    }

    /** 60 mm³ drain with Tv = 1 at one minute, and the gauge drifts by 15 mm³ an hour for five hours. */
    @Test
    void aGaugesDriftDoesNotHideTheEndButASlowSoilOrALeakDoes() {
        Function<DoubleUnaryOperator, Optional<Point>> end = volume -> {
            LogTimeCurve curve = LogTimeCurve.EMPTY;
            for (double minutes = 0.1; minutes < 300; minutes *= 1.04) {
                curve = curve.plus(minutes, volume.applyAsDouble(minutes));
            }
            return ThreeT.of(curve, 20).map(ThreeT::end);
        };
        assertThat(end.apply(minutes -> 60 * terzaghi(minutes) + minutes / 4)
                        .orElseThrow()
                        .x())
                .isCloseTo(3.3, withinPercentage(5));
        assertThat(end.apply(minutes -> 400 * terzaghi(minutes / 2000))).isEmpty();
        assertThat(end.apply(minutes -> 60 * terzaghi(minutes) + 12 * minutes)).isEmpty();
    }
}
