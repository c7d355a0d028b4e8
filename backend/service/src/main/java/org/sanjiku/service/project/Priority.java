package org.sanjiku.service.project;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The order in which series get their rigs. */
public enum Priority {
    URGENT,
    NORMAL,
    LOW;

    @JsonValue
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
