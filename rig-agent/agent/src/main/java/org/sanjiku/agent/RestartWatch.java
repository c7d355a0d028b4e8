package org.sanjiku.agent;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.sanjiku.agent.driver.Instrument;

/** Reads the regulators' settings back. That is the only way to see that a board has restarted, with its outputs at zero. */
final class RestartWatch {
    /** A converter may give back a coarser count than it was sent. */
    private static final double SAME_KPA = 2;

    private static final double SAME_SHARE = 0.02;

    private final Collection<Instrument> instruments;
    private final Map<String, Double> setKpa = new HashMap<>();
    /** The regulators that have given back a pressure. One that never does says nothing of a restart. */
    private final Set<String> proven = new HashSet<>();

    RestartWatch(Collection<Instrument> instruments) {
        this.instruments = instruments;
    }

    Map<String, Double> outputsKpa() throws IOException {
        Map<String, Double> outputs = new LinkedHashMap<>();
        for (Instrument instrument : instruments) {
            outputs.putAll(instrument.readPressuresKpa());
        }
        return outputs;
    }

    /** The board has taken this output. */
    void set(String name, double kpa) {
        setKpa.put(name, kpa);
    }

    /** The regulators that do not have what they were last set to, in two reads out of two. */
    Set<String> lost() throws IOException {
        if (setKpa.isEmpty()) {
            return Set.of();
        }
        Set<String> lost = differing(outputsKpa());
        setKpa.forEach((name, kpa) -> {
            if (kpa > 2 * SAME_KPA && !lost.contains(name)) {
                proven.add(name);
            }
        });
        lost.retainAll(proven);
        if (!lost.isEmpty()) {
            lost.retainAll(differing(outputsKpa()));
            proven.removeAll(lost);
        }
        return lost;
    }

    private Set<String> differing(Map<String, Double> foundKpa) {
        Set<String> names = new TreeSet<>();
        setKpa.forEach((name, kpa) -> {
            if (Math.abs(requireNonNull(foundKpa.get(name)) - kpa) > SAME_KPA + SAME_SHARE * kpa) {
                names.add(name);
            }
        });
        return names;
    }
}
