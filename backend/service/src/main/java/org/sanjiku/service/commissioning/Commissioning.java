package org.sanjiku.service.commissioning;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.service.rig.MeasuredSetup;
import org.sanjiku.standards.calc.Text;

/**
 * One check of a rig, under way or ended.
 *
 * @param rig as its file stated it then
 * @param ending null while it is under way
 * @param measured the values that may be adopted; null while it is under way
 * @param progress null once it has ended
 */
record Commissioning(
        int id,
        int rigId,
        CellContents contents,
        Capabilities rig,
        String actor,
        Instant startedAt,
        @Nullable String stoppedBy,
        @Nullable Instant endedAt,
        @Nullable Ending ending,
        List<Finding> findings,
        @Nullable MeasuredSetup measured,
        @Nullable Progress progress) {

    Check check() {
        return new Check(rig, contents);
    }

    public long problems() {
        return findings.stream()
                .filter(finding -> finding.verdict() == Finding.Verdict.PROBLEM)
                .count();
    }

    /** Problems first, and what was skipped last. Within each, a part's findings stand together. */
    public List<Finding> sorted() {
        List<Finding.Verdict> order = List.of(Finding.Verdict.PROBLEM, Finding.Verdict.OK, Finding.Verdict.SKIPPED);
        List<String> parts = findings.stream().map(Finding::part).toList();
        return findings.stream()
                .sorted(Comparator.comparing((Finding finding) -> order.indexOf(finding.verdict()))
                        .thenComparing(finding -> parts.indexOf(finding.part())))
                .toList();
    }

    public boolean hasPressureErrors() {
        return findings.stream().anyMatch(finding -> finding.note().key().startsWith("commissioning.going_"));
    }

    /** The step under way, as a page shows it. */
    record Doing(int number, int of, String part, Text.Phrase title) {}

    public @Nullable Doing doing() {
        if (progress == null) {
            return null;
        }
        Check check = check();
        Step step = check.step(progress);
        return new Doing(progress.step() + 1, check.length(), step.part, step.title);
    }
}
