package org.sanjiku.service.commissioning;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Locale;

/** How a check ended. */
enum Ending {
    /** Every step that applies was done. */
    @JsonProperty("finished")
    FINISHED,
    /** A finding says why it could not go on. */
    @JsonProperty("failed")
    FAILED,
    /** By a person. */
    @JsonProperty("stopped")
    STOPPED,
    @JsonProperty("silent")
    SILENT,
    /** Another command, or a test, has taken over the rig. */
    @JsonProperty("replaced")
    REPLACED;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
