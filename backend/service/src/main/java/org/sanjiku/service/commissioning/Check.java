package org.sanjiku.service.commissioning;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Names;
import org.sanjiku.service.rig.MeasuredSetup;
import org.sanjiku.standards.calc.Text;

/** The steps of a check as a pure function, from its progress and the next sample to new progress and a command. */
final class Check {
    /** A step at rest measures for this long, and takes at least three samples. */
    private static final double WINDOW_S = 15;

    private static final int FEWEST_SAMPLES = 3;
    private static final int MOST_SAMPLES = 400;

    /** One sample may be a wild count, so nothing is decided on less. */
    private static final int IN_A_ROW = 2;

    private static final int RETRIES = 3;
    private static final double OBEYS_WITHIN_S = 30;

    /** A longer time between two samples is an outage. */
    private static final double LONGEST_GAP_S = 3;

    /** Set for a step whose start was not seen, or whose command was sent again, so that its times mean nothing. */
    static final String DISTURBED = "disturbed";

    private final Capabilities rig;
    private final CellContents contents;
    private final PressureSteps pressures;
    private final List<Step> steps = new ArrayList<>();

    /** @param ended set once nothing more is to be done */
    record Outcome(
            Progress progress,
            @Nullable Command command,
            @Nullable Ending ended) {}

    /** @param rig with its apparatus as the rig file states it */
    Check(Capabilities rig, CellContents contents) {
        this.rig = rig;
        this.contents = contents;
        pressures = new PressureSteps(rig, contents);
        steps.add(rest());
        steps.addAll(new AxialSteps(rig, contents).steps());
        steps.addAll(new TorsionSteps(rig).steps());
        steps.addAll(pressures.steps());
        steps.add(pressures.release());
    }

    int length() {
        return steps.size();
    }

    Step step(Progress progress) {
        return steps.get(progress.step());
    }

    Outcome start(Map<String, Double> values) {
        Notes notes = new Notes(Map.of(), List.of());
        new AxialSteps(rig, contents).noteSkipped(notes);
        new TorsionSteps(rig).noteSkipped(notes);
        pressures.noteSkipped(notes);
        Stream.concat(rig.motors().keySet().stream(), rig.valves().stream())
                .filter(name -> !List.of(Names.AXIAL_MOTOR, Names.TORSION_MOTOR, Names.DRAINAGE_VALVE)
                        .contains(name))
                .sorted()
                .forEach(name -> notes.skipped(name, Text.phrase("commissioning.unknown_part")));
        return enter(0, 0, notes, values, null);
    }

    /** Stops the motors and begins to release the pressures. */
    Outcome stop(Progress progress, Ending why, @Nullable Finding cause, Map<String, Double> values) {
        Notes notes = new Notes(progress.memory(), progress.findings());
        Optional.ofNullable(cause).ifPresent(notes::add);
        return enter(length() - 1, 0, notes, values, requireNonNullElse(progress.ending(), why));
    }

    Outcome next(Progress progress, Sample sample) {
        Step step = step(progress);
        Notes notes = new Notes(progress.memory(), progress.findings());
        Progress.Attempt was = progress.attempt();
        double waitedS = was.waitedS() + Math.min(sample.afterS(), LONGEST_GAP_S);
        if (!sample.obeyed()) {
            if (waitedS > OBEYS_WITHIN_S) {
                notes.problem(step.part, Text.phrase("commissioning.not_obeyed"));
                return fail(progress, notes, sample);
            }
            return stay(progress, new Progress.Attempt(was.retries(), null, waitedS, 0, 0, 0), progress.trace(), notes);
        }
        if (was.obeyedS() == null && sample.afterS() > LONGEST_GAP_S) {
            notes.put(DISTURBED, 1);
        }
        double obeyedS = was.obeyedS() == null ? 0 : was.obeyedS() + sample.afterS();
        boolean atRest = step.settlingS().isPresent();
        boolean settling = was.arrivals() >= IN_A_ROW;
        boolean there = settling || step.arrived(notes, sample.values(), obeyedS);
        // A move that the agent's limit has ended is as good as one that the service ends.
        boolean faulty = !sample.faults().isEmpty() && (atRest || !there);
        Progress.Attempt now = new Progress.Attempt(
                was.retries(),
                obeyedS,
                waitedS,
                there ? was.arrivals() + 1 : 0,
                settling ? was.arrivedS() + sample.afterS() : 0,
                faulty ? was.faults() + 1 : 0);
        if (now.faults() >= IN_A_ROW) {
            return afterFault(progress, notes, sample);
        }
        List<Map<String, Double>> trace = new ArrayList<>(progress.trace());
        double measuredS = now.arrivedS() - step.settlingS().orElse(0);
        if (sample.faults().isEmpty()
                && (atRest ? settling && measuredS >= 0 : !step.traced().isEmpty())) {
            trace.add(kept(step, atRest ? sample.means() : sample.values(), obeyedS));
            trace.subList(0, Math.max(0, trace.size() - MOST_SAMPLES)).clear();
        }
        if (atRest ? measuredS >= WINDOW_S && trace.size() >= FEWEST_SAMPLES : now.arrivals() >= IN_A_ROW) {
            step.conclude(notes, new Trace(trace), sample.values());
            return notes.hasFailed() ? fail(progress, notes, sample) : following(progress, notes, sample);
        }
        if (!there && waitedS > step.patienceS()) {
            notes.problem(step.part, step.overdue());
            return fail(progress, notes, sample);
        }
        return stay(progress, now, trace, notes);
    }

    private static Map<String, Double> kept(Step step, Map<String, Double> values, double obeyedS) {
        Map<String, Double> kept = new TreeMap<>(values);
        kept.keySet().retainAll(step.traced());
        kept.put(Trace.TIME, obeyedS);
        return kept;
    }

    /** A rig that stands within all its limits may have stopped for one wild count, and gets its command again. */
    private Outcome afterFault(Progress progress, Notes notes, Sample sample) {
        Step step = step(progress);
        int retries = progress.attempt().retries();
        boolean releasing = progress.step() == length() - 1;
        boolean outside = Stream.concat(rig.limits().stream(), step.command(notes, sample.values()).limits().stream())
                .anyMatch(limit ->
                        limit.excess(limit.of().evaluate(sample.values()).orElseThrow()) > 0);
        if (retries < RETRIES * (releasing ? 10 : 1) && (releasing || !outside)) {
            Outcome again = enter(progress.step(), retries + 1, notes, sample.values(), progress.ending());
            // A move goes on from where it stopped, so its samples still count.
            List<Map<String, Double>> kept = step.settlingS().isPresent() ? List.of() : progress.trace();
            return new Outcome(
                    stay(progress, again.progress().attempt(), kept, notes).progress(), again.command(), null);
        }
        notes.add(Finding.halted(step.part, sample.faults()));
        return fail(progress, notes, sample);
    }

    private Outcome fail(Progress progress, Notes notes, Sample sample) {
        Ending ending = requireNonNullElse(progress.ending(), Ending.FAILED);
        if (progress.step() < length() - 1) {
            return enter(length() - 1, 0, notes, sample.values(), ending);
        }
        // The command to release stays in force.
        notes.problem(step(progress).part, Text.phrase("commissioning.not_released"));
        return new Outcome(stay(progress, progress.attempt(), List.of(), notes).progress(), null, ending);
    }

    private Outcome following(Progress progress, Notes notes, Sample sample) {
        for (int next = progress.step() + 1; next < length(); next++) {
            if (steps.get(next).applies(notes)) {
                return enter(next, 0, notes, sample.values(), progress.ending());
            }
        }
        // The limits go, or they would trip when the cell is taken apart.
        return new Outcome(
                stay(progress, progress.attempt(), List.of(), notes).progress(),
                new Command(Map.of(), pressures.valve(false), Map.of(), List.of(), null),
                requireNonNullElse(progress.ending(), Ending.FINISHED));
    }

    private Outcome enter(int index, int retries, Notes notes, Map<String, Double> values, @Nullable Ending ending) {
        notes.memory.remove(DISTURBED);
        if (retries > 0) {
            notes.put(DISTURBED, 1);
        }
        Command command = steps.get(index).command(notes, values);
        return new Outcome(
                new Progress(index, Progress.Attempt.fresh(retries), List.of(), notes.memory, notes.findings, ending),
                command,
                null);
    }

    private static Outcome stay(
            Progress progress, Progress.Attempt attempt, List<Map<String, Double>> trace, Notes notes) {
        return new Outcome(
                new Progress(progress.step(), attempt, trace, notes.memory, notes.findings, progress.ending()),
                null,
                null);
    }

    /** The values that may be adopted: none unless the check was finished with every sign right. */
    MeasuredSetup measured(Progress progress, Ending ending) {
        Notes notes = new Notes(progress.memory(), progress.findings());
        Map<String, Double> sound = ending == Ending.FINISHED && !notes.hasWrongSign() ? notes.memory : Map.of();
        return MeasuredSetup.on(
                rig.setup(),
                sound.get(Notes.UPLIFT),
                sound.get(Notes.FRICTION),
                sound.get(Notes.FRAME),
                sound.get(Notes.BACKLASH));
    }

    /** Until the rest has been measured, the limits lie around the latest values. */
    private Step rest() {
        return new Standstill(rig, (notes, trace) -> rig.channels()
                .forEach(channel -> notes.putRest(channel, trace.median(channel)))) {
            @Override
            Command command(Notes notes, Map<String, Double> values) {
                values.forEach(notes::putRest);
                return super.command(notes, values);
            }
        };
    }
}
