package org.sanjiku.agent.control;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.agent.yaml.Section;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Limit;

/** Turns a command and one cycle's values into outputs. It does no I/O and reads no clock. */
public final class Controller {
    private final RigConfig config;
    private final Map<String, PressureLoop> regulators = new HashMap<>();
    private final Map<String, MotorLoop> motors = new HashMap<>();
    private final LimitWatch watch = new LimitWatch();
    private final StuckWatch stuck;
    private Command command = Command.IDLE;
    private List<Limit> limits;
    private @Nullable Halt halt;
    private @Nullable PressureRestorer restoration;
    private Map<String, Double> lastValues = Map.of();

    public Controller(RigConfig config) {
        this.config = config;
        this.limits = config.ownLimits();
        this.stuck = new StuckWatch(config);
        config.motors().forEach((name, motor) -> motors.put(name, new MotorLoop(motor)));
    }

    /** Whether the regulators' present outputs are known. Until then nothing moves. */
    public boolean hasTakenOver() {
        return regulators.size() == config.regulators().size();
    }

    public void takeOver(Map<String, Double> outputsKpa) {
        config.regulators()
                .forEach((name, regulator) ->
                        regulators.put(name, new PressureLoop(regulator, requireNonNull(outputsKpa.get(name)))));
    }

    /** Obeys a new command, which lifts any halt. One that this rig cannot carry out halts it instead. */
    public void obey(Command next) {
        halt = CommandCheck.objection(config, next).orElse(null);
        command = halt == null ? next : Command.IDLE;
        limits = Stream.concat(config.ownLimits().stream(), command.limits().stream())
                .toList();
    }

    public void halt(Halt reason) {
        halt = reason;
    }

    /** Why the rig stands still until the next command, if it does. */
    public @Nullable Halt haltReason() {
        return halt;
    }

    /** The safe state: motors stopped, valves as the command wants them when held, and only these pressures written. */
    public Outputs held(Map<String, Double> pressuresKpa) {
        Map<String, Double> stopped = new HashMap<>();
        motors.keySet().forEach(name -> stopped.put(name, 0.0));
        return new Outputs(stopped, pressuresKpa, command.heldValves());
    }

    /** These regulators have lost their outputs. Nothing moves until the pressures are back. */
    public void restore(Set<String> lost) {
        restoration = restoration != null ? restoration : new PressureRestorer(config, outputsKpa(), lastValues);
        restoration.lost(lost);
    }

    public boolean isRestoring() {
        return restoration != null;
    }

    /** Whether the valves wait for a motor to catch up. */
    public boolean isWaitingForMotor() {
        return motors.values().stream().anyMatch(MotorLoop::isLagging);
    }

    public Map<String, Double> outputsKpa() {
        Map<String, Double> pressures = new HashMap<>();
        regulators.forEach((name, loop) -> pressures.put(name, loop.outputKpa()));
        return pressures;
    }

    Outputs step(Map<String, Double> values, double dtS, boolean healthy) {
        return step(values, values, Freshness.allNew(config.scales()), dtS, healthy);
    }

    /**
     * @param raw as they were scanned, garbage and all
     * @param healthy whether the board takes outputs and readings can be kept; if not, the rig holds
     */
    public Outputs step(
            Map<String, Double> values, Map<String, Double> raw, Freshness freshness, double dtS, boolean healthy) {
        boolean allRead =
                values.size() == config.channels().size() + config.derived().size();
        if (restoration != null) {
            List<String> outdated = restoration.outdated(freshness);
            return restoring(restoration, without(outdated, values), without(outdated, raw), allRead ? dtS : 0);
        }
        if (allRead) {
            // Gauges on another device show the fall while the board that restarts is still silent.
            lastValues = healthy ? Map.copyOf(values) : lastValues;
            Optional<Limit> broken = watch.broken(limits, values, command.actuators(), halt != null);
            if (halt == null && broken.isPresent()) {
                halt = reached(broken.get(), values);
            }
            stuck.accept(values, freshness, dtS);
            if (halt == null && !command.actuators().isEmpty()) {
                halt = stuck.halt(command)
                        .or(this::failedRegulator)
                        .or(this::failedMotor)
                        .orElse(null);
            }
        }
        if (!allRead || !hasTakenOver() || !healthy || halt != null) {
            rest();
            return held(outputsKpa());
        }
        if (!freshness.doubted().isEmpty() && mayHavePassedALimit(values, raw)) {
            // A slow gauge takes seconds to confirm a jump. Nothing moves meanwhile, but garbage must not halt the rig.
            rest();
            return new Outputs(held(Map.of()).motorRates(), outputsKpa(), Map.of());
        }
        regulators.forEach((name, loop) -> loop.step(command.action(name), values, freshness, dtS));
        Map<String, Double> rates = new HashMap<>();
        motors.forEach((name, loop) -> rates.put(name, loop.step(command.action(name), values, freshness, dtS)));
        Map<String, Boolean> valves = new HashMap<>(command.valves());
        valves.putAll(isWaitingForMotor() ? command.heldValves() : Map.of());
        return new Outputs(rates, outputsKpa(), valves);
    }

    private boolean mayHavePassedALimit(Map<String, Double> values, Map<String, Double> raw) {
        return limits.stream()
                .anyMatch(limit -> limit.excess(limit.of().evaluate(raw).orElseThrow())
                        > limit.excess(limit.of().evaluate(values).orElseThrow()));
    }

    private static Map<String, Double> without(List<String> names, Map<String, Double> values) {
        Map<String, Double> rest = new HashMap<>(values);
        names.forEach(rest::remove);
        return rest;
    }

    private Halt reached(Limit limit, Map<String, Double> values) {
        double value = limit.of().evaluate(values).orElseThrow();
        double bound = requireNonNull(limit.max() != null && value > limit.max() ? limit.max() : limit.min());
        boolean own = config.ownLimits().contains(limit);
        return Halt.of(
                own ? Halt.Kind.RIG_LIMIT : Halt.Kind.SETPOINT_LIMIT,
                own ? limit.of().weights().keySet().iterator().next() : limit.name(),
                Section.plain(value),
                Section.plain(bound));
    }

    private void rest() {
        motors.values().forEach(MotorLoop::reset);
        regulators.values().forEach(PressureLoop::rest);
    }

    /** The limits are not watched meanwhile: the rig already does all that a halt would. */
    private Outputs restoring(PressureRestorer under, Map<String, Double> values, Map<String, Double> raw, double dtS) {
        rest();
        Map<String, Double> pressures = under.outputsKpa(values, raw, dtS);
        Optional<String> failed = under.failed(values);
        if (failed.isPresent()) {
            // The back pressure must stay as low as it is.
            takeOver(pressures);
            halt = Halt.of(Halt.Kind.REGULATOR_FAILED, failed.get());
        }
        restoration = failed.isPresent() || under.isDone(values) ? null : under;
        return held(pressures);
    }

    /** A slow motor halts the rig only if a valve can be closed. Otherwise it is safer to let it run. */
    private Optional<Halt> failedMotor() {
        return motors.entrySet().stream()
                .filter(motor ->
                        motor.getValue().hasFailed() && !command.heldValves().isEmpty())
                .findFirst()
                .map(motor -> Halt.of(Halt.Kind.MOTOR_FAILED, motor.getKey()));
    }

    private Optional<Halt> failedRegulator() {
        return regulators.entrySet().stream()
                .filter(regulator -> regulator.getValue().hasFailed())
                .findFirst()
                .map(regulator -> Halt.of(Halt.Kind.REGULATOR_FAILED, regulator.getKey()));
    }
}
