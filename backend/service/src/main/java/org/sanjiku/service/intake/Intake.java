package org.sanjiku.service.intake;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.audit.Attribution;
import org.sanjiku.service.database.Outage;
import org.sanjiku.service.exchange.Upload;
import org.sanjiku.service.exchange.logger.LoggerFile;
import org.sanjiku.service.exchange.logger.Mapping;
import org.sanjiku.service.exchange.logger.Question;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.result.StoredFiles.Stored;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.multipart.MultipartFile;

/** Takes uploads in, and imports those that wait, one at a time. One that a crash has cut off is begun again. */
@Service
class Intake {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

    /** Sheets up to this size are imported while the browser waits. */
    private static final long SHORT_BYTES = 5 << 20;

    private final Uploads uploads;
    private final Importer importer;
    private final Mappings mappings;
    private final Catalogue catalogue;
    private final Attribution attribution;
    private final TransactionTemplate transaction;
    private final Map<Integer, Meter> underWay = new ConcurrentHashMap<>();

    Intake(
            Uploads uploads,
            Importer importer,
            Mappings mappings,
            Catalogue catalogue,
            Attribution attribution,
            TransactionTemplate transaction) {
        this.uploads = uploads;
        this.importer = importer;
        this.mappings = mappings;
        this.catalogue = catalogue;
        this.attribution = attribution;
        this.transaction = transaction;
    }

    private @Nullable Integer checked(@Nullable Integer projectId) {
        return projectId == null ? null : catalogue.project(projectId).id();
    }

    /** A refused one stores nothing. */
    @Transactional
    Importer.Outcome importNow(List<MultipartFile> sent, @Nullable Integer projectId, Answers answers) {
        return importer.run(importer.receive(sent), checked(projectId), answers, new Meter())
                .outcome();
    }

    @Transactional
    int importLater(List<MultipartFile> sent, @Nullable Integer projectId, Answers answers, String actor) {
        return uploads.add(importer.receive(sent), checked(projectId), answers, true, actor);
    }

    /** For a person, who is asked about a logger's files and about a repeat. Returns the page to go on to. */
    @Transactional
    String receive(List<MultipartFile> sent, @Nullable Integer projectId, String actor) {
        List<Stored> files = importer.receive(sent);
        Upload upload = importer.open(files, new Meter());
        List<String> logs = upload.loggerFiles();
        boolean asks = !logs.isEmpty() || !importer.repeats(files, upload).isEmpty();
        Answers none = new Answers(Map.of());
        if (!asks && upload.dataSheets().size() <= 1 && Importer.bytes(files) <= SHORT_BYTES) {
            return "/results/"
                    + importer.run(files, checked(projectId), none, new Meter())
                            .outcome()
                            .resultId();
        }
        Answers answers =
                logs.isEmpty() ? none : mappings.matching(headings(upload)).orElse(none);
        return "/imports/" + uploads.add(files, checked(projectId), answers, !asks, actor);
    }

    /** Of the first file that is a table. */
    private static List<String> headings(Upload upload) {
        InvalidInput error = new InvalidInput(Sentence.of("import.no_logger_file"));
        for (String name : upload.loggerFiles()) {
            try {
                return new LoggerFile(upload.folder(), name, new Mapping("", Map.of())).labels();
            } catch (InvalidInput e) {
                if (Question.of(e).field().equals(Mapping.HEADINGS)) {
                    return List.of(); // The preview asks for them.
                }
                error = e.in(name);
            }
        }
        throw error;
    }

    /** @param saveAs the name under which the answers are kept for next time, if any */
    @Transactional
    void answer(
            int id, @Nullable Integer projectId, Answers said, @Nullable String saveAs, boolean begin, String actor) {
        Uploads.Draft draft = uploads.get(id);
        Upload upload = importer.open(draft.files(), new Meter());
        List<String> logs = upload.loggerFiles();
        Answers answers = said.regrouped(draft.answers(), logs);
        // Specimens that have just been regrouped are shown first.
        uploads.answer(
                id,
                checked(projectId),
                answers,
                begin && answers.specimens(logs).equals(draft.answers().specimens(logs)),
                actor);
        if (saveAs != null) {
            mappings.save(
                    saveAs,
                    headings(upload),
                    answers.reusable(answers.specimens(logs).keySet().stream()
                            .findFirst()
                            .orElse(1)));
        }
    }

    /** Empty while it waits, or another node has it. */
    Optional<Integer> percent(int id) {
        return Optional.ofNullable(underWay.get(id)).map(Meter::percent);
    }

    @Scheduled(fixedDelay = 500)
    void importNext() {
        try {
            transaction.executeWithoutResult(status -> uploads.claim().ifPresent(draft -> {
                Meter meter = new Meter();
                underWay.put(draft.id(), meter);
                attribution.by(draft.actor());
                uploads.done(draft.id(), importer.run(draft.files(), draft.projectId(), draft.answers(), meter));
            }));
        } catch (RuntimeException e) {
            if (Outage.caused(e)) {
                throw e; // It is tried again when the database is back.
            }
            if (!(e instanceof InvalidInput)) {
                LOG.error("An import failed", e);
            }
            underWay.keySet()
                    .forEach(id -> uploads.failed(
                            id,
                            e instanceof InvalidInput invalid
                                    ? invalid.sentence()
                                    : Sentence.of("import.service_failed")));
        } finally {
            underWay.clear();
        }
    }
}
