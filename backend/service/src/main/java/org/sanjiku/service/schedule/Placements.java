package org.sanjiku.service.schedule;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.audit.Attribution;
import org.sanjiku.service.project.Corrections;
import org.sanjiku.service.project.Priority;
import org.sanjiku.service.project.SpecimenSeries;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.RunControl;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.run.Turns;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.service.web.Version;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.procedure.RigCheck;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** What a manager decides about the schedule: a test's place, a series' priority, and maintenance. */
@Service
@Transactional
class Placements {
    private static final Duration HORIZON = Duration.ofDays(5 * 365);
    private final Rigs rigs;
    private final Runs runs;
    private final Turns turns;
    private final RunControl control;
    private final Bookings bookings;
    private final Dispatcher dispatcher;
    private final Corrections corrections;
    private final Attribution attribution;

    record Placement(
            @NotNull @Schema(description = Version.AS_READ) Integer version,

            @Schema(description = "Without it, the capable rig that is free first; with starts_at, its present one")
            @Nullable
            Integer rigId,

            @Schema(description = "Without it, the earliest free slot") @Nullable
            Instant startsAt,

            @OneLine(max = 500) @Schema(description = "Needed where the plan may overload the rig") @Nullable
            String reason) {}

    record NewTerms(
            @NotNull @Schema(description = Version.AS_READ) Integer version,
            @NotNull Priority priority,
            @Nullable LocalDate dueOn,
            @OneLine(max = 500) @Nullable String reason) {}

    record NewMaintenance(
            @NotNull Integer rigId,
            @NotNull Instant startsAt,
            @NotNull Instant endsAt,
            @NotBlank @OneLine String what) {}

    Placements(
            Rigs rigs,
            Runs runs,
            Turns turns,
            RunControl control,
            Bookings bookings,
            Dispatcher dispatcher,
            Corrections corrections,
            Attribution attribution) {
        this.rigs = rigs;
        this.runs = runs;
        this.turns = turns;
        this.control = control;
        this.bookings = bookings;
        this.dispatcher = dispatcher;
        this.corrections = corrections;
        this.attribution = attribution;
    }

    Booking place(int runId, Placement wish, String actor) {
        Booking before = bookings.ofRun(runId);
        Run planned = runs.get(runId);
        Instant start = wish.startsAt() == null ? null : ahead("startsAt", wish.startsAt());
        Timetable.Job job = new Timetable.Job(
                runId, planned.timeLeft(), null, start, requireNonNull(before.priority()), before.dueOn());
        Rig rig = new RigChoice(rigs.all(), dispatcher::timetable, bookings.rigsOutOfCalibration())
                .book(
                        planned.plan(),
                        job,
                        wish.rigId() == null && start != null ? Integer.valueOf(before.rigId()) : wish.rigId(),
                        "rigId");
        List<Integer> touched =
                Stream.of(before.rigId(), rig.id()).distinct().sorted().toList();
        touched.forEach(rigs::lock);
        Run run = runs.get(runId);
        if (run.progress() != null || run.state().isOver()) {
            throw Refusal.conflict(Sentence.of("schedule.already_mounted"));
        }
        Version.require(wish.version(), before.version());
        Version.require(wish.version(), bookings.ofRun(runId).version());
        if (start != null) {
            requireFree(rig, job.from(start), runId);
        }
        attribution.because(wish.reason());
        if (rig.id() != run.rigId()) {
            turns.move(run, rig, actor);
            overrule(run, rig, requireNonNullElse(wish.reason(), "").strip(), actor);
        }
        bookings.place(runId, rig.id(), start);
        touched.forEach(dispatcher::rearrange);
        return bookings.ofRun(runId);
    }

    private void overrule(Run run, Rig rig, String reason, String actor) {
        for (Sentence doubt : RigChoice.ask(rig, run.plan(), RigCheck::warnings)) {
            if (reason.isEmpty()) {
                throw Refusal.of(
                        "rigId",
                        Sentence.of("schedule.needs_reason", Sentence.of("schedule.may_overload", rig.name(), doubt)));
            }
            control.noteAccepted(run.id(), reason, actor);
        }
    }

    private void requireFree(Rig rig, Span span, int exceptRunId) {
        if (dispatcher.timetable(rig.id()).clashes(span, exceptRunId)) {
            throw Refusal.conflict(Sentence.of("schedule.time_taken", rig.name()));
        }
    }

    /** A time that has just passed means now. */
    private static Instant ahead(String field, Instant time) {
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        if (time.isBefore(now.minus(Duration.ofHours(1))) || time.isAfter(now.plus(HORIZON))) {
            throw Refusal.of(field, Sentence.of("schedule.within_five_years"));
        }
        return Collections.max(List.of(now, time.truncatedTo(ChronoUnit.SECONDS)));
    }

    SpecimenSeries setTerms(int seriesId, NewTerms terms) {
        runs.ofSeries(seriesId).stream().map(Run::rigId).distinct().sorted().forEach(rigs::lock);
        SpecimenSeries series =
                corrections.reschedule(seriesId, terms.version(), terms.priority(), terms.dueOn(), terms.reason());
        runs.ofSeries(seriesId).stream().map(Run::rigId).distinct().sorted().forEach(dispatcher::rearrange);
        return series;
    }

    Booking addMaintenance(NewMaintenance entered) {
        Rig rig = rigs.find(entered.rigId()).orElseThrow(() -> Refusal.of("rigId", Sentence.of("field.no_such_rig")));
        Span span = new Span(ahead("startsAt", entered.startsAt()), ahead("endsAt", entered.endsAt()));
        if (!span.end().isAfter(span.start())) {
            throw Refusal.of("endsAt", Sentence.of("field.after_start"));
        }
        rigs.lock(rig.id());
        requireFree(rig, span, 0);
        int id = bookings.addMaintenance(rig.id(), span, entered.what().strip());
        dispatcher.rearrange(rig.id());
        return bookings.maintenance(id);
    }

    void removeMaintenance(int id) {
        int rigId = bookings.maintenance(id).rigId();
        rigs.lock(rigId);
        bookings.remove(id);
        dispatcher.rearrange(rigId);
    }
}
