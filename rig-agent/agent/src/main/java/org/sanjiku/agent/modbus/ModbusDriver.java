package org.sanjiku.agent.modbus;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.driver.Driver;
import org.sanjiku.agent.driver.Instrument;
import org.sanjiku.agent.driver.Profile;
import org.sanjiku.agent.driver.Watchdog;
import org.sanjiku.agent.link.SerialSettings;
import org.sanjiku.agent.yaml.Section;

/** Modbus TCP and RTU. Devices with the same link share a bus. */
public final class ModbusDriver implements Driver {
    private static final int RTU_DATA_BITS = 8;

    private final Function<ModbusUnit, RegisterPort> ports;
    private final Duration reopenAfter;
    private final Map<String, Link.Serial> lines = new HashMap<>();
    private final Map<String, Link.Tcp> connections = new HashMap<>();
    private final Map<Link, Bus> buses = new HashMap<>();
    private final OutputFields outputs = new OutputFields();

    public ModbusDriver() {
        this(unit -> unit, SerialRtuLine.REOPEN_AFTER);
    }

    /** @param reopenAfter how long a serial port may stay silent before it is opened again */
    ModbusDriver(Function<ModbusUnit, RegisterPort> ports, Duration reopenAfter) {
        this.ports = ports;
        this.reopenAfter = reopenAfter;
    }

    /** A driver that connects to nothing, and uses the port given for each device's name. */
    public static ModbusDriver over(Function<String, RegisterPort> standIns) {
        return new ModbusDriver(unit -> standIns.apply(unit.name()), SerialRtuLine.REOPEN_AFTER);
    }

    @Override
    public String protocol() {
        return "modbus";
    }

    @Override
    public List<String> shippedProfiles() {
        return List.of("digitshow", "adam-6017", "adam-6024", "waveshare-ao-8ch");
    }

    @Override
    public Instrument configure(Section s, @Nullable Profile file) {
        ModbusProfile profile = file == null ? ModbusProfile.NONE : file.read(ModbusProfile::read);
        s.defaultTo(profile.device());
        if (s.has("host") == s.has("serial")) {
            throw s.wrong("host", "or serial must be given, but not both: host for Modbus TCP, serial for RTU");
        }
        Link link = s.has("host") ? connection(s) : line(s);
        RegisterPort port = ports.apply(new ModbusUnit(
                s.name(),
                buses.computeIfAbsent(link, shared -> new Bus(shared, reopenAfter)),
                // In RTU, unit 0 is a broadcast that nothing answers, and those over 247 are reserved.
                link instanceof Link.Tcp tcp && !tcp.rtu()
                        ? s.integer("unit", 0, 255, 1)
                        : s.integer("unit", 1, 247, 1),
                s.integer("timeout_ms", 10, 30_000, 500),
                s.has("write_function") ? Integer.parseInt(s.oneOf("write_function", List.of("6", "16"))) : 6));
        outputs.add(s.name(), port, profile);
        Watchdog watchdog =
                s.part("watchdog", part -> outputs.watchdog(part, s.name())).orElse(null);
        return new ModbusInstrument(s.name(), link, port, profile, outputs, watchdog);
    }

    private Link.Tcp connection(Section s) {
        Link.Tcp tcp = new Link.Tcp(
                s.text("host"),
                s.integer("port", 1, 65_535, 502),
                s.has("framing") && s.oneOf("framing", List.of("tcp", "rtu")).equals("rtu"));
        if (!connections
                .computeIfAbsent(tcp.host() + " " + tcp.port(), place -> tcp)
                .equals(tcp)) {
            throw s.wrong("host", "and port are shared with another device; give both the same framing");
        }
        return tcp;
    }

    private Link.Serial line(Section s) {
        Link.Serial line =
                new Link.Serial(SerialSettings.read(s, RTU_DATA_BITS), s.integer("frame_delay_ms", 1, 1000, 5));
        if (!lines.computeIfAbsent(line.settings().port(), port -> line).equals(line)) {
            throw s.wrong(
                    "serial",
                    "is shared with another device; give both the same baud, parity, stop_bits and frame_delay_ms");
        }
        return line;
    }
}
