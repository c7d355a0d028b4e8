package org.sanjiku.agent.config;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.security.cert.Certificate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.driver.Input;
import org.sanjiku.agent.driver.Instrument;
import org.sanjiku.agent.driver.PressureOutput;
import org.sanjiku.agent.driver.RateOutput;
import org.sanjiku.agent.driver.SwitchOutput;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.RigSetup;
import org.sanjiku.protocol.Scales;

/** A rig file's content; docs/agent.md describes each field. Its devices connect when they are first used, and serve one agent. */
public record RigConfig(
        Service service,
        String spool,
        double cycleS,
        boolean simulated,
        Map<String, Instrument> devices,
        Map<String, Gauge> channels,
        Map<String, Combination> derived,
        Map<String, Regulator> regulators,
        Map<String, Motor> motors,
        Map<String, SwitchOutput> valves,
        Map<String, Range> limits,
        @Nullable RigSetup apparatus) {

    /** @param addresses of its nodes, which are tried in turn
     * @param trusted the only authorities for {@code wss}; if there are none, the system's */
    public record Service(List<URI> addresses, String token, List<Certificate> trusted) {}

    /**
     * A measured channel.
     *
     * @param scale the input's own, or the service's calibration
     * @param stuckS how long its count can stay the same before the sensor is taken to be stuck; null if for any time
     */
    public record Gauge(
            String device,
            Input input,
            Channel scale,
            @Nullable Double stuckS) {
        Gauge with(Channel calibration) {
            return new Gauge(device, input, calibration, stuckS);
        }
    }

    /** @param feedback the channel against which the pressure is trimmed */
    public record Regulator(PressureOutput pressure, String feedback) {
        public double maxKpa() {
            return pressure.maxKpa();
        }
    }

    /**
     * Rates are in mm/min or rad/min.
     *
     * @param servoGain speed for each unit of error
     * @param deadBand the least rate for which a servo turns the motor round
     */
    public record Motor(RateOutput output, double servoGain, double deadBand) {
        public double maxRate() {
            return output.maxRate();
        }
    }

    public record Range(@Nullable Double min, @Nullable Double max) {
        Range shifted(double by) {
            return new Range(min == null ? null : min + by, max == null ? null : max + by);
        }
    }

    public Scales scales() {
        return new Scales(channels.values().stream().map(Gauge::scale).toList(), derived);
    }

    /** The measured channels whose values may come less often than the control cycle. */
    public Set<String> slowChannels() {
        return channels.keySet().stream()
                .filter(name -> requireNonNull(channels.get(name)).input().isSlow())
                .collect(Collectors.toUnmodifiableSet());
    }

    /** With the service's calibrations in place of the file's, and the limits restated in them. */
    public RigConfig calibrated(List<Channel> calibrations) {
        Map<String, Gauge> gauges = new LinkedHashMap<>(channels);
        Map<String, Range> ranges = new LinkedHashMap<>(limits);
        RigSetup setup = apparatus;
        for (Channel calibration : calibrations) {
            Gauge filed = channels.get(calibration.name());
            if (filed != null) {
                gauges.put(calibration.name(), filed.with(calibration));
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
                service, spool, cycleS, simulated, devices, gauges, derived, regulators, motors, valves, ranges, setup);
    }

    public List<Limit> ownLimits() {
        return limits.entrySet().stream()
                .map(e -> new Limit(
                        "the rig's limit on " + e.getKey(),
                        Combination.of(e.getKey()),
                        e.getValue().min(),
                        e.getValue().max()))
                .toList();
    }

    public Capabilities capabilities() {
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
