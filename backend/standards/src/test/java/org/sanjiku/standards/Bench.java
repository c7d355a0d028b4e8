package org.sanjiku.standards;

import static org.sanjiku.standards.calc.Quantity.*;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.Stage;

/** A specimen and its readings, put together by a test. */
final class Bench {
    final Method method;
    final Map<Quantity, Double> given = new EnumMap<>(Quantity.class);
    final Set<Option> options = EnumSet.noneOf(Option.class);
    final List<Measurement> readings = new ArrayList<>();
    private final Map<Quantity, Double> channels = new EnumMap<>(Quantity.class);

    /** A cylinder 100 mm high with an area of exactly 2000 mm², so that sums can be done by hand. */
    Bench(String code, Option... chosen) {
        method = Methods.withCode(code);
        options.addAll(List.of(chosen));
        given.put(INITIAL_HEIGHT, 100.0);
        given.put(INITIAL_DIAMETER, Math.sqrt(8000 / Math.PI));
        Quantity.channels().forEach(channel -> channels.put(channel, 0.0));
        channels.remove(INNER_PRESSURE);
        channels.putAll(Map.of(CELL_PRESSURE, 300.0, BACK_PRESSURE, 200.0, PORE_PRESSURE, 200.0));
    }

    Bench give(Quantity quantity, double value) {
        given.put(quantity, value);
        return this;
    }

    /** Changes a channel for the rows that follow. */
    Bench set(Quantity channel, double value) {
        channels.put(channel, value);
        return this;
    }

    Bench drop(Quantity channel) {
        channels.remove(channel);
        return this;
    }

    /** One row, some minutes after the last. */
    Bench row(Stage stage, double minutes) {
        channels.merge(CLOCK, 60 * minutes, Double::sum);
        readings.add(new Measurement(stage, readings.size() + 2, new EnumMap<>(channels)));
        return this;
    }

    /** Consolidation that changes nothing, and the first row of shear. */
    Bench consolidated() {
        return row(Stage.CONSOLIDATION, 0).row(Stage.CONSOLIDATION, 60).row(Stage.SHEAR, 1);
    }

    Bench shear(double displacementMm, double loadN) {
        return set(DISPLACEMENT_GAUGE, displacementMm).set(LOAD_GAUGE, loadN).row(Stage.SHEAR, 100);
    }

    Reduced reduce() {
        Map<Quantity, Value> values = new EnumMap<>(Quantity.class);
        given.forEach(
                (quantity, number) -> values.put(quantity, Value.of(quantity, number, new Text.Literal("given"))));
        return method.reduce(
                new Setup("", values, options, Map.of(), List.of(), Setup.Numbering.LINE), readings::forEach);
    }

    double result(Quantity quantity) {
        return reduce().results().number(quantity);
    }

    List<String> findings() {
        return reduce().findings().stream()
                .map(f -> ((Text.Phrase)
                                        (f.text() instanceof Text.Joined joined
                                                ? joined.parts().get(0)
                                                : f.text()))
                                .key()
                                .replace("finding.", "")
                        + (f.clause() == null ? "" : " " + f.clause()))
                .toList();
    }

    /** A whole plausible test with a peak, on every channel. */
    static Bench typical(String code, Option drainage, Random random) {
        Bench bench = new Bench(code, drainage)
                .give(DRY_MASS, 280)
                .give(WET_MASS, 340)
                .give(PARTICLE_DENSITY, 2.7);
        if (code.equals("JGS0551")) {
            bench.give(INITIAL_INNER_DIAMETER, 20)
                    .give(DRY_MASS, 230)
                    .give(MEMBRANE_MODULUS, 1400)
                    .give(MEMBRANE_THICKNESS, 0.3);
        }
        bench.set(AIR_PRESSURE, 250)
                .row(Stage.B_CHECK, 0)
                .set(CELL_PRESSURE, 340)
                .set(PORE_PRESSURE, 239)
                .row(Stage.B_CHECK, 2)
                .set(PORE_PRESSURE, 200);
        double drained = 2000 + 6000 * random.nextDouble();
        for (int i = 0; i <= 40; i++) {
            double degree = i == 0 ? 0 : 1 - Math.exp(-0.02 * Math.pow(1.2, i));
            bench.set(VOLUME_GAUGE, drained * degree)
                    .set(WATER_GAUGE, drained * degree)
                    .set(DISPLACEMENT_GAUGE, degree)
                    .row(Stage.CONSOLIDATION, i == 0 ? 1 : 0.05 * Math.pow(1.2, i));
        }
        double peak = 300 + 500 * random.nextDouble();
        double at = 3 + 20 * random.nextDouble();
        for (int i = 0; i <= 40; i++) {
            double moved = 0.43 * i;
            double share = moved / at * Math.exp(1 - moved / at);
            bench.set(VOLUME_GAUGE, drained + 1500 * share)
                    .set(WATER_GAUGE, drained + 900 * share)
                    .set(PORE_PRESSURE, 200 + 30 * share);
            bench.set(TORQUE_GAUGE, peak * share / 300).set(ROTATION_GAUGE, moved * 0.09);
            bench.shear(
                    code.equals("JGS0551") ? 1 + moved / 20 : 1 + moved, code.equals("JGS0551") ? share : peak * share);
        }
        return bench;
    }

    void change(Quantity channel, DoubleUnaryOperator change) {
        readings.forEach(row -> row.channels().computeIfPresent(channel, (key, value) -> change.applyAsDouble(value)));
    }
}
