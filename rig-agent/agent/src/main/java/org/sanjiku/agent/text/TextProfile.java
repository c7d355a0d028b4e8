package org.sanjiku.agent.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Map;
import java.util.TreeMap;
import org.sanjiku.agent.driver.Calibration;
import org.sanjiku.agent.link.SerialSettings;
import org.sanjiku.agent.yaml.Section;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * A profile of a text instrument; docs/instruments.md describes each field.
 *
 * @param device defaults for the device's fields
 * @param request with its line end; empty for an instrument that only streams
 * @param streams whether it may also send replies that nobody asked for
 * @param terminal defaults for a channel's fields
 */
record TextProfile(
        JsonNode device, String request, boolean streams, ReplyFormat reply, int terminals, JsonNode terminal) {
    private static final Map<String, String> LINE_ENDS = new TreeMap<>(Map.of("crlf", "\r\n", "cr", "\r", "lf", "\n"));
    private static final int MOST_TERMINALS = 10_000;
    private static final int LONGEST_REQUEST = 500;

    private record Terminals(int count, JsonNode defaults) {}

    static TextProfile read(Section file) {
        JsonNode device = file.part("device", TextProfile::deviceDefaults).orElse(MissingNode.getInstance());
        boolean streams = file.flag("streams");
        String request = request(file, streams);
        ReplyFormat reply = file.part("reply", ReplyFormat::read)
                .orElseThrow(
                        () -> file.wrong("reply", "is missing; say where a reply ends, such as reply: {lines: 1}"));
        if (streams && reply.lines() > 1) {
            throw file.wrong(
                    "streams", "needs replies of one line, or with a last_line; otherwise their start cannot be found");
        }
        Terminals terminals = file.part("terminals", TextProfile::terminals)
                .orElseThrow(() ->
                        file.wrong("terminals", "is missing; say how many there are, such as terminals: {count: 8}"));
        return new TextProfile(device, request, streams, reply, terminals.count, terminals.defaults);
    }

    private static String request(Section file, boolean streams) {
        if (!file.has("request")) {
            if (!streams) {
                throw file.wrong("request", "is missing; give the text that asks for values, or set streams: true");
            }
            return "";
        }
        String request = file.text("request");
        if (request.length() > LONGEST_REQUEST || !US_ASCII.newEncoder().canEncode(request)) {
            throw file.wrong("request", "must be at most " + LONGEST_REQUEST + " ASCII characters");
        }
        return request
                + LINE_ENDS.get(file.has("request_end") ? file.oneOf("request_end", LINE_ENDS.keySet()) : "crlf");
    }

    /** They are checked here, so that a mistake is named with its line in the profile. */
    private static JsonNode deviceDefaults(Section device) {
        if (device.has("port")) {
            port(device);
        }
        if (device.has("baud")) {
            SerialSettings.baud(device);
        }
        dataBits(device);
        SerialSettings.parity(device);
        SerialSettings.stopBits(device);
        timeoutMs(device);
        everyMs(device);
        return device.asDefaults();
    }

    private static Terminals terminals(Section terminals) {
        int count = terminals.integer("count", 1, MOST_TERMINALS);
        if (terminals.has("resolution")) {
            Calibration.resolution(terminals);
        }
        span(terminals);
        return new Terminals(count, terminals.asDefaults());
    }

    static int port(Section device) {
        return device.integer("port", 1, 65_535);
    }

    static int dataBits(Section device) {
        return device.integer("data_bits", 7, 8, 8);
    }

    static int timeoutMs(Section device) {
        return device.integer("timeout_ms", 10, 30_000, 3000);
    }

    static long everyMs(Section device) {
        return Math.round(1000 * device.number("every_s", 0.01, 10, 0.2));
    }

    /** A number of this size or more is an overload. */
    static double span(Section terminal) {
        return terminal.number("span", 1e-6, 1e12, Double.POSITIVE_INFINITY);
    }
}
