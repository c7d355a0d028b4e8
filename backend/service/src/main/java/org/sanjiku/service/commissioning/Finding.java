package org.sanjiku.service.commissioning;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Halt;
import org.sanjiku.standards.calc.Text;

/**
 * One line of a check's result.
 *
 * @param part what it is about: a name of the rig file, or a measured quantity
 * @param fault the agent's own words, if it stopped the rig
 * @param faultCodes the same with their kinds; null in a finding that an earlier release stored
 */
record Finding(
        String part,
        Verdict verdict,
        Text.Phrase note,
        @Nullable String fault,
        @Nullable List<Halt> faultCodes) {
    Finding(String part, Verdict verdict, Text.Phrase note) {
        this(part, verdict, note, null, null);
    }

    static Finding halted(String part, List<Halt> faults) {
        String words = faults.stream().map(Halt::text).collect(Collectors.joining("; "));
        return new Finding(part, Verdict.PROBLEM, Text.phrase("commissioning.halted"), words, faults);
    }

    public List<Halt> faults() {
        return faultCodes != null ? faultCodes : fault != null ? Halt.allOfText(fault) : List.of();
    }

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
