package org.sanjiku.service.result;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Valid;
import java.io.IOException;
import java.io.InputStream;
import java.security.Principal;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.account.Accounts;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.ReportView;
import org.sanjiku.service.report.Software;
import org.sanjiku.service.report.Words;
import org.sanjiku.service.web.Downloads;
import org.sanjiku.service.web.Forms;
import org.sanjiku.service.web.PageLanguage;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.report.Composer;
import org.sanjiku.standards.series.Series;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;

@Controller
class ResultPages {
    private final Results results;
    private final Evaluator evaluator;
    private final ResultEditor editor;
    private final Reports reports;
    private final Accounts accounts;
    private final Catalogue catalogue;
    private final Review review;
    private final StoredFiles stored;

    ResultPages(
            Results results,
            Evaluator evaluator,
            ResultEditor editor,
            Reports reports,
            Accounts accounts,
            Catalogue catalogue,
            Review review,
            StoredFiles stored) {
        this.stored = stored;
        this.review = review;
        this.results = results;
        this.evaluator = evaluator;
        this.editor = editor;
        this.reports = reports;
        this.accounts = accounts;
        this.catalogue = catalogue;
    }

    @GetMapping("/results")
    String all(@RequestParam(required = false) @Nullable String q, Paging paging, Model model) {
        model.addAttribute("q", q);
        model.addAttribute("paging", paging);
        model.addAttribute("results", results.page(q, paging));
        model.addAttribute("projects", catalogue.projectNames());
        return "result/all";
    }

    @GetMapping("/results/{id}")
    String one(
            @PathVariable int id,
            @RequestParam(required = false) @Nullable String lang,
            Principal principal,
            Model model) {
        model.addAttribute("versions", results.versions(id));
        Evaluation evaluation = evaluator.evaluate(results.get(id));
        return page(evaluation, evaluation.series(), lang, principal, model);
    }

    private static Words words(@Nullable String lang) {
        return lang == null ? PageLanguage.words() : Words.in(Language.withCode(lang));
    }

    private String page(
            Evaluation evaluation, @Nullable Series series, @Nullable String lang, Principal principal, Model model) {
        int id = evaluation.result().id();
        Words words = words(lang);
        model.addAttribute("evaluation", evaluation);
        model.addAttribute("result", evaluation.result());
        model.addAttribute("series", series);
        model.addAttribute("words", words);
        model.addAttribute(
                "report",
                series == null
                        ? null
                        : ReportView.of(Composer.compose(series, Software.NAME), evaluation.photographs(), words));
        model.addAttribute("reports", reports.of(accounts.of(principal), id));
        model.addAttribute("originals", results.originals(id));
        return "result/one";
    }

    /** With {@code preview}, it draws the choice and stores nothing. */
    @PostMapping("/results/{id}/envelopes/{envelope}")
    String choose(
            @PathVariable int id,
            @PathVariable String envelope,
            @RequestParam(defaultValue = "false") boolean preview,
            @RequestParam(required = false) @Nullable String lang,
            @RequestParam(required = false) @Nullable Integer version,
            @Valid EnvelopeRequest form,
            BindingResult binding,
            Principal principal,
            Model model) {
        return Forms.submit(
                binding,
                model,
                () -> {
                    if (!preview) {
                        editor.choose(id, envelope, version, form);
                        return "redirect:/results/" + id + "?lang="
                                + words(lang).language().code() + "#strength";
                    }
                    Evaluation evaluation = evaluator.evaluate(results.get(id));
                    model.addAttribute("versions", new Versions(requireNonNullElse(version, 0), Map.of()));
                    return page(
                            evaluation,
                            ResultEditor.preview(evaluation, envelope, form),
                            lang,
                            principal,
                            model.addAttribute("previewed", envelope));
                },
                () -> one(id, lang, principal, model));
    }

    @GetMapping("/results/{id}/specimens/{position}")
    String specimen(@PathVariable int id, @PathVariable int position, Model model) {
        model.addAttribute("versions", results.versions(id));
        Evaluation evaluation = evaluator.evaluate(results.get(id));
        Dataset.Specimen specimen = Optional.ofNullable(evaluation.inputs().get(position))
                .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.finished_specimen", position)));
        model.addAttribute("result", evaluation.result());
        model.addAttribute("position", position);
        model.addAttribute("photograph", specimen.photograph());
        model.addAttribute("entered", Observation.of(specimen.setup()));
        return "result/specimen";
    }

    @PostMapping("/results/{id}/specimens/{position}")
    String observe(
            @PathVariable int id,
            @PathVariable int position,
            @RequestParam(required = false) @Nullable Integer version,
            @RequestParam(required = false) @Nullable String reason,
            @Valid Observation form,
            BindingResult binding,
            @RequestParam(required = false) @Nullable MultipartFile photograph,
            Principal principal,
            Model model) {
        return Forms.submit(
                binding,
                model,
                "/results/" + id,
                () -> editor.observe(
                        id, position, version, reason, form, Forms.content(photograph), principal.getName()),
                () -> specimen(id, position, model));
    }

    @PostMapping("/results/{id}/reports")
    String reissue(
            @PathVariable int id,
            @RequestParam(required = false) @Nullable String reason,
            Principal principal,
            Model model) {
        return Forms.submit(
                null, model, "/results/" + id, () -> editor.reissue(id, reason), () -> one(id, null, principal, model));
    }

    @PostMapping("/reports/{id}/approve")
    String approve(
            @PathVariable int id,
            @Valid Review.Approval form,
            BindingResult binding,
            Principal principal,
            Model model) {
        return reviewing(id, binding, principal, model, () -> review.approve(id, form, principal.getName()));
    }

    @PostMapping("/reports/{id}/release")
    String release(@PathVariable int id, Principal principal, Model model) {
        return reviewing(id, null, principal, model, () -> review.release(id, principal.getName()));
    }

    private String reviewing(
            int reportId,
            @Nullable BindingResult binding,
            Principal principal,
            Model model,
            Supplier<Reports.Issued> step) {
        return Forms.submit(
                binding,
                model,
                () -> "redirect:/results/" + step.get().resultId(),
                () -> one(reports.asTheLab(reportId).resultId(), null, principal, model));
    }

    @GetMapping("/results/{id}/files/{fileId}")
    void original(@PathVariable int id, @PathVariable int fileId, HttpServletResponse response) throws IOException {
        Results.Original original = results.originals(id).stream()
                .filter(each -> each.id() == fileId)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.file", fileId)));
        try (InputStream in = stored.content(original.sha256()).open()) {
            in.transferTo(Downloads.start(
                    response, original.name().replaceFirst("(?s).*/", ""), MediaType.APPLICATION_OCTET_STREAM_VALUE));
        }
    }
}
