package org.sanjiku.service.calibration;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Channel;
import org.sanjiku.service.audit.Attribution;
import org.sanjiku.service.rig.Calibration;
import org.sanjiku.service.rig.Calibrations;
import org.sanjiku.service.run.Readings;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.RunControl;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Text;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Puts a calibration on the raw counts of tests that have ended. No reading changes, and each report gets a new revision. */
@Service
@Transactional
class Corrector {
    private static final int MOST_RUNS = 200;

    private final Calibrations calibrations;
    private final Runs runs;
    private final Readings readings;
    private final RunControl control;
    private final Attribution attribution;
    private final JdbcClient jdbc;

    @Schema(name = "CalibrationCorrection")
    record Request(
            @NotEmpty(message = "field.no_test_chosen") @Size(max = MOST_RUNS)
            List<@NotNull Integer> runIds,

            @NotBlank @OneLine(max = 500) String reason,

            @Schema(description = "True takes the fit's own zero also where the gauge was zeroed before the test")
            @Nullable
            Boolean replaceZero) {}

    /** @param uses null for the rig file's scale */
    record Candidate(Run run, @Nullable Calibration uses) {}

    Corrector(
            Calibrations calibrations,
            Runs runs,
            Readings readings,
            RunControl control,
            Attribution attribution,
            JdbcClient jdbc) {
        this.calibrations = calibrations;
        this.runs = runs;
        this.readings = readings;
        this.control = control;
        this.attribution = attribution;
        this.jdbc = jdbc;
    }

    /** Newest first. */
    List<Candidate> candidates(Calibration fit, Paging paging) {
        return runs.endedOn(fit.rigId(), paging).stream()
                .map(run -> new Candidate(run, calibrations.behind(run.id()).get(fit.channel())))
                .toList();
    }

    void correct(int calibrationId, Request request, String actor) {
        Calibration fit = calibrations.get(calibrationId);
        if (!fit.kind().equals("fit")) {
            throw Refusal.notFound(Sentence.of("missing.fit", calibrationId));
        }
        String reason = request.reason().strip();
        attribution.because(reason);
        // Results are locked in one order, so that two corrections cannot deadlock.
        for (Run run : request.runIds().stream()
                .distinct()
                .map(runs::get)
                .sorted(Comparator.comparing(Run::resultId))
                .toList()) {
            if (run.rigId() != fit.rigId()
                    || !run.state().isOver()
                    || readings.scales(run.id()).stream()
                            .allMatch(scales -> scales.measured(fit.channel()).isEmpty())) {
                throw Refusal.of("runIds", Sentence.of("field.run_not_correctable", run.id()));
            }
            Calibration had = calibrations.ofRun(run.id()).get(fit.channel());
            Channel scale = requireNonNull(fit.scale());
            if (had != null && had.zeroCount() != null && !Boolean.TRUE.equals(request.replaceZero())) {
                scale = scale.zeroedAt(had.zeroCount());
            }
            // This takes the result's lock, so no report of it can be issued before the commit.
            control.noteCorrected(
                    run,
                    Text.phrase("event.recalibrated", fit.channel(), String.valueOf(fit.certificate()), reason),
                    actor);
            jdbc.sql("""
                    insert into recalibration (run_id, calibration_id, channel, a, b, c, reason, actor, after_report)
                    select ?, ?, ?, ?, ?, ?, ?, ?, coalesce(max(id), 0) from report where result_id = ?
                    """)
                    .params(
                            run.id(),
                            fit.id(),
                            fit.channel(),
                            scale.a(),
                            scale.b(),
                            scale.c(),
                            reason,
                            actor,
                            run.resultId())
                    .update();
        }
    }
}
