package org.sanjiku.agent;

import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Limit;

/** A rig file's content; docs/agent.md describes each field. */
record RigConfig(
        URI service,
        String token,
        String spool,
        double cycleS,
        boolean simulated,
        Map<String, Device> devices,
        Map<String, Input> channels,
        Map<String, Regulator> regulators,
        Map<String, Motor> motors,
        Map<String, Valve> valves,
        Map<String, Range> limits) {

    record Device(String host, int port, int unit, int timeoutMs) {}

    enum RegisterType {
        INT16(1),
        UINT16(1),
        INT32(2),
        INT32_LOW_WORD_FIRST(2);

        final int words;

        RegisterType(int words) {
            this.words = words;
        }

        int decode(int[] registers, int at) {
            return switch (this) {
                case INT16 -> (short) registers[at];
                case UINT16 -> registers[at];
                case INT32 -> (registers[at] << 16) | registers[at + 1];
                case INT32_LOW_WORD_FIRST -> (registers[at + 1] << 16) | registers[at];
            };
        }
    }

    /** @param stuckS how long its count can stay the same before the sensor is taken to be stuck; null if for any time */
    record Input(
            String device,
            int function,
            int address,
            RegisterType type,
            double a,
            double b,
            double c,
            @Nullable Double stuckS) {}

    /** An unsigned holding register that sets a pressure, trimmed against a measured channel. */
    record Regulator(String device, int address, double kpaPerCount, double maxKpa, String feedback) {}

    /** A signed holding register that sets a speed, in mm/min or rad/min. The servo gain is speed for each unit of error. */
    record Motor(String device, int address, double ratePerCount, double maxRate, double servoGain) {}

    /** A coil that opens a valve when on. */
    record Valve(String device, int coil) {}

    record Range(@Nullable Double min, @Nullable Double max) {}

    List<Channel> calibrations() {
        return channels.entrySet().stream()
                .map(e -> new Channel(
                        e.getKey(),
                        e.getValue().a(),
                        e.getValue().b(),
                        e.getValue().c()))
                .toList();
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
                List.copyOf(channels.keySet()),
                pressures,
                rates,
                List.copyOf(valves.keySet()),
                simulated,
                ownLimits(),
                List.of(Capabilities.STRESS_CONTROL));
    }
}
