package org.sanjiku.standards.procedure;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Command;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Stage;

/**
 * Carries out a list of steps. It knows time only from readings and keeps nothing itself, so it resumes after a crash and
 * runs at any speed. The caller passes on only readings that were taken under the latest command.
 */
public final class Procedure {
    private final List<Step> steps;

    /** The list ends with the steps of unloading, where an aborted test goes too. */
    public Procedure(List<Step> steps) {
        this.steps = List.copyOf(steps);
    }

    public List<Step> steps() {
        return steps;
    }

    public Outcome start(Plan plan) {
        return enter(plan, steps.get(0), false, Memory.EMPTY, null, null);
    }

    /** @param halt why the agent has stopped by itself, if it has */
    public Outcome read(Plan plan, Progress progress, double timeS, Map<String, Double> values, @Nullable String halt) {
        Step step = step(progress.step());
        Optional<Gauges> gauges = Gauges.of(timeS, values);
        Progress next = progress;
        if (progress.mode() == Progress.Mode.PAUSED) {
            next = progress.with(heldUntil(progress.memory(), timeS));
        } else if (gauges.isPresent() && !progress.mode().isOver()) {
            Verdict verdict = step.read(plan, started(progress.memory(), gauges.get()), gauges.get());
            boolean deciding = progress.mode() == Progress.Mode.RUNNING && halt == null;
            if (deciding && verdict.kind() == Verdict.Kind.GO) {
                return follow(plan, progress, verdict, null);
            }
            // A step's changes for moving on must not take effect while it is held back.
            next = verdict.kind() == Verdict.Kind.GO ? progress : progress.with(verdict.memory());
            if (deciding && verdict.kind() == Verdict.Kind.ASK) {
                return new Outcome(
                        next.in(Progress.Mode.WAITING, verdict.note()), step.stage(), null, verdict.note(), null);
            }
        }
        if (halt != null && (progress.mode() == Progress.Mode.RUNNING || progress.mode() == Progress.Mode.WAITING)) {
            Text.Phrase reason = Text.phrase("event.halted", halt);
            return new Outcome(next.in(Progress.Mode.PAUSED, reason), step.stage(), null, reason, interruption(step));
        }
        return new Outcome(next, step.stage(), null, null, null);
    }

    /** A step's clock stands still while the rig is held: with the valve closed, that time says nothing of the soil. */
    private static Memory heldUntil(Memory memory, double timeS) {
        if (!memory.has(Memory.Slot.LAST_READ_S)) {
            return memory;
        }
        double heldS = timeS - memory.get(Memory.Slot.LAST_READ_S);
        return memory.with(Memory.Slot.STEP_START_S, memory.get(Memory.Slot.STEP_START_S) + heldS)
                .with(Memory.Slot.LAST_READ_S, timeS);
    }

    private static Memory started(Memory memory, Gauges gauges) {
        Memory started = memory.with(Memory.Slot.LAST_READ_S, gauges.timeS())
                .with(Memory.Slot.COMMAND_START_S, memory.get(Memory.Slot.COMMAND_START_S, gauges.timeS()));
        return memory.has(Memory.Slot.STEP_START_S)
                ? started
                : started.with(Memory.Slot.STEP_START_S, gauges.timeS())
                        .with(Memory.Slot.STEP_START_CELL_KPA, gauges.cellKpa())
                        .with(Memory.Slot.STEP_START_PORE_KPA, gauges.poreKpa())
                        .with(Memory.Slot.STEP_START_LOAD_N, gauges.loadN())
                        .with(Memory.Slot.STEP_START_DISPLACEMENT_MM, gauges.displacementMm())
                        .with(Memory.Slot.STEP_START_VOLUME_MM3, gauges.volumeMm3());
    }

    public Set<Intervention> allowed(Plan plan, Progress progress) {
        Set<Intervention> allowed = EnumSet.noneOf(Intervention.class);
        if (!progress.mode().isOver()) {
            // A second click on abort must not cut the unloading short.
            if (progress.mode() != Progress.Mode.RUNNING
                    || step(progress.step()).stage() != Stage.UNLOADING) {
                allowed.add(Intervention.ABORT);
            }
            if (progress.mode() != Progress.Mode.PAUSED) {
                allowed.add(Intervention.PAUSE);
            }
            if (progress.mode() != Progress.Mode.RUNNING) {
                allowed.add(Intervention.RESUME);
            }
            if (step(progress.step()).shortcut(plan, progress.memory()).isPresent()) {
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
        Text.Phrase note = Text.phrase("event." + intervention.key(), reason);
        Memory memory = progress.memory()
                .without(Set.of(
                        Memory.Slot.COMMAND_START_S,
                        Memory.Slot.COMMAND_START_STRAIN_PCT,
                        Memory.Slot.ARRIVED_S,
                        Memory.Slot.CHECKED_S));
        return switch (intervention) {
            case PAUSE ->
                new Outcome(
                        progress.in(Progress.Mode.PAUSED, note),
                        step.stage(),
                        step.command(plan, memory).held(),
                        note,
                        interruption(step));
            case RESUME ->
                new Outcome(
                        progress.with(memory).in(Progress.Mode.RUNNING, null),
                        step.stage(),
                        step.command(plan, memory),
                        note,
                        null);
            case END_STAGE -> {
                Step.Shortcut shortcut = step.shortcut(plan, progress.memory()).orElseThrow();
                Finding finding = new Finding(
                        shortcut.clause(),
                        Text.phrase("finding.ended." + step.stage().key(), reason));
                yield follow(plan, progress, shortcut.verdict().noting(intervention.key(), reason), finding);
            }
            case ABORT -> abort(plan, progress, step, note);
            case RELEASE -> throw new IllegalStateException("a test under way releases its own pressures");
        };
    }

    private Outcome abort(Plan plan, Progress progress, Step step, Text.Phrase note) {
        if (step.stage() == Stage.UNLOADING) { // A test that got this far by itself keeps its result.
            return end(progress, step, progress.aborting(), note, null);
        }
        if (!progress.memory().has(Memory.Slot.MOUNTED_LOAD_N)) {
            return end(progress, step, true, note, null);
        }
        Step unloading = steps.stream()
                .filter(each -> each.stage() == Stage.UNLOADING)
                .findFirst()
                .orElseThrow();
        return enter(plan, unloading, true, progress.memory(), note, null);
    }

    private static @Nullable Finding interruption(Step step) {
        return step.stage() == Stage.SHEAR || step.stage() == Stage.CONSOLIDATION
                ? Finding.remark("interrupted." + step.stage().key())
                : null;
    }

    private Outcome follow(Plan plan, Progress progress, Verdict verdict, @Nullable Finding finding) {
        Step from = step(progress.step());
        int index = verdict.target() == null ? steps.indexOf(from) + 1 : steps.indexOf(step(verdict.target()));
        return index == steps.size()
                ? end(progress, from, progress.aborting(), verdict.note(), finding)
                : enter(plan, steps.get(index), progress.aborting(), verdict.memory(), verdict.note(), finding);
    }

    private static Outcome enter(
            Plan plan,
            Step step,
            boolean aborting,
            Memory memory,
            Text.@Nullable Phrase note,
            @Nullable Finding finding) {
        Memory fresh = memory.forNextStep();
        return new Outcome(
                new Progress(step.name(), Progress.Mode.RUNNING, aborting, null, fresh),
                step.stage(),
                step.command(plan, fresh),
                note,
                finding);
    }

    private static Outcome end(
            Progress progress, Step step, boolean aborted, Text.@Nullable Phrase note, @Nullable Finding finding) {
        return new Outcome(
                progress.in(aborted ? Progress.Mode.ABORTED : Progress.Mode.FINISHED, null),
                step.stage(),
                Command.IDLE,
                note,
                finding);
    }

    public Step step(String name) {
        return steps.stream()
                .filter(step -> step.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
