package org.sanjiku.service.compatibility;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Set;
import org.sanjiku.protocol.Wire;
import org.sanjiku.standards.calc.Text;
import tools.jackson.databind.JsonNode;

/** Writes values the same way on every machine and JDK, which differ in the order of maps and in a double's last digits. */
final class StableText {
    private static final MathContext FIGURES = new MathContext(7);
    private static final int DECIMALS = 10;

    /** Only their first argument, the English text, is promised. */
    private static final Set<String> HALTS = Set.of("event.halted", "finding.halted");

    private StableText() {}

    static String number(double value) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        // Rounding twice keeps a value such as 1.2345675 from going either way by its last bit.
        return new BigDecimal(value)
                .round(new MathContext(12))
                .round(FIGURES)
                .setScale(DECIMALS, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** As on the wire, with sorted keys and rounded numbers. */
    static String json(Object value) {
        return sorted(Wire.decode(Wire.encode(value), JsonNode.class));
    }

    private static String sorted(JsonNode node) {
        if (node.isObject()) {
            return node.properties().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .map(field -> '"' + field.getKey() + "\":" + sorted(field.getValue()))
                    .collect(joining(",", "{", "}"));
        }
        if (node.isArray()) {
            return node.valueStream().map(StableText::sorted).collect(joining(",", "[", "]"));
        }
        return node.isNumber() ? number(node.doubleValue()) : node.toString();
    }

    /** A message's key and arguments. */
    static String phrase(Text text) {
        if (!(text instanceof Text.Phrase phrase)) {
            return json(text);
        }
        return phrase.key() + (HALTS.contains(phrase.key()) ? phrase.args().subList(0, 1) : phrase.args());
    }
}
