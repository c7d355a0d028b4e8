package org.sanjiku.agent;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Limit;

/**
 * Says when a limit is passed. While a value stands outside, the actions that took it there stay refused, however often they
 * are sent. Other actions may run, so that the rig can back off, as long as the value gets no worse.
 */
final class LimitWatch {
    /** Room for noise, as a share of the value. */
    private static final double SLACK = 0.005;

    private static final double LEAST_SLACK = 0.05;

    private final Map<Limit, Excursion> excursions = new HashMap<>();

    private static final class Excursion {
        final Set<Map<String, Action>> refused = new HashSet<>();
        double tolerated = Double.POSITIVE_INFINITY;
    }

    /** The first limit that is broken under these actions. */
    Optional<Limit> broken(List<Limit> limits, Map<String, Double> values, Map<String, Action> actions) {
        excursions.keySet().retainAll(limits);
        Limit first = null;
        for (Limit limit : limits) {
            if (isBroken(limit, limit.of().evaluate(values).orElseThrow(), actions) && first == null) {
                first = limit;
            }
        }
        return Optional.ofNullable(first);
    }

    private boolean isBroken(Limit limit, double value, Map<String, Action> actions) {
        double excess = limit.excess(value);
        if (excess == 0) {
            excursions.remove(limit);
            return false;
        }
        Excursion excursion = excursions.computeIfAbsent(limit, passed -> new Excursion());
        if (excursion.refused.isEmpty() || excess > excursion.tolerated) {
            excursion.refused.add(actions);
        }
        boolean refused = excursion.refused.contains(actions);
        double withSlack = excess + Math.max(LEAST_SLACK, SLACK * Math.abs(value));
        excursion.tolerated = refused ? withSlack : Math.min(excursion.tolerated, withSlack);
        return refused;
    }
}
