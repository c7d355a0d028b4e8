package org.sanjiku.protocol;

import java.util.List;
import java.util.Map;

/**
 * What a rig can measure and do.
 *
 * @param regulators the greatest pressure of each, in kPa
 * @param motors the greatest rate of each, in mm/min
 * @param simulated whether the rig is a simulation, whose results must say so
 */
public record Capabilities(
        List<String> channels,
        Map<String, Double> regulators,
        Map<String, Double> motors,
        List<String> valves,
        boolean simulated) {
    public Capabilities {
        channels = List.copyOf(channels);
        regulators = Checks.numbers(regulators);
        motors = Checks.numbers(motors);
        valves = List.copyOf(valves);
        channels.forEach(Checks::name);
        valves.forEach(Checks::name);
    }
}
