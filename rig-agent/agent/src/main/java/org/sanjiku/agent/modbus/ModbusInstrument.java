package org.sanjiku.agent.modbus;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.driver.Input;
import org.sanjiku.agent.driver.Instrument;
import org.sanjiku.agent.driver.PressureOutput;
import org.sanjiku.agent.driver.RateOutput;
import org.sanjiku.agent.driver.SwitchOutput;
import org.sanjiku.agent.driver.Watchdog;
import org.sanjiku.agent.yaml.Section;

/** One Modbus unit as a device of a rig. It is read and written on the control thread. */
final class ModbusInstrument implements Instrument {
    private final String name;
    private final Link link;
    private final RegisterPort port;
    private final ModbusProfile profile;
    private final OutputFields outputs;
    private final @Nullable Watchdog watchdog;
    private final InputScanner inputs = new InputScanner();
    private final RegulatorRegisters regulators = new RegulatorRegisters();

    ModbusInstrument(
            String name,
            Link link,
            RegisterPort port,
            ModbusProfile profile,
            OutputFields outputs,
            @Nullable Watchdog watchdog) {
        this.name = name;
        this.link = link;
        this.port = port;
        this.profile = profile;
        this.outputs = outputs;
        this.watchdog = watchdog;
    }

    Link link() {
        return link;
    }

    RegisterPort port() {
        return port;
    }

    @Override
    public Input input(Section channel) {
        profile.applyTerminal(channel, name, true);
        RegisterInput input = new RegisterInput(channel);
        inputs.add(input);
        return input;
    }

    @Override
    public PressureOutput regulator(Section section) {
        RegulatorRegisters.Regulator regulator = outputs.regulator(section, name);
        regulators.add(regulator);
        return regulator.output();
    }

    @Override
    public RateOutput motor(Section motor) {
        return outputs.motor(motor, name);
    }

    @Override
    public SwitchOutput valve(Section valve) {
        return outputs.valve(valve, name);
    }

    @Override
    public void scan() throws IOException {
        inputs.scan(port);
    }

    @Override
    public Map<String, Double> readPressuresKpa() throws IOException {
        return regulators.readKpa(port);
    }

    @Override
    public Optional<Watchdog> watchdog() {
        return Optional.ofNullable(watchdog);
    }

    @Override
    public Optional<String> serialPort() {
        return link instanceof Link.Serial serial
                ? Optional.of(serial.settings().port())
                : Optional.empty();
    }

    @Override
    public void close() {
        port.close();
    }
}
