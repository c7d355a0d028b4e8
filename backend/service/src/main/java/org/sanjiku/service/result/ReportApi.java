package org.sanjiku.service.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import java.security.Principal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.account.Accounts;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.web.Downloads;
import org.sanjiku.service.web.Paging;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Reports")
class ReportApi {
    private final Reports reports;
    private final Accounts accounts;
    private final Review review;

    ReportApi(Reports reports, Accounts accounts, Review review) {
        this.review = review;
        this.reports = reports;
        this.accounts = accounts;
    }

    @GetMapping("/api/v1/reports")
    @Operation(summary = "Reports, newest first; a client gets the released ones of its own projects")
    List<Reports.Issued> reports(
            Principal principal, @RequestParam(required = false) @Nullable String q, @ParameterObject Paging paging) {
        return reports.page(accounts.of(principal), q, paging);
    }

    @GetMapping("/api/v1/reports/{id}")
    @Operation(summary = "A report's numbers as they were issued, in the form of reduce --json")
    ResponseEntity<byte[]> report(@PathVariable int id, Principal principal) {
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_JSON)
                .body(reports.resultsJson(reports.get(accounts.of(principal), id))
                        .getBytes(UTF_8));
    }

    @PostMapping("/api/v1/reports/{id}/approve")
    @Operation(summary = "Approve a draft; one that supersedes a released revision needs a reason")
    Reports.Issued approve(
            @PathVariable int id,
            @Valid @RequestBody(required = false) Review.@Nullable Approval request,
            Principal principal) {
        return review.approve(id, requireNonNullElse(request, new Review.Approval(null)), principal.getName());
    }

    @PostMapping("/api/v1/reports/{id}/release")
    @Operation(summary = "Release an approved report to its client, for good")
    Reports.Issued release(@PathVariable int id, Principal principal) {
        return review.release(id, principal.getName());
    }

    @GetMapping({"/api/v1/reports/{id}/pdf", "/reports/{id}/pdf"})
    @Operation(summary = "A report as an A4 PDF, in en or ja")
    ResponseEntity<byte[]> pdf(
            @PathVariable int id, @RequestParam(defaultValue = "en") String lang, Principal principal) {
        Reports.Issued report = reports.get(accounts.of(principal), id);
        Language language = Language.withCode(lang);
        String name = ReportFiles.stem(report) + "-" + language.code() + ".pdf";
        return Downloads.of(name, MediaType.APPLICATION_PDF, reports.pdf(report, language));
    }
}
