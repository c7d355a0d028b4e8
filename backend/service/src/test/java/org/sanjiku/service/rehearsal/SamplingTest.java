package org.sanjiku.service.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Stage;

class SamplingTest {
    private static double[] gaps(Trial trial, Stage stage, Quantity channel) {
        double[] values = trial.in(stage, channel).toArray();
        return IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .sorted()
                .toArray();
    }

    private static double usualGap(Trial trial, Stage stage, Quantity channel) {
        double[] gaps = gaps(trial, stage, channel);
        return gaps[gaps.length / 2];
    }

    @Test
    void eachStageLogsByTimeAsChosen() {
        Trial trial = Trial.done(Trial.plan("0523 silt log_saturation_s=2 log_consolidation_s=5 log_shear_s=3"), 1);
        assertThat(Stream.of(Stage.SATURATION, Stage.CONSOLIDATION, Stage.SHEAR)
                        .map(stage -> usualGap(trial, stage, Quantity.CLOCK)))
                .containsExactly(2.0, 5.0, 3.0);
    }

    @Test
    void consolidationLogsOnLogTimeAndShearByStrain() {
        Trial trial = Trial.done(Trial.plan("0523 clay log_consolidation_per_decade=20 log_shear_pct=0.08"), 1);
        double startS = trial.in(Stage.CONSOLIDATION, Quantity.CLOCK).min().orElseThrow();
        assertThat(trial.in(Stage.CONSOLIDATION, Quantity.CLOCK)
                        .filter(s -> s - startS >= 300 && s - startS < 3000)
                        .count())
                .isBetween(19L, 21L);
        assertThat(usualGap(trial, Stage.SHEAR, Quantity.DISPLACEMENT_GAUGE)).isCloseTo(0.08, withinPercentage(4));
    }

    static Stream<String> extremes() {
        return Stream.of(
                        "0524 sand",
                        "0525 silt k0_method=3",
                        "0527 sand drained",
                        "0551 sand undrained stress_ratio=0.6")
                .flatMap(plan -> Stream.of(
                        plan + " log_saturation_s=0.1 log_consolidation_s=0.1 log_shear_s=0.1",
                        plan + " log_saturation_s=600 log_consolidation_s=600 log_shear_s=600"));
    }

    @ParameterizedTest
    @MethodSource("extremes")
    void noChoiceHarmsTheTest(String plan) {
        Trial trial = Trial.done(Trial.plan(plan), 1);
        Reduced reduced = trial.reduce();
        assertThat(Trial.deviations(reduced)).isEmpty();
        assertThat(trial.strengthKpa(reduced)).isCloseTo(trial.idealStrengthKpa(), withinPercentage(2));
    }

    @Test
    void aStageCannotBeLoggedInTwoWays() {
        assertThatThrownBy(() -> Trial.plan("0524 silt log_shear_s=1 log_shear_pct=0.01"))
                .hasMessageContaining("together");
    }

    @Test
    void aGlitchOfSecondsDoesNotEndADenselyLoggedShear() {
        Plan plan = Trial.plan("0523 silt log_shear_s=1");
        Trial trial = new Trial(plan, 1);
        Progress[] shearing = new Progress[1];
        AtomicInteger sheared = new AtomicInteger();
        trial.run(reading -> shearing[0] = reading.stage() == Stage.SHEAR && sheared.incrementAndGet() == 1501
                ? trial.rehearsal.progress()
                : shearing[0]);
        Progress progress = shearing[0];
        for (Measurement reading : trial.readings.stream()
                .filter(each -> each.stage() == Stage.SHEAR)
                .skip(1501)
                .limit(15)
                .toList()) {
            Map<String, Double> values = reading.channels().entrySet().stream()
                    .collect(Collectors.toMap(
                            each -> each.getKey().key(),
                            each -> each.getKey() == Quantity.LOAD_GAUGE ? 0 : each.getValue()));
            progress = Methods.procedure(plan.method())
                    .read(plan, progress, values.get("time_s"), values, null)
                    .progress();
        }
        assertThat(progress.step()).isEqualTo("shear");
    }
}
