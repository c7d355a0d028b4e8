package org.sanjiku.service.exchange;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sanjiku.service.exchange.logger.Mapping;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Turns a test sheet's JSON into its fields by path, such as {@code specimen.height_mm}, and back. */
public final class SheetJson {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    private static final int LONGEST_TEXT = 1000;
    private static final Pattern LISTS = Pattern.compile("readings|(stages|columns)\\.\\w+");

    private SheetJson() {}

    public static Map<String, String> fields(String text) {
        try {
            JsonNode root = JSON.readTree(text);
            if (!root.isObject()) {
                throw new InvalidInput(Sentence.of("import.json.not_an_object"));
            }
            Map<String, String> fields = new TreeMap<>();
            flatten("", root, fields);
            return fields;
        } catch (JacksonException e) {
            Sentence broken = Sentence.of(
                    "import.json.broken",
                    e.getOriginalMessage().replaceAll("\\s*\\(start marker.*|: enable `.*|\\R.*", ""));
            throw new InvalidInput(
                    e.getLocation() == null
                            ? broken
                            : broken.at(Terms.line(e.getLocation().getLineNr())));
        }
    }

    private static void flatten(String path, JsonNode node, Map<String, String> fields) {
        if (node.isObject()) {
            node.properties()
                    .forEach(field -> flatten(
                            (path.isEmpty() ? "" : path + ".")
                                    + Numbers.tidy(field.getKey()).toLowerCase(Locale.ROOT),
                            field.getValue(),
                            fields));
            return;
        }
        if (node.isArray()
                && !(LISTS.matcher(path).matches() && node.valueStream().allMatch(JsonNode::isValueNode))) {
            throw new InvalidInput(Sentence.of("import.json.list", Numbers.quote(path)));
        }
        List<String> texts = (node.isArray() ? node.valueStream() : Stream.of(node))
                .filter(each -> !each.isNull())
                .map(each -> each.asString().replace("\0", "").strip())
                .filter(text -> !text.isEmpty())
                .toList();
        if (texts.size() > LONGEST_TEXT || texts.stream().anyMatch(text -> text.length() > LONGEST_TEXT)) {
            throw new InvalidInput(Sentence.of("import.json.too_long", Numbers.quote(path), LONGEST_TEXT));
        }
        if (!texts.isEmpty() && fields.put(path, String.join(Mapping.AND, texts)) != null) {
            throw new InvalidInput(Sentence.of("import.json.twice", Numbers.quote(path)));
        }
    }

    public static String of(Map<String, String> fields) {
        ObjectNode root = JSON.createObjectNode();
        new TreeMap<>(fields).forEach((path, text) -> {
            int dot = path.indexOf('.');
            boolean nested = dot > 0 && !fields.containsKey(path.substring(0, dot));
            Object value =
                    LISTS.matcher(path).matches() && text.contains(Mapping.AND) ? text.split(Mapping.AND, -1) : text;
            (nested ? root.withObjectProperty(path.substring(0, dot)) : root)
                    .set(nested ? path.substring(dot + 1) : path, JSON.valueToTree(value));
        });
        return root.toPrettyString() + "\n";
    }
}
