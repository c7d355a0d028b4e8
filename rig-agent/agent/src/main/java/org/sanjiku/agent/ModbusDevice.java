package org.sanjiku.agent;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** One unit on a bus. */
record ModbusDevice(String name, RigConfig.Device config, Bus bus) implements Device {
    /** Devices with the same link share a master. */
    static Map<String, Device> of(RigConfig rig) {
        return of(rig, SerialLine.REOPEN_AFTER);
    }

    static Map<String, Device> of(RigConfig rig, Duration reopenAfter) {
        Map<RigConfig.Link, Bus> buses = new HashMap<>();
        Map<String, Device> devices = new HashMap<>();
        rig.devices().forEach((name, device) -> {
            Bus bus = buses.computeIfAbsent(device.link(), link -> new Bus(link, reopenAfter));
            devices.put(name, new ModbusDevice(name, device, bus));
        });
        return devices;
    }

    @Override
    public int[] read(int function, int address, int count) throws IOException {
        return bus.send(name, config.timeoutMs(), master -> {
            InputRegister[] registers = function == 3
                    ? master.readMultipleRegisters(config.unit(), address, count)
                    : master.readInputRegisters(config.unit(), address, count);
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
                config.timeoutMs(),
                master -> config.writeFunction() == 6
                        ? master.writeSingleRegister(config.unit(), address, register)
                        : master.writeMultipleRegisters(config.unit(), address, new Register[] {register}));
    }

    @Override
    public void writeCoil(int address, boolean on) throws IOException {
        bus.send(name, config.timeoutMs(), master -> master.writeCoil(config.unit(), address, on));
    }

    @Override
    public void close() {
        bus.close();
    }
}
