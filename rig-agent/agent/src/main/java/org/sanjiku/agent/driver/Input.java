package org.sanjiku.agent.driver;

import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Channel;

/** One measured channel of an instrument, as whole counts. */
public interface Input {
    /** The rig file's calibration, for counts. See {@link Calibration#read}. */
    Channel scale();

    /** The ends of its range. */
    int leastCount();

    int greatestCount();

    /** The count as of the last {@link Instrument#scan}; null is a gap. */
    @Nullable
    Integer count();

    /** Whether its device is polled on a thread of its own, so that one count may serve several cycles. */
    default boolean isSlow() {
        return false;
    }

    /** False if the last scan gave the same measurement as the one before. A driver must end that with a gap once the next is overdue. */
    default boolean isNew() {
        return true;
    }
}
