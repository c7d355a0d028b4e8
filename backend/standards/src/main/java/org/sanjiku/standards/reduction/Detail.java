package org.sanjiku.standards.reduction;

import java.util.Locale;

/** What a person says of a specimen or its test, in words. Its name is the message {@code detail.KEY}. */
public enum Detail {
    PREPARATION,
    CONDITION,
    DRAINAGE_PATH,
    SATURATION_METHOD,
    B_METHOD,
    APPARATUS,
    MEASUREMENT,
    MEMBRANE_MATERIAL,
    RIBS,
    FAILURE;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
