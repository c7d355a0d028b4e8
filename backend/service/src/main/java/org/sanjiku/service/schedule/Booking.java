package org.sanjiku.service.schedule;

import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.project.Priority;

/**
 * A rig's time, for a run or for maintenance.
 *
 * @param notBefore where a manager has placed it
 * @param late whether it is expected to end after its due date
 * @param overruns whether it is under way and runs into maintenance
 * @param calibrationExpires whether a gauge of its rig is due for calibration before it is expected to end
 */
record Booking(
        int id,
        int rigId,
        String rig,
        @Nullable Integer runId,
        @Nullable String maintenance,
        Instant startsAt,
        Instant endsAt,
        @Nullable Instant notBefore,
        int version,
        @Nullable String state,
        @Nullable Integer seriesId,
        @Nullable String method,
        @Nullable String sample,
        @Nullable Integer specimen,
        @Nullable String project,
        @Nullable Priority priority,
        @Nullable LocalDate dueOn,
        boolean late,
        boolean overruns,
        boolean mounted,
        boolean calibrationExpires) {

    public String title() {
        return maintenance != null ? maintenance : sample + " No. " + specimen;
    }
}
