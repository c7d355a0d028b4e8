package org.sanjiku.service.result;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.project.Project;
import org.sanjiku.service.project.Sample;
import org.sanjiku.service.report.Quotations;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.RunData;
import org.sanjiku.service.run.RunState;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.web.LabZone;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.series.Heading;
import org.sanjiku.standards.series.Published;
import org.sanjiku.standards.series.Series;
import org.springframework.stereotype.Service;

/** Computes a result from the stored readings or files, and what people have added to them. */
@Service
class Evaluator {
    private final Imports imports;
    private final Observations observations;
    private final Runs runs;
    private final RunData runData;
    private final Catalogue catalogue;
    private final LabZone zone;
    private final Reductions reductions;

    Evaluator(
            Imports imports,
            Observations observations,
            Runs runs,
            RunData runData,
            Catalogue catalogue,
            LabZone zone,
            Reductions reductions) {
        this.reductions = reductions;
        this.zone = zone;
        this.imports = imports;
        this.observations = observations;
        this.runs = runs;
        this.runData = runData;
        this.catalogue = catalogue;
    }

    Evaluation evaluate(Result result) {
        List<Run> all = result.seriesId() == null ? List.of() : runs.ofSeries(result.seriesId());
        Map<Integer, Dataset.Specimen> inputs = new TreeMap<>();
        List<Finding> missing = new ArrayList<>();
        Dataset frame = all.isEmpty() ? imported(result, inputs) : measured(all, inputs, missing);
        Map<Integer, Observations.Entry> observed = observations.of(result.id());
        observed.forEach((position, entry) -> inputs.computeIfPresent(
                position, (p, input) -> entry.observation().applyTo(input, entry.photograph())));

        Dataset dataset = frame.with(List.copyOf(inputs.values()));
        Series series;
        try {
            series = all.isEmpty() ? reductions.of(dataset) : reduce(dataset, missing);
        } catch (InvalidInput e) {
            if (all.isEmpty()) {
                throw e;
            }
            // One ruined test must not keep the others from being reported.
            dataset = frame.with(inputs.entrySet().stream()
                    .filter(input -> reduces(frame, input, missing))
                    .map(Map.Entry::getValue)
                    .toList());
            series = reduce(dataset, missing);
        }
        return new Evaluation(
                result,
                all,
                inputs,
                observed.keySet(),
                series == null ? null : series.choosing(result.choices()).withDefaults(result.defaults()),
                dataset,
                missing);
    }

    private @Nullable Series reduce(Dataset d, List<Finding> missing) {
        List<Finding> findings =
                Stream.concat(d.findings().stream(), missing.stream()).toList();
        return d.specimens().isEmpty()
                ? null
                : reductions.of(
                        new Dataset(d.method(), d.heading(), d.specimens(), findings, d.published(), d.simulated()));
    }

    private boolean reduces(Dataset frame, Map.Entry<Integer, Dataset.Specimen> input, List<Finding> missing) {
        Optional<Sentence> complaint = reductions.complaint(frame.method(), input.getValue());
        complaint.ifPresent(cause -> missing.add(new Finding(
                null,
                Quotations.quoting("finding.irreducible", List.of(input.getKey().toString()), cause))));
        return complaint.isEmpty();
    }

    private Dataset imported(Result result, Map<Integer, Dataset.Specimen> inputs) {
        Dataset read = imports.read(result.id());
        read.specimens().forEach(specimen -> inputs.put(inputs.size() + 1, specimen));
        Map<Heading, String> heading =
                new HashMap<>(result.projectId() == null ? Map.of() : heading(catalogue.project(result.projectId())));
        heading.putAll(read.heading());
        return new Dataset(
                read.method(),
                heading,
                List.of(),
                read.findings(),
                read.published(),
                read.simulated(),
                read.delivery());
    }

    private Dataset measured(List<Run> all, Map<Integer, Dataset.Specimen> inputs, List<Finding> missing) {
        List<Run> finished =
                all.stream().filter(run -> run.state() == RunState.FINISHED).toList();
        finished.forEach(run -> inputs.put(run.position(), runData.of(run)));
        all.stream()
                .filter(run -> run.state().isOver() && run.state() != RunState.FINISHED)
                .forEach(run -> missing.add(Finding.remark("not_finished", run.position())));

        Sample sample = catalogue.sample(all.get(0).sampleId());
        Map<Heading, String> heading = new EnumMap<>(heading(sample.project()));
        heading.put(Heading.SAMPLE, sample.name());
        Optional.ofNullable(sample.location()).ifPresent(text -> heading.put(Heading.LOCATION, text));
        Optional.ofNullable(sample.depth()).ifPresent(text -> heading.put(Heading.DEPTH, text));
        Optional.ofNullable(sample.soil()).ifPresent(text -> heading.put(Heading.SOIL, text));
        SortedSet<LocalDate> days = finished.stream()
                .flatMap(run -> Stream.of(run.startedAt(), run.endedAt()))
                .map(time -> LocalDate.ofInstant(time, zone.get()))
                .collect(Collectors.toCollection(TreeSet::new));
        if (!days.isEmpty()) {
            heading.put(
                    Heading.TESTED_ON, days.size() == 1 ? days.first().toString() : days.first() + " – " + days.last());
            heading.put(
                    Heading.TESTED_BY,
                    finished.stream().map(Run::mountedBy).distinct().collect(Collectors.joining(", ")));
        }
        return new Dataset(
                Methods.withCode(all.get(0).method()),
                heading,
                List.of(),
                List.of(),
                Published.NONE,
                finished.stream().anyMatch(Run::simulated));
    }

    private static Map<Heading, String> heading(Project project) {
        return Map.of(
                Heading.PROJECT,
                project.name(),
                Heading.CLIENT,
                project.client().name());
    }
}
