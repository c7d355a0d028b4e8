package org.sanjiku.simulator;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A rig: regulators, motors, a drainage valve and sensors, built and worn as its {@link Flaws} say. The hollow of
 * a hollow cylinder is open to the cell. Its register map is the resource {@code rig.yaml}.
 */
public final class Apparatus {
    /** The water surface of the inner cell, and the piston that passes through it. */
    public static final double INNER_CELL_AREA_MM2 = 1300;

    public static final double PISTON_AREA_MM2 = 300;

    /** The free water surface of a dual cell. */
    public static final double WATER_AREA_MM2 = INNER_CELL_AREA_MM2 - PISTON_AREA_MM2;

    /** The travel over which the friction of the piston's seal builds up from nothing. */
    private static final double SEAL_SLIP_MM = 0.005;

    /** No saved state of the first format starts with this. */
    private static final short FORMAT_2 = -2;

    private static final double LARGEST_STRAIN_STEP = 2e-5;
    private static final double SHORTEST_STEP_S = 0.025;

    /** The crosshead's limit switch, as a share of the specimen's height. */
    private static final double STROKE = 0.5;

    private static final double TURN_RAD = 2;

    private final Material usual;
    private final Registers registers = new Registers();
    private final Flaws flaws;
    private final Flaws.Values built;
    private final Regulator cell;
    private final Regulator back;
    private final Regulator air;
    private final Regulator vacuum;
    private final List<Regulator> regulators;
    private final Drive axial;
    private final Drive torsion;
    private final Ceramic ceramic = new Ceramic();
    private final Faults faults = new Faults();
    private final Converter converter;
    private final @Nullable Burette burette;
    private final Set<String> byHand = new HashSet<>();
    private Material material;
    private Shape shape = new Shape(50, 0, 100);
    private boolean unsaturated;
    private boolean wasDraining;
    private @Nullable Cylinder specimen;
    private @Nullable Dummy dummy;

    /** How far the piston has bent its seal, from -1 to 1 of what makes it slide. */
    private double sealDrag;

    /** @param soil what {@link #mount(double, double, long)} puts in */
    public Apparatus(Soil soil) {
        this(soil, Flaws.NONE);
    }

    public Apparatus(Soil soil, Flaws flaws) {
        this.flaws = flaws;
        built = flaws.values;
        cell = new Regulator(registers.cell, 1.015, built);
        back = new Regulator(registers.back, 0.99, built);
        air = new Regulator(registers.air, 1.01, built);
        vacuum = new Regulator(registers.vacuum, 0.98, built);
        regulators = List.of(cell, back, air, vacuum);
        if (!flaws.has(Sensor.BACK_PRESSURE_KPA)) {
            back.turnTo(0);
        }
        axial = new Drive(registers.motor, 0.001, built.backlashMm, built.greatestMmPerMin, built.axialSwapped);
        torsion = new Drive(
                registers.torsion, 0.000002, built.backlashRad, built.greatestRadPerMin, built.torsionSwapped);
        converter = new Converter(registers, faults, flaws);
        burette = built.buretteMm3 > 0 ? new Burette(built.buretteMm3) : null;
        usual = new Material(soil, Material.SILT.retention());
        material = usual;
        sense();
    }

    public Flaws flaws() {
        return flaws;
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

    /** Puts in a steel cylinder. A free piston stands clear of it by its gap. A saved state does not hold it. */
    public synchronized void mountDummy(Shape cut, long seed) {
        clear(usual, cut, false, seed);
        dummy = new Dummy(cut);
        sense();
    }

    /** Takes out the specimen or the dummy. */
    public synchronized void emptyCell(long seed) {
        clear(usual, shape, false, seed);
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
        dummy = null;
        converter.start(seed);
        ceramic.wiped = false;
        ceramic.kpa = 0;
        axial.position = 0;
        torsion.position = 0;
        sealDrag = 0;
        startBurette();
    }

    private void startBurette() {
        if (burette != null) {
            burette.start(throughBuretteMm3());
        }
    }

    /** From here on the burette's reading runs the other way, from where it stands. */
    public synchronized void reverseBurette() {
        if (burette == null) {
            throw new IllegalArgumentException("the apparatus has no reversing burette");
        }
        burette.reverse();
    }

    /** The board loses power for a moment, and every output goes to zero. A part that is worked by hand is not on it. */
    public synchronized void restartBoard() {
        List.of(registers.cell, registers.back, registers.air, registers.vacuum).forEach(output -> output.setValue(0));
        if (!byHand.contains("axial")) {
            axial.run(0);
        }
        if (!byHand.contains("torsion")) {
            torsion.run(0);
        }
        if (!byHand.contains("drainage")) {
            registers.drainage.set(false);
        }
    }

    /**
     * Works a part that the agent cannot reach, by its name in the rig file.
     *
     * @param value a pressure in kPa, a speed for each minute, for the valve 1 to open it, or for the burette 1 to reverse it
     */
    public synchronized void setByHand(String part, double value) {
        switch (part) {
            case "cell_pressure" -> cell.turnTo(value);
            case "back_pressure" -> {
                if (!built.backPressure && value != 0) {
                    throw new IllegalArgumentException("the apparatus has no " + part);
                }
                back.turnTo(value);
            }
            case "burette" -> {
                if (value == 1) {
                    reverseBurette();
                }
            }
            case "pore_air_pressure" -> air.turnTo(value);
            case "vacuum" -> vacuum.turnTo(value);
            case "axial" -> axial.run(value);
            case "torsion" -> torsion.run(value);
            case "drainage" -> registers.drainage.set(value == 1);
            default -> throw new IllegalArgumentException("the apparatus has no " + part);
        }
        byHand.add(part);
    }

    public synchronized void advance(double seconds) {
        for (double left = seconds; left > 1e-9; ) {
            double dtS = Math.min(left, stepS());
            step(dtS);
            left -= dtS;
        }
        converter.age(seconds);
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
            boolean rigid = !built.freePiston && Double.isInfinite(built.frameNPerMm);
            specimen.step(new Boundary(
                    dtS,
                    shorteningMm,
                    turnRad,
                    cell.kpa,
                    lineKpa,
                    air.kpa,
                    wasDraining,
                    faults.leakMm3PerKpaS(),
                    rigid ? null : piston()));
        } else if (dummy != null) {
            dummy.press(piston());
            dummy.lineKpa = wasDraining ? lineKpa : dummy.lineKpa;
        }
        if (built.outsideLoadCell) {
            sealDrag = Math.max(-1, Math.min(1, sealDrag + shorteningMm / SEAL_SLIP_MM));
        }
        if (burette != null) {
            burette.follow(throughBuretteMm3());
        }
        ceramic.step(dtS, specimen, wasDraining, lineKpa);
    }

    private Piston piston() {
        return new Piston(reachMm(), 1 / built.frameNPerMm, built.freePiston);
    }

    /** How far the piston stands below the cap, if the frame bore no load. */
    private double reachMm() {
        return axial.position - built.gapMm - (shape.heightMm() - heightMm());
    }

    private void sense() {
        converter.scan(this::truth, this::inUse);
    }

    private boolean inUse(Sensor sensor) {
        return switch (sensor) {
            case PORE_AIR_PRESSURE_KPA, VACUUM_KPA, WATER_DRAINED_MM3, INNER_CELL_LEVEL_FALL_MM -> unsaturated;
            case INNER_PRESSURE_KPA, TORQUE_NM, ROTATION_RAD -> shape.innerDiameterMm() > 0;
            default -> true;
        };
    }

    /** What a perfect sensor would read in this one's place: an outside load cell feels uplift, and a burette has ends. */
    public synchronized double truth(Sensor sensor) {
        return switch (sensor) {
            case CELL_PRESSURE_KPA, INNER_PRESSURE_KPA -> cell.kpa;
            case BACK_PRESSURE_KPA -> back.kpa;
            case PORE_AIR_PRESSURE_KPA -> air.kpa;
            case VACUUM_KPA -> vacuum.kpa;
            case AXIAL_DISPLACEMENT_MM -> axial.position;
            case ROTATION_RAD -> torsion.position;
            case PORE_PRESSURE_KPA -> poreGaugeKpa();
            case EFFECTIVE_STRESS_KPA -> cell.kpa - poreGaugeKpa();
            case AXIAL_LOAD_N ->
                built.outsideLoadCell
                        ? capLoadN() + built.pistonAreaMm2 * cell.kpa / 1000 + built.frictionN * sealDrag
                        : capLoadN();
            case TORQUE_NM -> dummy != null ? dummy.torqueNm(torsion.position) : ofSpecimen(Cylinder::torqueNm);
            case WATER_DRAINED_MM3 ->
                burette != null && unsaturated ? burette.readingMm3() : ofSpecimen(Cylinder::drainedMm3);
            case VOLUME_CHANGE_MM3 -> burette != null && !unsaturated ? burette.readingMm3() : volumeGaugeMm3();
            case INNER_CELL_LEVEL_FALL_MM ->
                (ofSpecimen(this::cellWaterLostMm3) - PISTON_AREA_MM2 * axial.position)
                        / (INNER_CELL_AREA_MM2 - PISTON_AREA_MM2);
            case INNER_CELL_LEVEL_RISE_MM ->
                (built.pistonAreaMm2 * axial.position - ofSpecimen(this::cellWaterLostMm3)) / WATER_AREA_MM2;
            case LATERAL_DISPLACEMENT_MM -> specimen == null ? 0 : shape.diameterMm() - diameterMm();
        };
    }

    private double capLoadN() {
        return dummy != null ? dummy.loadN() : ofSpecimen(Cylinder::loadN);
    }

    private double poreGaugeKpa() {
        if (dummy != null) {
            return dummy.lineKpa;
        }
        return unsaturated ? ceramic.kpa : ofSpecimen(Cylinder::porePressureKpa);
    }

    private double volumeGaugeMm3() {
        if (built.volumeGaugeOnCell) {
            return ofSpecimen(this::cellWaterLostMm3)
                    + built.expansionMm3PerKpa * cell.kpa
                    - built.pistonAreaMm2 * axial.position;
        }
        return ofSpecimen(unsaturated ? this::cellWaterLostMm3 : Cylinder::drainedMm3);
    }

    private double throughBuretteMm3() {
        return unsaturated ? ofSpecimen(Cylinder::drainedMm3) : volumeGaugeMm3();
    }

    /** The specimen's real σa − σr. */
    public synchronized double deviatorKpa() {
        return ofSpecimen(cylinder -> cylinder.element.deviatorKpa());
    }

    /** The specimen's real p′; for an unsaturated one, Bishop's. */
    public synchronized double meanEffectiveKpa() {
        return ofSpecimen(cylinder -> cylinder.element.meanKpa());
    }

    /** The real height of the specimen or the dummy. */
    public synchronized double heightMm() {
        return specimen != null ? specimen.heightMm() : shape.heightMm() - (dummy != null ? dummy.shorteningMm : 0);
    }

    /** The specimen's real volume. */
    public synchronized double volumeMm3() {
        return ofSpecimen(Cylinder::volumeMm3);
    }

    /** How far a free piston stands clear of the cap. */
    public synchronized double gapMm() {
        return built.freePiston ? Math.max(0, -reachMm()) : 0;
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
        dummy = null;
        if (first == FORMAT_2) {
            restoreSecondFormat(in);
        } else {
            restoreFirstFormat(first, in);
        }
        startBurette();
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
