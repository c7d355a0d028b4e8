package org.sanjiku.agent.modbus;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.driver.PressureOutput;
import org.sanjiku.agent.driver.SwitchOutput;
import org.sanjiku.agent.driver.Watchdog;
import org.sanjiku.agent.yaml.Section;

/** Reads the fields of a rig file that place outputs. It knows all Modbus devices, since one motor may be wired to several. */
final class OutputFields {
    private static final int LARGEST_COUNT = 65_535;

    private final Map<String, Known> devices = new LinkedHashMap<>();
    /** The path in the rig file of each output's user. */
    private final Map<RegisterOutput, String> users = new HashMap<>();

    private record Known(RegisterPort port, ModbusProfile profile) {}

    void add(String device, RegisterPort port, ModbusProfile profile) {
        devices.put(device, new Known(port, profile));
    }

    /** Returns the entry's device, and gives the entry the fields of its terminal. */
    private String place(Section s, String usualDevice) {
        String device = s.has("device") ? s.oneOf("device", devices.keySet()) : usualDevice;
        requireNonNull(devices.get(device)).profile.applyTerminal(s, device, false);
        return device;
    }

    private RegisterOutput output(Section s, String device, boolean coil) {
        String field = coil ? "coil" : "address";
        RegisterOutput output = new RegisterOutput(
                device,
                requireNonNull(devices.get(device)).port,
                coil,
                s.integer(field, 0, ModbusProfile.LAST_ADDRESS));
        String other = users.put(output, s.path());
        if (other != null) {
            throw s.wrong(field, "is taken: " + output + " is used twice, here and by " + other);
        }
        return output;
    }

    private static int maxCount(Section s) {
        return s.integer("max_count", 1, LARGEST_COUNT, LARGEST_COUNT);
    }

    /** A coil, or a register with a count for each state. */
    private SwitchOutput toggle(Section s, String usualDevice, String on, String off, @Nullable Integer usualOn) {
        String device = place(s, usualDevice);
        boolean coil = s.has("coil");
        if (coil == s.has("address")) {
            throw s.wrong("coil", "or the address of a register must be given, but not both");
        }
        int greatest = coil ? 1 : maxCount(s);
        int onCount = coil
                ? s.integer(on, 0, 1, 1)
                : usualOn == null ? s.integer(on, 0, greatest) : s.integer(on, 0, greatest, usualOn);
        int offCount = s.integer(off, 0, greatest, coil ? 1 - onCount : 0);
        if (onCount == offCount) {
            throw s.wrong(off, "must be given, and differ from " + on);
        }
        return new SwitchOutput(output(s, device, coil), onCount, offCount);
    }

    SwitchOutput valve(Section s, String device) {
        return toggle(s, device, "open", "closed", null);
    }

    Watchdog watchdog(Section s, String device) {
        return new Watchdog(toggle(s, device, "on", "off", 1), Math.round(1000 * s.number("every_s", 0.01, 60, 1)));
    }

    /** An unsigned holding register. */
    RegulatorRegisters.Regulator regulator(Section s, String device) {
        RegisterOutput register = output(s, place(s, device), false);
        double perCount = s.number("kpa_per_count", 1e-6, 100);
        double maxKpa = s.number("max_kpa", perCount, perCount * maxCount(s));
        return new RegulatorRegisters.Regulator(
                s.name(), register.address(), new PressureOutput(register, perCount, maxKpa));
    }

    MotorDrive motor(Section s, String device) {
        RegisterOutput speed = output(s, place(s, device), false);
        SwitchOutput direction = s.part("direction", part -> toggle(part, device, "forward", "reverse", null))
                .orElse(null);
        String unit = s.has("rad_per_min_per_count") ? "rad" : "mm";
        double perCount = s.number(unit + "_per_min_per_count", -100, 100);
        if (perCount == 0 || (direction != null && perCount < 0)) {
            throw s.wrong(
                    unit + "_per_min_per_count",
                    perCount == 0
                            ? "must not be 0"
                            : "must be above 0; to turn the motor round, swap forward and reverse");
        }
        if (direction == null && s.has("max_count")) {
            throw s.wrong(
                    "direction",
                    "is missing; this output takes no negative speed, so name the one that turns the motor round");
        }
        double maxRate = s.number(
                "max_" + unit + "_per_min",
                Math.abs(perCount),
                Math.abs(perCount) * (direction == null ? Short.MAX_VALUE : maxCount(s)));
        return new MotorDrive(new MotorDrive.Settings(
                speed,
                unit,
                perCount,
                s.number("count_step", 1, 1000, 1),
                maxRate,
                direction,
                s.part("enable", part -> toggle(part, device, "on", "off", null))
                        .orElse(null),
                direction == null ? 0 : s.integer("reverse_pause_ms", 0, 10_000, 200)));
    }
}
