package org.sanjiku.service.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.procedure.Forecast;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.Progress;

/** Against the time that the simulated rig really takes. A sand peaks early, so its estimate is long. */
class ForecastTest {
    @ParameterizedTest
    @MethodSource("org.sanjiku.service.rehearsal.Trial#everyPlan")
    void theEstimateIsOfTheRightSizeAtTheStartAndInEveryStep(String words) {
        Trial trial = new Trial(Trial.plan(words), 1);
        Procedure procedure = Methods.procedure(trial.plan.method());
        Map<Double, Double> leftAt = new TreeMap<>(Map.of(0.0, Forecast.minutes(trial.plan)));
        trial.run(reading -> {
            Progress progress = trial.rehearsal.progress();
            leftAt.put(
                    reading.channels().get(Quantity.CLOCK) / 60,
                    Forecast.minutesLeft(trial.plan, procedure.step(progress.step()), progress.memory()));
        });
        double endMin = Collections.max(leftAt.keySet());
        double longest = words.matches(".*(clay).*") ? 1.5 : 3;
        leftAt.forEach((minute, left) -> assertThat(minute + left)
                .as("the end, as seen at %.0f min", minute)
                .isBetween(0.7 * endMin, longest * endMin));
    }
}
