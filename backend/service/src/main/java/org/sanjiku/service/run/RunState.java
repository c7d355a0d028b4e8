package org.sanjiku.service.run;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.sanjiku.standards.procedure.Progress;

/** Where a run stands. */
public enum RunState {
    /** Behind another run on its rig. */
    QUEUED,
    /** For a person: to mount the specimen, or to decide. */
    WAITING,
    RUNNING,
    PAUSED,
    FINISHED,
    ABORTED,
    /** The procedure itself broke down; the rig was left holding. */
    FAILED;

    @JsonValue
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isOver() {
        return this == FINISHED || this == ABORTED || this == FAILED;
    }

    static RunState of(Progress.Mode mode) {
        return valueOf(mode.name());
    }
}
