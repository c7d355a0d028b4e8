package org.sanjiku.agent.modbus;

import java.io.IOException;
import org.sanjiku.agent.driver.Output;

/** A coil, or a holding register. */
record RegisterOutput(String device, RegisterPort port, boolean coil, int address) implements Output {
    @Override
    public void write(int count) throws IOException {
        if (coil) {
            port.writeCoil(address, count == 1);
        } else {
            port.writeRegister(address, count);
        }
    }

    @Override
    public String toString() {
        return device + (coil ? " coil " : " register ") + address;
    }
}
