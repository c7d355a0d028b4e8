package org.sanjiku.simulator;

import com.ghgande.j2mod.modbus.procimg.SimpleDigitalOut;
import com.ghgande.j2mod.modbus.procimg.SimpleInputRegister;
import com.ghgande.j2mod.modbus.procimg.SimpleProcessImage;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The simulated board's memory: a 32-bit input for each sensor, six outputs and a coil. */
public final class Registers {
    final SimpleRegister cell = new SimpleRegister(0);
    final SimpleRegister back = new SimpleRegister(0);
    final SimpleRegister motor = new SimpleRegister(0);
    final SimpleRegister air = new SimpleRegister(0);
    final SimpleRegister vacuum = new SimpleRegister(0);
    final SimpleRegister torsion = new SimpleRegister(0);
    final SimpleDigitalOut drainage = new SimpleDigitalOut(false);
    final SimpleProcessImage image = new SimpleProcessImage(1);
    private final List<SimpleRegister> outputs = List.of(cell, back, motor, air, vacuum, torsion);
    private final List<SimpleInputRegister> inputs = Stream.generate(() -> new SimpleInputRegister(0))
            .limit(2L * Sensor.values().length)
            .toList();

    Registers() {
        inputs.forEach(image::addInputRegister);
        outputs.forEach(image::addRegister);
        image.addDigitalOut(drainage);
    }

    /** What Modbus function 3 or 4 would answer, for a caller that cannot spend a round trip on it. */
    public int[] read(int function, int address, int count) {
        int[] values = new int[count];
        for (int i = 0; i < count; i++) {
            values[i] = (function == 3 ? outputs : inputs).get(address + i).getValue();
        }
        return values;
    }

    public void write(int address, int value) {
        outputs.get(address).setValue(value);
    }

    public void writeCoil(int address, boolean on) {
        image.getDigitalOut(address).set(on);
    }

    void setInput(Sensor sensor, int count) {
        inputs.get(sensor.address()).setValue(count >>> 16);
        inputs.get(sensor.address() + 1).setValue(count & 0xFFFF);
    }

    void save(DataOutput out) throws IOException {
        for (SimpleRegister output : outputs) {
            out.writeShort(output.getValue());
        }
        out.writeBoolean(drainage.isSet());
    }

    void restore(DataInput in) throws IOException {
        for (SimpleRegister output : outputs) {
            output.setValue(in.readShort());
        }
        drainage.set(in.readBoolean());
    }
}
