package org.sanjiku.standards.procedure;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Reading;
import org.sanjiku.protocol.Scales;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Stage;

/**
 * Carries out a list of steps. It knows time only from readings and keeps nothing itself, so it resumes after a crash and
 * runs at any speed. The caller passes on only readings that were taken under the latest command.
 */
public final class Procedure {
    private static final Text.Phrase CHECKLIST = Text.phrase("event.checklist");

    /** Of the apparatus, in every standard. */
    private static final String EQUIPMENT_CLAUSE = "4";

    /** Stored by their places here. */
    private static final List<Stage> STAGES =
            List.of(Stage.SATURATION, Stage.B_CHECK, Stage.CONSOLIDATION, Stage.SHEAR, Stage.UNLOADING);

    private final List<Step> steps;

    /** The list ends with the steps of unloading, where an aborted test goes too. */
    public Procedure(List<Step> steps) {
        this.steps = List.copyOf(steps);
    }

    @SafeVarargs
    public static Procedure of(List<? extends Step>... parts) {
        List<Step> steps = new ArrayList<>();
        for (List<? extends Step> part : parts) {
            steps.addAll(part);
        }
        return new Procedure(steps);
    }

    public List<Step> steps() {
        return steps;
    }

    /** The steps from one to another, both included. */
    List<Step> steps(String first, String last) {
        return steps.subList(steps.indexOf(step(first)), steps.indexOf(step(last)) + 1);
    }

    /** On a rig that has every actuator. */
    public Outcome start(Plan plan) {
        return enter(plan, steps.get(0), false, Decision.next(MountedRig.forPlan(Memory.EMPTY, plan)));
    }

    /** What the rig lacks is asked of the operator, from here to the end. */
    public Outcome start(Plan plan, Capabilities rig) {
        return enter(
                plan, steps.get(0), false, Decision.next(MountedRig.remember(ManualTasks.on(plan, rig), plan, rig)));
    }

    /** However densely a lab logs, one reading in this many ms is all that a step needs to see. Shear must see the peak that the report will. */
    public static long glanceMs(Plan plan, Stage stage) {
        return stage == Stage.SHEAR ? 1 : plan.facts().decisionIntervalMs();
    }

    /** No decision rests on a reading with garbage in it, or on one taken while a board's pressures are coming back. */
    public Outcome read(Plan plan, Progress progress, Reading reading, Scales scales) {
        return take(
                plan,
                progress,
                reading.timeMs() / 1000.0,
                reading.sound() ? scales.values(reading.counts()) : Map.of(),
                reading.haltReason());
    }

    /** @param halt why the agent has stopped by itself, if it has, in the words of an agent that sends no codes */
    public Outcome read(Plan plan, Progress before, double timeS, Map<String, Double> values, @Nullable String halt) {
        return take(plan, before, timeS, values, halt == null ? null : Halt.ofText(halt));
    }

    private Outcome take(Plan plan, Progress before, double timeS, Map<String, Double> values, @Nullable Halt halt) {
        Step step = step(before.step());
        if (before.mode().isOver()) {
            return new Outcome(before, step.stage(), null, null, null);
        }
        Progress progress = before.with(Burette.seeing(before.memory(), values));
        Optional<Gauges> gauges = Gauges.of(plan, progress.memory(), timeS, values);
        if (halt != null && isPlanned(halt) && progress.mode() != Progress.Mode.PAUSED) {
            if (gauges.isEmpty()) {
                return new Outcome(progress, step.stage(), null, null, null);
            }
            if (halt.reached(Burette.END)) {
                return askToReverse(
                        plan,
                        step,
                        progress.aborting(),
                        Decision.stay(progress.memory()).noting("burette_end"));
            }
            Optional<Decision> reached = endsNormally(step, halt)
                    ? step.reachedLimit(plan, progress.memory().seeing(gauges.get()), gauges.get())
                    : Optional.empty();
            if (reached.isPresent()) {
                return decide(plan, step, progress, reached.get());
            }
        }
        Progress next = progress;
        if (progress.mode() == Progress.Mode.PAUSED || awaitsOperator(progress)) {
            next = progress.with(progress.memory().heldUntil(timeS));
        } else if (gauges.isPresent()) {
            Decision decision = step.read(plan, progress.memory().seeing(gauges.get()), gauges.get());
            // At the end of shear the rig has only done what it was told, and the step may have its answer already.
            boolean moves = decision.kind() == Decision.Kind.GO || decision.kind() == Decision.Kind.RENEW;
            if ((halt == null || (moves && isEndOfShear(halt))) && applies(plan, step, progress, decision)) {
                return decide(plan, step, progress, decision);
            }
            // A step's changes for moving on must not take effect while it is held back.
            next = moves ? progress : progress.with(decision.memory());
        }
        if (halt != null && progress.mode() != Progress.Mode.PAUSED) {
            Text.Phrase reason = haltNote(halt);
            return new Outcome(
                    paused(next, reason),
                    step.stage(),
                    null,
                    reason,
                    isEndOfShear(halt) ? interruption(step) : fault(step.stage(), halt));
        }
        return new Outcome(next, step.stage(), null, null, null);
    }

    /**
     * For a halt under an earlier command, which a later one has lifted before anyone knew of it, as after an outage. The run is
     * held again. Empty if the rig had only come to a limit that it was meant to reach.
     *
     * @param stage that of the earlier command
     */
    public Optional<Outcome> haltedEarlier(Plan plan, Progress progress, Stage stage, Halt halt) {
        if (isPlanned(halt)) {
            return Optional.empty();
        }
        Text.Phrase reason = haltNote(halt);
        Step step = step(progress.step());
        return Optional.of(
                progress.mode().isOver()
                        ? new Outcome(progress, step.stage(), null, reason, fault(stage, halt))
                        : new Outcome(
                                paused(progress, reason),
                                commandedStage(step, progress.memory()),
                                command(plan, step, progress.memory()).held(),
                                reason,
                                fault(stage, halt)));
    }

    /** The same, for the words of an agent that sends no codes. */
    public Optional<Outcome> haltedEarlier(Plan plan, Progress progress, Stage stage, String halt) {
        return haltedEarlier(plan, progress, stage, Halt.ofText(halt));
    }

    /** The log's note of a halt. Its arguments are the English text and then, unless that tells its kind, the kind and the halt's own. */
    public static Text.Phrase haltNote(Halt halt) {
        // The value at which a limit was passed is left out, so that the same halt twice is one finding.
        if (Halt.ofText(halt.text()).kind() == halt.kind()) {
            return Text.phrase("event.halted", halt.text());
        }
        return Text.phrase(
                "event.halted",
                Stream.concat(Stream.of(halt.text(), halt.kind().code()), halt.args().stream())
                        .toArray());
    }

    private static boolean endsNormally(Step step, Halt halt) {
        return halt.kind() == Halt.Kind.SETPOINT_LIMIT
                && step.endsNormallyAt(halt.args().get(0));
    }

    private boolean isPlanned(Halt halt) {
        return halt.reached(Burette.END) || steps.stream().anyMatch(step -> endsNormally(step, halt));
    }

    private boolean isEndOfShear(Halt halt) {
        return steps.stream().anyMatch(step -> step.stage() == Stage.SHEAR && endsNormally(step, halt));
    }

    /** The rig holds, and the step goes on once the operator has confirmed. */
    private static Outcome askToReverse(Plan plan, Step step, boolean aborting, Decision decision) {
        Memory memory = decision.memory().with(Slot.AWAITS_BURETTE, 1);
        return new Outcome(
                new Progress(step.name(), Progress.Mode.WAITING, aborting, Text.phrase("event.burette_end"), memory),
                commandedStage(step, memory),
                command(plan, step, memory).held(),
                decision.note(),
                decision.finding());
    }

    private static @Nullable Finding fault(Stage stage, Halt halt) {
        return stage == Stage.UNLOADING
                ? null
                : Finding.deviation(
                        EQUIPMENT_CLAUSE, "halted", haltNote(halt).args().toArray());
    }

    /** Readings must not count towards a stage that the operator has yet to begin. */
    private static Stage commandedStage(Step step, Memory memory) {
        return memory.has(Slot.AWAITS_HANDS) ? STAGES.get((int) memory.get(Slot.COMMANDED_STAGE, 0)) : step.stage();
    }

    /** While the run waits for a person, the only decision that applies is a checklist's new warning. */
    private static boolean applies(Plan plan, Step step, Progress progress, Decision decision) {
        return progress.mode() == Progress.Mode.RUNNING
                || (decision.kind() == Decision.Kind.ASK
                        && !step.checklist(plan).isEmpty()
                        && !Objects.equals(decision.note(), progress.reason()));
    }

    private Outcome decide(Plan plan, Step step, Progress progress, Decision decision) {
        Progress next = progress.with(decision.memory());
        return switch (decision.kind()) {
            case GO -> follow(plan, progress, decision);
            case STAY -> outcome(next, step, null, decision);
            case RENEW -> outcome(next, step, command(plan, step, next.memory()), decision);
            case ASK -> outcome(next.in(Progress.Mode.WAITING, decision.note()), step, null, decision);
            case HOLD ->
                outcome(
                        paused(next, decision.note()),
                        step,
                        command(plan, step, next.memory()).held(),
                        decision);
        };
    }

    private static Outcome outcome(Progress progress, Step step, @Nullable Command command, Decision decision) {
        return new Outcome(progress, step.stage(), command, decision.note(), decision.finding());
    }

    private static Command command(Plan plan, Step step, Memory memory) {
        return Burette.fit(
                LoggingChoice.fit(plan, step, memory, ManualTasks.fit(step.command(plan, memory), memory)),
                memory,
                step.stage());
    }

    private static Progress paused(Progress progress, Text.@Nullable Phrase reason) {
        return progress.with(ManualTasks.forgotten(progress.memory())).in(Progress.Mode.PAUSED, reason);
    }

    private static boolean awaitsOperator(Progress progress) {
        return progress.memory().has(Slot.AWAITS_HANDS) || progress.memory().has(Slot.AWAITS_BURETTE);
    }

    /** What the operator is to do now. Unless the run is paused, it goes on when they {@linkplain Intervention#CONFIRM confirm}. */
    public List<Task> checklist(Plan plan, Progress progress) {
        Step step = step(progress.step());
        Memory memory = progress.memory();
        Supplier<List<Task>> stopping =
                () -> ManualTasks.tasks(step.command(plan, memory).held(), memory);
        return switch (progress.mode()) {
            case PAUSED -> stopping.get();
            case WAITING -> {
                if (memory.has(Slot.AWAITS_BURETTE)) {
                    yield Stream.concat(stopping.get().stream(), Stream.of(Burette.REVERSE))
                            .toList();
                }
                yield awaitsOperator(progress)
                        ? ManualTasks.tasks(step.command(plan, memory), memory)
                        : step.checklist(plan);
            }
            case RUNNING, FINISHED, ABORTED -> List.of();
        };
    }

    public Set<Intervention> allowed(Plan plan, Progress progress) {
        Set<Intervention> allowed = EnumSet.noneOf(Intervention.class);
        if (!progress.mode().isOver()) {
            Step step = step(progress.step());
            // A second click on abort must not cut the unloading short.
            if (progress.mode() != Progress.Mode.RUNNING || !step.unloads()) {
                allowed.add(Intervention.ABORT);
            }
            // Nothing moves during a step's own checklist, and its warnings must not be silenced.
            if (progress.mode() != Progress.Mode.PAUSED && step.checklist(plan).isEmpty()) {
                allowed.add(Intervention.PAUSE);
            }
            if (progress.mode() == Progress.Mode.WAITING
                    && !checklist(plan, progress).isEmpty()) {
                allowed.add(Intervention.CONFIRM);
            } else if (progress.mode() != Progress.Mode.RUNNING) {
                allowed.add(Intervention.RESUME);
            }
            if (!awaitsOperator(progress)
                    && step.shortcut(plan, progress.memory()).isPresent()) {
                allowed.add(Intervention.END_STAGE);
            }
        }
        return allowed;
    }

    /** @throws IllegalStateException if it is not {@linkplain #allowed allowed} now */
    public Outcome intervene(Plan plan, Progress progress, Intervention intervention, String reason) {
        if (!allowed(plan, progress).contains(intervention)) {
            throw new IllegalStateException(intervention + " is not possible in " + progress.step());
        }
        Step step = step(progress.step());
        Decision again = Decision.stay(progress.memory().forNewCommand()).noting(intervention.key(), reason);
        return switch (intervention) {
            case PAUSE ->
                new Outcome(
                        paused(progress, again.note()),
                        commandedStage(step, progress.memory()),
                        command(plan, step, again.memory()).held(),
                        again.note(),
                        awaitsOperator(progress) ? null : interruption(step));
            case RESUME -> withHaltLifted(plan, progress, begin(plan, step, progress.aborting(), again));
            case CONFIRM -> {
                if (awaitsOperator(progress)) {
                    Memory done = ManualTasks.done(checklist(plan, progress), again.memory());
                    yield begin(
                            plan,
                            step,
                            progress.aborting(),
                            done.has(Slot.AWAITS_BURETTE)
                                    ? Burette.reversed(done)
                                    : Decision.stay(done).noting("confirm"));
                }
                yield decide(plan, step, progress, step.confirmed(plan, progress.memory()));
            }
            case END_STAGE -> {
                Step.Shortcut shortcut = step.shortcut(plan, progress.memory()).orElseThrow();
                Finding finding = new Finding(
                        shortcut.clause(),
                        Text.phrase("finding.ended." + step.stage().key(), reason));
                yield withHaltLifted(
                        plan,
                        progress,
                        follow(
                                plan,
                                progress,
                                shortcut.decision()
                                        .noting(intervention.key(), reason)
                                        .reporting(finding)));
            }
            case ABORT -> abort(plan, progress, step, again);
            case RELEASE -> throw new IllegalStateException("a test under way releases its own pressures");
        };
    }

    /** Gives the step's command afresh, after a change to its memory. */
    Outcome again(Plan plan, Progress progress) {
        return begin(plan, step(progress.step()), progress.aborting(), Decision.stay(progress.memory()));
    }

    /** Only a new command lifts a halt, so a rig that goes from a pause to a checklist is given one that holds. */
    private Outcome withHaltLifted(Plan plan, Progress before, Outcome outcome) {
        if (before.mode() != Progress.Mode.PAUSED || outcome.command() != null) {
            return outcome;
        }
        Step step = step(outcome.progress().step());
        Memory memory = outcome.progress().memory();
        return new Outcome(
                outcome.progress(),
                commandedStage(step, memory),
                command(plan, step, memory).held(),
                outcome.note(),
                outcome.finding());
    }

    /** A test that got past its shear by itself keeps its result. */
    private Outcome abort(Plan plan, Progress progress, Step step, Decision decision) {
        boolean lost = progress.aborting() || step.stage() != Stage.UNLOADING;
        if (step.unloads() || !progress.memory().has(Slot.MOUNTED_LOAD_N)) {
            return end(progress, step, lost, decision);
        }
        return enter(
                plan,
                steps.stream()
                        .filter(each -> each.unloads() && each.appliesTo(plan, progress.memory()))
                        .findFirst()
                        .orElseThrow(),
                lost,
                decision);
    }

    private static @Nullable Finding interruption(Step step) {
        return step.stage() == Stage.SHEAR || step.stage() == Stage.CONSOLIDATION
                ? Finding.remark("interrupted." + step.stage().key())
                : null;
    }

    private Outcome follow(Plan plan, Progress progress, Decision decision) {
        Step from = step(progress.step());
        int index = decision.target() == null ? steps.indexOf(from) + 1 : steps.indexOf(step(decision.target()));
        return steps.stream()
                .skip(index)
                .filter(step -> step.appliesTo(plan, decision.memory()))
                .findFirst()
                .map(step -> enter(plan, step, progress.aborting(), decision))
                .orElseGet(() -> end(progress, from, progress.aborting(), decision));
    }

    private static Outcome enter(Plan plan, Step step, boolean aborting, Decision decision) {
        return begin(
                plan,
                step,
                aborting,
                new Decision(
                        decision.kind(), decision.memory().forNextStep(), null, decision.note(), decision.finding()));
    }

    /** Gives a step's command, unless the operator has a share in it. Until they confirm that, the last command stays, but shear stops. */
    private static Outcome begin(Plan plan, Step step, boolean aborting, Decision decision) {
        if (decision.memory().has(Slot.AWAITS_BURETTE)) {
            return askToReverse(plan, step, aborting, decision);
        }
        Memory memory = decision.memory().without(Set.of(Slot.AWAITS_HANDS));
        Command whole = step.command(plan, memory);
        Command command = command(plan, step, memory);
        boolean awaits = !ManualTasks.tasks(whole, memory).isEmpty();
        boolean commands = !awaits || step.stage() == Stage.UNLOADING;
        memory = commands ? memory.with(Slot.COMMANDED_STAGE, STAGES.indexOf(step.stage())) : memory;
        if (awaits) {
            return outcome(
                    new Progress(
                            step.name(), Progress.Mode.WAITING, aborting, CHECKLIST, memory.with(Slot.AWAITS_HANDS, 1)),
                    step,
                    commands ? command.held() : null,
                    decision);
        }
        boolean manual = !step.checklist(plan).isEmpty();
        return outcome(
                new Progress(
                        step.name(),
                        manual ? Progress.Mode.WAITING : Progress.Mode.RUNNING,
                        aborting,
                        manual ? CHECKLIST : null,
                        memory),
                step,
                command,
                decision);
    }

    private static Outcome end(Progress progress, Step step, boolean aborted, Decision decision) {
        return outcome(
                progress.in(aborted ? Progress.Mode.ABORTED : Progress.Mode.FINISHED, null),
                step,
                Command.IDLE,
                decision);
    }

    public Step step(String name) {
        return steps.stream()
                .filter(step -> step.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
