package org.sanjiku.service.rehearsal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.ControlCycle;
import org.sanjiku.agent.Device;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Reading;
import org.sanjiku.protocol.Scales;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.exchange.Measurements;
import org.sanjiku.simulator.Apparatus;
import org.sanjiku.simulator.Fittings;
import org.sanjiku.simulator.Flaws;
import org.sanjiku.simulator.Material;
import org.sanjiku.simulator.Registers;
import org.sanjiku.simulator.Shape;
import org.sanjiku.simulator.Soil;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.procedure.Intervention;
import org.sanjiku.standards.procedure.Notice;
import org.sanjiku.standards.procedure.Outcome;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.PlannedSetup;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.procedure.Task;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.Stage;

/**
 * One plan on one simulated rig, in one thread and as fast as it will go. The agent's control cycle reads and writes the
 * simulator's registers directly, and each logged reading goes straight to the procedure. Checklists take no time.
 */
public final class Rehearsal {
    private static final Duration LONGEST = Duration.ofDays(366);

    /** An operator waits no longer for a filter to dry. */
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final Plan plan;
    private final Procedure procedure;
    private final Apparatus apparatus;
    private final Hands hands;
    private final ControlCycle control;
    private final List<Finding> findings = new ArrayList<>();
    private final List<Text.Phrase> log = new ArrayList<>();
    private final Map<Stage, Duration> durations = new EnumMap<>(Stage.class);
    /** The commands whose readings may still come, by revision. */
    private final NavigableMap<Long, Given> given = new TreeMap<>();

    private Progress progress;
    private Message.Setpoint setpoint = new Message.Setpoint(0, Command.IDLE);
    private Stage stage = Stage.SATURATION;
    private long timeMs;
    private long commandedMs;
    private long readings;

    private record Given(Stage stage, Command command) {}

    /**
     * @param byHand the regulators, motors and valves that the rig's agent cannot reach
     * @throws InvalidInput if the simulated rig cannot run the plan
     */
    public Rehearsal(Plan plan, Set<String> byHand, long seed) {
        this(plan, byHand, Flaws.NONE, seed);
    }

    public Rehearsal(Plan plan, Set<String> byHand, Flaws flaws, long seed) {
        apparatus = new Apparatus(Soil.SILT, flaws);
        hands = new Hands(apparatus);
        this.plan = plan;
        procedure = Methods.procedure(plan.method());
        control = ControlCycle.over(rigFile(new Fittings(kindFor(plan), byHand), flaws), wire(apparatus.registers()));
        List<String> lacks = plan.shortcomingsOf(control.capabilities());
        if (!lacks.isEmpty()) {
            throw new InvalidInput("the simulated rig cannot run this plan: " + String.join("; ", lacks));
        }
        hands.mount(plan, seed);
        Outcome start = procedure.start(plan, control.capabilities());
        progress = start.progress();
        take(start);
    }

    public static Fittings.Kind kindFor(Plan plan) {
        if (!plan.hasCell()) {
            return Fittings.Kind.UNCONFINED;
        }
        return plan.unsaturated()
                ? Fittings.Kind.UNSATURATED
                : plan.hollow() ? Fittings.Kind.TORSION : Fittings.Kind.TRIAXIAL;
    }

    /** Its addresses are never connected to. */
    private static String rigFile(Fittings fittings, Flaws flaws) {
        try {
            return fittings.rigFile(URI.create("ws://127.0.0.1" + Wire.PATH), "none", 502, flaws);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Device wire(Registers registers) {
        return new Device() {
            @Override
            public int[] read(int function, int address, int count) {
                return registers.read(function, address, count);
            }

            @Override
            public void writeRegister(int address, int value) {
                registers.write(address, value);
            }

            @Override
            public void writeCoil(int address, boolean on) {
                registers.writeCoil(address, on);
            }
        };
    }

    /**
     * Goes on until the test is over or needs a person to decide.
     *
     * @throws InvalidInput if that takes more than a simulated year
     */
    public Progress run(Consumer<Measurement> sink) {
        while (progress.mode() == Progress.Mode.RUNNING
                || procedure.allowed(plan, progress).contains(Intervention.CONFIRM)) {
            if (progress.mode() == Progress.Mode.WAITING
                    && (Hands.isDone(progress) || timeMs - commandedMs > PATIENCE.toMillis())) {
                // A burette is reversed before the confirmation, and the rest is done after it.
                Map<Boolean, List<Task>> tasks = procedure.checklist(plan, progress).stream()
                        .collect(Collectors.partitioningBy(task -> Task.BURETTE.equals(task.part())));
                hands.work(requireNonNull(tasks.get(true)));
                intervene(Intervention.CONFIRM, "");
                cycle(sink);
                hands.work(requireNonNull(tasks.get(false)));
            }
            cycle(sink);
            if (timeMs > LONGEST.toMillis()) {
                throw new InvalidInput("the plan would take more than a year");
            }
        }
        hands.work(procedure.checklist(plan, progress));
        return progress;
    }

    /** Lets time pass whatever the procedure is doing, as it does while a rig holds. */
    public void idle(Duration duration, Consumer<Measurement> sink) {
        for (long endMs = timeMs + duration.toMillis(); timeMs < endMs; ) {
            cycle(sink);
        }
    }

    public void intervene(Intervention intervention, String reason) {
        take(procedure.intervene(plan, progress, intervention, reason));
    }

    private void cycle(Consumer<Measurement> sink) {
        Duration period = Pace.under(setpoint, control.period(), timeMs - commandedMs);
        durations.merge(stage, period, Duration::plus);
        control.turn(timeMs, setpoint, true)
                .logged()
                .forEach(logged -> sink.accept(read(logged.scales(), logged.reading())));
        hands.attend();
        apparatus.advance(period.toMillis() / 1000.0);
        timeMs += period.toMillis();
    }

    /** As in the service, the procedure sees only what was read under its latest command. */
    private Measurement read(Scales scales, Reading reading) {
        given.headMap(reading.revision()).clear();
        Given under = requireNonNull(given.get(reading.revision()));
        Halt halt = reading.haltReason();
        Notice.of(reading, under.stage).ifPresent(notice -> note(notice.note(), notice.finding()));
        if (reading.revision() == setpoint.revision()) {
            take(procedure.read(plan, progress, reading, scales));
        } else if (halt != null && !log.contains(Procedure.haltNote(halt))) {
            procedure.haltedEarlier(plan, progress, under.stage, halt).ifPresent(this::take);
        }
        return Measurements.of(
                under.stage,
                ++readings,
                reading.timeMs() / 1000.0,
                under.command.counted(scales.values(reading.counts())),
                scales.restingOn(reading.garbage()));
    }

    private void take(Outcome outcome) {
        progress = outcome.progress();
        if (outcome.command() != null) {
            setpoint = new Message.Setpoint(setpoint.revision() + 1, outcome.command());
            stage = outcome.stage();
            given.put(setpoint.revision(), new Given(stage, outcome.command()));
            commandedMs = timeMs;
            hands.see(progress.step());
        }
        note(outcome.note(), outcome.finding());
    }

    private void note(Text.@Nullable Phrase note, @Nullable Finding finding) {
        Optional.ofNullable(note).ifPresent(log::add);
        Optional.ofNullable(finding).filter(found -> !findings.contains(found)).ifPresent(findings::add);
    }

    public Apparatus apparatus() {
        return apparatus;
    }

    public Capabilities rig() {
        return control.capabilities();
    }

    public Progress progress() {
        return progress;
    }

    public List<Text.Phrase> log() {
        return List.copyOf(log);
    }

    /** In the order of the stages. */
    public Map<Stage, Duration> durations() {
        return Collections.unmodifiableMap(durations);
    }

    /** The specimen as its reduction needs it, weighed as an operator would. */
    public Setup setup() {
        Material material = hands.material(plan);
        Shape shape = Hands.shape(plan);
        Map<Quantity, Value> known = PlannedSetup.given(plan, progress);
        Value.enter(known, Quantity.PARTICLE_DENSITY, material.skeleton().particleDensity());
        Value.enter(
                known, Quantity.DRY_MASS, Math.round(100 * material.skeleton().dryMassG(shape)) / 100.0);
        Value.enter(known, Quantity.WET_MASS, Math.round(100 * material.wetMassG(shape, !plan.unsaturated())) / 100.0);
        return new Setup(
                "1",
                known,
                PlannedSetup.options(plan, progress),
                Map.of(Detail.PREPARATION, "Simulated", Detail.APPARATUS, "Simulated rig"),
                findings,
                Setup.Numbering.SEQ);
    }
}
