package org.sanjiku.service.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.project.Specimen;
import org.sanjiku.service.project.SpecimenSeries;
import org.sanjiku.service.result.Results;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.RunControl;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.jgs0524.CdTriaxial;
import org.sanjiku.standards.procedure.Plan;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Stores a series and puts each specimen at the end of a rig's queue: all of it, or nothing. */
@Service
@Transactional
public class Scheduler {
    private final Catalogue catalogue;
    private final Rigs rigs;
    private final Runs runs;
    private final RunControl control;
    private final Results results;

    public record QueuedSeries(int resultId, List<Integer> runIds) {}

    Scheduler(Catalogue catalogue, Rigs rigs, Runs runs, RunControl control, Results results) {
        this.catalogue = catalogue;
        this.rigs = rigs;
        this.runs = runs;
        this.control = control;
        this.results = results;
    }

    public QueuedSeries queue(int sampleId, NewSeries entered, String actor) {
        SpecimenSeries series = catalogue.addSeries(
                sampleId, CdTriaxial.CODE, entered.preparation().strip());
        int resultId = results.openFor(series);
        List<Rig> chosen = chooseRigs(entered);
        chosen.stream()
                .map(Rig::id)
                .sorted()
                .forEach(rigs::lock); // Always in one order, so that two managers cannot deadlock.
        List<Integer> runIds = new ArrayList<>();
        for (NewSeries.NewSpecimen each : entered.specimens()) {
            Specimen specimen = catalogue.addSpecimen(
                    series, runIds.size() + 1, each.diameterMm(), each.heightMm(), each.wetMassG());
            runIds.add(control.queue(specimen.id(), chosen.get(runIds.size()), entered.plan(each), actor));
        }
        return new QueuedSeries(resultId, runIds);
    }

    private List<Rig> chooseRigs(NewSeries entered) {
        List<Rig> all = rigs.all();
        List<Integer> booked =
                new ArrayList<>(runs.open().stream().map(Run::rigId).toList());
        List<Rig> chosen = new ArrayList<>();
        for (NewSeries.NewSpecimen specimen : entered.specimens()) {
            Plan plan = entered.plan(specimen);
            String field = "specimens[" + chosen.size() + "].rigId";
            List<Rig> candidates = all.stream()
                    .filter(rig -> specimen.rigId() == null || specimen.rigId() == rig.id())
                    .toList();
            if (candidates.isEmpty()) {
                throw Refusal.of(
                        field,
                        specimen.rigId() == null ? "there is no rig yet; register one first" : "there is no such rig");
            }
            Rig rig = candidates.stream()
                    .filter(each -> lacks(each, plan).isEmpty())
                    .min(Comparator.comparing((Rig each) -> each.capabilities() == null)
                            .thenComparing(Rig::simulated)
                            .thenComparing(each -> !each.online())
                            .thenComparingInt(each -> Collections.frequency(booked, each.id())))
                    .orElseThrow(() -> Refusal.of(
                            field,
                            (candidates.size() > 1 ? "no rig can run this; " : "")
                                    + candidates.get(0).name() + ": "
                                    + String.join("; ", lacks(candidates.get(0), plan))));
            booked.add(rig.id());
            chosen.add(rig);
        }
        return chosen;
    }

    /** A rig that has never connected is checked when its specimen is mounted. */
    private static List<String> lacks(Rig rig, Plan plan) {
        return rig.capabilities() == null ? List.of() : plan.shortcomingsOf(rig.capabilities());
    }
}
