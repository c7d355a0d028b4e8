package org.sanjiku.service.schedule;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.project.Priority;
import org.sanjiku.service.project.Specimen;
import org.sanjiku.service.project.SpecimenSeries;
import org.sanjiku.service.result.Results;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.RunControl;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.procedure.Forecast;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.PlanCheck;
import org.sanjiku.standards.procedure.PlanError;
import org.sanjiku.standards.procedure.RigCheck;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Checks a series, stores it, and books each specimen on a rig: all of it, or nothing. */
@Service
@Transactional
public class Scheduler {
    private final Catalogue catalogue;
    private final Rigs rigs;
    private final Dispatcher dispatcher;
    private final Bookings bookings;
    private final RunControl control;
    private final Results results;

    /** @param warnings the objections that were overruled, and what the operator will have to work by hand */
    public record QueuedSeries(int resultId, List<Integer> runIds, List<String> warnings) {
        public QueuedSeries(int resultId, List<Integer> runIds) {
            this(resultId, runIds, List.of());
        }
    }

    /** The same, with warnings that can be worded in any language. */
    record Queued(int resultId, List<Integer> runIds, List<Sentence> warnings) {}

    Scheduler(
            Catalogue catalogue,
            Rigs rigs,
            Dispatcher dispatcher,
            Bookings bookings,
            RunControl control,
            Results results) {
        this.catalogue = catalogue;
        this.rigs = rigs;
        this.dispatcher = dispatcher;
        this.bookings = bookings;
        this.control = control;
        this.results = results;
    }

    /** The warnings are in English. */
    public QueuedSeries queue(int sampleId, NewSeries entered, String actor) {
        Queued queued = checkAndQueue(sampleId, entered, actor);
        return new QueuedSeries(
                queued.resultId(),
                queued.runIds(),
                queued.warnings().stream().map(Sentence::english).toList());
    }

    /** A request that names no method is one written before plans were checked, and objections do not stop it. */
    Queued checkAndQueue(int sampleId, NewSeries entered, String actor) {
        List<Plan> plans = entered.plans();
        SpecimenSeries series = catalogue.addSeries(
                sampleId,
                plans.get(0).method(),
                entered.preparation().strip(),
                requireNonNullElse(entered.priority(), Priority.NORMAL),
                entered.dueOn());
        int resultId = results.openFor(series);
        RigChoice choice = new RigChoice(rigs.all(), dispatcher::timetable, bookings.rigsOutOfCalibration());
        List<Rig> chosen = new ArrayList<>();
        for (int i = 0; i < plans.size(); i++) {
            // It has no run yet, and goes behind those that have.
            Timetable.Job job = new Timetable.Job(
                    Integer.MAX_VALUE - plans.size() + i,
                    Duration.ofMinutes((long) Math.ceil(Forecast.minutes(plans.get(i)))),
                    null,
                    null,
                    series.priority(),
                    series.dueOn());
            chosen.add(
                    choice.book(plans.get(i), job, entered.specimens().get(i).rigId(), "specimens[" + i + "].rigId"));
        }
        // Always in one order, so that two managers cannot deadlock.
        chosen.stream().map(Rig::id).sorted().forEach(rigs::lock);
        String reason = requireNonNullElse(entered.deviationReason(), "").strip();
        List<Integer> runIds = new ArrayList<>();
        List<Sentence> warnings = new ArrayList<>();
        for (int i = 0; i < plans.size(); i++) {
            Plan plan = plans.get(i);
            Rig rig = chosen.get(i);
            List<PlanError> objections = new ArrayList<>(PlanCheck.errors(plan));
            RigChoice.ask(rig, plan, RigCheck::warnings)
                    .forEach(doubt -> objections.add(new PlanError(
                            plan.hasCell() ? "consolidation_stress_kpa" : "diameter_mm",
                            Sentence.of("schedule.may_overload", rig.name(), doubt))));
            if (!objections.isEmpty() && reason.isEmpty() && entered.method() != null) {
                throw Refusal.of(
                        entered.field(objections.get(0).field(), i),
                        Sentence.of("schedule.needs_reason", objections.get(0).sentence()));
            }
            Specimen specimen = catalogue.addSpecimen(
                    series,
                    i + 1,
                    plan.diameterMm(),
                    plan.heightMm(),
                    entered.specimens().get(i).wetMassG());
            runIds.add(control.queue(specimen.id(), rig, plan, actor));
            if (!objections.isEmpty() && !reason.isEmpty()) {
                control.noteAccepted(runIds.get(i), reason, actor);
            }
            int position = i + 1;
            objections.forEach(objection ->
                    warnings.add(Sentence.of("schedule.objection", position, objection.field(), objection.sentence())));
            List<String> byHand = RigChoice.ask(rig, plan, RigCheck::byHand);
            if (!byHand.isEmpty()) {
                warnings.add(Sentence.of("schedule.by_hand", position, rig.name(), String.join(", ", byHand)));
            }
        }
        for (int i = 0; i < runIds.size(); i++) {
            Booking booking = bookings.ofRun(runIds.get(i));
            if (booking.calibrationExpires()) {
                warnings.add(Sentence.of("schedule.calibration_expires", i + 1, booking.rig()));
            }
            if (booking.late()) {
                warnings.add(Sentence.of("schedule.late", i + 1));
            }
        }
        return new Queued(resultId, runIds, warnings);
    }
}
