package org.sanjiku.protocol;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The whole state asked of a rig. An actuator that is not named holds, and a valve that is not named stays as it is.
 *
 * @param valves true is open
 * @param heldValves the valves to change whenever the rig stops by itself, such as one through which a specimen would go on
 *     draining against a piston that no longer follows
 * @param logging null logs nothing
 * @param reversal applies to the values that its actions and limits see; it needs {@link Capabilities#APPARATUS}
 */
public record Command(
        Map<String, Action> actuators,
        Map<String, Boolean> valves,
        Map<String, Boolean> heldValves,
        List<Limit> limits,
        @Nullable Logging logging,
        @Nullable Reversal reversal) {
    /** Motors stopped, pressures kept, nothing logged. */
    public static final Command IDLE = new Command(Map.of(), Map.of(), Map.of(), List.of(), null);

    public Command(
            Map<String, Action> actuators,
            Map<String, Boolean> valves,
            Map<String, Boolean> heldValves,
            List<Limit> limits,
            @Nullable Logging logging) {
        this(actuators, valves, heldValves, limits, logging, null);
    }

    public Command {
        actuators = Map.copyOf(actuators);
        valves = Map.copyOf(valves);
        heldValves = Map.copyOf(heldValves);
        limits = List.copyOf(limits);
    }

    public Action action(String actuator) {
        return actuators.getOrDefault(actuator, new Action.Hold());
    }

    /** The same limits and logging, with nothing moving. */
    public Command held() {
        return new Command(Map.of(), heldValves, heldValves, limits, logging, reversal);
    }

    /** A rig's values as this command sees them. It changes the map, and returns it. */
    public Map<String, Double> counted(Map<String, Double> values) {
        return reversal == null ? values : reversal.apply(values);
    }
}
