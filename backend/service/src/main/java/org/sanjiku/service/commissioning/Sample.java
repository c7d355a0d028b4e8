package org.sanjiku.service.commissioning;

import java.util.List;
import java.util.Map;
import org.sanjiku.protocol.Halt;

/**
 * One status of the rig, with every channel read.
 *
 * @param afterS the time since the last sample
 * @param obeyed whether the rig works under the check's latest command
 * @param means each channel's mean over the last second, which is steadier but lags, and each regulator's {@link #output}
 */
record Sample(double afterS, boolean obeyed, List<Halt> faults, Map<String, Double> values, Map<String, Double> means) {
    /** The name under which a sample has what a regulator is set to. No channel can have it. */
    static String output(String regulator) {
        return "@output." + regulator;
    }
}
