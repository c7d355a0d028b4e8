package org.sanjiku.agent;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.sanjiku.protocol.Wire;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Reads and checks a rig's YAML file. */
final class RigFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final int LAST_ADDRESS = 65_535;
    private static final double HUGE = 1e9;
    private static final double LARGEST_VALUE = 1e11;
    private static final YAMLMapper YAML = YAMLMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private RigFile() {}

    /** @throws IllegalArgumentException naming the file, the place and the cause */
    static RigConfig read(Path file) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) > MAX_BYTES) {
            throw new IllegalArgumentException(file + ": expected a rig file of at most 1 MB");
        }
        return parse(text(file), file.toString());
    }

    /** @param file names the text in a complaint */
    static RigConfig parse(String text, String file) {
        try {
            RigConfig config = Section.read(YAML.readTree(text), "", RigFile::rig);
            checkAsAWhole(config);
            return config;
        } catch (JacksonException e) {
            String line =
                    e.getLocation() == null ? "" : "line " + e.getLocation().getLineNr() + ": ";
            throw new IllegalArgumentException(
                    file + ": " + line + e.getOriginalMessage().strip().replaceAll("\\s+", " "), e);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
        }
    }

    /** Comments may be in any code page. A value that does not decode is refused where it is read. */
    private static String text(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        boolean utf16 = bytes.length > 1 && (bytes[0] == (byte) 0xFF || bytes[0] == (byte) 0xFE);
        return new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .replace('\u00A0', ' ')
                .replace('\u3000', ' ');
    }

    private static RigConfig rig(Section rig) {
        String service = rig.text("service");
        if (!service.matches("wss?://[^/\\s]+/\\S+")) {
            throw rig.wrong("service", "must look like ws://host:8080" + Wire.PATH);
        }
        String token = rig.text("token");
        if (!token.matches("[!-~]+")) {
            throw rig.wrong("token", "must be the token that the Rigs page showed, without spaces");
        }
        var devices = rig.each("devices", RigFile::device);
        var channels = rig.each("channels", s -> input(s, devices.keySet()));
        if (channels.isEmpty() || channels.size() > Wire.MAX_CHANNELS) {
            throw rig.wrong("channels", "must list 1 to " + Wire.MAX_CHANNELS + " channels");
        }
        var limits = rig.each("limits", RigFile::range);
        for (String name : limits.keySet()) {
            if (!channels.containsKey(name)) {
                throw rig.wrong(
                        "limits." + name, "is not a channel; use one of " + String.join(", ", channels.keySet()));
            }
        }
        return new RigConfig(
                URI.create(service),
                token,
                rig.has("spool") ? rig.text("spool") : "spool",
                rig.has("cycle_s") ? rig.number("cycle_s", 0.01, 2) : 0.1,
                rig.flag("simulated"),
                devices,
                channels,
                rig.each("regulators", s -> regulator(s, devices.keySet(), channels.keySet())),
                rig.each("motors", s -> motor(s, devices.keySet())),
                rig.each(
                        "valves",
                        s -> new RigConfig.Valve(
                                s.oneOf("device", devices.keySet()), s.integer("coil", 0, LAST_ADDRESS))),
                limits);
    }

    private static RigConfig.Device device(Section s) {
        return new RigConfig.Device(
                s.text("host"),
                s.has("port") ? s.integer("port", 1, 65_535) : 502,
                s.has("unit") ? s.integer("unit", 0, 255) : 1,
                s.has("timeout_ms") ? s.integer("timeout_ms", 10, 30_000) : 500);
    }

    private static RigConfig.Input input(Section s, Set<String> devices) {
        List<String> types = Arrays.stream(RigConfig.RegisterType.values())
                .map(t -> t.name().toLowerCase(Locale.ROOT))
                .toList();
        var type = RigConfig.RegisterType.valueOf(s.oneOf("type", types).toUpperCase(Locale.ROOT));
        RigConfig.Input input = new RigConfig.Input(
                s.oneOf("device", devices),
                s.integer("function", 3, 4),
                s.integer("address", 0, LAST_ADDRESS + 1 - type.words),
                type,
                s.has("a") ? s.number("a", -HUGE, HUGE) : 0,
                s.number("b", -HUGE, HUGE),
                s.has("c") ? s.number("c", -HUGE, HUGE) : 0,
                s.has("stuck_s") ? s.number("stuck_s", 1, 86_400) : null);
        double largestCount = Math.pow(2, 16 * type.words);
        if ((Math.abs(input.a()) * largestCount + Math.abs(input.b())) * largestCount > LARGEST_VALUE) {
            throw s.wrong("b", "with a would give values beyond 1e11 at full scale; they are for each count");
        }
        return input;
    }

    private static RigConfig.Regulator regulator(Section s, Set<String> devices, Set<String> channels) {
        double perCount = s.number("kpa_per_count", 1e-6, 100);
        return new RigConfig.Regulator(
                s.oneOf("device", devices),
                s.integer("address", 0, LAST_ADDRESS),
                perCount,
                s.number("max_kpa", perCount, perCount * 65_535),
                s.oneOf("feedback", channels));
    }

    private static RigConfig.Motor motor(Section s, Set<String> devices) {
        String unit = s.has("rad_per_min_per_count") ? "rad" : "mm";
        double perCount = s.number(unit + "_per_min_per_count", -100, 100);
        if (perCount == 0) {
            throw s.wrong(unit + "_per_min_per_count", "must not be 0");
        }
        return new RigConfig.Motor(
                s.oneOf("device", devices),
                s.integer("address", 0, LAST_ADDRESS),
                perCount,
                s.number("max_" + unit + "_per_min", Math.abs(perCount), Math.abs(perCount) * Short.MAX_VALUE),
                s.number("servo_gain", 1e-6, 100));
    }

    private static RigConfig.Range range(Section s) {
        Double min = s.has("min") ? s.number("min", -HUGE, HUGE) : null;
        Double max = s.has("max") ? s.number("max", -HUGE, HUGE) : null;
        if (min == null ? max == null : max != null && max <= min) {
            throw s.wrong("max", "must be above min, and one of the two must be given");
        }
        return new RigConfig.Range(min, max);
    }

    private static void checkAsAWhole(RigConfig config) {
        requireNonNull(config.capabilities());
        Set<String> taken = new HashSet<>();
        Consumer<String> claim = output -> {
            if (!taken.add(output)) {
                throw new IllegalArgumentException(output + " is used twice");
            }
        };
        config.regulators().forEach((name, r) -> List.of("the name " + name, r.device() + " register " + r.address())
                .forEach(claim));
        config.motors().forEach((name, m) -> List.of("the name " + name, m.device() + " register " + m.address())
                .forEach(claim));
        config.valves().values().forEach(v -> claim.accept(v.device() + " coil " + v.coil()));
    }
}
