package org.sanjiku.agent.yaml;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** A YAML text as a tree, with the line of each field. */
public final class YamlFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final YAMLMapper YAML = YAMLMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private final String name;
    private final Map<String, Integer> lines = new HashMap<>();

    private YamlFile(String name) {
        this.name = name;
    }

    /** Comments may be in any code page. A value that does not decode is refused where it is read. */
    public static String text(Path file) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) > MAX_BYTES) {
            throw new IllegalArgumentException(file + ": expected a YAML file of at most 1 MB");
        }
        byte[] bytes = Files.readAllBytes(file);
        boolean utf16 = bytes.length > 1 && (bytes[0] == (byte) 0xFF || bytes[0] == (byte) 0xFE);
        return new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .replace('\u00A0', ' ')
                .replace('\u3000', ' ');
    }

    /** @throws IllegalArgumentException naming the file, the line and the cause */
    public static <T> T read(String text, String name, Function<Section, T> reader) {
        YamlFile file = new YamlFile(name);
        try (JsonParser parser = YAML.createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.PROPERTY_NAME) {
                    file.lines.put(
                            parser.streamReadContext()
                                    .pathAsPointer()
                                    .toString()
                                    .substring(1)
                                    .replace('/', '.'),
                            parser.currentTokenLocation().getLineNr());
                }
            }
            return Section.read(file, YAML.readTree(text), "", "", reader);
        } catch (JacksonException e) {
            throw file.syntax(e);
        }
    }

    /** The parser's own place is that of the last thing that it understood. */
    private IllegalArgumentException syntax(JacksonException e) {
        if (e.getCause() instanceof MarkedYamlEngineException marked
                && marked.getProblemMark().isPresent()) {
            return at(
                    marked.getProblemMark().orElseThrow().getLine() + 1,
                    marked.getProblem() + "; write name: value, indent with spaces, and close every brace and quote");
        }
        return at(
                e.getLocation() == null ? 0 : e.getLocation().getLineNr(),
                e.getOriginalMessage().strip().replaceAll("\\s+", " "));
    }

    /** On the line of the field or, if it is missing, of what should hold it. */
    IllegalArgumentException wrong(String path, String complaint) {
        String holder = path;
        while (!lines.containsKey(holder) && holder.contains(".")) {
            holder = holder.substring(0, holder.lastIndexOf('.'));
        }
        return at(lines.getOrDefault(holder, 0), (path.isEmpty() ? "the file" : path) + " " + complaint);
    }

    private IllegalArgumentException at(int line, String complaint) {
        return new IllegalArgumentException(name + ": " + (line > 0 ? "line " + line + ": " : "") + complaint);
    }
}
