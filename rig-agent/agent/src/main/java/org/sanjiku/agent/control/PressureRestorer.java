package org.sanjiku.agent.control;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.protocol.Names;

/**
 * Brings the pressures back after a board has lost its outputs. Those around the specimen come back at once. Those inside it
 * stay as far below their old values as the cell's gauge still is, so the back pressure is never above the cell pressure.
 */
final class PressureRestorer {
    private static final Set<String> AROUND = Set.of(Names.CELL_REGULATOR, Names.INNER_REGULATOR);
    private static final double NEAR_KPA = 2;
    private static final double NEAR_SHARE = 0.01;
    /** For the gauges to show the drop at all, and for the specimen to follow the return. */
    private static final double LEAST_S = 3;

    private static final double TIMEOUT_S = 60;

    /** A slow gauge's first value after the loss may have been measured before it. */
    private static final int VALUES_AWAITED = 2;

    private final Map<String, Integer> valuesSinceLoss = new HashMap<>();
    private final Map<String, RigConfig.Regulator> regulators;
    private final Map<String, Double> outputsKpa;
    private final Map<String, Double> before;
    private Set<String> justLost = Set.of();
    private double elapsedS;

    /** @param before the rig's values in the last cycle before the loss */
    PressureRestorer(RigConfig rig, Map<String, Double> outputsKpa, Map<String, Double> before) {
        this.regulators = rig.regulators();
        this.outputsKpa = outputsKpa;
        this.before = before;
    }

    void lost(Set<String> names) {
        justLost = names;
        valuesSinceLoss.clear();
    }

    /** Called once in each cycle. Returns the channels whose values may still show the time before the loss. */
    List<String> outdated(Freshness freshness) {
        List<String> outdated = new ArrayList<>();
        for (String name : freshness.slow()) {
            int added = justLost.isEmpty() && !freshness.isOld(name) ? 1 : 0;
            if (valuesSinceLoss.merge(name, added, Integer::sum) < VALUES_AWAITED) {
                outdated.add(name);
            }
        }
        return freshness.scales().restingOn(outdated);
    }

    /** @param raw the values of this very scan, which a drop reaches sooner than the trusted ones */
    Map<String, Double> outputsKpa(Map<String, Double> values, Map<String, Double> raw, double dtS) {
        elapsedS += dtS;
        double shortKpa = Math.max(shortfallKpa(Names.CELL_REGULATOR, values), shortfallKpa(Names.CELL_REGULATOR, raw));
        Map<String, Double> outputs = new HashMap<>();
        outputsKpa.forEach((name, kpa) -> outputs.put(
                name,
                AROUND.contains(name)
                        ? kpa
                        : justLost.contains(name)
                                ? 0
                                : Math.max(0, kpa - (isNear(Names.CELL_REGULATOR, shortKpa) ? 0 : shortKpa))));
        justLost = Set.of();
        return outputs;
    }

    /** Infinite if its gauge cannot be read. */
    private double shortfallKpa(String name, Map<String, Double> values) {
        RigConfig.Regulator regulator = regulators.get(name);
        return regulator == null
                ? 0
                : before.getOrDefault(regulator.feedback(), 0.0)
                        - values.getOrDefault(regulator.feedback(), Double.NEGATIVE_INFINITY);
    }

    private boolean isNear(String name, double shortKpa) {
        return shortKpa <= NEAR_KPA + NEAR_SHARE * outputsKpa.getOrDefault(name, 0.0);
    }

    boolean isDone(Map<String, Double> values) {
        return elapsedS >= LEAST_S && late(values).isEmpty();
    }

    /** A regulator whose pressure is not back after the time-out. */
    Optional<String> failed(Map<String, Double> values) {
        return elapsedS > TIMEOUT_S ? late(values) : Optional.empty();
    }

    /** One of those around the specimen, if any, since the others wait for them. */
    private Optional<String> late(Map<String, Double> values) {
        return regulators.keySet().stream()
                .filter(name -> !isNear(name, shortfallKpa(name, values)))
                .min(Comparator.comparing(name -> !AROUND.contains(name)));
    }
}
