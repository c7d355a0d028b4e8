package org.sanjiku.agent.modbus;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import java.io.IOException;
import java.util.Arrays;

/** One unit on a bus. */
record ModbusUnit(String name, Bus bus, int unit, int timeoutMs, int writeFunction) implements RegisterPort {
    @Override
    public int[] read(int function, int address, int count) throws IOException {
        return bus.send(name, timeoutMs, master -> {
            InputRegister[] registers = function == 3
                    ? master.readMultipleRegisters(unit, address, count)
                    : master.readInputRegisters(unit, address, count);
            if (registers.length != count) {
                throw new ModbusException(registers.length + " registers came for " + count);
            }
            return Arrays.stream(registers).mapToInt(InputRegister::getValue).toArray();
        });
    }

    @Override
    public void writeRegister(int address, int value) throws IOException {
        Register register = new SimpleRegister(value);
        bus.send(
                name,
                timeoutMs,
                master -> writeFunction == 6
                        ? master.writeSingleRegister(unit, address, register)
                        : master.writeMultipleRegisters(unit, address, new Register[] {register}));
    }

    @Override
    public void writeCoil(int address, boolean on) throws IOException {
        bus.send(name, timeoutMs, master -> master.writeCoil(unit, address, on));
    }

    @Override
    public void close() {
        bus.close();
    }
}
