package org.sanjiku.service.run;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.standards.calc.Text;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Whose turn it is on a rig. The schedule decides; the caller holds the rig's lock. */
@Service
@Transactional
public class Turns {
    /** Long enough to finish mounting a specimen that was already in the operator's hands. */
    private static final Duration GRACE = Duration.ofHours(2);

    private static final String MOVED = "event.moved";
    private static final Text.Phrase GAVE_WAY = Text.phrase("event.gave_way");
    private final Runs runs;
    private final RunLog log;
    private final Rigs rigs;

    Turns(Runs runs, RunLog log, Rigs rigs) {
        this.rigs = rigs;
        this.runs = runs;
        this.log = log;
    }

    /** Makes this run, or none, the one that waits for its specimen. A test under way is never disturbed. */
    public void call(int rigId, @Nullable Integer runId) {
        Run current = runs.on(rigId).orElse(null);
        if (current != null && (!current.awaitsMounting() || Objects.equals(runId, current.id()))) {
            return;
        }
        if (current != null) {
            runs.save(current.id(), RunState.QUEUED, null);
            log.add(current.id(), null, GAVE_WAY, null);
        }
        if (runId != null) {
            runs.save(runId, RunState.WAITING, null);
        }
    }

    /** Whether it has only just given way, so that its specimen may be in the cell already. */
    public boolean mayStillGoFirst(Run run) {
        return run.state() == RunState.QUEUED
                && !rigs.isUnderMaintenance(run.rigId())
                && runs.on(run.rigId()).map(Run::awaitsMounting).orElse(true)
                && log.of(run.id()).stream()
                        .filter(event -> event.note().equals(GAVE_WAY)
                                || event.note().key().equals(MOVED))
                        .limit(1)
                        .anyMatch(event -> event.note().equals(GAVE_WAY)
                                && event.at().plus(GRACE).isAfter(Instant.now()));
    }

    /** Whether its specimen may have been put into another rig than the one that it has now. */
    public boolean wasMoved(Run run) {
        return log.of(run.id()).stream().anyMatch(event -> event.note().key().equals(MOVED));
    }

    /** Of a run that is not yet mounted. The caller holds the locks of both rigs. */
    public void move(Run run, Rig to, String actor) {
        runs.save(run.id(), RunState.QUEUED, null);
        runs.move(run.id(), to);
        log.add(run.id(), actor, Text.phrase(MOVED, run.rig(), to.name()), null);
    }
}
