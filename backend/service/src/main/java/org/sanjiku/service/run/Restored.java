package org.sanjiku.service.run;

import static java.util.Objects.requireNonNull;

import org.sanjiku.protocol.Command;
import org.sanjiku.service.report.HaltWords;
import org.sanjiku.service.rig.Rigs;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Meets a rig that works under a command which this database never gave, as after a restore from an older backup. */
@Service
@Transactional
public class Restored {

    private final Rigs rigs;
    private final Runs runs;
    private final Setpoints setpoints;
    private final RunControl control;

    Restored(Rigs rigs, Runs runs, Setpoints setpoints, RunControl control) {
        this.rigs = rigs;
        this.runs = runs;
        this.setpoints = setpoints;
        this.control = control;
    }

    /**
     * A run's stored step may be long past, and its command would take the specimen back, so it is held for a person. A test that the
     * database does not know at all goes on to its setpoint's limit, as with no link, and nothing may be done to its rig unseen.
     */
    public void holdIfAhead(int rigId, long obeyedRevision) {
        rigs.lock(rigId);
        if (!setpoints.meetsStranger(rigId, obeyedRevision)) {
            return;
        }
        Run run = runs.on(rigId).orElse(null);
        if (run == null || run.progress() == null) {
            rigs.doubt(rigId, true);
            if (setpoints.latestRevision(rigId) > obeyedRevision) {
                setpoints.issueManual(rigId, Command.IDLE);
            }
            return;
        }
        run.procedure()
                .haltedEarlier(
                        run.plan(), run.progress(), requireNonNull(run.step()).stage(), HaltWords.AHEAD_OF_DATABASE)
                .ifPresent(outcome -> control.apply(run, outcome, null));
    }
}
