package org.sanjiku.simulator;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How an apparatus differs from a good new one. Each {@code with} method returns a changed copy. */
public final class Flaws {
    /** A good new rig. It still has a little noise and backlash, and regulators that lag and miss their gain. */
    public static final Flaws NONE = new Flaws(new Values());

    /** A worn but usable rig, with a fixed piston and a load cell inside the cell. */
    public static final Flaws ORDINARY = NONE.withRegulators(0.02, 1, 0.5)
            .withBacklash(0.05, 0.001)
            .withGreatestSpeed(6, 0.03)
            .withFrame(10_000)
            .worn(Sensor.CELL_PRESSURE_KPA, 0.075, 0.8, 0.3)
            .worn(Sensor.BACK_PRESSURE_KPA, 0.075, -1, -0.2)
            .worn(Sensor.PORE_PRESSURE_KPA, 0.075, 1.5, 0.3)
            .worn(Sensor.PORE_AIR_PRESSURE_KPA, 0.075, -0.6, 0.2)
            .worn(Sensor.VACUUM_KPA, 0.075, 0.4, -0.1)
            .worn(Sensor.INNER_PRESSURE_KPA, 0.075, -0.7, 0.2)
            .worn(Sensor.EFFECTIVE_STRESS_KPA, 0.075, -0.5, 0.1)
            .worn(Sensor.AXIAL_LOAD_N, 0.6, 9, 1)
            .worn(Sensor.AXIAL_DISPLACEMENT_MM, 0.003, 1.5, 0.002)
            .worn(Sensor.VOLUME_CHANGE_MM3, 3, 0, 10)
            .worn(Sensor.WATER_DRAINED_MM3, 3, 0, 10)
            .worn(Sensor.INNER_CELL_LEVEL_FALL_MM, 0.003, 0, 0.002)
            .worn(Sensor.INNER_CELL_LEVEL_RISE_MM, 0.003, 0, 0.002)
            .worn(Sensor.LATERAL_DISPLACEMENT_MM, 0.001, 0, 0.0005)
            .worn(Sensor.TORQUE_NM, 0.012, 0.1, 0.02)
            .worn(Sensor.ROTATION_RAD, 0.00006, 0.01, 0.00004);

    enum PoreGauge {
        USUAL,
        NONE,
        DIFFERENTIAL
    }

    /** Never changed once a {@code Flaws} holds it. */
    static final class Values {
        final Map<Sensor, Double> noise = new EnumMap<>(Sensor.class);
        final Map<Sensor, Double> zeroError = new EnumMap<>(Sensor.class);
        final Map<Sensor, Double> driftPerHour = new EnumMap<>(Sensor.class);
        final Set<Sensor> swapped = EnumSet.noneOf(Sensor.class);

        @Nullable
        Double gainError;

        double hysteresisKpa;
        double deadBandKpa;
        double backlashMm = 0.005;
        double backlashRad = 0.0002;
        double greatestMmPerMin = Double.POSITIVE_INFINITY;
        double greatestRadPerMin = Double.POSITIVE_INFINITY;
        boolean axialSwapped;
        boolean torsionSwapped;
        boolean freePiston;
        double gapMm;
        boolean outsideLoadCell;
        double pistonAreaMm2 = Apparatus.PISTON_AREA_MM2;
        double frictionN;
        double frameNPerMm = Double.POSITIVE_INFINITY;
        double buretteMm3;
        double garbageShare;
        boolean backPressure = true;
        PoreGauge poreGauge = PoreGauge.USUAL;
        boolean volumeGaugeOnCell;
        double expansionMm3PerKpa;
        boolean dualCell;
        boolean lateralGauge;
        boolean unmeasured;

        private Values copy() {
            Values to = new Values();
            to.noise.putAll(noise);
            to.zeroError.putAll(zeroError);
            to.driftPerHour.putAll(driftPerHour);
            to.swapped.addAll(swapped);
            to.gainError = gainError;
            to.hysteresisKpa = hysteresisKpa;
            to.deadBandKpa = deadBandKpa;
            to.backlashMm = backlashMm;
            to.backlashRad = backlashRad;
            to.greatestMmPerMin = greatestMmPerMin;
            to.greatestRadPerMin = greatestRadPerMin;
            to.axialSwapped = axialSwapped;
            to.torsionSwapped = torsionSwapped;
            to.freePiston = freePiston;
            to.gapMm = gapMm;
            to.outsideLoadCell = outsideLoadCell;
            to.pistonAreaMm2 = pistonAreaMm2;
            to.frictionN = frictionN;
            to.frameNPerMm = frameNPerMm;
            to.buretteMm3 = buretteMm3;
            to.garbageShare = garbageShare;
            to.backPressure = backPressure;
            to.poreGauge = poreGauge;
            to.volumeGaugeOnCell = volumeGaugeOnCell;
            to.expansionMm3PerKpa = expansionMm3PerKpa;
            to.dualCell = dualCell;
            to.lateralGauge = lateralGauge;
            to.unmeasured = unmeasured;
            return to;
        }
    }

    final Values values;

    private Flaws(Values values) {
        this.values = values;
    }

    private Flaws with(Consumer<Values> change) {
        Values changed = values.copy();
        change.accept(changed);
        return new Flaws(changed);
    }

    private Flaws worn(Sensor sensor, double noise, double zeroError, double driftPerHour) {
        return withNoise(sensor, noise).withZeroError(sensor, zeroError).withDrift(sensor, driftPerHour);
    }

    /** @param deviation the standard deviation in the sensor's unit, in place of a good instrument's */
    public Flaws withNoise(Sensor sensor, double deviation) {
        return with(to -> to.noise.put(sensor, notNegative("noise", deviation)));
    }

    public Flaws withZeroError(Sensor sensor, double error) {
        return with(to -> to.zeroError.put(sensor, error));
    }

    /** The zero moves at this rate for the first four hours after mounting, and then stays. */
    public Flaws withDrift(Sensor sensor, double perHour) {
        return with(to -> to.driftPerHour.put(sensor, perHour));
    }

    /** The sensor's reading falls where it should rise. */
    public Flaws withSwappedSensor(Sensor sensor) {
        return with(to -> to.swapped.add(sensor));
    }

    /** @param motor {@code axial} or {@code torsion}, which then runs against the agent's command */
    public Flaws withSwappedMotor(String motor) {
        return switch (motor) {
            case "axial" -> with(to -> to.axialSwapped = true);
            case "torsion" -> with(to -> to.torsionSwapped = true);
            default -> throw new IllegalArgumentException("the apparatus has no motor " + motor);
        };
    }

    /**
     * @param gainError the share by which the cell and air regulators give too much, and the other two too little
     * @param hysteresisKpa the difference between a pressure reached from below and from above
     * @param deadBandKpa the least change of its signal that a regulator follows
     */
    public Flaws withRegulators(double gainError, double hysteresisKpa, double deadBandKpa) {
        return with(to -> {
            to.gainError = gainError;
            to.hysteresisKpa = notNegative("hysteresis", hysteresisKpa);
            to.deadBandKpa = notNegative("dead band", deadBandKpa);
        });
    }

    public Flaws withBacklash(double axialMm, double torsionRad) {
        return with(to -> {
            to.backlashMm = notNegative("backlash", axialMm);
            to.backlashRad = notNegative("backlash", torsionRad);
        });
    }

    /** At most 30 mm/min and 0.06 rad/min, which a good rig reaches. */
    public Flaws withGreatestSpeed(double mmPerMin, double radPerMin) {
        return with(to -> {
            to.greatestMmPerMin = Math.min(30, positive("speed", mmPerMin));
            to.greatestRadPerMin = Math.min(0.06, positive("speed", radPerMin));
        });
    }

    /** The piston cannot pull, and stands this far above the cap at mounting. */
    public Flaws withFreePiston(double gapMm) {
        return with(to -> {
            to.freePiston = true;
            to.gapMm = notNegative("gap", gapMm);
        });
    }

    /** @param upliftAreaMm2 the piston's true section, which also displaces the water of the cell */
    public Flaws withOutsideLoadCell(double upliftAreaMm2, double frictionN) {
        return with(to -> {
            to.outsideLoadCell = true;
            to.pistonAreaMm2 = positive("uplift area", upliftAreaMm2);
            to.frictionN = notNegative("friction", frictionN);
        });
    }

    /** The displacement gauge reads the frame's give with the specimen's shortening. Infinity is a rigid frame. */
    public Flaws withFrame(double stiffnessNPerMm) {
        return with(to -> to.frameNPerMm = positive("frame stiffness", stiffnessNPerMm));
    }

    /** @param capacityMm3 from end to end; the burette stands in the middle at mounting */
    public Flaws withReversingBurette(double capacityMm3) {
        return with(to -> to.buretteMm3 = positive("capacity", capacityMm3));
    }

    /** @param share of the scans, each of which has one channel at a rail, at zero or at a random count */
    public Flaws withGarbage(double share) {
        return with(to -> to.garbageShare = notNegative("share", share));
    }

    /** No gauge and no regulator: the drainage line is open to the air. */
    public Flaws withoutBackPressure() {
        return with(to -> to.backPressure = false);
    }

    public Flaws withoutPoreGauge() {
        return with(to -> to.poreGauge = PoreGauge.NONE);
    }

    /** One gauge reads the cell pressure less the pore pressure. The back pressure has none, and is set by hand. */
    public Flaws withDifferentialPoreGauge() {
        return with(to -> to.poreGauge = PoreGauge.DIFFERENTIAL);
    }

    /** The volume gauge counts the water that enters the cell (JGS 0524 5.2 d). */
    public Flaws withVolumeGaugeOnCell(double expansionMm3PerKpa) {
        return with(to -> {
            to.volumeGaugeOnCell = true;
            to.expansionMm3PerKpa = notNegative("expansion", expansionMm3PerKpa);
        });
    }

    /** JGS 0525 5.3 b) 2). */
    public Flaws withDualCell() {
        return with(to -> to.dualCell = true);
    }

    /** A gauge on the specimen's side. The rig file names it for the lateral strain, unless there is a dual cell too. */
    public Flaws withLateralGauge() {
        return with(to -> to.lateralGauge = true);
    }

    /**
     * The rig file of a lab that has measured nothing: it gives the piston's nominal 300 mm², and no friction, frame stiffness
     * or backlash.
     */
    public Flaws withNominalRigFile() {
        return with(to -> to.unmeasured = true);
    }

    /** Whether the rig has this sensor, if its kind has. */
    boolean has(Sensor sensor) {
        return switch (sensor) {
            case BACK_PRESSURE_KPA -> values.backPressure && values.poreGauge != PoreGauge.DIFFERENTIAL;
            case PORE_PRESSURE_KPA -> values.poreGauge == PoreGauge.USUAL;
            case EFFECTIVE_STRESS_KPA -> values.poreGauge == PoreGauge.DIFFERENTIAL;
            case INNER_CELL_LEVEL_RISE_MM -> values.dualCell;
            case LATERAL_DISPLACEMENT_MM -> values.lateralGauge;
            default -> true;
        };
    }

    private static double notNegative(String name, double value) {
        if (!(value >= 0) || Double.isInfinite(value)) {
            throw new IllegalArgumentException(name + " must be 0 or more, not " + value);
        }
        return value;
    }

    private static double positive(String name, double value) {
        if (!(value > 0)) {
            throw new IllegalArgumentException(name + " must be above 0, not " + value);
        }
        return value;
    }
}
