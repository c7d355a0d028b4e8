package org.sanjiku.service.run;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.audit.Attribution;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.procedure.PlanError;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.procedure.RateChange;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** What an operator adds to a run without moving it on: a note, or another rate. */
@Service
@Transactional
public class Amendments {
    private final RunControl control;
    private final Runs runs;
    private final Rigs rigs;
    private final RunLog log;
    private final Attribution attribution;

    public record Note(@NotBlank @OneLine(max = 500) String text) {}

    /** @param step refuses the change unless the run is still before shear, or in it, as it was in this step */
    public record NewRate(
            @NotNull @DecimalMin("0.0001") Double strainRatePctPerMin,
            @NotBlank @OneLine(max = 500) String reason,
            @Nullable String step,

            @Schema(description = "Must be true for a rate above the planned one, which may spend the specimen")
            @Nullable
            Boolean faster) {}

    Amendments(RunControl control, Runs runs, Rigs rigs, RunLog log, Attribution attribution) {
        this.control = control;
        this.runs = runs;
        this.rigs = rigs;
        this.log = log;
        this.attribution = attribution;
    }

    public void note(int runId, Note note, String actor) {
        log.add(
                runs.get(runId).id(),
                actor,
                Text.phrase("event.note", note.text().strip()),
                null);
    }

    public void changeRate(int runId, NewRate rate, String actor) {
        Run run = control.locked(runId);
        Progress progress = run.progress();
        if (progress == null || run.changeableRate() == null) {
            throw Refusal.conflict(Sentence.of("refusal.rate_fixed"));
        }
        if (rate.step() != null
                && rate.step().equals("shear") != progress.step().equals("shear")) {
            throw Refusal.conflict(Sentence.of("refusal.step_changed"));
        }
        RateChange change;
        try {
            change = RateChange.of(
                    run.procedure(),
                    run.plan(),
                    progress,
                    requireNonNull(rigs.get(run.rigId()).capabilities()),
                    rate.strainRatePctPerMin(),
                    rate.reason().strip());
        } catch (PlanError e) {
            throw Refusal.of("strainRatePctPerMin", e.sentence());
        }
        double planned = RateChange.planned(run.plan(), requireNonNull(run.step()), progress);
        if (rate.strainRatePctPerMin() > planned && !Boolean.TRUE.equals(rate.faster())) {
            throw Refusal.of(
                    "strainRatePctPerMin",
                    Sentence.of("field.faster_than_planned", Rounding.figures(3).format(planned)));
        }
        attribution.because(rate.reason());
        runs.amend(runId, change.plan());
        control.apply(run, change.outcome(), actor);
    }
}
