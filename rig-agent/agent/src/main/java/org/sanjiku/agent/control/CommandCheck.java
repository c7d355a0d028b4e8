package org.sanjiku.agent.control;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Halt;

/** Whether a rig can carry out a command at all. */
final class CommandCheck {
    private CommandCheck() {}

    static Optional<Halt> objection(RigConfig rig, Command command) {
        return Stream.of(
                        command.actuators().entrySet().stream().map(e -> objection(rig, e.getKey(), e.getValue())),
                        command.limits().stream().map(limit -> missing(rig, limit.of())),
                        Stream.of(command.valves(), command.heldValves())
                                .map(valves -> missing(
                                        Halt.Kind.NO_VALVE,
                                        valves.keySet(),
                                        rig.valves().keySet())))
                .flatMap(objections -> objections.flatMap(Optional::stream))
                .findFirst();
    }

    private static Optional<Halt> objection(RigConfig rig, String name, Action action) {
        RigConfig.Regulator regulator = rig.regulators().get(name);
        RigConfig.Motor motor = rig.motors().get(name);
        if (action instanceof Action.Hold) {
            return Optional.empty();
        }
        if (regulator != null && action instanceof Action.Ramp ramp) {
            return ramp.target() >= 0 && ramp.target() <= regulator.maxKpa()
                    ? Optional.empty()
                    : Optional.of(Halt.of(
                            Halt.Kind.PRESSURE_OUT_OF_RANGE,
                            name,
                            String.valueOf(ramp.target()),
                            String.valueOf(regulator.maxKpa())));
        }
        if (regulator != null && action instanceof Action.Track track) {
            return track.of().weights().containsKey(regulator.feedback())
                    ? missing(rig, track.of())
                    : Optional.of(Halt.of(Halt.Kind.CANNOT_TRACK, name, regulator.feedback()));
        }
        if (motor != null && action instanceof Action.Move) {
            return Optional.empty();
        }
        if (motor != null && action instanceof Action.Servo servo) {
            return missing(rig, servo.of())
                    .or(() -> Optional.ofNullable(servo.follows()).flatMap(of -> missing(rig, of)));
        }
        return Optional.of(Halt.of(
                Halt.Kind.NO_ACTUATOR, name, action.getClass().getSimpleName().toLowerCase(Locale.ROOT)));
    }

    private static Optional<Halt> missing(RigConfig rig, Combination of) {
        return missing(Halt.Kind.NO_CHANNEL, of.weights().keySet(), rig.scales().names());
    }

    private static Optional<Halt> missing(Halt.Kind kind, Set<String> wanted, Collection<String> present) {
        return wanted.stream()
                .filter(name -> !present.contains(name))
                .findFirst()
                .map(name -> Halt.of(kind, name));
    }
}
