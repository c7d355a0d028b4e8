package org.sanjiku.standards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sanjiku.standards.calc.Quantity.*;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.report.Composer;
import org.sanjiku.standards.report.Report;
import org.sanjiku.standards.series.Published;
import org.sanjiku.standards.series.Series;

class ReductionPropertyTest {
    private static final List<Quantity> CUMULATIVE =
            List.of(CLOCK, LOAD_GAUGE, DISPLACEMENT_GAUGE, VOLUME_GAUGE, WATER_GAUGE, TORQUE_GAUGE, ROTATION_GAUGE);

    record Kind(String code, Option drainage, long seed) {
        Bench bench() {
            return Bench.typical(code, drainage, new Random(seed));
        }
    }

    @Provide
    Arbitrary<Kind> kinds() {
        List<Kind> all = Methods.all().stream()
                .flatMap(m -> m.drainages().stream().sorted().map(drainage -> new Kind(m.code(), drainage, 0)))
                .toList();
        return Combinators.combine(Arbitraries.of(all), Arbitraries.longs())
                .as((kind, seed) -> new Kind(kind.code(), kind.drainage(), seed));
    }

    private static void assertSame(Reduced actual, Reduced expected, Predicate<Quantity> compared) {
        List<Value> values = expected.results().values().stream()
                .filter(v -> Quantity.results().contains(v.quantity()) && compared.test(v.quantity()))
                .toList();
        assertThat(values).hasSizeGreaterThan(10).allSatisfy(value -> assertThat(
                        actual.results().number(value.quantity()))
                .as(value.quantity().key())
                .isCloseTo(value.number(), within(1e-7 * (1 + Math.abs(value.number())))));
    }

    @Property(seed = "1", tries = 100)
    void anOffsetOnASensorsZeroChangesNothing(
            @ForAll("kinds") Kind kind, @ForAll @DoubleRange(min = -5000, max = 5000) double offset) {
        Bench shifted = kind.bench();
        CUMULATIVE.forEach(channel -> shifted.change(channel, value -> value + offset));
        assertSame(shifted.reduce(), kind.bench().reduce(), quantity -> true);
    }

    @Property(seed = "2", tries = 100)
    void aSpecimenScaledWithItsLoadsGivesTheSameStressesAndStrains(
            @ForAll("kinds") Kind kind, @ForAll @DoubleRange(min = 0.3, max = 6) double scale) {
        Bench scaled = kind.bench();
        Map<Unit, Integer> powers =
                Map.of(Unit.MM, 1, Unit.MM2, 2, Unit.NEWTON, 2, Unit.MM3, 3, Unit.GRAM, 3, Unit.NEWTON_METRE, 3);
        scaled.given.replaceAll((quantity, value) -> value * Math.pow(scale, powers.getOrDefault(quantity.unit(), 0)));
        Quantity.channels()
                .forEach(channel -> scaled.change(
                        channel, value -> value * Math.pow(scale, powers.getOrDefault(channel.unit(), 0))));
        assertSame(scaled.reduce(), kind.bench().reduce(), quantity -> !powers.containsKey(quantity.unit()));
    }

    @Property(seed = "3", tries = 1500)
    void anyInputGivesFiniteResultsOrAClearRefusal(@ForAll("kinds") Kind kind, @ForAll long seed) {
        Random random = new Random(seed);
        double[] extremes = {0, -1, 1e-300, 1e-9, 100, 1e11, -1e11, 1e300, Double.NaN, Double.POSITIVE_INFINITY};
        Bench bench = kind.bench();
        for (int damage = 1 + random.nextInt(3); damage > 0; damage--) {
            double value = extremes[random.nextInt(extremes.length)];
            Map<Quantity, Double> target = random.nextInt(4) == 0
                    ? bench.given
                    : bench.readings.get(random.nextInt(bench.readings.size())).channels();
            Quantity quantity = List.copyOf(target.keySet()).get(random.nextInt(target.size()));
            switch (random.nextInt(4)) {
                case 0 -> target.remove(quantity);
                case 1 -> bench.change(quantity, old -> value);
                default -> target.put(quantity, value);
            }
        }
        Series series;
        try {
            series = new Series(
                    bench.method,
                    Map.of(),
                    List.of(bench.reduce(), kind.bench().reduce()),
                    List.of(),
                    Map.of(),
                    Published.NONE,
                    false);
        } catch (InvalidInput refusal) {
            assertThat(refusal.getMessage()).isNotBlank().doesNotContain("NaN", "null");
            return;
        }
        assertThat(series.specimens().get(0).results().values()).allMatch(value -> Double.isFinite(value.number()));
        assertThat(Composer.compose(series, "").sections().stream().flatMap(section -> section.blocks().stream()))
                .filteredOn(Report.Figures.class::isInstance)
                .flatMap(block -> ((Report.Figures) block)
                        .figures().stream()
                                .flatMap(f -> f.lines().stream())
                                .flatMap(line -> line.points().stream())
                                .toList())
                .allMatch(point -> Double.isFinite(point.x()) && Double.isFinite(point.y()));
    }

    @Property(seed = "4", tries = 30)
    void recomputingGivesTheSameDigitsAndOneChangedReadingChangesTheHash(@ForAll("kinds") Kind kind) {
        Reduced first = kind.bench().reduce();
        Reduced second = kind.bench().reduce();
        Bench touched = kind.bench();
        touched.readings.get(20).channels().merge(LOAD_GAUGE, 0.01, Double::sum);

        assertThat(second.results().values())
                .extracting(Value::number)
                .isEqualTo(first.results().values().stream().map(Value::number).toList());
        assertThat(second.provenance()).isEqualTo(first.provenance());
        assertThat(touched.reduce().provenance().sha256())
                .isNotEqualTo(first.provenance().sha256());
    }
}
