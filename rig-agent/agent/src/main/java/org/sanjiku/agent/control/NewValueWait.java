package org.sanjiku.agent.control;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Waits, again and again, until each of some channels has had a new value. They need not come in the same cycle. */
final class NewValueWait {
    private @Nullable Set<String> awaited;
    private double waitedS;
    private double intervalS;

    /**
     * @param old those of the channels that have no new value in this cycle
     * @return whether this cycle ends the wait. The next one then begins
     */
    boolean isOver(Set<String> old, double dtS) {
        waitedS += dtS;
        if (!old.isEmpty()) {
            Set<String> still = awaited == null ? new HashSet<>(old) : awaited;
            still.retainAll(old);
            awaited = still;
            if (!still.isEmpty()) {
                return false;
            }
        }
        intervalS = waitedS;
        restart();
        return true;
    }

    /** How long the present wait has lasted. */
    double waitedS() {
        return waitedS;
    }

    /** How long the last whole wait lasted. */
    double intervalS() {
        return intervalS;
    }

    void restart() {
        awaited = null;
        waitedS = 0;
    }
}
