package org.sanjiku.service.run;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.security.Principal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.ResultJson;
import org.sanjiku.service.report.Words;
import org.sanjiku.service.web.Downloads;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.procedure.Intervention;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Step;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.node.ObjectNode;

@RestController
@Tag(name = "Runs")
class RunApi {
    private final Runs runs;
    private final RunControl control;
    private final Readings readings;
    private final RunData data;

    record RunAction(
            @NotNull @Schema(allowableValues = {"pause", "resume", "end_stage", "abort", "release", "confirm"})
            String action,

            @OneLine(max = 500) @Schema(description = "Needed for end_stage and abort") @Nullable
            String reason,

            @Schema(description = "For end_stage and confirm: refuse unless the run is still in this step") @Nullable
            String step) {

        Intervention intervention() {
            return oneOf("action", action, Intervention.values(), Intervention::key);
        }
    }

    /** @param needs why a person is needed, if one is */
    record RunJson(
            int id,
            String method,
            RunState state,
            @Nullable String stage,
            @Nullable String step,
            @Nullable String needs,
            boolean simulated,
            int rigId,
            int sampleId,
            int resultId,
            int specimen,
            Plan plan,
            Instant queuedAt,
            @Nullable Instant startedAt,
            @Nullable Instant endedAt,
            List<String> checklist) {

        static RunJson of(Run run) {
            Step step = run.step();
            Text needs = run.needs();
            return new RunJson(
                    run.id(),
                    run.method(),
                    run.state(),
                    step == null ? null : step.stage().key(),
                    step == null ? null : step.name(),
                    needs == null ? null : Words.in(Language.EN).plain(needs),
                    run.simulated(),
                    run.rigId(),
                    run.sampleId(),
                    run.resultId(),
                    run.position(),
                    run.plan(),
                    run.queuedAt(),
                    run.startedAt(),
                    run.endedAt(),
                    run.checklist().stream()
                            .map(task -> Words.in(Language.EN).plain(task.words()))
                            .toList());
        }
    }

    RunApi(Runs runs, RunControl control, Readings readings, RunData data) {
        this.data = data;
        this.runs = runs;
        this.control = control;
        this.readings = readings;
    }

    private static <T> T oneOf(String field, String text, T[] choices, Function<T, String> key) {
        return Arrays.stream(choices)
                .filter(choice -> key.apply(choice).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> Refusal.of(
                        field,
                        "must be one of " + Arrays.stream(choices).map(key).collect(Collectors.joining(", "))));
    }

    @GetMapping("/api/v1/runs")
    @Operation(summary = "Runs, newest first")
    List<RunJson> runs(@RequestParam(required = false) @Nullable String state, @ParameterObject Paging paging) {
        return runs
                .page(state == null ? null : oneOf("state", state, RunState.values(), RunState::key), paging)
                .stream()
                .map(RunJson::of)
                .toList();
    }

    @GetMapping("/api/v1/runs/{id}")
    @Operation(summary = "One run")
    RunJson run(@PathVariable int id) {
        return RunJson.of(runs.get(id));
    }

    @GetMapping("/api/v1/runs/{id}/conformance")
    @Operation(summary = "The verdict on each requirement of the standard, as far as the run has come")
    List<ObjectNode> conformance(@PathVariable int id) {
        Run run = runs.get(id);
        return LiveCurves.of(run, data.of(run)).verdicts().stream()
                .map(line -> ResultJson.of(line.assessment(), line.verdict()))
                .toList();
    }

    @GetMapping({"/api/v1/runs/{id}/readings.csv", "/runs/{id}/readings.csv"})
    @Operation(summary = "Every reading so far, calibrated, with the agent's numbering in seq")
    void readings(@PathVariable int id, HttpServletResponse response) throws IOException {
        Run run = runs.get(id);
        response.setContentType("text/csv;charset=UTF-8");
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                Downloads.attachment("run-" + id + (run.simulated() ? "-simulated" : "") + "-readings.csv"));
        readings.writeCsv(id, response.getWriter());
    }

    @PostMapping("/api/v1/runs/{id}/mount")
    @Operation(summary = "Confirm that the specimen is mounted, which starts the test")
    RunJson mount(@PathVariable int id, Principal principal) {
        control.confirmMounted(id, principal.getName());
        return run(id);
    }

    @PostMapping("/api/v1/runs/{id}/actions")
    @Operation(summary = "Pause, resume, confirm a checklist, end the stage, abort, or release a rig before mounting")
    RunJson intervene(@PathVariable int id, @Valid @RequestBody RunAction request, Principal principal) {
        control.intervene(id, request.intervention(), request.reason(), request.step(), principal.getName());
        return run(id);
    }
}
