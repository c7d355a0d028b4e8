package org.sanjiku.simulator;

import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import org.jspecify.annotations.Nullable;

/** An electro-pneumatic regulator that lags, misses its gain, may stick, and can give no more than its supply. */
final class Regulator {
    private static final double KPA_PER_COUNT = 0.025;
    private static final double LAG_S = 2;

    /** How fast a person turns its knob. */
    private static final double HAND_KPA_PER_S = 0.5;

    private final SimpleRegister register;
    private final double gain;
    private final double hysteresisKpa;
    private final double deadBandKpa;
    private double followedKpa;
    private double aimKpa;
    private @Nullable Double handKpa;
    double kpa;

    Regulator(SimpleRegister register, double usualGain, Flaws.Values flaws) {
        this.register = register;
        gain = flaws.gainError == null ? usualGain : 1 + Math.signum(usualGain - 1) * flaws.gainError;
        hysteresisKpa = flaws.hysteresisKpa;
        deadBandKpa = flaws.deadBandKpa;
    }

    /** A person watches the gauge, so the gain error does not matter. */
    void turnTo(double targetKpa) {
        handKpa = targetKpa;
    }

    void step(double dtS, double supplyKpa) {
        if (handKpa != null) {
            kpa = Math.min(
                    supplyKpa, kpa + Math.max(-HAND_KPA_PER_S * dtS, Math.min(HAND_KPA_PER_S * dtS, handKpa - kpa)));
        } else {
            double signalKpa = gain * KPA_PER_COUNT * register.getValue();
            if (Math.abs(signalKpa - followedKpa) >= deadBandKpa) {
                followedKpa = signalKpa;
            }
            aimKpa = Math.max(followedKpa - hysteresisKpa / 2, Math.min(followedKpa + hysteresisKpa / 2, aimKpa));
            kpa += -Math.expm1(-dtS / LAG_S) * (Math.min(supplyKpa, aimKpa) - kpa);
        }
    }
}
