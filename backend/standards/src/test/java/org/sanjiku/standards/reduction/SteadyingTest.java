package org.sanjiku.standards.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SteadyingTest {
    @Test
    void itFindsWhatALookBackThroughEveryPointFinds() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 500; trial++) {
            double rise = random.nextDouble(-50, 50);
            double[] values = IntStream.range(0, 1 + random.nextInt(200))
                    .mapToDouble(i -> Math.rint(rise * -Math.expm1(-i / 20.0) + 2 * random.nextGaussian()))
                    .toArray();
            double band = random.nextInt(8);
            Steadying record = new Steadying();
            IntStream.range(0, values.length).forEach(i -> record.add(3 + i / 10.0, values[i]));
            int from = values.length - 1;
            while (from > 0 && Math.abs(values[from - 1] - values[values.length - 1]) <= band) {
                from--;
            }
            assertThat(record.since(band)).hasValue(3 + from / 10.0);
        }
        assertThat(new Steadying().since(1)).isEmpty();
    }
}
