package org.sanjiku.service.result;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.audit.Attribution;
import org.sanjiku.service.exchange.Content;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.exchange.Picture;
import org.sanjiku.service.exchange.Upload;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.service.web.Version;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.series.Heading;
import org.sanjiku.standards.series.Series;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The changes that people make to results. Each is tried on the numbers first, and a refused one stores nothing. */
@Service
@Transactional
public class ResultEditor {

    private final Results results;
    private final Observations observations;
    private final Evaluator evaluator;
    private final ReportIssuer issuer;
    private final Catalogue catalogue;
    private final Attribution attribution;

    private final StoredFiles stored;
    private final Imports imports;
    private final Reductions reductions;

    public record Imported(int resultId, int reportId, String title) {}

    ResultEditor(
            Results results,
            Observations observations,
            Evaluator evaluator,
            ReportIssuer issuer,
            Catalogue catalogue,
            Attribution attribution,
            StoredFiles stored,
            Imports imports,
            Reductions reductions) {
        this.reductions = reductions;
        this.stored = stored;
        this.imports = imports;
        this.attribution = attribution;
        this.results = results;
        this.observations = observations;
        this.evaluator = evaluator;
        this.issuer = issuer;
        this.catalogue = catalogue;
    }

    /** For files that are not uploaded. Returns the result's id. */
    public int importFiles(Map<String, byte[]> originals, int projectId) {
        Upload upload = new Upload();
        originals.forEach(upload::add);
        return store(
                        upload.read(),
                        originals.entrySet().stream()
                                .map(file -> stored.put(file.getKey(), Content.of(file.getValue())))
                                .toList(),
                        List.of(),
                        projectId)
                .resultId();
    }

    /**
     * @param read from these files
     * @param archives the deliveries that they came out of
     * @param projectId the project whose client may see the report; null keeps it to the lab
     */
    public Imported store(
            Dataset read,
            List<StoredFiles.Stored> files,
            List<StoredFiles.Stored> archives,
            @Nullable Integer projectId) {
        String names = Stream.of(Heading.LOCATION, Heading.SAMPLE)
                .map(read.heading()::get)
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        String title = names.isEmpty() ? files.get(0).name() : names;
        int id = results.insert(
                projectId == null ? null : catalogue.project(projectId).id(),
                null,
                title,
                read.method().code());
        files.forEach(file -> results.keep(id, file, false));
        archives.forEach(file -> results.keep(id, file, true));
        imports.remember(id, read);
        return new Imported(id, issuer.issue(evaluator.evaluate(results.get(id))), title);
    }

    public void observe(
            int resultId, int position, Observation observation, byte @Nullable [] photographFile, String actor) {
        Evaluation now = evaluator.evaluate(results.lock(resultId));
        Dataset.Specimen specimen = now.inputs().get(position);
        if (specimen == null) {
            throw now.runs().stream().anyMatch(run -> run.position() == position)
                    ? Refusal.conflict(Sentence.of("refusal.test_unfinished", position))
                    : Refusal.notFound(Sentence.of("missing.specimen", position));
        }
        check(now, specimen, observation);
        Picture photograph;
        try {
            photograph = photographFile == null ? null : Picture.photograph(photographFile);
        } catch (InvalidInput e) {
            throw Refusal.of("photograph", e.sentence());
        }
        observations.add(resultId, position, observation, photograph, actor);
        results.markDue(resultId);
    }

    /** @param version of the specimen's findings, as the person saw them */
    void observe(
            int resultId,
            int position,
            @Nullable Integer version,
            @Nullable String reason,
            Observation observation,
            byte @Nullable [] photographFile,
            String actor) {
        Version.requireIfGiven(
                version, results.versions(results.lock(resultId).id()).ofSpecimen(position));
        attribution.because(reason);
        observe(resultId, position, observation, photographFile, actor);
    }

    private void check(Evaluation now, Dataset.Specimen specimen, Observation observation) {
        Double dryG = observation.dryMassG();
        boolean imported = now.runs().isEmpty();
        if (dryG == null && !imported) {
            throw Refusal.of("dryMassG", Sentence.of("field.required"));
        }
        if (observation.correctsSpecimen() && imported) {
            throw new InvalidInput(Sentence.of("refusal.imported_specimen"));
        }
        Method method = Methods.withCode(now.result().method());
        Optional<Sentence> complaint = reductions.complaint(method, observation.applyTo(specimen, null));
        if (complaint.isPresent() && reductions.complaint(method, specimen).isEmpty()) {
            throw new InvalidInput(Sentence.of("refusal.impossible_values", complaint.get()));
        }
    }

    void choose(int resultId, String envelopeId, @Nullable Integer version, EnvelopeRequest request) {
        Version.requireIfGiven(
                version, results.versions(results.lock(resultId).id()).envelopes());
        attribution.because(request.reason());
        results.choose(
                resultId, request.within(concludedSeries(evaluator.evaluate(results.lock(resultId))), envelopeId));
    }

    /** The series as it would be with this choice. Nothing is stored. */
    static Series preview(Evaluation evaluation, String envelopeId, EnvelopeRequest request) {
        Series stored = concludedSeries(evaluation);
        return stored.choosing(request.within(stored, envelopeId));
    }

    /** Choices name specimens by place, so they must wait until no more can join. */
    private static Series concludedSeries(Evaluation evaluation) {
        if (evaluation.series() == null || !evaluation.concluded()) {
            throw Refusal.conflict(Sentence.of("refusal.envelope_too_early"));
        }
        return evaluation.series();
    }

    int reissue(int resultId, @Nullable String reason) {
        attribution.because(reason);
        Evaluation now = evaluator.evaluate(results.lock(resultId));
        if (!now.complete()) {
            throw Refusal.conflict(Sentence.of("refusal.report_incomplete"));
        }
        results.markDue(resultId);
        return issuer.issue(now);
    }
}
