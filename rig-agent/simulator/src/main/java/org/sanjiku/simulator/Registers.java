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

/** The simulated board's memory: six 32-bit inputs, three outputs and a coil. */
final class Registers {
    private static final int INPUT_WORDS = 12;

    final SimpleRegister cell = new SimpleRegister(0);
    final SimpleRegister back = new SimpleRegister(0);
    final SimpleRegister motor = new SimpleRegister(0);
    final SimpleDigitalOut drainage = new SimpleDigitalOut(false);
    final SimpleProcessImage image = new SimpleProcessImage(1);
    private final List<SimpleRegister> outputs = List.of(cell, back, motor);
    private final List<SimpleInputRegister> inputs =
            Stream.generate(() -> new SimpleInputRegister(0)).limit(INPUT_WORDS).toList();

    Registers() {
        inputs.forEach(image::addInputRegister);
        outputs.forEach(image::addRegister);
        image.addDigitalOut(drainage);
    }

    void setInputs(int... counts) {
        for (int i = 0; i < counts.length; i++) {
            inputs.get(2 * i).setValue(counts[i] >>> 16);
            inputs.get(2 * i + 1).setValue(counts[i] & 0xFFFF);
        }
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
