package org.sanjiku.agent.yaml;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.sanjiku.protocol.Wire;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** One mapping of a rig file or a profile. Every complaint names the line, the field and what would be right. */
public final class Section {
    /** The bound for a number that has no natural one. */
    public static final double HUGE = 1e9;

    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_]{0,47}");

    private final YamlFile file;
    private final JsonNode node;
    private final String path;
    private final String name;
    private final Set<String> known = new LinkedHashSet<>();
    private JsonNode defaults = MissingNode.getInstance();

    private Section(YamlFile file, JsonNode node, String path, String name) {
        this.name = name;
        this.file = file;
        this.node = node;
        this.path = path;
    }

    /** Reads a mapping, and refuses any field that the reader did not ask for: a misspelt limit must not pass. */
    static <T> T read(YamlFile file, JsonNode node, String path, String ownName, Function<Section, T> reader) {
        if (!node.isObject()) {
            throw file.wrong(path, "must be a mapping of names to values");
        }
        Section section = new Section(file, node, path, ownName);
        T value = reader.apply(section);
        for (String name : node.propertyNames()) {
            if (!section.known.contains(name)) {
                throw section.wrong(name, "is not a known field; use " + String.join(", ", section.known));
            }
        }
        return value;
    }

    /** Sets the values, from a profile, of the fields that it does not have itself. */
    public void defaultTo(JsonNode fields) {
        defaults = fields;
    }

    /** Accepts these fields without reading them. */
    public void allow(String... fields) {
        known.addAll(List.of(fields));
    }

    /** Accepts all its fields, for a reader that needs only some of them. */
    public void allowAll() {
        known.addAll(node.propertyNames());
    }

    /** A copy of its fields, to serve as another section's defaults. It accepts these fields without reading them. */
    public ObjectNode asDefaults(String... fields) {
        allow(fields);
        return (ObjectNode) node.deepCopy();
    }

    /** Its own name in the mapping that holds it. */
    public String name() {
        return name;
    }

    public String path() {
        return path;
    }

    private String pathOf(String name) {
        return path.isEmpty() ? name : path + "." + name;
    }

    public IllegalArgumentException wrong(String name, String complaint) {
        return file.wrong(pathOf(name), complaint);
    }

    public boolean has(String name) {
        known.add(name);
        return node.hasNonNull(name) || defaults.hasNonNull(name);
    }

    private JsonNode field(String name, String advice) {
        if (!has(name)) {
            throw wrong(name, "is missing" + advice);
        }
        return node.hasNonNull(name) ? node.get(name) : defaults.get(name);
    }

    public String text(String name) {
        JsonNode field = field(name, "");
        if (!field.isValueNode() || field.asString().isBlank()) {
            throw wrong(name, "must be a text");
        }
        if (field.asString().contains("\uFFFD")) {
            throw wrong(name, "is not valid UTF-8; save the file as UTF-8");
        }
        return field.asString().strip();
    }

    /** One text, or a list of them. */
    public List<String> texts(String name) {
        JsonNode field = field(name, "");
        if (field.isArray() && (field.isEmpty() || !field.valueStream().allMatch(JsonNode::isValueNode))) {
            throw wrong(name, "must be a text, or a list of texts");
        }
        return field.isArray()
                ? field.valueStream().map(each -> each.asString().strip()).toList()
                : List.of(text(name));
    }

    public String oneOf(String name, Collection<String> choices) {
        String advice =
                choices.isEmpty() ? "; there is none to choose from" : "; use one of " + String.join(", ", choices);
        field(name, advice);
        String text = text(name);
        return choices.contains(text)
                ? text
                : choices.stream()
                        .filter(text::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> wrong(name, "is '" + text + "'" + advice));
    }

    public boolean flag(String name) {
        return has(name) && oneOf(name, List.of("true", "false")).equals("true");
    }

    public double number(String name, double min, double max) {
        String advice = "; use a number from " + plain(min) + " to " + plain(max);
        JsonNode field = field(name, advice);
        if (!field.isNumber() || !(field.doubleValue() >= min && field.doubleValue() <= max)) {
            throw wrong(name, "is " + field + advice + (field.isString() ? ", with no quotes or unit" : ""));
        }
        return field.doubleValue();
    }

    public double number(String name, double min, double max, double absent) {
        return has(name) ? number(name, min, max) : absent;
    }

    public int integer(String name, int min, int max) {
        double value = number(name, min, max);
        if (value != Math.rint(value)) {
            throw wrong(name, "must be a whole number");
        }
        return (int) value;
    }

    public int integer(String name, int min, int max, int absent) {
        return has(name) ? integer(name, min, max) : absent;
    }

    public <T> Optional<T> part(String name, Function<Section, T> reader) {
        return has(name) ? Optional.of(read(file, field(name, ""), pathOf(name), name, reader)) : Optional.empty();
    }

    /** Named mappings in the file's order; none if the field is absent. */
    public <T> Map<String, T> each(String name, Function<Section, T> reader) {
        Map<String, T> all = new LinkedHashMap<>();
        if (has(name)) {
            if (!field(name, "").isObject()) {
                throw wrong(name, "must be a mapping of names to their settings");
            }
            field(name, "")
                    .properties()
                    .forEach(e -> all.put(
                            e.getKey(), read(file, e.getValue(), pathOf(name) + "." + e.getKey(), e.getKey(), reader)));
        }
        return all;
    }

    /** As {@link #each}, for things whose names go to the service. */
    public <T> Map<String, T> named(String name, Function<Section, T> reader) {
        Map<String, T> all = each(name, section -> {
            if (!NAME.matcher(section.name).matches()) {
                throw file.wrong(
                        section.path, "is not a possible name; use up to 48 of a-z, 0-9 and _, starting with a letter");
            }
            return reader.apply(section);
        });
        if (all.size() > Wire.MAX_CHANNELS) {
            throw wrong(name, "must list at most " + Wire.MAX_CHANNELS);
        }
        return all;
    }

    public static String plain(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(10))
                .stripTrailingZeros()
                .toPlainString();
    }
}
