package org.sanjiku.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One logged scan of a rig.
 *
 * @param seq the agent's unbroken numbering
 * @param timeMs the agent's clock, which never runs backwards
 * @param revision the setpoint in force, which tells the service the run and the stage
 * @param counts raw counts in the stream's channel order; null where the read failed
 * @param halt why the agent has stopped and holds, if it has
 */
public record Reading(
        long seq,
        long timeMs,
        long revision,
        List<@Nullable Integer> counts,
        @Nullable String halt) {
    public Reading {
        Checks.require(seq > 0 && timeMs >= 0, "seq starts at 1 and time_ms at 0");
        Checks.require(Math.max(seq, timeMs) <= Checks.LARGEST_WHOLE, "seq and time_ms must be at most 1e14");
        Checks.text(halt);
        counts = Counts.of(counts);
    }
}
