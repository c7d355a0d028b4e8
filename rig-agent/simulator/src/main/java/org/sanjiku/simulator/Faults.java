package org.sanjiku.simulator;

import java.util.EnumSet;
import java.util.Set;

/** What can be made to go wrong with an apparatus. A saved state holds none of it. */
public final class Faults {
    /** A pinhole: about 12 mm³ a minute at 100 kPa. */
    private static final double LEAK_MM3_PER_KPA_S = 0.002;

    private static final double SUPPLY_KPA = 1600;
    private static final double SUPPLY_DECAY_S = 60;

    private final Set<Sensor> stuck = EnumSet.noneOf(Sensor.class);
    private boolean leaking;
    private boolean airLost;
    private double supplyKpa = SUPPLY_KPA;

    Faults() {}

    /** Cell water seeps into the specimen. */
    public synchronized void punctureMembrane() {
        leaking = true;
    }

    /** The sensor keeps its last count. */
    public synchronized void stick(Sensor sensor) {
        stuck.add(sensor);
    }

    /** The compressor stops, and its reservoir empties. */
    public synchronized void loseAir() {
        airLost = true;
    }

    public synchronized void repair() {
        stuck.clear();
        leaking = false;
        airLost = false;
    }

    synchronized boolean isStuck(Sensor sensor) {
        return stuck.contains(sensor);
    }

    synchronized double leakMm3PerKpaS() {
        return leaking ? LEAK_MM3_PER_KPA_S : 0;
    }

    /** The supply's pressure after a step. */
    synchronized double supplyKpa(double dtS) {
        supplyKpa = airLost ? supplyKpa * Math.exp(-dtS / SUPPLY_DECAY_S) : SUPPLY_KPA;
        return supplyKpa;
    }
}
