package org.sanjiku.agent.control;

import java.util.Map;

/** What one cycle asks of the board. An output that is not named is left as it is. Rates are in mm/min or rad/min. */
public record Outputs(Map<String, Double> motorRates, Map<String, Double> regulatorsKpa, Map<String, Boolean> valves) {}
