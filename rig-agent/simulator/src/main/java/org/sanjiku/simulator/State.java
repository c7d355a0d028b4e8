package org.sanjiku.simulator;

import java.io.DataOutput;
import java.io.IOException;

/** Writes the numbers of a saved simulation. */
final class State {
    private State() {}

    static void write(DataOutput out, double... values) throws IOException {
        for (double value : values) {
            out.writeDouble(value);
        }
    }
}
