package org.sanjiku.agent;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Limit;

/** Turns a command and one cycle's values into outputs. It does no I/O and reads no clock. */
final class Controller {
    private final RigConfig config;
    private final Map<String, PressureLoop> regulators = new HashMap<>();
    private final Map<String, MotorLoop> motors = new HashMap<>();
    private final LimitWatch watch = new LimitWatch();
    private final StuckWatch stuck;
    private Command command = Command.IDLE;
    private List<Limit> limits;
    private @Nullable String halt;

    Controller(RigConfig config) {
        this.config = config;
        this.limits = config.ownLimits();
        this.stuck = new StuckWatch(config);
        config.motors().forEach((name, motor) -> motors.put(name, new MotorLoop(motor)));
    }

    /** Whether the regulators' present outputs are known. Until then nothing moves. */
    boolean hasTakenOver() {
        return regulators.size() == config.regulators().size();
    }

    void takeOver(Map<String, Double> outputsKpa) {
        config.regulators()
                .forEach((name, regulator) ->
                        regulators.put(name, new PressureLoop(regulator, requireNonNull(outputsKpa.get(name)))));
    }

    /** Obeys a new command, which lifts any halt. One that this rig cannot carry out halts it instead. */
    void obey(Command next) {
        halt = Feasibility.objection(config, next).orElse(null);
        command = halt == null ? next : Command.IDLE;
        limits = Stream.concat(config.ownLimits().stream(), command.limits().stream())
                .toList();
    }

    void halt(String reason) {
        halt = reason;
    }

    /** Why the rig stands still until the next command, if it does. */
    @Nullable
    String haltReason() {
        return halt;
    }

    /** The safe state: motors stopped, valves as the command wants them when held, and only these pressures written. */
    Outputs held(Map<String, Double> pressuresKpa) {
        Map<String, Double> stopped = new HashMap<>();
        motors.keySet().forEach(name -> stopped.put(name, 0.0));
        return new Outputs(stopped, pressuresKpa, command.heldValves());
    }

    /** @param healthy whether the board takes outputs and readings can be kept; if not, nothing may run on unseen */
    Outputs step(Map<String, Double> values, double dtS, boolean healthy) {
        boolean sighted =
                values.size() == config.channels().size() + config.derived().size();
        if (sighted) {
            Optional<Limit> broken = watch.broken(limits, values, command.actuators(), halt != null);
            if (halt == null && broken.isPresent()) {
                halt = "reached " + broken.get().name();
            }
            stuck.accept(values, dtS);
            if (halt == null && !command.actuators().isEmpty()) {
                halt = stuck.complaint(command).or(this::failedRegulator).orElse(null);
            }
        }
        Map<String, Double> pressures = new HashMap<>();
        if (!sighted || !hasTakenOver() || !healthy || halt != null) {
            motors.values().forEach(MotorLoop::reset);
            regulators.values().forEach(PressureLoop::rest);
            regulators.forEach((name, loop) -> pressures.put(name, loop.outputKpa()));
            return held(pressures);
        }
        regulators.forEach((name, loop) -> {
            loop.step(command.action(name), values, dtS);
            pressures.put(name, loop.outputKpa());
        });
        Map<String, Double> rates = new HashMap<>();
        motors.forEach((name, loop) -> rates.put(name, loop.step(command.action(name), values, dtS)));
        return new Outputs(rates, pressures, command.valves());
    }

    private Optional<String> failedRegulator() {
        return regulators.entrySet().stream()
                .filter(regulator -> regulator.getValue().hasFailed())
                .findFirst()
                .map(regulator ->
                        regulator.getKey() + " does not follow its regulator; check the air supply and the gauge");
    }
}
