package org.sanjiku.service.compatibility;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.procedure.Forecast;
import org.sanjiku.standards.procedure.Notice;
import org.sanjiku.standards.procedure.Outcome;
import org.sanjiku.standards.procedure.PlannedSetup;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.reduction.Finding;

/** What a procedure did, as one entry for each step: its name, its start, its number of commands and its messages' keys. */
final class Transcript implements SimulatedRun.Listener {
    private final SimulatedRun run;
    private final List<Baseline.Entry> entries = new ArrayList<>();
    private final List<String> details = new ArrayList<>();
    private final Set<String> keys = new LinkedHashSet<>();

    private Progress last;
    private long startMs;
    private int commands;

    Transcript(SimulatedRun run) {
        this.run = run;
    }

    @Override
    public void decided(Outcome outcome) {
        Progress progress = outcome.progress();
        // A note that comes with a new step says why the last one ended.
        note(outcome.note(), outcome.finding());
        boolean newStep = last == null || !last.step().equals(progress.step());
        if (newStep && last != null) {
            endStep();
        }
        if (newStep || last.mode() != progress.mode()) {
            state(progress);
        }
        if (outcome.command() != null) {
            commands++;
            add(outcome.stage() + " " + StableText.json(outcome.command()));
        }
        last = progress;
    }

    @Override
    public void noticed(Notice notice) {
        note(notice.note(), notice.finding());
    }

    private void state(Progress progress) {
        double minutesLeft = Forecast.minutesLeft(run.plan, run.procedure.step(progress.step()), progress.memory());
        add(progress.mode()
                + (progress.reason() == null ? "" : " " + StableText.phrase(progress.reason()))
                + ", allows " + new TreeSet<>(run.procedure.allowed(run.plan, progress))
                + ", " + StableText.number(minutesLeft) + " min left");
        run.procedure.checklist(run.plan, progress).forEach(task -> add("task " + StableText.json(task)));
    }

    private void note(Text.Phrase note, Finding finding) {
        if (note != null) {
            keys.add(note.key().replace("event.", ""));
            add(StableText.phrase(note));
        }
        if (finding != null) {
            keys.add(finding.text() instanceof Text.Phrase phrase ? phrase.key() : "finding");
            add(StableText.phrase(finding.text()) + ", clause " + finding.clause());
        }
    }

    private void add(String detail) {
        details.add(run.timeMs() + " ms: " + detail);
    }

    private void endStep() {
        String summary = last.step() + " " + startMs / 1000 + "s x" + commands + " " + String.join(" ", keys);
        entries.add(new Baseline.Entry(summary.strip(), List.copyOf(details)));
        details.clear();
        keys.clear();
        commands = 0;
        startMs = run.timeMs();
    }

    /** The last entry has how the run ended, and what it hands to the reduction. */
    List<Baseline.Entry> finish() {
        endStep();
        Set<String> handed = new TreeSet<>();
        PlannedSetup.options(run.plan, last).forEach(option -> handed.add(option.toString()));
        PlannedSetup.given(run.plan, last)
                .forEach((quantity, value) -> handed.add(quantity.name() + " " + StableText.number(value.number())));
        entries.add(new Baseline.Entry(last.mode() + " " + run.timeMs() / 1000 + "s", List.copyOf(handed)));
        return entries;
    }
}
