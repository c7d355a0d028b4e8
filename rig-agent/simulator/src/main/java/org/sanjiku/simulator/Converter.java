package org.sanjiku.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/** Turns true values into the counts of the input registers, with the sensors' flaws. */
final class Converter {
    /** The converter has 24 bits. */
    private static final int RAIL = 1 << 23;

    /** A zero settles as the instrument warms up. */
    private static final double DRIFT_HOURS = 4;

    private record Input(Sensor sensor, double sign, double noise, double zeroError, double driftPerHour) {}

    private final Registers registers;
    private final Faults faults;
    private final List<Input> inputs;
    private final double garbageShare;
    private RandomGenerator random = new SplittableRandom(0);

    /** Apart from the noise, so that garbage changes no other reading. */
    private RandomGenerator garbage = new SplittableRandom(-1);

    private double hours;

    Converter(Registers registers, Faults faults, Flaws flaws) {
        this.registers = registers;
        this.faults = faults;
        Flaws.Values values = flaws.values;
        garbageShare = values.garbageShare;
        inputs = Arrays.stream(Sensor.values())
                .filter(flaws::has)
                .map(sensor -> new Input(
                        sensor,
                        values.swapped.contains(sensor) ? -1 : 1,
                        values.noise.getOrDefault(sensor, sensor.noise()),
                        values.zeroError.getOrDefault(sensor, 0.0),
                        values.driftPerHour.getOrDefault(sensor, 0.0)))
                .toList();
    }

    void start(long seed) {
        random = new SplittableRandom(seed);
        garbage = new SplittableRandom(~seed);
        hours = 0;
    }

    void age(double seconds) {
        hours = Math.min(DRIFT_HOURS, hours + seconds / 3600);
    }

    /** @param inUse the sensors that garbage may hit */
    void scan(ToDoubleFunction<Sensor> truth, Predicate<Sensor> inUse) {
        for (Input input : inputs) {
            if (!faults.isStuck(input.sensor)) {
                double value =
                        input.sign * truth.applyAsDouble(input.sensor) + input.zeroError + input.driftPerHour * hours;
                registers.setInput(input.sensor, input.sensor.count(value, input.noise, random));
            }
        }
        if (garbageShare > 0 && garbage.nextDouble() < garbageShare) {
            List<Sensor> sensors =
                    inputs.stream().map(Input::sensor).filter(inUse).toList();
            Sensor hit = sensors.get(garbage.nextInt(sensors.size()));
            int[] counts = {RAIL - 1, -RAIL, 0, garbage.nextInt(-RAIL, RAIL)};
            int count = counts[garbage.nextInt(counts.length)];
            if (!faults.isStuck(hit)) {
                registers.setInput(hit, count);
            }
        }
    }
}
