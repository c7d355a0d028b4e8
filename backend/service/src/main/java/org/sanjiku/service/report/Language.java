package org.sanjiku.service.report;

import java.util.Arrays;
import java.util.Locale;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.standards.calc.InvalidInput;

/** The languages of a report. */
public enum Language {
    EN,
    JA;

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** @throws InvalidInput if there is no such language */
    public static Language withCode(String code) {
        return Arrays.stream(values())
                .filter(language -> language.code().equalsIgnoreCase(code))
                .findFirst()
                .orElseThrow(
                        () -> new InvalidInput("the language " + Numbers.quote(code) + " is not known; use en or ja"));
    }
}
