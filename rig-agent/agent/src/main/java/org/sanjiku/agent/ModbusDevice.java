package org.sanjiku.agent;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One Modbus TCP device. It connects when needed, and disconnects after any error so that a late reply cannot pass as the next. */
final class ModbusDevice implements Device {
    private final String name;
    private final RigConfig.Device config;
    private @Nullable ModbusTCPMaster master;

    private interface Request<T> {
        T send(ModbusTCPMaster master) throws ModbusException;
    }

    ModbusDevice(String name, RigConfig.Device config) {
        this.name = name;
        this.config = config;
    }

    @Override
    public int[] read(int function, int address, int count) throws IOException {
        InputRegister[] registers = send(m -> function == 3
                ? m.readMultipleRegisters(config.unit(), address, count)
                : m.readInputRegisters(config.unit(), address, count));
        if (registers.length != count) {
            close();
            throw new IOException("device " + name + " sent " + registers.length + " registers for " + count);
        }
        return Arrays.stream(registers).mapToInt(InputRegister::getValue).toArray();
    }

    @Override
    public void writeRegister(int address, int value) throws IOException {
        send(m -> m.writeSingleRegister(config.unit(), address, new SimpleRegister(value)));
    }

    @Override
    public void writeCoil(int address, boolean on) throws IOException {
        send(m -> m.writeCoil(config.unit(), address, on));
    }

    private <T> T send(Request<T> request) throws IOException {
        try {
            ModbusTCPMaster connected = master;
            if (connected == null) {
                connected = new ModbusTCPMaster(config.host(), config.port(), config.timeoutMs(), false);
                master = connected;
                connected.connect();
                connected.setRetries(1); // One try. j2mod takes this only once connected.
            }
            return request.send(connected);
        } catch (Exception e) {
            close();
            throw new IOException("device " + name + " failed: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        if (master != null) {
            master.disconnect();
            master = null;
        }
    }
}
