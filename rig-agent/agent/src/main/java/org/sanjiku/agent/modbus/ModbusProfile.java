package org.sanjiku.agent.modbus;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sanjiku.agent.yaml.Section;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What is the same on every board of one model: its line settings, and the fields of each terminal. A rig file names a terminal
 * in place of those fields.
 */
record ModbusProfile(JsonNode device, Map<String, JsonNode> terminals) {
    static final ModbusProfile NONE = new ModbusProfile(MissingNode.getInstance(), Map.of());
    static final int LAST_ADDRESS = 65_535;

    static ModbusProfile read(Section profile) {
        Map<String, JsonNode> terminals = new LinkedHashMap<>();
        profile.each("terminals", ModbusProfile::bank).values().forEach(terminals::putAll);
        return new ModbusProfile(
                profile.<JsonNode>part(
                                "device",
                                device -> device.asDefaults(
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

    /** If the entry names a {@code terminal}, gives it that terminal's fields. */
    void applyTerminal(Section s, String deviceName, boolean input) {
        if (s.has("terminal")) {
            if (terminals.isEmpty()) {
                throw s.wrong(
                        "terminal", "needs a profile on the device " + deviceName + "; without one, give the address");
            }
            List<String> fitting = terminals.keySet().stream()
                    .filter(name -> requireNonNull(terminals.get(name)).has("function") == input)
                    .toList();
            s.defaultTo(requireNonNull(terminals.get(s.oneOf("terminal", fitting))));
        }
    }

    /** The bank {@code ai} of two terminals gives {@code ai0} and {@code ai1}, at addresses that follow each other. */
    private static Map<String, JsonNode> bank(Section bank) {
        Map<String, JsonNode> terminals = new LinkedHashMap<>();
        int words = bank.has("type") ? RegisterType.read(bank).words : 1;
        for (int n = 0; n < bank.integer("count", 1, 256); n++) {
            ObjectNode fields = bank.asDefaults("function", "resolution", "max_count", "count_step");
            for (String place : List.of("address", "coil", "status_address")) {
                if (bank.has(place)) {
                    fields.put(place, bank.integer(place, 0, LAST_ADDRESS) + n * (place.equals("address") ? words : 1));
                }
            }
            terminals.put(bank.name() + n, fields);
        }
        return terminals;
    }
}
