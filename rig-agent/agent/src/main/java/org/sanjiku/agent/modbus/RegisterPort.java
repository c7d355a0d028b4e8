package org.sanjiku.agent.modbus;

import java.io.IOException;

/** The registers and coils of one unit. */
public interface RegisterPort extends AutoCloseable {
    /** Unsigned values of holding (function 3) or input (function 4) registers. */
    int[] read(int function, int address, int count) throws IOException;

    void writeRegister(int address, int value) throws IOException;

    void writeCoil(int address, boolean on) throws IOException;

    @Override
    default void close() {}
}
