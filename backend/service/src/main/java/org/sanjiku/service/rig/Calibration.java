package org.sanjiku.service.rig;

import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Channel;

/**
 * One entry in a gauge's history. A zeroing shows the certificate and dates of the fit that it moved, if it moved one.
 *
 * @param kind fit, zero, or withdrawal: a return to the rig file's scale
 * @param scale null for a withdrawal
 * @param adopted false for a fit that is kept only to correct earlier tests with
 * @param zeroedFrom what the gauge read before it was zeroed
 * @param fitId its own id for a fit
 * @param doubtful whether the fit was accepted outside its tolerance
 */
public record Calibration(
        int id,
        int rigId,
        String channel,
        String kind,
        @Nullable Channel scale,
        boolean adopted,
        @Nullable Double zeroCount,
        @Nullable Double zeroedFrom,
        @Nullable Integer fitId,
        @Nullable String certificate,
        @Nullable String instrument,
        @Nullable LocalDate calibratedOn,
        @Nullable LocalDate dueOn,
        boolean doubtful,
        @Nullable String reason,
        String actor,
        Instant at) {

    public Gauge gauge() {
        return Gauge.of(channel);
    }

    /** It still holds on its due date. */
    public boolean hasExpiredBy(LocalDate day) {
        return dueOn != null && dueOn.isBefore(day);
    }
}
