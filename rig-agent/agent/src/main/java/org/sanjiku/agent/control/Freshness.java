package org.sanjiku.agent.control;

import java.util.Collection;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sanjiku.protocol.Scales;

/**
 * Which values of one cycle are new. A slow gauge's value stays in use until its next one comes. All names are of measured channels.
 *
 * @param slow the channels that may be measured less often than the cycle runs
 * @param repeated the slow ones whose count is the same measurement as in the last cycle
 * @param doubted the slow ones whose count has jumped, so that an older one stands in for it
 */
public record Freshness(Scales scales, Set<String> slow, Set<String> repeated, Set<String> doubted) {
    /** For a rig whose gauges are all read in each cycle. */
    static Freshness allNew(Scales scales) {
        return new Freshness(scales, Set.of(), Set.of(), Set.of());
    }

    /** The slow channels on which these measured or derived ones rest. */
    Set<String> slowAmong(Collection<String> names) {
        return slow.isEmpty() ? slow : only(scales.sources(names), slow::contains);
    }

    /** Of these slow channels, those for which control has no new value. */
    Set<String> oldAmong(Set<String> channels) {
        return only(channels, this::isOld);
    }

    boolean isOld(String channel) {
        return repeated.contains(channel) || doubted.contains(channel);
    }

    private static Set<String> only(Set<String> names, Predicate<String> wanted) {
        return names.isEmpty() ? names : names.stream().filter(wanted).collect(Collectors.toSet());
    }
}
