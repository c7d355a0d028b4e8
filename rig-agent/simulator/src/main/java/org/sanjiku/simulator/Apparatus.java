package org.sanjiku.simulator;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A triaxial rig with its piston fixed to the cap: two regulators that lag and miss their gain, a motor, a drainage valve,
 * and six sensors with noise, offsets and finite resolution. Its register map is the resource {@code rig.yaml}.
 */
public final class Apparatus {
    private static final double STEP_S = 0.25;
    private static final double KPA_PER_COUNT = 0.025;
    private static final double MM_PER_MIN_PER_COUNT = 0.0001;
    private static final double REGULATOR_LAG_S = 2;
    private static final double CELL_GAIN = 1.015;
    private static final double BACK_GAIN = 0.99;
    /** The crosshead's limit switch, as a share of the specimen's height. */
    private static final double STROKE = 0.5;

    private static final Sensor PRESSURE = new Sensor(0.01, 0.02, 0);
    private static final Sensor LOAD = new Sensor(0.01, 0.03, 3.2);
    private static final Sensor DISPLACEMENT = new Sensor(0.0005, 0.0003, 1.5);
    private static final Sensor VOLUME = new Sensor(0.5, 0.8, 2000);

    private record Sensor(double resolution, double noise, double offset) {
        int count(double value, Random random) {
            return (int) Math.round((value + offset + noise * random.nextGaussian()) / resolution);
        }
    }

    private final Soil soil;
    private final Registers registers = new Registers();
    private Random random = new Random(0);
    private @Nullable SoilCylinder specimen;
    private double strokeMm;
    private double cellKpa;
    private double backKpa;
    private double travelMm;

    public Apparatus(Soil soil) {
        this.soil = soil;
        sense();
    }

    Registers registers() {
        return registers;
    }

    /** Puts in a fresh specimen, as an operator would. The seed fixes the sensors' noise from here on. */
    public synchronized void mount(double diameterMm, double heightMm, long seed) {
        specimen = new SoilCylinder(soil, diameterMm, heightMm);
        random = new Random(seed);
        strokeMm = STROKE * heightMm;
        travelMm = 0;
        sense();
    }

    public synchronized void advance(double seconds) {
        int steps = (int) Math.ceil(seconds / STEP_S);
        double dtS = seconds / steps;
        double follow = -Math.expm1(-dtS / REGULATOR_LAG_S);
        for (int i = 0; i < steps; i++) {
            cellKpa += follow * (CELL_GAIN * KPA_PER_COUNT * registers.cell.getValue() - cellKpa);
            backKpa += follow * (BACK_GAIN * KPA_PER_COUNT * registers.back.getValue() - backKpa);
            double moveMm = registers.motor.toShort() * MM_PER_MIN_PER_COUNT * dtS / 60;
            if (specimen != null) {
                moveMm = Math.abs(travelMm + moveMm) > strokeMm ? 0 : moveMm;
                specimen.step(dtS, moveMm, cellKpa, backKpa, registers.drainage.isSet());
            }
            travelMm += moveMm;
        }
        sense();
    }

    private void sense() {
        registers.setInputs(
                PRESSURE.count(cellKpa, random),
                PRESSURE.count(backKpa, random),
                PRESSURE.count(specimen == null ? 0 : specimen.porePressureKpa(), random),
                LOAD.count(specimen == null ? 0 : specimen.loadN(), random),
                DISPLACEMENT.count(travelMm, random),
                VOLUME.count(specimen == null ? 0 : specimen.drainedMm3(), random));
    }

    /** Writes the state of the rig and its specimen, so that a simulation can outlive its process. */
    public synchronized void save(DataOutput out) throws IOException {
        registers.save(out);
        for (double value : new double[] {strokeMm, cellKpa, backKpa, travelMm}) {
            out.writeDouble(value);
        }
        out.writeBoolean(specimen != null);
        if (specimen != null) {
            specimen.save(out);
        }
    }

    public synchronized void restore(DataInput in) throws IOException {
        registers.restore(in);
        strokeMm = in.readDouble();
        cellKpa = in.readDouble();
        backKpa = in.readDouble();
        travelMm = in.readDouble();
        specimen = in.readBoolean() ? new SoilCylinder(soil, 1, 1) : null;
        if (specimen != null) {
            specimen.restore(in);
        }
        sense();
    }
}
