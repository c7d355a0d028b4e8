package org.sanjiku.agent;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;

/** Whether a rig can carry out a command at all. */
final class Feasibility {
    private Feasibility() {}

    static Optional<String> objection(RigConfig rig, Command command) {
        return Stream.of(
                        command.actuators().entrySet().stream().map(e -> objection(rig, e.getKey(), e.getValue())),
                        command.limits().stream().map(limit -> lacking(rig, limit.of())),
                        Stream.of(command.valves(), command.heldValves())
                                .map(valves -> lacking(
                                        "valve", valves.keySet(), rig.valves().keySet())))
                .flatMap(objections -> objections.flatMap(Optional::stream))
                .findFirst();
    }

    private static Optional<String> objection(RigConfig rig, String name, Action action) {
        RigConfig.Regulator regulator = rig.regulators().get(name);
        RigConfig.Motor motor = rig.motors().get(name);
        if (action instanceof Action.Hold) {
            return Optional.empty();
        }
        if (regulator != null && action instanceof Action.Ramp ramp) {
            return ramp.target() >= 0 && ramp.target() <= regulator.maxKpa()
                    ? Optional.empty()
                    : Optional.of(
                            name + " cannot reach " + ramp.target() + " kPa; its range is 0 to " + regulator.maxKpa());
        }
        if (regulator != null && action instanceof Action.Track track) {
            return track.of().weights().containsKey(regulator.feedback())
                    ? lacking(rig, track.of())
                    : Optional.of(name + " cannot track a stress that does not hold " + regulator.feedback());
        }
        if (motor != null && action instanceof Action.Move) {
            return Optional.empty();
        }
        if (motor != null && action instanceof Action.Servo servo) {
            return lacking(rig, servo.of())
                    .or(() -> Optional.ofNullable(servo.follows()).flatMap(of -> lacking(rig, of)));
        }
        return Optional.of("the rig has no actuator " + name + " that can "
                + action.getClass().getSimpleName().toLowerCase(Locale.ROOT));
    }

    private static Optional<String> lacking(RigConfig rig, Combination of) {
        return lacking("channel", of.weights().keySet(), rig.scales().names());
    }

    private static Optional<String> lacking(String kind, Set<String> wanted, Collection<String> present) {
        return wanted.stream()
                .filter(name -> !present.contains(name))
                .findFirst()
                .map(name -> "the rig has no " + kind + " " + name);
    }
}
