package org.sanjiku.agent;

import java.io.IOException;

/** The registers and coils of one device of a rig. */
public interface Device extends AutoCloseable {
    /** Unsigned values of holding (function 3) or input (function 4) registers. */
    int[] read(int function, int address, int count) throws IOException;

    void writeRegister(int address, int value) throws IOException;

    void writeCoil(int address, boolean on) throws IOException;

    @Override
    default void close() {}
}
