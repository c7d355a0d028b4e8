package org.sanjiku.service.run;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Reading;
import org.sanjiku.protocol.Scales;
import org.sanjiku.service.audit.Attribution;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.procedure.Intervention;
import org.sanjiku.standards.procedure.Outcome;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.procedure.RigCheck;
import org.sanjiku.standards.procedure.Unloading;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Stage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Moves runs on. State, log and setpoint change in one transaction, under the rig's lock. */
@Service
@Transactional
public class RunControl {
    private static final Logger LOG = LoggerFactory.getLogger(RunControl.class);

    private final Rigs rigs;
    private final Runs runs;
    private final RunLog log;
    private final Turns turns;
    private final Attribution attribution;
    private final Setpoints setpoints;
    private final ApplicationEventPublisher events;

    /** A run has ended, or has gained readings since it did. Published inside the transaction. */
    public record Concluded(int resultId) {}

    /** The order or the length of a rig's runs may have changed. Published inside the transaction, under the rig's lock. */
    public record QueueChanged(int rigId) {}

    RunControl(
            Rigs rigs,
            Runs runs,
            RunLog log,
            Setpoints setpoints,
            ApplicationEventPublisher events,
            Attribution attribution,
            Turns turns) {
        this.turns = turns;
        this.attribution = attribution;
        this.rigs = rigs;
        this.runs = runs;
        this.log = log;
        this.setpoints = setpoints;
        this.events = events;
    }

    public int queue(int specimenId, Rig rig, Plan plan, String actor) {
        rigs.lock(rig.id());
        int id = runs.insert(specimenId, rig.id(), plan, rig.simulated());
        log.add(id, actor, Text.phrase("event.queued", rig.name()), null);
        events.publishEvent(new QueueChanged(rig.id()));
        return id;
    }

    /** Records why a plan was queued against objections. */
    public void noteAccepted(int runId, String reason, String actor) {
        log.add(runId, actor, Text.phrase("event.accepted", reason), Finding.remark("accepted", reason));
    }

    /** Logs a change to what an ended run's readings mean, and makes its report due. */
    public void noteCorrected(Run run, Text.Phrase note, String actor) {
        log.add(run.id(), actor, note, null);
        events.publishEvent(new Concluded(run.resultId()));
    }

    Run locked(int runId) {
        int rigId = runs.get(runId).rigId();
        rigs.lock(rigId);
        Run run = runs.get(runId);
        if (run.rigId() != rigId) {
            throw Refusal.conflict(Sentence.of("refusal.test_moved"));
        }
        return run;
    }

    public void confirmMounted(int runId, String actor) {
        confirmMounted(runId, null, actor);
    }

    /** @param seenRigId the rig that the operator has put it in, in case a manager has moved the test meanwhile */
    public void confirmMounted(int runId, @Nullable Integer seenRigId, String actor) {
        Run run = locked(runId);
        if (seenRigId != null && seenRigId != run.rigId()) {
            throw Refusal.conflict(Sentence.of("refusal.test_moved"));
        }
        if (rigs.isUnderMaintenance(run.rigId())) {
            throw Refusal.conflict(Sentence.of("refusal.maintenance", run.rig()));
        }
        if (turns.mayStillGoFirst(run)) {
            turns.call(run.rigId(), run.id());
        } else if (!run.awaitsMounting()) {
            throw Refusal.conflict(
                    run.state() == RunState.QUEUED
                            ? Sentence.of("refusal.not_next", run.rig())
                            : Sentence.of("refusal.not_awaiting_mounting"));
        }
        Rig rig = rigs.get(run.rigId());
        if (!rig.online() || rig.capabilities() == null) {
            throw Refusal.conflict(Sentence.of("refusal.rig_offline", rig.name()));
        }
        rigs.requireKnown(rig.id());
        rigs.requireFiledAsCalibrated(rig.id());
        List<Sentence> lacks = new RigCheck(run.plan(), rig.capabilities()).lacks(rig.values());
        if (!lacks.isEmpty()) {
            throw Refusal.conflict(Sentence.of("refusal.rig_cannot_run", rig.name(), Sentence.list(lacks)));
        }
        if (findsPressurised(run, rig)) {
            throw Refusal.conflict(Sentence.of("refusal.still_under_pressure", rig.name()));
        }
        runs.mounted(runId, actor, rig.simulated());
        log.add(runId, actor, run.live().mounting().done(), null);
        apply(run, run.procedure().start(run.plan(), rig.capabilities()), null);
        events.publishEvent(new QueueChanged(rig.id()));
    }

    /** A vacuum has no gauge, so it is known only from the commands. */
    public boolean findsPressurised(Run run, Rig rig) {
        return run.findsPressurised(rig) || setpoints.leftByHandKpa(rig.id(), Names.VACUUM_REGULATOR) > 0;
    }

    /** @param seenStep the step that the operator was looking at, so that a late click does not end or confirm the next one */
    public void intervene(
            int runId, Intervention intervention, @Nullable String reason, @Nullable String seenStep, String actor) {
        Run run = locked(runId);
        if ((intervention == Intervention.END_STAGE || intervention == Intervention.CONFIRM)
                && seenStep != null
                && run.progress() != null
                && !run.progress().step().equals(seenStep)) {
            throw Refusal.conflict(Sentence.of("refusal.step_changed"));
        }
        if (!run.allowed().contains(intervention)) {
            throw Refusal.conflict(Sentence.of(
                    run.step() == null ? "refusal.not_in_state" : "refusal.not_in_step",
                    Sentence.of("state." + run.state().key())));
        }
        String why = requireNonNullElse(reason, "").strip();
        if (intervention.needsReason() && why.isEmpty()) {
            throw Refusal.of("reason", Sentence.of("field.reason_needed"));
        }
        attribution.because(why);
        if (intervention == Intervention.RELEASE) {
            rigs.requireKnown(run.rigId());
            Capabilities rig = rigs.get(run.rigId()).capabilities();
            log.add(
                    runId,
                    actor,
                    Text.phrase("event.release"),
                    null,
                    setpoints.issue(run, Stage.UNLOADING, rig == null ? Unloading.RELEASE : Unloading.release(rig)));
        } else if (run.progress() == null) {
            log.add(runId, actor, Text.phrase("event.abort", why), null);
            settle(run, RunState.ABORTED, null);
        } else {
            apply(run, run.procedure().intervene(run.plan(), run.progress(), intervention, why), actor);
        }
    }

    /** Lets the procedure see readings that were just stored, up to the first that changes the command. */
    void advance(Setpoints.Given under, Scales scales, List<Reading> readings, boolean simulated) {
        Run run = runs.get(under.runId());
        if (simulated && !run.simulated()) {
            runs.markSimulated(run.id());
        }
        if (run.state().isOver() && under.stage() != Stage.UNLOADING) {
            events.publishEvent(new Concluded(run.resultId()));
        }
        Progress progress = run.progress();
        if (under.latest() && !run.state().isOver() && progress != null) {
            read(run, progress, under.stage(), scales, readings);
            if (readings.get(readings.size() - 1).halt() == null) {
                holdAgainIfHalted(run, progress, under.stage());
            }
        }
        readings.stream()
                .map(Reading::haltReason)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(halt -> noteEarlierHalt(under, halt));
    }

    /** An agent that has lost its stored setpoint takes it up afresh, and has forgotten the halt for which the run is paused. */
    private void holdAgainIfHalted(Run run, Progress progress, Stage stage) {
        if (progress.mode() == Progress.Mode.PAUSED) {
            setpoints
                    .latest(run.rigId())
                    .map(Message.Setpoint::command)
                    .filter(command -> !command.actuators().isEmpty())
                    .ifPresent(command -> setpoints.issue(run, stage, command.held()));
        }
    }

    /** A command that only renews its step's is put off to the end of the batch, whose later readings may yet end the step. */
    private void read(Run run, Progress from, Stage stage, Scales scales, List<Reading> readings) {
        Progress progress = from;
        Command renewed = null;
        long intervalMs = Procedure.glanceMs(run.plan(), stage);
        long seen = -1;
        for (Reading reading : readings) {
            if (reading.timeMs() / intervalMs == seen && reading.halt() == null) {
                continue;
            }
            seen = reading.counts().contains(null) || !reading.sound() ? seen : reading.timeMs() / intervalMs;
            Outcome outcome;
            try {
                outcome = run.procedure().read(run.plan(), progress, reading, scales);
            } catch (RuntimeException e) {
                fail(run, stage, progress, e);
                return;
            }
            if (outcome.command() != null && !outcome.renews(progress)) {
                apply(run, outcome, null);
                return;
            }
            note(run, outcome);
            progress = outcome.progress();
            renewed = outcome.command() != null ? outcome.command() : renewed;
        }
        if (renewed != null && progress.mode() != Progress.Mode.PAUSED) {
            setpoints.issue(run, stage, renewed);
        }
        runs.save(run.id(), RunState.of(progress.mode()), progress);
    }

    /** A newer command may have lifted a halt before the procedure saw it. The run is then paused for it now. */
    private void noteEarlierHalt(Setpoints.Given under, Halt halt) {
        Run run = runs.get(under.runId());
        Progress progress = run.progress();
        if (progress != null && !log.hasHalt(under, halt)) {
            run.procedure()
                    .haltedEarlier(run.plan(), progress, under.stage(), halt)
                    .ifPresent(outcome -> {
                        if (run.state().isOver()) {
                            note(run, outcome);
                        } else {
                            apply(run, outcome, null);
                        }
                    });
        }
    }

    /** The readings are kept whatever the procedure makes of them, and the specimen is held. */
    private void fail(Run run, Stage stage, Progress progress, RuntimeException cause) {
        LOG.error("The procedure of run {} failed", run.id(), cause);
        log.add(run.id(), null, Text.phrase("event.failed", String.valueOf(cause.getMessage())), null);
        setpoints.issue(run, stage, Command.IDLE);
        settle(run, RunState.FAILED, progress);
    }

    void apply(Run run, Outcome outcome, @Nullable String actor) {
        Integer setpointId =
                outcome.command() == null ? null : setpoints.issue(run, outcome.stage(), outcome.command());
        if (outcome.note() != null) {
            log.add(run.id(), actor, outcome.note(), outcome.finding(), setpointId);
        }
        settle(run, RunState.of(outcome.progress().mode()), outcome.progress());
    }

    private void note(Run run, Outcome outcome) {
        if (outcome.note() != null) {
            log.add(run.id(), null, outcome.note(), outcome.finding());
        }
    }

    private void settle(Run run, RunState state, @Nullable Progress progress) {
        runs.save(run.id(), state, progress);
        if (state.isOver()) {
            events.publishEvent(new QueueChanged(run.rigId()));
            events.publishEvent(new Concluded(run.resultId()));
        }
    }
}
