package org.sanjiku.service.commissioning;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Locale;

/** What the operator has put in the cell for a check. */
enum CellContents {
    @JsonProperty("empty")
    EMPTY,
    /** A steel dummy, with the piston clear of its cap. */
    @JsonProperty("dummy")
    DUMMY,
    /** A steel dummy, with the piston fixed to its cap. */
    @JsonProperty("fixed_dummy")
    FIXED_DUMMY;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
