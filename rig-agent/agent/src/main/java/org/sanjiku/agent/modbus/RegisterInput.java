package org.sanjiku.agent.modbus;

import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.driver.Calibration;
import org.sanjiku.agent.driver.Input;
import org.sanjiku.agent.yaml.Section;
import org.sanjiku.protocol.Channel;

/** A channel in one or two registers. */
final class RegisterInput implements Input {
    final RegisterType type;
    final int function;
    final int address;
    /** A register that is 0 while the input is sound. */
    final @Nullable Integer statusAddress;

    private final double resolution;
    private final Channel scale;
    private @Nullable Integer count;

    RegisterInput(Section s) {
        type = RegisterType.read(s);
        function = s.integer("function", 3, 4);
        address = s.integer("address", 0, ModbusProfile.LAST_ADDRESS + 1 - type.words);
        resolution = type.isFloat() ? Calibration.resolution(s) : 1;
        scale = Calibration.read(s, resolution, Math.pow(2, 16 * type.words));
        statusAddress = s.has("status_address") ? s.integer("status_address", 0, ModbusProfile.LAST_ADDRESS) : null;
    }

    /** @param registers null for a gap */
    void take(int @Nullable [] registers, int offset) {
        count = registers == null ? null : type.decode(registers, offset, resolution);
    }

    @Override
    public Channel scale() {
        return scale;
    }

    @Override
    public int leastCount() {
        return type.leastCount;
    }

    @Override
    public int greatestCount() {
        return type.greatestCount;
    }

    @Override
    public @Nullable Integer count() {
        return count;
    }
}
