package org.sanjiku.agent;

import java.util.HashMap;
import java.util.Map;

/** What one cycle asks of the board. An output that is not named is left as it is. */
record Outputs(Map<String, Double> motorsMmPerMin, Map<String, Double> regulatorsKpa, Map<String, Boolean> valves) {
    /** The safe state: motors stopped, pressures and valves untouched. */
    static Outputs stopped(RigConfig config) {
        Map<String, Double> motors = new HashMap<>();
        config.motors().keySet().forEach(name -> motors.put(name, 0.0));
        return new Outputs(motors, Map.of(), Map.of());
    }
}
