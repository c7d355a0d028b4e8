package org.sanjiku.standards.procedure;

import java.util.Locale;

/** What an operator can do to a test under way. */
public enum Intervention {
    /** Stops the motor and any ramp; pressures stay. */
    PAUSE,
    RESUME,
    END_STAGE,
    /** Unloads the specimen. If the unloading itself has been stopped, it leaves the rig holding as it stands. */
    ABORT,
    /** Before a specimen is mounted: lowers the pressures that an earlier test left. */
    RELEASE,
    /** Says that a checklist is done. */
    CONFIRM;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean needsReason() {
        return this == END_STAGE || this == ABORT;
    }
}
