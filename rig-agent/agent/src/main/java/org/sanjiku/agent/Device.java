package org.sanjiku.agent;

import java.io.IOException;
import org.sanjiku.agent.modbus.RegisterPort;

/** Stands for a rig's Modbus devices in {@link ControlCycle#over}. */
public interface Device extends RegisterPort, AutoCloseable {
    @Override
    int[] read(int function, int address, int count) throws IOException;

    @Override
    void writeRegister(int address, int value) throws IOException;

    @Override
    void writeCoil(int address, boolean on) throws IOException;

    @Override
    default void close() {}
}
