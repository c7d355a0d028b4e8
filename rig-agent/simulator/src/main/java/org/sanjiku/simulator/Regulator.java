package org.sanjiku.simulator;

import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import org.jspecify.annotations.Nullable;

/** An electro-pneumatic regulator that lags, misses its gain, and can give no more than its supply. */
final class Regulator {
    private static final double KPA_PER_COUNT = 0.025;
    private static final double LAG_S = 2;

    /** How fast a person turns its knob. */
    private static final double HAND_KPA_PER_S = 0.5;

    private final SimpleRegister register;
    private final double gain;
    private @Nullable Double handKpa;
    double kpa;

    Regulator(SimpleRegister register, double gain) {
        this.register = register;
        this.gain = gain;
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
            kpa += -Math.expm1(-dtS / LAG_S) * (Math.min(supplyKpa, gain * KPA_PER_COUNT * register.getValue()) - kpa);
        }
    }
}
