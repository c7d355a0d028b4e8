package org.sanjiku.service.result;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import java.security.Principal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.report.ResultJson;
import org.sanjiku.service.web.Forms;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.series.Series;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Results")
class ResultApi {
    private final Results results;
    private final Evaluator evaluator;
    private final ResultEditor editor;

    record ResultSummary(
            int id, String title, String method, @Nullable Integer projectId, boolean imported, Instant createdAt) {}

    record ReportId(int id) {}

    ResultApi(Results results, Evaluator evaluator, ResultEditor editor) {
        this.results = results;
        this.evaluator = evaluator;
        this.editor = editor;
    }

    @GetMapping("/results")
    @Operation(summary = "Series, measured or imported, newest first")
    List<ResultSummary> results(@RequestParam(required = false) @Nullable String q, @ParameterObject Paging paging) {
        return results.page(q, paging).stream()
                .map(r -> new ResultSummary(
                        r.id(), r.title(), r.method(), r.projectId(), r.seriesId() == null, r.createdAt()))
                .toList();
    }

    @GetMapping("/results/{id}")
    @Operation(summary = "A series as it now stands, in the form of reduce --json")
    Object result(@PathVariable int id) {
        Result result = results.get(id);
        Series series = evaluator.evaluate(result).series();
        if (series == null) {
            throw Refusal.conflict(Sentence.of("refusal.no_result_yet"));
        }
        return ResultJson.of(result.title(), series);
    }

    @PostMapping("/results/{id}/specimens/{position}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Enter a specimen's dry mass and failure state")
    void observe(
            @PathVariable int id,
            @PathVariable int position,
            @Valid @RequestBody Observation request,
            @RequestParam(required = false) @Nullable Integer version,
            @RequestParam(required = false) @Nullable String reason,
            Principal principal) {
        editor.observe(id, position, version, reason, request, null, principal.getName());
    }

    @PostMapping(path = "/results/{id}/specimens/{position}", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Enter a specimen's dry mass and failure state")
    void observeWithPhotograph(
            @PathVariable int id,
            @PathVariable int position,
            @Valid @RequestPart Observation observation,
            @RequestPart MultipartFile file,
            @RequestParam(required = false) @Nullable Integer version,
            @RequestParam(required = false) @Nullable String reason,
            Principal principal) {
        editor.observe(id, position, version, reason, observation, Forms.content(file), principal.getName());
    }

    @GetMapping("/results/{id}/versions")
    @Operation(summary = "What to send as version, so that an edit does not overwrite another")
    Versions versions(@PathVariable int id) {
        return results.versions(id);
    }

    @PostMapping("/results/{id}/envelopes/{envelope}")
    @Operation(summary = "Choose how an envelope is drawn")
    Object choose(
            @PathVariable int id,
            @PathVariable String envelope,
            @Valid @RequestBody EnvelopeRequest request,
            @RequestParam(required = false) @Nullable Integer version,
            @RequestParam(defaultValue = "false") boolean preview) {
        if (preview) {
            Result result = results.get(id);
            return ResultJson.of(result.title(), ResultEditor.preview(evaluator.evaluate(result), envelope, request));
        }
        editor.choose(id, envelope, version, request);
        return result(id);
    }

    @PostMapping("/results/{id}/reports")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Issue a new revision of the report")
    ReportId reissue(@PathVariable int id, @RequestParam(required = false) @Nullable String reason) {
        return new ReportId(editor.reissue(id, reason));
    }
}
