package org.sanjiku.service.result;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.series.EnvelopeChoice;
import org.sanjiku.standards.series.EnvelopeDefaults;

/**
 * One series to be reported.
 *
 * @param seriesId null if it was imported
 * @param defaults the lab's as they are now, or as they were at its first report
 * @param reportProblem why its last report could not be made, if it could not
 */
record Result(
        int id,
        String title,
        String method,
        @Nullable Integer projectId,
        @Nullable String project,
        @Nullable Integer seriesId,
        Map<String, EnvelopeChoice> choices,
        EnvelopeDefaults defaults,
        boolean simulated,
        boolean reportDue,
        @Nullable String reportProblem,
        Instant createdAt) {}
