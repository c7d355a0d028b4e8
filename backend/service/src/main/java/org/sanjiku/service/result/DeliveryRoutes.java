package org.sanjiku.service.result;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sanjiku.service.account.Accounts;
import org.sanjiku.service.web.Downloads;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseBody;

/** What a client comes for: the progress of their projects, and the files of what has been released. */
@Controller
@Tag(name = "Reports")
class DeliveryRoutes {
    private final Reports reports;
    private final ReportFiles files;
    private final ProjectProgress progress;
    private final Accounts accounts;

    /** @param number for its address */
    record FileJson(int number, String name) {}

    DeliveryRoutes(Reports reports, ReportFiles files, ProjectProgress progress, Accounts accounts) {
        this.reports = reports;
        this.files = files;
        this.progress = progress;
        this.accounts = accounts;
    }

    @GetMapping("/api/v1/progress")
    @ResponseBody
    @Operation(summary = "How far each series has come; a client gets those of its own projects")
    List<ProjectProgress.SeriesProgress> progress(Principal principal, @ParameterObject Paging paging) {
        return progress.page(accounts.of(principal), paging);
    }

    @GetMapping("/progress")
    String progressPage(Principal principal, Paging paging, Model model) {
        List<ProjectProgress.SeriesProgress> series = progress(principal, paging);
        model.addAttribute("paging", paging);
        model.addAttribute("shown", series.size());
        model.addAttribute(
                "projects",
                series.stream()
                        .collect(Collectors.groupingBy(
                                ProjectProgress.SeriesProgress::projectId, LinkedHashMap::new, Collectors.toList()))
                        .values());
        return "result/progress";
    }

    @GetMapping("/api/v1/reports/{id}/files")
    @ResponseBody
    @Operation(summary = "A report's PDFs, numbers and data")
    List<FileJson> files(@PathVariable int id, Principal principal) {
        List<ReportFiles.Part> parts = files.of(reports.get(accounts.of(principal), id));
        return IntStream.range(0, parts.size())
                .mapToObj(i -> new FileJson(i + 1, parts.get(i).name()))
                .toList();
    }

    @GetMapping("/reports/{id}")
    String reportPage(@PathVariable int id, Principal principal, Model model) {
        model.addAttribute("report", reports.get(accounts.of(principal), id));
        model.addAttribute("files", files(id, principal));
        return "result/report";
    }

    @GetMapping({"/api/v1/reports/{id}/files/{number}", "/reports/{id}/files/{number}"})
    @ResponseBody
    @Operation(summary = "One of them")
    void file(@PathVariable int id, @PathVariable int number, Principal principal, HttpServletResponse response)
            throws IOException {
        List<ReportFiles.Part> parts = files.of(reports.get(accounts.of(principal), id));
        if (number < 1 || number > parts.size()) {
            throw Refusal.notFound(Sentence.of("missing.file", number));
        }
        ReportFiles.Part part = parts.get(number - 1);
        part.content().writeTo(Downloads.start(response, part.name(), MediaType.APPLICATION_OCTET_STREAM_VALUE));
    }

    @GetMapping({"/api/v1/reports/{id}/zip", "/reports/{id}/zip"})
    @ResponseBody
    @Operation(summary = "All of them as a zip, with their hashes")
    void zip(@PathVariable int id, Principal principal, HttpServletResponse response) throws IOException {
        Reports.Issued report = reports.get(accounts.of(principal), id);
        files.zip(List.of(report), Downloads.start(response, ReportFiles.stem(report) + ".zip", "application/zip"));
    }

    @GetMapping({"/api/v1/progress/{projectId}/zip", "/progress/{projectId}/zip"})
    @ResponseBody
    @Operation(summary = "Every released report in force of a project, as a zip")
    void projectZip(@PathVariable int projectId, Principal principal, HttpServletResponse response) throws IOException {
        List<Reports.Issued> all = reports.inForce(accounts.of(principal), projectId);
        if (all.isEmpty()) {
            throw Refusal.notFound(Sentence.of("missing.released_report", projectId));
        }
        files.zip(all, Downloads.start(response, "project-" + projectId + "-reports.zip", "application/zip"));
    }
}
