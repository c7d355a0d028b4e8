package org.sanjiku.agent.driver;

import java.util.function.Function;
import org.sanjiku.agent.yaml.Section;
import org.sanjiku.agent.yaml.YamlFile;

/**
 * A YAML file that says what is the same on every device of one model. Its driver decides which fields it has.
 *
 * @param hint added to the message of any mistake in it
 */
public record Profile(String name, String text, String hint) {
    /** @throws IllegalArgumentException naming the profile, the line and the cause */
    public <T> T read(Function<Section, T> reader) {
        try {
            return YamlFile.read(text, name, file -> {
                file.allow("protocol");
                return reader.apply(file);
            });
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(e.getMessage() + hint, e);
        }
    }
}
