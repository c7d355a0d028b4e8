package org.sanjiku.simulator;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A rig with its piston fixed to the cap: regulators, motors, a drainage valve and sensors, each with its flaws. The hollow of
 * a hollow cylinder is open to the cell. Its register map is the resource {@code rig.yaml}.
 */
public final class Apparatus {
    /** The water surface of the inner cell, and the piston that passes through it. */
    public static final double INNER_CELL_AREA_MM2 = 1300;

    public static final double PISTON_AREA_MM2 = 300;

    /** No saved state of the first format starts with this. */
    private static final short FORMAT_2 = -2;

    private static final double LARGEST_STRAIN_STEP = 2e-5;
    private static final double SHORTEST_STEP_S = 0.025;

    /** The crosshead's limit switch, as a share of the specimen's height. */
    private static final double STROKE = 0.5;

    private static final double TURN_RAD = 2;

    private final Material usual;
    private final Registers registers = new Registers();
    private final Regulator cell = new Regulator(registers.cell, 1.015);
    private final Regulator back = new Regulator(registers.back, 0.99);
    private final Regulator air = new Regulator(registers.air, 1.01);
    private final Regulator vacuum = new Regulator(registers.vacuum, 0.98);
    private final List<Regulator> regulators = List.of(cell, back, air, vacuum);
    private final Drive axial = new Drive(registers.motor, 0.001, 0.005);
    private final Drive torsion = new Drive(registers.torsion, 0.000002, 0.0002);
    private final Ceramic ceramic = new Ceramic();
    private final Faults faults = new Faults();
    private RandomGenerator random = new SplittableRandom(0);
    private Material material;
    private Shape shape = new Shape(50, 0, 100);
    private boolean unsaturated;
    private boolean wasDraining;
    private @Nullable Cylinder specimen;

    /** @param soil what {@link #mount(double, double, long)} puts in */
    public Apparatus(Soil soil) {
        usual = new Material(soil, Material.SILT.retention());
        material = usual;
        sense();
    }

    public Registers registers() {
        return registers;
    }

    public Faults faults() {
        return faults;
    }

    /** The soil that it was made with. */
    public Material usual() {
        return usual;
    }

    /** Puts in a fresh specimen, as an operator would. The seed fixes the sensors' noise from here on. */
    public void mount(double diameterMm, double heightMm, long seed) {
        mount(usual, new Shape(diameterMm, 0, heightMm), seed);
    }

    /** As {@link #mount(double, double, long)}, for a saturated specimen of any soil and shape. */
    public synchronized void mount(Material of, Shape cut, long seed) {
        clear(of, cut, false, seed);
        specimen = new SoilCylinder(of.skeleton(), cut);
        sense();
    }

    /** Fits a wet ceramic filter, for an unsaturated specimen that is to be placed on it later. */
    public synchronized void fitFilter(Material of, Shape cut, long seed) {
        clear(of, cut, true, seed);
        sense();
    }

    public synchronized void wipeFilter() {
        ceramic.wiped = true;
    }

    /** Does nothing if the specimen is already there. */
    public synchronized void placeOnFilter() {
        specimen = specimen != null ? specimen : new UnsaturatedCylinder(material, shape);
    }

    private void clear(Material of, Shape cut, boolean onFilter, long seed) {
        material = of;
        shape = cut;
        unsaturated = onFilter;
        specimen = null;
        random = new SplittableRandom(seed);
        ceramic.wiped = false;
        ceramic.kpa = 0;
        axial.position = 0;
        torsion.position = 0;
    }

    /**
     * Works a part that the agent cannot reach, by its name in the rig file.
     *
     * @param value a pressure in kPa, a speed for each minute, or for the valve 1 to open it
     */
    public synchronized void setByHand(String part, double value) {
        switch (part) {
            case "cell_pressure" -> cell.turnTo(value);
            case "back_pressure" -> back.turnTo(value);
            case "pore_air_pressure" -> air.turnTo(value);
            case "vacuum" -> vacuum.turnTo(value);
            case "axial" -> axial.run(value);
            case "torsion" -> torsion.run(value);
            case "drainage" -> registers.drainage.set(value == 1);
            default -> throw new IllegalArgumentException("the apparatus has no " + part);
        }
    }

    public synchronized void advance(double seconds) {
        for (double left = seconds; left > 1e-9; ) {
            double dtS = Math.min(left, stepS());
            step(dtS);
            left -= dtS;
        }
        sense();
    }

    /** Short steps while the specimen strains fast, as it does when the valve has just opened. */
    private double stepS() {
        if (specimen == null) {
            return 1;
        }
        double strainPerS = specimen.volumetricStrainPerS()
                + (Math.abs(axial.perS()) + Math.abs(torsion.perS()) * specimen.outerRadiusMm()) / specimen.heightMm();
        return registers.drainage.isSet() && !wasDraining
                ? SHORTEST_STEP_S
                : Math.max(SHORTEST_STEP_S, Math.min(1, LARGEST_STRAIN_STEP / strainPerS));
    }

    private void step(double dtS) {
        double supplyKpa = faults.supplyKpa(dtS);
        regulators.forEach(regulator -> regulator.step(dtS, supplyKpa));
        double shorteningMm = axial.step(dtS, STROKE * shape.heightMm());
        double turnRad = torsion.step(dtS, TURN_RAD);
        wasDraining = registers.drainage.isSet();
        double lineKpa = back.kpa - vacuum.kpa;
        if (specimen != null) {
            specimen.step(new Boundary(
                    dtS, shorteningMm, turnRad, cell.kpa, lineKpa, air.kpa, wasDraining, faults.leakMm3PerKpaS()));
        }
        ceramic.step(dtS, specimen, wasDraining, lineKpa);
    }

    private void sense() {
        for (Sensor sensor : Sensor.values()) {
            if (!faults.isStuck(sensor)) {
                registers.setInput(sensor, sensor.count(truth(sensor), random));
            }
        }
    }

    /** What a perfect sensor would read. */
    public synchronized double truth(Sensor sensor) {
        return switch (sensor) {
            case CELL_PRESSURE_KPA, INNER_PRESSURE_KPA -> cell.kpa;
            case BACK_PRESSURE_KPA -> back.kpa;
            case PORE_AIR_PRESSURE_KPA -> air.kpa;
            case VACUUM_KPA -> vacuum.kpa;
            case AXIAL_DISPLACEMENT_MM -> axial.position;
            case ROTATION_RAD -> torsion.position;
            case PORE_PRESSURE_KPA -> unsaturated ? ceramic.kpa : ofSpecimen(Cylinder::porePressureKpa);
            case AXIAL_LOAD_N -> ofSpecimen(Cylinder::loadN);
            case TORQUE_NM -> ofSpecimen(Cylinder::torqueNm);
            case WATER_DRAINED_MM3 -> ofSpecimen(Cylinder::drainedMm3);
            case VOLUME_CHANGE_MM3 -> ofSpecimen(unsaturated ? this::cellWaterLostMm3 : Cylinder::drainedMm3);
            case INNER_CELL_LEVEL_FALL_MM ->
                (ofSpecimen(this::cellWaterLostMm3) - PISTON_AREA_MM2 * axial.position)
                        / (INNER_CELL_AREA_MM2 - PISTON_AREA_MM2);
        };
    }

    private double ofSpecimen(ToDoubleFunction<Cylinder> measure) {
        return specimen == null ? 0 : measure.applyAsDouble(specimen);
    }

    private double cellWaterLostMm3(Cylinder cylinder) {
        return shape.volumeMm3() - cylinder.volumeMm3() + cylinder.leakedMm3();
    }

    /** The specimen's real diameter, which no sensor reads. */
    public synchronized double diameterMm() {
        return 2 * ofSpecimen(Cylinder::outerRadiusMm);
    }

    /** Writes the state of the rig and its specimen, so that a simulation can outlive its process. */
    public synchronized void save(DataOutput out) throws IOException {
        out.writeShort(FORMAT_2);
        registers.save(out);
        State.write(
                out,
                cell.kpa,
                back.kpa,
                air.kpa,
                vacuum.kpa,
                axial.position,
                axial.play,
                torsion.position,
                torsion.play,
                ceramic.kpa);
        State.write(out, shape.diameterMm(), shape.innerDiameterMm(), shape.heightMm());
        out.writeInt(Material.ALL.indexOf(material));
        for (boolean flag : new boolean[] {ceramic.wiped, wasDraining, unsaturated, specimen != null}) {
            out.writeBoolean(flag);
        }
        if (specimen != null) {
            specimen.save(out);
        }
    }

    public synchronized void restore(DataInput in) throws IOException {
        short first = in.readShort();
        if (first == FORMAT_2) {
            restoreSecondFormat(in);
        } else {
            restoreFirstFormat(first, in);
        }
        sense();
    }

    private void restoreSecondFormat(DataInput in) throws IOException {
        registers.restore(in);
        for (Regulator regulator : regulators) {
            regulator.kpa = in.readDouble();
        }
        for (Drive drive : List.of(axial, torsion)) {
            drive.position = in.readDouble();
            drive.play = in.readDouble();
        }
        ceramic.kpa = in.readDouble();
        shape = new Shape(in.readDouble(), in.readDouble(), in.readDouble());
        int index = in.readInt();
        material = index < 0 ? usual : Material.ALL.get(index);
        ceramic.wiped = in.readBoolean();
        wasDraining = in.readBoolean();
        unsaturated = in.readBoolean();
        specimen = null;
        if (in.readBoolean()) {
            specimen = unsaturated
                    ? new UnsaturatedCylinder(material, shape)
                    : new SoilCylinder(material.skeleton(), shape);
            specimen.restore(in);
        }
    }

    /** A saturated triaxial rig: three outputs, the valve, the stroke, two pressures, the travel, and the specimen. */
    private void restoreFirstFormat(short cellCount, DataInput in) throws IOException {
        registers.cell.setValue(cellCount);
        registers.back.setValue(in.readShort());
        axial.run(in.readShort() * 0.0001);
        registers.drainage.set(in.readBoolean());
        shape = new Shape(shape.diameterMm(), 0, in.readDouble() / STROKE);
        cell.kpa = in.readDouble();
        back.kpa = in.readDouble();
        axial.position = in.readDouble();
        specimen = in.readBoolean() ? new SoilCylinder(usual.skeleton(), shape) : null;
        if (specimen != null) {
            ((CamClay) specimen.element).restoreFirstFormat(in);
            specimen.restoreWater(in);
        }
    }
}
