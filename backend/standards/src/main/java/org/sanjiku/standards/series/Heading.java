package org.sanjiku.standards.series;

import java.util.Locale;

/** What a report says of its project and sample. Its name is the message {@code heading.KEY}. */
public enum Heading {
    PROJECT,
    CLIENT,
    SAMPLE,
    LOCATION,
    DEPTH,
    SOIL,
    TESTED_ON,
    TESTED_BY,
    CONTRACTOR;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
