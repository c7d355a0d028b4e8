package org.sanjiku.service.project;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.EntityManager;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.audit.Attribution;
import org.sanjiku.service.database.Stored;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.service.web.Version;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Puts the lab's records right. A correction is made on the version that was read, so two people cannot overwrite each other. */
@Service
@Transactional
public class Corrections {

    private final Catalogue catalogue;
    private final EntityManager records;
    private final Attribution attribution;
    private final ApplicationEventPublisher events;

    record Renaming(
            @NotNull @Schema(description = Version.AS_READ) Integer version,
            @NotBlank @OneLine String name,
            @OneLine(max = 500) @Nullable String reason) {}

    /** @param sample all of it: a field that is left out is cleared */
    record SampleChange(
            @NotNull @Schema(description = Version.AS_READ) Integer version,
            @NotNull @Valid Catalogue.NewSample sample,
            @OneLine(max = 500) @Nullable String reason) {}

    /** What reports say of this record has changed. Published inside the transaction, with the change already written. */
    public record Corrected(
            @Nullable Integer clientId,
            @Nullable Integer projectId,
            @Nullable Integer sampleId) {}

    /** Published before {@link Corrected}. */
    public record DensityChanged(int sampleId, double former) {}

    Corrections(Catalogue catalogue, EntityManager records, Attribution attribution, ApplicationEventPublisher events) {
        this.catalogue = catalogue;
        this.records = records;
        this.attribution = attribution;
        this.events = events;
    }

    Client renameClient(int id, Renaming change) {
        Client client = catalogue.client(id).orElseThrow(() -> Refusal.notFound(Sentence.of("missing.client", id)));
        return correct(client, change.version(), change.reason(), new Corrected(id, null, null), () -> {
            if (!client.name().equals(change.name().strip())) {
                client.rename(catalogue.freeClientName(change.name()));
            }
        });
    }

    Project renameProject(int id, Renaming change) {
        Project project = catalogue.project(id);
        return correct(project, change.version(), change.reason(), new Corrected(null, id, null), () -> {
            if (!project.name().equals(change.name().strip())) {
                project.rename(catalogue.freeProjectName(project.client(), change.name()));
            }
        });
    }

    Sample changeSample(int id, SampleChange change) {
        Sample sample = catalogue.sample(id);
        return correct(sample, change.version(), change.reason(), new Corrected(null, null, id), () -> {
            Catalogue.checkDepths(change.sample(), "sample.");
            Double former = sample.particleDensity();
            sample.describe(change.sample());
            if (former != null && !former.equals(sample.particleDensity())) {
                events.publishEvent(new DensityChanged(id, former));
            }
        });
    }

    /** No report says these. */
    public SpecimenSeries reschedule(
            int id, int version, Priority priority, @Nullable LocalDate dueOn, @Nullable String reason) {
        SpecimenSeries series = catalogue.series(id);
        return correct(series, version, reason, null, () -> series.schedule(priority, dueOn));
    }

    private <T extends Stored> T correct(
            T record, int version, @Nullable String reason, @Nullable Corrected event, Runnable change) {
        Version.require(version, record.version());
        attribution.because(reason);
        change.run();
        records.flush();
        if (event != null && record.version() != version) {
            events.publishEvent(event);
        }
        return record;
    }
}
