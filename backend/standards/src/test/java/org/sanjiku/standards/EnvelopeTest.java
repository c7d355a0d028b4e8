package org.sanjiku.standards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sanjiku.standards.calc.Quantity.*;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.series.Envelope;
import org.sanjiku.standards.series.EnvelopeChoice;
import org.sanjiku.standards.series.Published;
import org.sanjiku.standards.series.Series;

class EnvelopeTest {
    /** A specimen that fails on the Mohr-Coulomb line. */
    private static Bench failing(Bench bench, double minorKpa, double cohesionKpa, double angleDeg) {
        double flow = Math.pow(Math.tan(Math.toRadians(45 + angleDeg / 2)), 2);
        double strengthKpa = minorKpa * (flow - 1) + 2 * cohesionKpa * Math.sqrt(flow);
        return bench.set(CELL_PRESSURE, 200 + minorKpa).consolidated().shear(10, strengthKpa * 2 / 0.9);
    }

    private static Bench cd(double minorKpa, double cohesionKpa, double angleDeg) {
        return failing(new Bench("JGS0524"), minorKpa, cohesionKpa, angleDeg);
    }

    private static Series series(Bench... specimens) {
        return new Series(
                specimens[0].method,
                Map.of(),
                Arrays.stream(specimens).map(Bench::reduce).toList(),
                List.of(),
                Map.of(),
                Published.NONE,
                false);
    }

    private static Envelope choose(Series series, EnvelopeChoice.Kind kind, Set<Integer> leftOut, Double yieldKpa) {
        return series.choosing(
                        Map.of("effective", new EnvelopeChoice(kind, new TreeSet<>(leftOut), yieldKpa, 5.0, 28.0, "")))
                .envelopes()
                .get(0);
    }

    private static List<String> constants(Envelope envelope) {
        return envelope.lines().stream()
                .map(line ->
                        line.cohesion().reported() + " " + line.frictionAngle().reported())
                .toList();
    }

    @Test
    void recoversTheLineThatTheCirclesTouch() {
        assertThat(constants(series(cd(50, 12, 33), cd(100, 12, 33), cd(300, 12, 33))
                        .envelopes()
                        .get(0)))
                .containsExactly("12.0 33.0");
    }

    @Test
    void aSpecimenCanBeLeftOut() {
        Series series = series(cd(50, 12, 33), cd(100, 60, 20), cd(300, 12, 33));
        assertThat(constants(choose(series, EnvelopeChoice.Kind.FIT, Set.of(2), null)))
                .containsExactly("12.0 33.0");
    }

    @Test
    void cohesionCanBeFixedAtZeroEvenForOneSpecimen() {
        assertThat(constants(choose(series(cd(100, 0, 30)), EnvelopeChoice.Kind.THROUGH_ORIGIN, Set.of(), null)))
                .containsExactly("0.0 30.0");
        // Circles (150, 50) and (400, 200): sin φ = (150·50 + 400·200) / (150² + 400²).
        assertThat(constants(choose(
                        series(cd(100, 50, 0), cd(200, 0, 30)), EnvelopeChoice.Kind.THROUGH_ORIGIN, Set.of(), null)))
                .containsExactly("0.0 28.6");
    }

    @Test
    void theTwoRangesCanBeFittedApart() {
        Series series = series(cd(30, 25, 20), cd(100, 25, 20), cd(200, 0, 30), cd(400, 0, 30));
        assertThat(constants(choose(series, EnvelopeChoice.Kind.THROUGH_ORIGIN, Set.of(), 100.0)))
                .containsExactly("25.0 20.0", "0.0 30.0");
    }

    @Test
    void theLineCanBeSet() {
        assertThat(constants(choose(series(cd(50, 12, 33), cd(100, 12, 33)), EnvelopeChoice.Kind.SET, Set.of(), null)))
                .containsExactly("5.0 28.0");
    }

    @Test
    void aNegativeCohesionIsFlagged() {
        assertThat(series(cd(100, -8, 35), cd(200, -8, 35)).envelopes().get(0).findings())
                .containsExactly(Finding.remark("negative_cohesion"));
    }

    @Test
    void circlesThatDefineNoLineGiveNoneAndSayWhy() {
        Envelope sameStress =
                series(cd(100, 10, 30), cd(101, 14, 30)).envelopes().get(0);
        Envelope falling = series(cd(100, 80, 0), cd(200, 60, 0)).envelopes().get(0);

        assertThat(sameStress.findings()).containsExactly(Finding.remark("no_line.whole"));
        assertThat(falling.findings()).containsExactly(Finding.remark("no_slope"));
        assertThat(List.of(sameStress, falling))
                .allMatch(envelope -> envelope.lines().isEmpty());
    }

    @Test
    void drainedUnsaturatedTestsHaveAnEnvelopeForEachSuction() {
        BiFunction<Double, Double, Bench> at = (suction, net) -> failing(
                new Bench("JGS0527", Option.DRAINED)
                        .set(Quantity.AIR_PRESSURE, 200)
                        .set(PORE_PRESSURE, 200 - suction),
                net,
                suction / 4,
                30);
        List<Envelope> envelopes = series(
                        at.apply(160.0, 50.0), at.apply(40.0, 50.0), at.apply(160.0, 200.0), at.apply(40.0, 200.0))
                .envelopes();

        assertThat(envelopes).extracting(Envelope::id).containsExactly("net-40", "net-160");
        assertThat(envelopes).flatExtracting(EnvelopeTest::constants).containsExactly("10.0 30.0", "40.0 30.0");
    }
}
