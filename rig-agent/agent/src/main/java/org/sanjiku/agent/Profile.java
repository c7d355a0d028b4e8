package org.sanjiku.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What is the same on every board of one model: its line settings, and the fields of each terminal. A rig file names a terminal
 * in place of those fields.
 */
record Profile(JsonNode device, Map<String, JsonNode> terminals) {
    static final Profile NONE = new Profile(MissingNode.getInstance(), Map.of());
    static final List<String> SHIPPED = List.of("digitshow", "adam-6017", "adam-6024", "waveshare-ao-8ch");

    /** @param folder where a profile of the lab's own is looked for */
    static Profile of(Section device, Path folder) {
        if (!device.has("profile")) {
            return NONE;
        }
        String name = device.text("profile");
        try {
            if (!SHIPPED.contains(name.toLowerCase(Locale.ROOT))) {
                if (!Files.isRegularFile(folder.resolve(name))) {
                    throw device.wrong(
                            "profile",
                            "is '" + name + "'; use one of " + String.join(", ", SHIPPED)
                                    + ", or the path of a profile file");
                }
                return YamlFile.read(YamlFile.text(folder.resolve(name)), name, Profile::read);
            }
            try (InputStream in = requireNonNull(
                    Profile.class.getResourceAsStream("profiles/" + name.toLowerCase(Locale.ROOT) + ".yaml"))) {
                return YamlFile.read(new String(in.readAllBytes(), UTF_8), name, Profile::read);
            }
        } catch (IOException e) {
            throw device.wrong("profile", "cannot be read: " + e);
        }
    }

    private static Profile read(Section profile) {
        Map<String, JsonNode> terminals = new LinkedHashMap<>();
        profile.each("terminals", Profile::bank).values().forEach(terminals::putAll);
        return new Profile(
                profile.<JsonNode>part(
                                "device",
                                device -> device.handOn(
                                        "port",
                                        "framing",
                                        "baud",
                                        "parity",
                                        "stop_bits",
                                        "frame_delay_ms",
                                        "unit",
                                        "timeout_ms",
                                        "write_function",
                                        "watchdog"))
                        .orElse(MissingNode.getInstance()),
                terminals);
    }

    /** The bank {@code ai} of two terminals gives {@code ai0} and {@code ai1}, at addresses that follow each other. */
    private static Map<String, JsonNode> bank(Section bank) {
        Map<String, JsonNode> terminals = new LinkedHashMap<>();
        int words = bank.has("type") ? Wiring.type(bank).words : 1;
        for (int n = 0; n < bank.integer("count", 1, 256); n++) {
            ObjectNode fields = bank.handOn("function", "resolution", "max_count", "count_step");
            for (String place : List.of("address", "coil", "status_address")) {
                if (bank.has(place)) {
                    fields.put(
                            place,
                            bank.integer(place, 0, Wiring.LAST_ADDRESS) + n * (place.equals("address") ? words : 1));
                }
            }
            terminals.put(bank.name() + n, fields);
        }
        return terminals;
    }
}
