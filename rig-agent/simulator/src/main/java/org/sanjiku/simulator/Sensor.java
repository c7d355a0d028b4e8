package org.sanjiku.simulator;

import java.util.Locale;
import java.util.random.RandomGenerator;

/** The board's inputs in the order of their registers, each with the resolution, noise and zero offset of a good instrument. */
public enum Sensor {
    CELL_PRESSURE_KPA(0.01, 0.05, 0),
    BACK_PRESSURE_KPA(0.01, 0.05, 0),
    PORE_PRESSURE_KPA(0.01, 0.05, 0),
    AXIAL_LOAD_N(0.01, 0.1, 3.2),
    AXIAL_DISPLACEMENT_MM(0.00025, 0.0005, 1.5),
    VOLUME_CHANGE_MM3(0.5, 1, 2000),
    PORE_AIR_PRESSURE_KPA(0.01, 0.05, 0),
    VACUUM_KPA(0.01, 0.05, 0),
    WATER_DRAINED_MM3(0.5, 1, 500),
    INNER_CELL_LEVEL_FALL_MM(0.0005, 0.001, 4),
    INNER_PRESSURE_KPA(0.01, 0.05, 0),
    TORQUE_NM(0.0005, 0.002, 0.04),
    ROTATION_RAD(0.000005, 0.00001, 0.02),
    // Only a rig whose flaws say so has the rest.
    INNER_CELL_LEVEL_RISE_MM(0.0005, 0.001, 4),
    LATERAL_DISPLACEMENT_MM(0.0001, 0.0003, 0.5),
    EFFECTIVE_STRESS_KPA(0.01, 0.05, 0);

    private final double resolution;
    private final double noise;
    private final double offset;

    Sensor(double resolution, double noise, double offset) {
        this.resolution = resolution;
        this.noise = noise;
        this.offset = offset;
    }

    /** As the rig file names it. */
    public String channel() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Of the first of its two input registers. */
    @SuppressWarnings("EnumOrdinal") // The order is the register map.
    int address() {
        return 2 * ordinal();
    }

    double resolution() {
        return resolution;
    }

    double noise() {
        return noise;
    }

    double offset() {
        return offset;
    }

    int count(double value, double deviation, RandomGenerator random) {
        return (int) Math.round((value + offset + deviation * random.nextGaussian()) / resolution);
    }
}
