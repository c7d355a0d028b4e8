package org.sanjiku.agent;

import java.net.URI;
import java.security.cert.Certificate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.RigSetup;
import org.sanjiku.protocol.Scales;

/** A rig file's content; docs/agent.md describes each field. */
record RigConfig(
        Service service,
        String spool,
        double cycleS,
        boolean simulated,
        Map<String, Device> devices,
        Map<String, Input> channels,
        Map<String, Combination> derived,
        Map<String, Regulator> regulators,
        Map<String, Motor> motors,
        Map<String, Switch> valves,
        Map<String, Range> limits,
        @Nullable RigSetup apparatus) {

    /** @param addresses of its nodes, which are tried in turn
     * @param trusted the only authorities for {@code wss}; if there are none, the system's */
    record Service(List<URI> addresses, String token, List<Certificate> trusted) {}

    /** The way to one or more devices. */
    sealed interface Link {}

    /** @param rtu whether it carries RTU frames, as a serial-to-Ethernet converter does */
    record Tcp(String host, int port, boolean rtu) implements Link {}

    record Serial(String port, int baud, String parity, int stopBits, int frameDelayMs) implements Link {}

    record Device(
            Link link,
            int unit,
            int timeoutMs,
            int writeFunction,
            @Nullable Watchdog watchdog) {}

    /** An output that takes its two values in turn while the agent lives. */
    record Watchdog(Switch output, long everyMs) {}

    /**
     * @param resolution what one count is of a floating-point register
     * @param statusAddress a register that is 0 while the input is sound
     * @param stuckS how long its count can stay the same before the sensor is taken to be stuck; null if for any time
     */
    record Input(
            String device,
            int function,
            int address,
            RegisterType type,
            double resolution,
            @Nullable Integer statusAddress,
            Channel scale,
            @Nullable Double stuckS) {
        Input with(Channel calibration) {
            return new Input(device, function, address, type, resolution, statusAddress, calibration, stuckS);
        }
    }

    /** A coil, or a holding register. */
    record Output(String device, boolean coil, int address) {
        @Override
        public String toString() {
            return device + (coil ? " coil " : " register ") + address;
        }
    }

    /** An output with two states, and the count of each. */
    record Switch(Output output, int on, int off) {
        int count(boolean state) {
            return state ? on : off;
        }
    }

    /** An unsigned holding register that sets a pressure, trimmed against a measured channel. */
    record Regulator(Output output, double kpaPerCount, double maxKpa, String feedback) {}

    /**
     * Rates are in mm/min or rad/min.
     *
     * @param speed signed, unless there is a direction
     * @param countStep the counts in one step of a converter that is coarser than its register
     * @param servoGain speed for each unit of error
     * @param direction on compresses
     * @param deadBand the least rate for which a servo turns the motor round
     */
    record Motor(
            Output speed,
            double ratePerCount,
            double countStep,
            double maxRate,
            double servoGain,
            @Nullable Switch direction,
            @Nullable Switch enable,
            double deadBand,
            long reversePauseMs) {
        List<String> devices() {
            return Stream.concat(
                            Stream.of(speed),
                            Stream.concat(Stream.ofNullable(direction), Stream.ofNullable(enable))
                                    .map(Switch::output))
                    .map(Output::device)
                    .toList();
        }
    }

    record Range(@Nullable Double min, @Nullable Double max) {
        Range shifted(double by) {
            return new Range(min == null ? null : min + by, max == null ? null : max + by);
        }
    }

    Scales scales() {
        return new Scales(channels.values().stream().map(Input::scale).toList(), derived);
    }

    /** With the service's calibrations in place of the file's, and the limits restated in them. */
    RigConfig calibrated(List<Channel> calibrations) {
        Map<String, Input> inputs = new LinkedHashMap<>(channels);
        Map<String, Range> ranges = new LinkedHashMap<>(limits);
        RigSetup setup = apparatus;
        for (Channel calibration : calibrations) {
            Input filed = channels.get(calibration.name());
            if (filed != null) {
                inputs.put(calibration.name(), filed.with(calibration));
                Rescaling rescaling = new Rescaling(filed.scale(), calibration);
                ranges.computeIfPresent(calibration.name(), (name, range) -> rescaling.of(range));
                setup = setup == null ? null : rescaling.of(setup);
                derived.forEach((sum, terms) -> ranges.computeIfPresent(
                        sum,
                        (name, range) -> range.shifted(
                                terms.weights().getOrDefault(calibration.name(), 0.0) * rescaling.shift())));
            }
        }
        return new RigConfig(
                service, spool, cycleS, simulated, devices, inputs, derived, regulators, motors, valves, ranges, setup);
    }

    List<Limit> ownLimits() {
        return limits.entrySet().stream()
                .map(e -> new Limit(
                        "the rig's limit on " + e.getKey(),
                        Combination.of(e.getKey()),
                        e.getValue().min(),
                        e.getValue().max()))
                .toList();
    }

    Capabilities capabilities() {
        Map<String, Double> pressures = new HashMap<>();
        regulators.forEach((name, regulator) -> pressures.put(name, regulator.maxKpa()));
        Map<String, Double> rates = new HashMap<>();
        motors.forEach((name, motor) -> rates.put(name, motor.maxRate()));
        return new Capabilities(
                scales().names(),
                pressures,
                rates,
                List.copyOf(valves.keySet()),
                simulated,
                ownLimits(),
                List.of(Capabilities.STRESS_CONTROL, Capabilities.CALIBRATION, Capabilities.APPARATUS),
                apparatus);
    }
}
