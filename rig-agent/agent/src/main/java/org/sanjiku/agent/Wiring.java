package org.sanjiku.agent;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Channel;
import tools.jackson.databind.JsonNode;

/** Reads the parts of a rig file that say what is connected where. Devices come first. */
final class Wiring {
    static final int LAST_ADDRESS = 65_535;
    static final double HUGE = 1e9;
    static final double LARGEST_VALUE = 1e11;
    private static final int LARGEST_COUNT = 65_535;

    /** In speed for each N or N·m. A servo starts from these, and lowers them for a stiff specimen. */
    private static final double USUAL_AXIAL_GAIN = 0.02;

    private static final double USUAL_TORSION_GAIN = 0.005;

    private final Path folder;
    private final Map<String, Profile> profiles = new LinkedHashMap<>();
    private final Map<String, RigConfig.Serial> lines = new HashMap<>();
    private final Map<String, RigConfig.Tcp> connections = new HashMap<>();
    private final Map<RigConfig.Output, String> users = new HashMap<>();

    Wiring(Path folder) {
        this.folder = folder;
    }

    RigConfig.Device device(Section s) {
        Profile profile = Profile.of(s, folder);
        profiles.put(s.name(), profile);
        s.defaultTo(profile.device());
        if (s.has("host") == s.has("serial")) {
            throw s.wrong("host", "or serial must be given, but not both: host for Modbus TCP, serial for RTU");
        }
        RigConfig.Link link = s.has("host") ? connection(s) : line(s);
        return new RigConfig.Device(
                link,
                // In RTU, unit 0 is a broadcast that nothing answers, and those over 247 are reserved.
                link instanceof RigConfig.Tcp tcp && !tcp.rtu()
                        ? s.integer("unit", 0, 255, 1)
                        : s.integer("unit", 1, 247, 1),
                s.integer("timeout_ms", 10, 30_000, 500),
                s.has("write_function") ? Integer.parseInt(s.oneOf("write_function", List.of("6", "16"))) : 6,
                s.part(
                                "watchdog",
                                dog -> new RigConfig.Watchdog(
                                        toggle(dog, s.name(), "on", "off", 1),
                                        Math.round(1000 * dog.number("every_s", 0.01, 60, 1))))
                        .orElse(null));
    }

    private RigConfig.Tcp connection(Section s) {
        RigConfig.Tcp tcp = new RigConfig.Tcp(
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

    private RigConfig.Serial line(Section s) {
        RigConfig.Serial line = new RigConfig.Serial(
                s.text("serial"),
                s.integer("baud", 300, 1_000_000),
                s.has("parity") ? s.oneOf("parity", List.of("none", "even", "odd")) : "none",
                s.integer("stop_bits", 1, 2, 1),
                s.integer("frame_delay_ms", 1, 1000, 5));
        if (!lines.computeIfAbsent(line.port(), port -> line).equals(line)) {
            throw s.wrong(
                    "serial",
                    "is shared with another device; give both the same baud, parity, stop_bits and frame_delay_ms");
        }
        return line;
    }

    /** Reads the device and, if one is named, takes the fields of its terminal. */
    private String place(Section s, @Nullable String usualDevice, boolean input) {
        String device = usualDevice == null || s.has("device") ? s.oneOf("device", profiles.keySet()) : usualDevice;
        Map<String, JsonNode> terminals = requireNonNull(profiles.get(device)).terminals();
        if (s.has("terminal")) {
            if (terminals.isEmpty()) {
                throw s.wrong(
                        "terminal", "needs a profile on the device " + device + "; without one, give the address");
            }
            List<String> fitting = terminals.keySet().stream()
                    .filter(name -> requireNonNull(terminals.get(name)).has("function") == input)
                    .toList();
            s.defaultTo(requireNonNull(terminals.get(s.oneOf("terminal", fitting))));
        }
        return device;
    }

    static RegisterType type(Section s) {
        List<String> types = Arrays.stream(RegisterType.values())
                .map(t -> t.name().toLowerCase(Locale.ROOT))
                .toList();
        return RegisterType.valueOf(s.oneOf("type", types).toUpperCase(Locale.ROOT));
    }

    RigConfig.Input input(Section s) {
        String device = place(s, null, true);
        RegisterType type = type(s);
        int function = s.integer("function", 3, 4);
        int address = s.integer("address", 0, LAST_ADDRESS + 1 - type.words);
        // A float's calibration is written for the number that the device shows, and kept for counts of its resolution.
        double resolution = type.isFloat() ? s.number("resolution", 1e-12, 1000) : 1;
        double a = s.number("a", -HUGE, HUGE, 0) * resolution * resolution;
        double b = s.number("b", -HUGE, HUGE) * resolution;
        double largestCount = Math.pow(2, 16 * type.words);
        if ((Math.abs(a) * largestCount + Math.abs(b)) * largestCount > LARGEST_VALUE) {
            throw s.wrong("b", "with a would give values beyond 1e11 at full scale; they are for each count");
        }
        return new RigConfig.Input(
                device,
                function,
                address,
                type,
                resolution,
                s.has("status_address") ? s.integer("status_address", 0, LAST_ADDRESS) : null,
                new Channel(s.name(), a, b, s.number("c", -HUGE, HUGE, 0)),
                s.has("stuck_s") ? s.number("stuck_s", 1, 86_400) : null);
    }

    private RigConfig.Output output(Section s, String device, boolean coil) {
        String field = coil ? "coil" : "address";
        RigConfig.Output output = new RigConfig.Output(device, coil, s.integer(field, 0, LAST_ADDRESS));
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
    private RigConfig.Switch toggle(
            Section s, @Nullable String usualDevice, String on, String off, @Nullable Integer usualOn) {
        String device = place(s, usualDevice, false);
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
        return new RigConfig.Switch(output(s, device, coil), onCount, offCount);
    }

    RigConfig.Switch valve(Section s) {
        return toggle(s, null, "open", "closed", null);
    }

    RigConfig.Regulator regulator(Section s, Set<String> channels) {
        RigConfig.Output output = output(s, place(s, null, false), false);
        double perCount = s.number("kpa_per_count", 1e-6, 100);
        return new RigConfig.Regulator(
                output, perCount, s.number("max_kpa", perCount, perCount * maxCount(s)), s.oneOf("feedback", channels));
    }

    RigConfig.Motor motor(Section s) {
        String device = place(s, null, false);
        RigConfig.Output speed = output(s, device, false);
        RigConfig.Switch direction = s.part("direction", part -> toggle(part, device, "forward", "reverse", null))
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
        return new RigConfig.Motor(
                speed,
                perCount,
                s.number("count_step", 1, 1000, 1),
                maxRate,
                s.number("servo_gain", 1e-6, 100, unit.equals("mm") ? USUAL_AXIAL_GAIN : USUAL_TORSION_GAIN),
                direction,
                s.part("enable", part -> toggle(part, device, "on", "off", null))
                        .orElse(null),
                s.number("dead_band_" + unit + "_per_min", 0, maxRate / 2, 0),
                direction == null ? 0 : s.integer("reverse_pause_ms", 0, 10_000, 200));
    }
}
