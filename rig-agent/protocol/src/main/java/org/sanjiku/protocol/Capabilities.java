package org.sanjiku.protocol;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a rig can measure and do.
 *
 * @param regulators the greatest pressure of each, in kPa
 * @param motors the greatest rate of each, in mm/min or rad/min
 * @param simulated whether the rig is a simulation, whose results must say so
 * @param limits the ranges outside which it stops by itself
 * @param features what its agent can do beyond the first protocol
 * @param apparatus null if nothing is said of it
 */
public record Capabilities(
        List<String> channels,
        Map<String, Double> regulators,
        Map<String, Double> motors,
        List<String> valves,
        boolean simulated,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Limit> limits,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> features,
        @Nullable RigSetup apparatus) {
    /** {@link Action.Track}, and a servo's own gain and moving aim. */
    public static final String STRESS_CONTROL = "stress_control";

    /** It sends its scales and raw counts, and takes calibrations with a setpoint. */
    public static final String CALIBRATION = "calibration";

    /** It takes a command's {@link Reversal}, and a {@link Action.Track} whose own channel has any weight. */
    public static final String APPARATUS = "apparatus";

    public Capabilities(
            List<String> channels,
            Map<String, Double> regulators,
            Map<String, Double> motors,
            List<String> valves,
            boolean simulated,
            List<Limit> limits,
            List<String> features) {
        this(channels, regulators, motors, valves, simulated, limits, features, null);
    }

    public Capabilities(
            List<String> channels,
            Map<String, Double> regulators,
            Map<String, Double> motors,
            List<String> valves,
            boolean simulated) {
        this(channels, regulators, motors, valves, simulated, List.of(), List.of());
    }

    public Capabilities {
        channels = Checks.few(channels);
        regulators = Checks.numbers(regulators);
        motors = Checks.numbers(motors);
        valves = Checks.few(valves);
        channels.forEach(Checks::name);
        valves.forEach(Checks::name);
        limits = Checks.few(requireNonNullElse(limits, List.of()));
        features = Checks.few(requireNonNullElse(features, List.of()));
        features.forEach(Checks::name);
    }

    /** The apparatus as it is stated, or else the usual one. */
    public RigSetup setup() {
        return requireNonNullElse(apparatus, RigSetup.USUAL);
    }

    public Capabilities with(RigSetup setup) {
        return new Capabilities(channels, regulators, motors, valves, simulated, limits, features, setup);
    }
}
