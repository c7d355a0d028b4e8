package org.sanjiku.agent;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Reads the regulators' registers. That is the only way to see that a board has restarted, with its outputs at zero. */
final class ReadBack {
    /** A converter may give back a coarser count than it was sent. */
    private static final double SAME_KPA = 2;

    private static final double SAME_SHARE = 0.02;

    private final Map<String, RigConfig.Regulator> regulators;
    private final Map<String, Device> devices;
    /** The regulators whose registers follow each other, and so take one request. */
    private final List<List<String>> requests = new ArrayList<>();

    private final Map<String, Double> setKpa = new HashMap<>();
    /** Those that have given back a pressure. A register that never does says nothing of a restart. */
    private final Set<String> proven = new HashSet<>();

    ReadBack(RigConfig config, Map<String, Device> devices) {
        this.regulators = config.regulators();
        this.devices = devices;
        RigConfig.Output next = null;
        for (String name : regulators.keySet().stream()
                .sorted(Comparator.comparing((String each) -> output(each).device())
                        .thenComparingInt(each -> output(each).address()))
                .toList()) {
            if (!output(name).equals(next)) {
                requests.add(new ArrayList<>());
            }
            requests.get(requests.size() - 1).add(name);
            next = new RigConfig.Output(
                    output(name).device(), false, output(name).address() + 1);
        }
    }

    private RigConfig.Output output(String name) {
        return requireNonNull(regulators.get(name)).output();
    }

    Map<String, Double> outputsKpa() throws IOException {
        Map<String, Double> outputs = new LinkedHashMap<>();
        for (List<String> names : requests) {
            RigConfig.Output first = output(names.get(0));
            int[] counts = requireNonNull(devices.get(first.device())).read(3, first.address(), names.size());
            for (int i = 0; i < counts.length; i++) {
                outputs.put(
                        names.get(i),
                        counts[i] * requireNonNull(regulators.get(names.get(i))).kpaPerCount());
            }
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
