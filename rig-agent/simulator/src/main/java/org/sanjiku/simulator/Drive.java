package org.sanjiku.simulator;

import com.ghgande.j2mod.modbus.procimg.SimpleRegister;

/** A motor whose gears have backlash, and whose travel ends at limit switches. */
final class Drive {
    private final SimpleRegister register;
    private final double perMinPerCount;
    private final double backlash;
    private final double greatestPerMin;

    /** Where the specimen's end is. */
    double position;

    /** How far the motor stands ahead of it. */
    double play;

    Drive(SimpleRegister register, double perMinPerCount, double backlash, double greatestPerMin, boolean swapped) {
        this.register = register;
        this.perMinPerCount = swapped ? -perMinPerCount : perMinPerCount;
        this.greatestPerMin = greatestPerMin;
        this.backlash = backlash;
    }

    double perS() {
        return Math.max(-greatestPerMin, Math.min(greatestPerMin, register.toShort() * perMinPerCount)) / 60;
    }

    void run(double perMin) {
        register.setValue((int) Math.round(perMin / perMinPerCount));
    }

    /** Returns how far the specimen's end moved. */
    double step(double dtS, double stroke) {
        double wanted = play + perS() * dtS;
        play = Math.max(-backlash / 2, Math.min(backlash / 2, wanted));
        double moved = Math.abs(position + wanted - play) > stroke ? 0 : wanted - play;
        position += moved;
        return moved;
    }
}
