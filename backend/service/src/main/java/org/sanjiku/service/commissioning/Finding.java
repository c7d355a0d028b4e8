package org.sanjiku.service.commissioning;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Text;

/**
 * One line of a check's result.
 *
 * @param part what it is about: a name of the rig file, or a measured quantity
 * @param fault the agent's own words, if it stopped the rig
 */
record Finding(
        String part,
        Verdict verdict,
        Text.Phrase note,
        @Nullable String fault) {
    enum Verdict {
        @JsonProperty("ok")
        OK,
        @JsonProperty("problem")
        PROBLEM,
        @JsonProperty("skipped")
        SKIPPED;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
