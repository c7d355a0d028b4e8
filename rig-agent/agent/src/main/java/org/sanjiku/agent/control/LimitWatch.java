package org.sanjiku.agent.control;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Limit;

/**
 * Says when a limit is passed. While a value stands outside, the rig may run again so that it can back off, as long as the
 * value gets no worse. A steady move that took it there stays refused, however often it is sent.
 */
final class LimitWatch {
    /** Room for noise, as a share of the value. */
    private static final double SLACK = 0.005;

    private static final double LEAST_SLACK = 0.05;

    private final Map<Limit, Excursion> excursions = new HashMap<>();

    private static final class Excursion {
        final Set<Map.Entry<String, Action>> refused = new HashSet<>();
        double tolerated;
    }

    /** The first limit that is broken under these actions. */
    Optional<Limit> broken(
            List<Limit> limits, Map<String, Double> values, Map<String, Action> actions, boolean halted) {
        excursions.keySet().retainAll(limits);
        Limit first = null;
        for (Limit limit : limits) {
            if (isBroken(limit, limit.of().evaluate(values).orElseThrow(), actions, halted) && first == null) {
                first = limit;
            }
        }
        return Optional.ofNullable(first);
    }

    private boolean isBroken(Limit limit, double value, Map<String, Action> actions, boolean halted) {
        double excess = limit.excess(value);
        if (excess == 0) {
            excursions.remove(limit);
            return false;
        }
        Excursion excursion = excursions.computeIfAbsent(limit, passed -> new Excursion());
        boolean broken =
                excess > excursion.tolerated || actions.entrySet().stream().anyMatch(excursion.refused::contains);
        if (broken) {
            actions.entrySet().stream()
                    .filter(action -> action.getValue() instanceof Action.Move)
                    .forEach(excursion.refused::add);
        }
        double withSlack = excess + Math.max(LEAST_SLACK, SLACK * Math.abs(value));
        excursion.tolerated = broken || halted ? withSlack : Math.min(excursion.tolerated, withSlack);
        return broken;
    }
}
