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

    /** On a rig that has every actuator. */
    public Outcome start(Plan plan) {
        return enter(plan, steps.get(0), false, Verdict.next(Memory.EMPTY));
    }

    /** What the rig lacks is asked of the operator, from here to the end. */
    public Outcome start(Plan plan, Capabilities rig) {
        return enter(plan, steps.get(0), false, Verdict.next(MountedRig.remember(Handwork.on(plan, rig), plan, rig)));
    }

    /** However densely a lab logs, one reading in this many ms is all that a step needs to see. Shear must see the peak that the report will. */
    public static long glanceMs(Plan plan, Stage stage) {
        return stage == Stage.SHEAR ? 1 : plan.atRest() ? 200 : 1000;
    }

    /** No decision rests on a reading with garbage in it, or on one taken while a board's pressures are coming back. */
    public Outcome read(Plan plan, Progress progress, Reading reading, Scales scales) {
        return read(
                plan,
                progress,
                reading.timeMs() / 1000.0,
                reading.sound() ? scales.values(reading.counts()) : Map.of(),
                reading.halt());
    }

    /** @param halt why the agent has stopped by itself, if it has */
    public Outcome read(Plan plan, Progress before, double timeS, Map<String, Double> values, @Nullable String halt) {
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
            if (halt.endsWith(Burette.END)) {
                return askToReverse(
                        plan,
                        step,
                        progress.aborting(),
                        Verdict.stay(progress.memory()).noting("burette_end"));
            }
            Optional<Verdict> reached = step.reached(plan, progress.memory().seeing(gauges.get()), gauges.get(), halt);
            if (reached.isPresent()) {
                return decide(plan, step, progress, reached.get());
            }
        }
        Progress next = progress;
        if (progress.mode() == Progress.Mode.PAUSED || awaitsHands(progress)) {
            next = progress.with(progress.memory().heldUntil(timeS));
        } else if (gauges.isPresent()) {
            Verdict verdict = step.read(plan, progress.memory().seeing(gauges.get()), gauges.get());
            // At the end of shear the rig has only done what it was told, and the step may have its answer already.
            boolean moves = verdict.kind() == Verdict.Kind.GO || verdict.kind() == Verdict.Kind.RENEW;
            if ((halt == null || (moves && Shear.isEnd(halt))) && heeds(plan, step, progress, verdict)) {
                return decide(plan, step, progress, verdict);
            }
            // A step's changes for moving on must not take effect while it is held back.
            next = moves ? progress : progress.with(verdict.memory());
        }
        if (halt != null && progress.mode() != Progress.Mode.PAUSED) {
            Text.Phrase reason = Text.phrase("event.halted", halt);
            return new Outcome(
                    paused(next, reason),
                    step.stage(),
                    null,
                    reason,
                    Shear.isEnd(halt) ? interruption(step) : fault(step.stage(), halt));
        }
        return new Outcome(next, step.stage(), null, null, null);
    }

    /**
     * For a halt under an earlier command, which a later one has lifted before anyone knew of it, as after an outage. The run is
     * held again. Empty if the rig had only come to a limit that it was meant to reach.
     *
     * @param stage that of the earlier command
     */
    public Optional<Outcome> haltedEarlier(Plan plan, Progress progress, Stage stage, String halt) {
        if (isPlanned(halt)) {
            return Optional.empty();
        }
        Text.Phrase reason = Text.phrase("event.halted", halt);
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

    private static boolean isPlanned(String halt) {
        return Shear.isEnd(halt) || halt.endsWith(Docking.CONTACT) || halt.endsWith(Burette.END);
    }

    /** The rig holds, and the step goes on once the operator has confirmed. */
    private static Outcome askToReverse(Plan plan, Step step, boolean aborting, Verdict verdict) {
        Memory memory = verdict.memory().with(Slot.AWAITS_BURETTE, 1);
        return new Outcome(
                new Progress(step.name(), Progress.Mode.WAITING, aborting, Text.phrase("event.burette_end"), memory),
                commandedStage(step, memory),
                command(plan, step, memory).held(),
                verdict.note(),
                verdict.finding());
    }

    private static @Nullable Finding fault(Stage stage, String halt) {
        return stage == Stage.UNLOADING ? null : Finding.deviation(EQUIPMENT_CLAUSE, "halted", halt);
    }

    /** Readings must not count towards a stage that the operator has yet to begin. */
    private static Stage commandedStage(Step step, Memory memory) {
        return memory.has(Slot.AWAITS_HANDS) ? STAGES.get((int) memory.get(Slot.COMMANDED_STAGE, 0)) : step.stage();
    }

    /** While a person decides, only a checklist's new warning is heard. */
    private static boolean heeds(Plan plan, Step step, Progress progress, Verdict verdict) {
        return progress.mode() == Progress.Mode.RUNNING
                || (verdict.kind() == Verdict.Kind.ASK
                        && !step.checklist(plan).isEmpty()
                        && !Objects.equals(verdict.note(), progress.reason()));
    }

    private Outcome decide(Plan plan, Step step, Progress progress, Verdict verdict) {
        Progress next = progress.with(verdict.memory());
        return switch (verdict.kind()) {
            case GO -> follow(plan, progress, verdict);
            case STAY -> outcome(next, step, null, verdict);
            case RENEW -> outcome(next, step, command(plan, step, next.memory()), verdict);
            case ASK -> outcome(next.in(Progress.Mode.WAITING, verdict.note()), step, null, verdict);
            case HOLD ->
                outcome(
                        paused(next, verdict.note()),
                        step,
                        command(plan, step, next.memory()).held(),
                        verdict);
        };
    }

    private static Outcome outcome(Progress progress, Step step, @Nullable Command command, Verdict verdict) {
        return new Outcome(progress, step.stage(), command, verdict.note(), verdict.finding());
    }

    private static Command command(Plan plan, Step step, Memory memory) {
        return Burette.fit(
                Sampling.fit(plan, step, memory, Handwork.fit(step.command(plan, memory), memory)),
                memory,
                step.stage());
    }

    private static Progress paused(Progress progress, Text.@Nullable Phrase reason) {
        return progress.with(Handwork.forgotten(progress.memory())).in(Progress.Mode.PAUSED, reason);
    }

    private static boolean awaitsHands(Progress progress) {
        return progress.memory().has(Slot.AWAITS_HANDS) || progress.memory().has(Slot.AWAITS_BURETTE);
    }

    /** What the operator is to do now. Unless the run is paused, it goes on when they {@linkplain Intervention#CONFIRM confirm}. */
    public List<Task> checklist(Plan plan, Progress progress) {
        Step step = step(progress.step());
        Memory memory = progress.memory();
        Supplier<List<Task>> stopping =
                () -> Handwork.tasks(step.command(plan, memory).held(), memory);
        return switch (progress.mode()) {
            case PAUSED -> stopping.get();
            case WAITING -> {
                if (memory.has(Slot.AWAITS_BURETTE)) {
                    yield Stream.concat(stopping.get().stream(), Stream.of(Burette.REVERSE))
                            .toList();
                }
                yield awaitsHands(progress) ? Handwork.tasks(step.command(plan, memory), memory) : step.checklist(plan);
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
            if (!awaitsHands(progress) && step.shortcut(plan, progress.memory()).isPresent()) {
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
        Verdict again = Verdict.stay(progress.memory().forNewCommand()).noting(intervention.key(), reason);
        return switch (intervention) {
            case PAUSE ->
                new Outcome(
                        paused(progress, again.note()),
                        commandedStage(step, progress.memory()),
                        command(plan, step, again.memory()).held(),
                        again.note(),
                        awaitsHands(progress) ? null : interruption(step));
            case RESUME -> lifting(plan, progress, begin(plan, step, progress.aborting(), again));
            case CONFIRM -> {
                if (awaitsHands(progress)) {
                    Memory done = Handwork.done(checklist(plan, progress), again.memory());
                    yield begin(
                            plan,
                            step,
                            progress.aborting(),
                            done.has(Slot.AWAITS_BURETTE)
                                    ? Burette.reversed(done)
                                    : Verdict.stay(done).noting("confirm"));
                }
                yield decide(plan, step, progress, step.confirmed(plan, progress.memory()));
            }
            case END_STAGE -> {
                Step.Shortcut shortcut = step.shortcut(plan, progress.memory()).orElseThrow();
                Finding finding = new Finding(
                        shortcut.clause(),
                        Text.phrase("finding.ended." + step.stage().key(), reason));
                yield lifting(
                        plan,
                        progress,
                        follow(
                                plan,
                                progress,
                                shortcut.verdict()
                                        .noting(intervention.key(), reason)
                                        .reporting(finding)));
            }
            case ABORT -> abort(plan, progress, step, again);
            case RELEASE -> throw new IllegalStateException("a test under way releases its own pressures");
        };
    }

    /** Gives the step's command afresh, after a change to its memory. */
    Outcome again(Plan plan, Progress progress) {
        return begin(plan, step(progress.step()), progress.aborting(), Verdict.stay(progress.memory()));
    }

    /** Only a new command lifts a halt, so a rig that goes from a pause to a checklist is given one that holds. */
    private Outcome lifting(Plan plan, Progress before, Outcome outcome) {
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
    private Outcome abort(Plan plan, Progress progress, Step step, Verdict verdict) {
        boolean lost = progress.aborting() || step.stage() != Stage.UNLOADING;
        if (step.unloads() || !progress.memory().has(Slot.MOUNTED_LOAD_N)) {
            return end(progress, step, lost, verdict);
        }
        return enter(
                plan,
                steps.stream()
                        .filter(each -> each.unloads() && each.appliesTo(plan, progress.memory()))
                        .findFirst()
                        .orElseThrow(),
                lost,
                verdict);
    }

    private static @Nullable Finding interruption(Step step) {
        return step.stage() == Stage.SHEAR || step.stage() == Stage.CONSOLIDATION
                ? Finding.remark("interrupted." + step.stage().key())
                : null;
    }

    private Outcome follow(Plan plan, Progress progress, Verdict verdict) {
        Step from = step(progress.step());
        int index = verdict.target() == null ? steps.indexOf(from) + 1 : steps.indexOf(step(verdict.target()));
        return steps.stream()
                .skip(index)
                .filter(step -> step.appliesTo(plan, verdict.memory()))
                .findFirst()
                .map(step -> enter(plan, step, progress.aborting(), verdict))
                .orElseGet(() -> end(progress, from, progress.aborting(), verdict));
    }

    private static Outcome enter(Plan plan, Step step, boolean aborting, Verdict verdict) {
        return begin(
                plan,
                step,
                aborting,
                new Verdict(verdict.kind(), verdict.memory().forNextStep(), null, verdict.note(), verdict.finding()));
    }

    /** Gives a step's command, unless the operator has a share in it. Until they confirm that, the last command stays, but shear stops. */
    private static Outcome begin(Plan plan, Step step, boolean aborting, Verdict verdict) {
        if (verdict.memory().has(Slot.AWAITS_BURETTE)) {
            return askToReverse(plan, step, aborting, verdict);
        }
        Memory memory = verdict.memory().without(Set.of(Slot.AWAITS_HANDS));
        Command whole = step.command(plan, memory);
        Command command = command(plan, step, memory);
        boolean awaits = !Handwork.tasks(whole, memory).isEmpty();
        boolean commands = !awaits || step.stage() == Stage.UNLOADING;
        memory = commands ? memory.with(Slot.COMMANDED_STAGE, STAGES.indexOf(step.stage())) : memory;
        if (awaits) {
            return outcome(
                    new Progress(
                            step.name(), Progress.Mode.WAITING, aborting, CHECKLIST, memory.with(Slot.AWAITS_HANDS, 1)),
                    step,
                    commands ? command.held() : null,
                    verdict);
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
                verdict);
    }

    private static Outcome end(Progress progress, Step step, boolean aborted, Verdict verdict) {
        return outcome(
                progress.in(aborted ? Progress.Mode.ABORTED : Progress.Mode.FINISHED, null),
                step,
                Command.IDLE,
                verdict);
    }

    public Step step(String name) {
        return steps.stream()
                .filter(step -> step.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
