package org.sanjiku.service.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sanjiku.service.account.Accounts;
import org.sanjiku.service.export.Export;
import org.sanjiku.service.export.Format;
import org.sanjiku.service.export.Particular;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.web.Downloads;
import org.sanjiku.service.web.Forms;
import org.sanjiku.service.web.PageLanguage;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.util.UriUtils;

@Controller
@Tag(name = "Exports")
class ExportRoutes {
    private final Exports exports;
    private final Results results;
    private final Reports reports;
    private final Accounts accounts;

    ExportRoutes(Exports exports, Results results, Reports reports, Accounts accounts) {
        this.exports = exports;
        this.results = results;
        this.reports = reports;
        this.accounts = accounts;
    }

    @GetMapping("/api/v1/results/{id}/export")
    @ResponseBody
    @Operation(summary = "What a result's exports will say, what each leaves out, and what it needs")
    Exports.Overview overview(@PathVariable int id) {
        return exports.overview(id);
    }

    @PostMapping("/api/v1/results/{id}/export")
    @ResponseBody
    @Operation(summary = "Give the particulars of its exports, in place of those given before")
    Exports.Overview give(@PathVariable int id, @RequestBody Map<String, String> particulars) {
        exports.give(id, particulars);
        return overview(id);
    }

    @GetMapping("/results/{id}/export")
    String page(@PathVariable int id, Model model) {
        Exports.Overview overview = overview(id);
        model.addAttribute("result", results.get(id)).addAttribute("overview", overview);
        model.addAttribute(
                "warnings",
                overview.formats().stream()
                        .collect(
                                Collectors.toMap(Exports.Readiness::format, format -> format.warningSentences().stream()
                                        .map(ExportRoutes::withLabels)
                                        .toList())));
        Map<Boolean, List<String>> keys = Stream.of(Particular.values())
                .collect(Collectors.partitioningBy(
                        Particular.AGS_ONLY::contains, Collectors.mapping(Particular::key, Collectors.toList())));
        model.addAttribute("groups", new TreeMap<>(keys));
        return "result/export";
    }

    /** The API names a particular by its key. This page names it by the label of its field, without the hint in brackets. */
    private static Sentence withLabels(Sentence sentence) {
        for (Particular particular : Particular.values()) {
            String label = "particular." + particular.key();
            if (sentence.equals(Sentence.labelled(particular.key(), "pages", label))) {
                return Sentence.verbatim(PageLanguage.words().say(label).replaceFirst(" ?[(（].*", ""));
            }
        }
        return new Sentence(
                sentence.code(),
                sentence.args().stream()
                        .map(arg -> arg instanceof Sentence inner ? withLabels(inner) : arg)
                        .toList());
    }

    @PostMapping("/results/{id}/export")
    String save(@PathVariable int id, @RequestParam Map<String, String> form, Model model) {
        return Forms.submit(
                null,
                model,
                "/results/" + id + "/export",
                () -> exports.give(id, Forms.without(form, "_csrf", "form")),
                () -> page(id, model));
    }

    @GetMapping({"/api/v1/results/{id}/export.{format}", "/results/{id}/export.{format}"})
    @ResponseBody
    @Operation(summary = "A result as xml, ags, xlsx or csv. Any particular may be given as a parameter")
    void result(
            @PathVariable int id,
            @PathVariable String format,
            @RequestParam(defaultValue = "en") String lang,
            @Parameter(hidden = true) @RequestParam Map<String, String> particulars,
            HttpServletResponse response)
            throws IOException {
        send(
                format(format),
                exports.of(id, Forms.without(particulars, "lang"), Language.withCode(lang)),
                "result-" + id,
                response);
    }

    @GetMapping({"/api/v1/reports/{id}/export.{format}", "/reports/{id}/export.{format}"})
    @ResponseBody
    @Operation(summary = "A report's numbers as xml, ags, xlsx or csv")
    void report(
            @PathVariable int id,
            @PathVariable String format,
            @RequestParam(defaultValue = "en") String lang,
            Principal principal,
            HttpServletResponse response)
            throws IOException {
        Reports.Issued report = reports.get(accounts.of(principal), id);
        send(format(format), exports.of(report, Language.withCode(lang)), ReportFiles.stem(report), response);
    }

    private static Format format(String extension) {
        return Format.ofFile("." + extension)
                .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.format", extension)));
    }

    private static void send(Format format, Export export, String stem, HttpServletResponse response)
            throws IOException {
        Format.File file = format.of(export);
        file.warnings().stream()
                .limit(20)
                .forEach(warning -> response.addHeader(
                        "Sanjiku-Warning",
                        UriUtils.encodePath(warning.substring(0, Math.min(warning.length(), 150)), UTF_8)
                                .replace("%20", " ")));
        file.body().writeTo(Downloads.start(response, stem + "." + format.extension(), format.mediaType()));
    }
}
