package org.sanjiku.agent.control;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Scales;

/** Finds a sensor that has stopped: a channel whose noise, by the rig file, never leaves its count unchanged for so long. */
final class StuckWatch {
    /** A slow gauge may give the same count twice by chance, so it must give it this often as well. */
    private static final int LEAST_SLOW_REPEATS = 10;

    private final List<Watched> channels = new ArrayList<>();
    private final Scales scales;

    private static final class Watched {
        final String name;
        final double longestS;
        double last = Double.NaN;
        double sameS;
        int repeats;
        boolean stuck;
        boolean reported;

        Watched(String name, double longestS) {
            this.name = name;
            this.longestS = longestS;
        }
    }

    StuckWatch(RigConfig rig) {
        scales = rig.scales();
        rig.channels().forEach((name, input) -> {
            if (input.stuckS() != null) {
                channels.add(new Watched(name, input.stuckS()));
            }
        });
    }

    void accept(Map<String, Double> values, Freshness freshness, double dtS) {
        for (Watched channel : channels) {
            if (freshness.isOld(channel.name)) {
                channel.sameS += dtS;
                continue;
            }
            double value = requireNonNull(values.get(channel.name));
            boolean same = value == channel.last;
            channel.sameS = same ? channel.sameS + dtS : 0;
            channel.repeats = same ? Math.min(LEAST_SLOW_REPEATS, channel.repeats + 1) : 0;
            channel.stuck = channel.sameS >= channel.longestS
                    && (channel.repeats == LEAST_SLOW_REPEATS
                            || !freshness.slow().contains(channel.name));
            channel.reported &= same;
            channel.last = value;
        }
    }

    /** It halts the rig once, so that a specimen can still be unloaded, and again whenever a motor or a regulator would steer by the channel. */
    Optional<Halt> halt(Command command) {
        for (Watched channel : channels) {
            if (channel.stuck && (!channel.reported || steersBy(command, channel.name))) {
                channel.reported = true;
                return Optional.of(Halt.of(Halt.Kind.SENSOR_STUCK, channel.name));
            }
        }
        return Optional.empty();
    }

    /** A steady move is ended by its limits alone. */
    private boolean steersBy(Command command, String channel) {
        return command.actuators().values().stream()
                .flatMap(action -> {
                    if (action instanceof Action.Servo servo) {
                        return Stream.concat(Stream.of(servo.of()), Stream.ofNullable(servo.follows()));
                    }
                    if (action instanceof Action.Track track) {
                        return Stream.of(track.of());
                    }
                    return action instanceof Action.Move
                            ? command.limits().stream().map(Limit::of)
                            : Stream.empty();
                })
                .anyMatch(combination ->
                        scales.sources(combination.weights().keySet()).contains(channel));
    }
}
