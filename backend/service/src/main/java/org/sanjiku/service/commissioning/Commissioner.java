package org.sanjiku.service.commissioning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.service.rig.Calibrations;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.run.Setpoints;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

/** Starts, feeds and stops checks. Each change of one is a transaction under its rig's lock, on whichever node comes first. */
@Service
class Commissioner {
    private static final Logger LOG = LoggerFactory.getLogger(Commissioner.class);

    /** A gauge that reads more, with either sign, is under pressure. */
    private static final double RELEASED_KPA = 10;

    private static final double SAMPLE_EVERY_S = 0.9;

    /** Long enough for an agent to reach another node, or this one after a restart. */
    private static final double LONGEST_SILENCE_S = 30;

    /** After a longer outage of the service, no one may be watching the rig any more. */
    private static final double LONGEST_OUTAGE_S = 600;

    private final Rigs rigs;
    private final Runs runs;
    private final Setpoints setpoints;
    private final Calibrations calibrations;
    private final Commissionings checks;
    private final TransactionTemplate transaction;

    /** @param noSpecimen the operator's word that no specimen is in the cell */
    record NewCheck(
            @Nullable CellContents contents, @Nullable Boolean noSpecimen) {}

    Commissioner(
            Rigs rigs,
            Runs runs,
            Setpoints setpoints,
            Calibrations calibrations,
            Commissionings checks,
            TransactionTemplate transaction) {
        this.rigs = rigs;
        this.runs = runs;
        this.setpoints = setpoints;
        this.calibrations = calibrations;
        this.checks = checks;
        this.transaction = transaction;
    }

    @Transactional
    Commissioning start(int rigId, NewCheck request, String actor) {
        rigs.lock(rigs.get(rigId).id());
        Rig rig = rigs.get(rigId);
        if (request.contents() == null) {
            throw Refusal.of("contents", Sentence.of("field.required"));
        }
        if (!Boolean.TRUE.equals(request.noSpecimen())) {
            throw Refusal.conflict(Sentence.of("refusal.check.unconfirmed"));
        }
        if (runs.on(rigId).filter(run -> !run.awaitsMounting()).isPresent()) {
            throw Refusal.conflict(Sentence.of("refusal.check.test", rig.name()));
        }
        if (checks.underWay(rigId).isPresent()) {
            throw Refusal.conflict(Sentence.of("refusal.check.under_way", rig.name()));
        }
        rigs.requireKnown(rigId);
        Capabilities filed = rigs.filedCapabilities(rigId).orElse(null);
        if (filed == null || !rig.online() || !rig.values().keySet().containsAll(filed.channels())) {
            throw Refusal.conflict(Sentence.of("refusal.gauges_unread", rig.name()));
        }
        rigs.requireFiledAsCalibrated(rigId);
        Stream.of(
                        Names.CELL_REGULATOR,
                        Names.INNER_REGULATOR,
                        Names.BACK_REGULATOR,
                        Names.AIR_REGULATOR,
                        Names.VACUUM_REGULATOR)
                .map(regulator -> rig.values().getOrDefault(PressureSteps.gauge(regulator), 0.0))
                .filter(kpa -> Math.abs(kpa) > RELEASED_KPA)
                .findFirst()
                .ifPresent(kpa -> {
                    throw Refusal.conflict(Sentence.of(
                            "refusal.check.pressure", rig.name(), Notes.fixed(kpa, 1), Notes.fixed(RELEASED_KPA, 0)));
                });
        Check.Outcome first = new Check(filed, request.contents()).start(rig.values());
        setpoints.issueManual(rigId, requireNonNull(first.command()));
        return checks.get(
                checks.insert(rigId, request.contents(), actor, first.progress(), setpoints.latestRevision(rigId)));
    }

    /** It is taken even for a silent rig, and does nothing to a check that has ended. */
    @Transactional
    Commissioning stop(int id, String actor) {
        int rigId = checks.get(id).rigId();
        rigs.lock(rigId);
        Commissioning check = checks.get(id);
        if (check.progress() != null) {
            Commissionings.Watch watch = checks.watch(id);
            if (!endsIfReplaced(check, watch)) {
                checks.stoppedBy(id, actor);
                apply(
                        check,
                        check.check()
                                .stop(
                                        check.progress(),
                                        Ending.STOPPED,
                                        null,
                                        rigs.get(rigId).values()),
                        watch.sampledAt());
            }
        }
        return checks.get(id);
    }

    /** More often than it samples, so that the moment at which a rig takes a command is seen closely. */
    @Scheduled(fixedDelay = 250)
    void advanceAll() {
        for (int rigId : checks.busyRigs()) {
            try {
                advance(rigId);
            } catch (RuntimeException e) {
                LOG.error("The check of rig {} could not go on; its last command and limits stay in force", rigId, e);
            }
        }
    }

    void advance(int rigId) {
        transaction.executeWithoutResult(status -> {
            rigs.lock(rigId);
            checks.underWay(rigId).ifPresent(this::advance);
        });
    }

    private void advance(Commissioning check) {
        Commissionings.Watch watch = checks.watch(check.id());
        if (endsIfReplaced(check, watch)) {
            return;
        }
        Progress progress = requireNonNull(check.progress());
        Rig rig = rigs.get(check.rigId());
        if (progress.ending() == null && (watch.refiled() || watch.idleS() > LONGEST_OUTAGE_S)) {
            Text.Phrase why =
                    watch.refiled() ? Text.phrase("commissioning.refiled") : Text.phrase("commissioning.outage");
            Finding cause = new Finding("rig", Finding.Verdict.PROBLEM, why);
            apply(check, check.check().stop(progress, Ending.FAILED, cause, rig.values()), watch.sampledAt());
            return;
        }
        Instant heardAt = requireNonNullElse(rig.heardAt(), watch.sampledAt());
        double afterS = Duration.between(watch.sampledAt(), heardAt).toMillis() / 1000.0;
        Message.Status status = rig.status();
        boolean obeyed = status != null && status.revision() == watch.revision();
        boolean justObeyed = obeyed && progress.attempt().obeyedS() == null;
        if (status != null
                && rig.values().keySet().containsAll(check.rig().channels())
                && (afterS >= SAMPLE_EVERY_S || justObeyed)) {
            Sample sample = new Sample(Math.max(0, afterS), obeyed, rig.faults(), rig.values(), means(rig));
            apply(check, check.check().next(progress, sample), heardAt);
        } else if (watch.silentS() > LONGEST_SILENCE_S) {
            // The release is the rig's latest command, and so reaches it whenever it comes back.
            Check.Outcome release = check.check().stop(progress, Ending.SILENT, null, rig.values());
            apply(check, new Check.Outcome(release.progress(), release.command(), Ending.SILENT), heardAt);
        } else {
            // Time in which no node ran does not count against the rig.
            checks.silent(check.id(), watch.silentS() + Math.min(1, watch.idleS()));
        }
    }

    /** Whoever gave the rig another command now answers for it, so the check sends nothing more. */
    private boolean endsIfReplaced(Commissioning check, Commissionings.Watch watch) {
        boolean replaced = setpoints.latestRevision(check.rigId()) != watch.revision()
                || rigs.doubt(check.rigId()).isPresent();
        if (replaced) {
            apply(check, new Check.Outcome(requireNonNull(check.progress()), null, Ending.REPLACED), watch.sampledAt());
        }
        return replaced;
    }

    /** An agent that sends no counts gives its single values. */
    private Map<String, Double> means(Rig rig) {
        Map<String, Double> means = new HashMap<>(rig.values());
        Optional.ofNullable(rig.status())
                .ifPresent(status -> status.outputs().forEach((name, kpa) -> means.put(Sample.output(name), kpa)));
        rigs.filedScales(rig.id())
                .map(filed -> filed.with(calibrations.scalesInForce(rig.id())))
                .ifPresent(scales -> {
                    for (Channel channel : scales.channels()) {
                        Optional.ofNullable(rig.counts().get(channel.name()))
                                .ifPresent(count -> means.put(channel.name(), channel.at(count)));
                    }
                    scales.derived()
                            .forEach((name, sum) -> sum.evaluate(means).ifPresent(value -> means.put(name, value)));
                });
        return means;
    }

    private void apply(Commissioning check, Check.Outcome outcome, Instant sampledAt) {
        if (outcome.command() != null) {
            setpoints.issueManual(check.rigId(), outcome.command());
        }
        Progress progress = outcome.progress();
        if (outcome.ended() == null) {
            checks.save(check.id(), progress, setpoints.latestRevision(check.rigId()), sampledAt);
        } else {
            checks.end(
                    check.id(),
                    outcome.ended(),
                    progress.findings(),
                    check.check().measured(progress, outcome.ended()));
        }
    }
}
