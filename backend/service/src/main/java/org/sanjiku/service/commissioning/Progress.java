package org.sanjiku.service.commissioning;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a check remembers between two samples. It is stored, so that any node can go on with it.
 *
 * @param step the place in the list of steps
 * @param trace the samples that this step has kept
 * @param memory what earlier steps have measured, by name
 * @param ending why the check is ending early, once it is
 */
record Progress(
        int step,
        Attempt attempt,
        List<Map<String, Double>> trace,
        Map<String, Double> memory,
        List<Finding> findings,
        @Nullable Ending ending) {

    /**
     * How far the step's command has come.
     *
     * @param retries how often the command has been sent again
     * @param obeyedS the time since the rig took the command; null until it has
     * @param waitedS the time that counts against the step's patience, which leaves out any outage
     * @param arrivals samples in a row that were at the step's goal
     * @param arrivedS the time since it got there
     * @param faults samples in a row with a fault
     */
    record Attempt(int retries, @Nullable Double obeyedS, double waitedS, int arrivals, double arrivedS, int faults) {
        static Attempt fresh(int retries) {
            return new Attempt(retries, null, 0, 0, 0, 0);
        }
    }
}
