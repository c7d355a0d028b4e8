package org.sanjiku.simulator;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * The mean pore pressure of a specimen drained at both ends, as a sum of Terzaghi's Fourier modes. Each is fed by undrained
 * loading and decays at its own rate.
 */
final class Drainage {
    private static final int MODES = 16;
    private static final double[] WEIGHTS = new double[MODES];

    static {
        double rest = 1;
        for (int m = 0; m < MODES; m++) {
            WEIGHTS[m] = m < MODES - 1 ? 2 / (root(m) * root(m)) : rest;
            rest -= WEIGHTS[m];
        }
    }

    private final double[] modesKpa = new double[MODES];

    /** One step. Of a pore pressure g generated in it, {@code standingKpa + share·g} drains away. */
    final class Step {
        private final double[] decay = new double[MODES];
        private final boolean open;
        private final double lineKpa;
        double share;
        double standingKpa;

        private Step(double timeFactor, double lineKpa) {
            this.open = timeFactor > 0;
            this.lineKpa = lineKpa;
            for (int m = 0; open && m < MODES; m++) {
                decay[m] = -Math.expm1(-root(m) * root(m) * timeFactor);
                share += WEIGHTS[m] * decay[m];
                standingKpa += WEIGHTS[m] * decay[m] * (modesKpa[m] - lineKpa);
            }
        }

        double drainedKpa(double generatedKpa) {
            return standingKpa + share * generatedKpa;
        }

        void finish(double generatedKpa) {
            double mean = meanKpa();
            for (int m = 0; m < MODES; m++) {
                double fed = (open ? modesKpa[m] : mean) + generatedKpa;
                modesKpa[m] = fed - decay[m] * (fed - lineKpa);
            }
        }
    }

    Drainage(double kpa) {
        Arrays.fill(modesKpa, kpa);
    }

    private static double root(int mode) {
        return Math.PI * (mode + 0.5);
    }

    /** @param timeFactor cv·Δt/(H/2)², or 0 with the valve closed */
    Step begin(double timeFactor, double lineKpa) {
        return new Step(timeFactor, lineKpa);
    }

    double meanKpa() {
        double mean = 0;
        for (int m = 0; m < MODES; m++) {
            mean += WEIGHTS[m] * modesKpa[m];
        }
        return mean;
    }

    void save(DataOutput out) throws IOException {
        State.write(out, modesKpa);
    }

    void restore(DataInput in) throws IOException {
        for (int m = 0; m < MODES; m++) {
            modesKpa[m] = in.readDouble();
        }
    }
}
