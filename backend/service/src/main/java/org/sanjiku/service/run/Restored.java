package org.sanjiku.service.run;

import static java.util.Objects.requireNonNull;

import org.sanjiku.service.rig.Rigs;
import org.sanjiku.standards.procedure.Progress;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Meets a rig that works under a command which this database never gave, as after a restore from an older backup. */
@Service
@Transactional
public class Restored {
    private static final String AHEAD =
            "it was further on than this database knows, as after a restore, so check the specimen before going on";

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

    /** The run's stored step may be long past, and its command would take the specimen back. So the rig is held for a person. */
    public void holdIfAhead(int rigId, long obeyedRevision) {
        rigs.lock(rigId);
        if (setpoints.latestRevision(rigId) >= obeyedRevision) {
            return;
        }
        setpoints.outnumber(rigId, obeyedRevision);
        runs.on(rigId).ifPresent(run -> {
            Progress progress = run.progress();
            if (progress != null) {
                run.procedure()
                        .haltedEarlier(
                                run.plan(), progress, requireNonNull(run.step()).stage(), AHEAD)
                        .ifPresent(outcome -> control.apply(run, outcome, null));
            }
        });
    }
}
