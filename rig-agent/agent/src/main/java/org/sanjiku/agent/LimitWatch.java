package org.sanjiku.agent;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sanjiku.protocol.Limit;

/**
 * Says when a limit is passed. A value that already stands outside may come back under a new setpoint, but may not get
 * worse than where it came to rest, however many setpoints follow.
 */
final class LimitWatch {
    /** Room for noise, as a share of the value. */
    private static final double SLACK = 0.005;

    private static final double LEAST_SLACK = 0.05;

    private final Map<Limit, Double> tolerated = new HashMap<>();
    private final Set<Limit> settling = new HashSet<>();

    /** The first limit that the values break. */
    Optional<Limit> broken(List<Limit> limits, Map<String, Double> values, boolean halted) {
        tolerated.keySet().retainAll(limits);
        if (!halted) {
            settling.clear();
        }
        Limit first = null;
        for (Limit limit : limits) {
            double value = limit.of().evaluate(values).orElseThrow();
            double excess = limit.excess(value);
            Double allowed = tolerated.get(limit);
            if (excess == 0) {
                tolerated.remove(limit);
                continue;
            }
            if (first == null && (allowed == null || excess > allowed)) {
                first = limit;
            }
            if (allowed == null || settling.contains(limit)) {
                settling.add(limit);
                tolerated.put(limit, excess + Math.max(LEAST_SLACK, SLACK * Math.abs(value)));
            }
        }
        return Optional.ofNullable(first);
    }
}
