package org.sanjiku.agent;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** One mapping of a rig file. Every complaint names the path to the field and what would be right. */
final class Section {
    private final JsonNode node;
    private final String path;
    private final Set<String> known = new LinkedHashSet<>();

    private Section(JsonNode node, String path) {
        this.node = node;
        this.path = path;
    }

    /** Reads a mapping, and refuses any field that the reader did not ask for: a misspelt limit must not pass. */
    static <T> T read(JsonNode node, String path, Function<Section, T> reader) {
        if (!node.isObject()) {
            throw new IllegalArgumentException(
                    (path.isEmpty() ? "the file" : path) + " must be a mapping of names to values");
        }
        Section section = new Section(node, path.isEmpty() ? "" : path + ".");
        T value = reader.apply(section);
        for (String name : node.propertyNames()) {
            if (!section.known.contains(name)) {
                throw section.wrong(name, "is not a known field; use " + String.join(", ", section.known));
            }
        }
        return value;
    }

    IllegalArgumentException wrong(String name, String complaint) {
        return new IllegalArgumentException(path + name + " " + complaint);
    }

    boolean has(String name) {
        known.add(name);
        return node.hasNonNull(name);
    }

    private JsonNode field(String name) {
        if (!has(name)) {
            throw wrong(name, "is missing");
        }
        return node.get(name);
    }

    String text(String name) {
        JsonNode field = field(name);
        if (!field.isValueNode() || field.asString().isBlank()) {
            throw wrong(name, "must be a text");
        }
        if (field.asString().contains("\uFFFD")) {
            throw wrong(name, "is not valid UTF-8; save the file as UTF-8");
        }
        return field.asString().strip();
    }

    String oneOf(String name, Collection<String> choices) {
        String text = text(name);
        if (!choices.contains(text)) {
            throw wrong(name, "is '" + text + "'; use one of " + String.join(", ", choices));
        }
        return text;
    }

    boolean flag(String name) {
        String text = has(name) ? text(name).toLowerCase(Locale.ROOT) : "false";
        if (!List.of("true", "false").contains(text)) {
            throw wrong(name, "is '" + text(name) + "'; use one of true, false");
        }
        return text.equals("true");
    }

    double number(String name, double min, double max) {
        JsonNode field = field(name);
        if (!field.isNumber() || !(field.doubleValue() >= min && field.doubleValue() <= max)) {
            throw wrong(name, "is " + field + "; use a number from " + plain(min) + " to " + plain(max));
        }
        return field.doubleValue();
    }

    int integer(String name, int min, int max) {
        double value = number(name, min, max);
        if (value != Math.rint(value)) {
            throw wrong(name, "must be a whole number");
        }
        return (int) value;
    }

    /** Named mappings in the file's order; none if the field is absent. */
    <T> Map<String, T> each(String name, Function<Section, T> reader) {
        Map<String, T> all = new LinkedHashMap<>();
        if (has(name)) {
            if (!field(name).isObject()) {
                throw wrong(name, "must be a mapping of names to their settings");
            }
            field(name)
                    .properties()
                    .forEach(e -> all.put(e.getKey(), read(e.getValue(), path + name + "." + e.getKey(), reader)));
        }
        return all;
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
