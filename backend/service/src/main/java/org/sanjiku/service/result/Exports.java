package org.sanjiku.service.result;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.logger.Question;
import org.sanjiku.service.export.Export;
import org.sanjiku.service.export.Format;
import org.sanjiku.service.export.Particular;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Results in the formats of a delivery. */
@Service
class Exports {
    private final Results results;
    private final Reports reports;
    private final Evaluator evaluator;
    private final LabProfile lab;

    /** @param problem why it cannot be written as things stand
     * @param field the particular to enter or correct */
    record Readiness(
            String format,
            List<String> warnings,
            @Nullable String problem,
            @Nullable String field,
            @JsonIgnore List<Sentence> warningSentences,
            @JsonIgnore @Nullable Sentence problemSentence) {}

    /** @param given what a person has entered
     * @param particulars what the files will say */
    record Overview(Map<String, String> given, Map<String, String> particulars, List<Readiness> formats) {}

    Exports(Results results, Reports reports, Evaluator evaluator, LabProfile lab) {
        this.results = results;
        this.reports = reports;
        this.evaluator = evaluator;
        this.lab = lab;
    }

    /** The result as it stands, which an export that has a status calls a draft. */
    Export of(int resultId, Map<String, String> overrides, Language language) {
        Map<String, String> particulars = new HashMap<>(results.particulars(resultId));
        particulars.putAll(overrides);
        return export(evaluator.evaluate(results.get(resultId)), particulars, language, false);
    }

    /** Only while the result still gives the report's own numbers. */
    Export of(Reports.Issued report, Language language) {
        Evaluation now = evaluator.evaluate(results.get(report.resultId()));
        if (!now.givesNumbersOf(reports.resultsJson(report))) {
            throw Refusal.conflict(Sentence.of("refusal.export_outdated"));
        }
        return export(now, results.particulars(report.resultId()), language, report.releasedAt() != null);
    }

    private Export export(Evaluation now, Map<String, String> particulars, Language language, boolean released) {
        if (now.series() == null) {
            throw Refusal.conflict(Sentence.of("refusal.no_result_yet"));
        }
        return new Export(
                now.dataset(), now.series(), particulars, lab.letterhead().labName(), language, released);
    }

    Overview overview(int resultId) {
        Export export = of(resultId, Map.of(), Language.EN);
        Map<String, String> particulars = new LinkedHashMap<>();
        Stream.of(Particular.values()).forEach(particular -> particulars.put(particular.key(), export.get(particular)));
        return new Overview(
                export.particulars(),
                particulars,
                Stream.of(Format.values())
                        .map(format -> readiness(format, export))
                        .toList());
    }

    private static Readiness readiness(Format format, Export export) {
        try {
            Format.File file = format.of(export);
            return new Readiness(format.extension(), file.warnings(), null, null, file.notes(), null);
        } catch (InvalidInput e) {
            Question asked = Question.of(e);
            return new Readiness(
                    format.extension(),
                    List.of(),
                    asked.text(),
                    asked.field().isEmpty() ? null : Particular.keyOf(asked),
                    List.of(),
                    asked.sentence());
        }
    }

    /** In place of all that were given before. */
    @Transactional
    void give(int resultId, Map<String, String> particulars) {
        Map<String, String> kept = new TreeMap<>();
        particulars.forEach((key, text) -> {
            try {
                Optional.of(Particular.withKey(key).check(requireNonNullElse(text, "")))
                        .filter(tidy -> !tidy.isEmpty())
                        .ifPresent(tidy -> kept.put(key, tidy));
            } catch (InvalidInput e) {
                throw Refusal.of(key, Question.of(e).sentence());
            }
        });
        results.give(results.lock(resultId).id(), kept);
    }
}
