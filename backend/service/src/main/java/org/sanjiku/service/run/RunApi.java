package org.sanjiku.service.run;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Valid;
import java.io.IOException;
import java.security.Principal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Words;
import org.sanjiku.service.web.Downloads;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Step;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Runs")
class RunApi {
    private final Runs runs;
    private final RunControl control;
    private final Readings readings;
    private final RunLog log;
    private final Amendments amendments;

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
            List<String> checklist,
            long minutesLeft) {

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
                            .toList(),
                    run.timeLeft().toMinutes());
        }
    }

    /** @param obedience obeyed, sent or replaced; null if it gave the rig no command */
    record EventJson(
            Instant at,
            @Nullable String actor,
            String text,
            @Nullable String obedience) {}

    RunApi(Runs runs, RunControl control, Readings readings, RunLog log, Amendments amendments) {
        this.log = log;
        this.amendments = amendments;
        this.runs = runs;
        this.control = control;
        this.readings = readings;
    }

    static <T> T oneOf(String field, String text, T[] choices, Function<T, String> key) {
        return Arrays.stream(choices)
                .filter(choice -> key.apply(choice).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> Refusal.of(
                        field,
                        Sentence.of(
                                "field.one_of", Arrays.stream(choices).map(key).collect(Collectors.joining(", ")))));
    }

    @GetMapping("/api/v1/runs")
    @Operation(summary = "Runs, newest first")
    List<RunJson> runs(
            @RequestParam(required = false) @Nullable String state,
            @RequestParam(required = false) @Nullable String q,
            @ParameterObject Paging paging) {
        return runs
                .page(state == null ? null : oneOf("state", state, RunState.values(), RunState::key), q, paging)
                .stream()
                .map(RunJson::of)
                .toList();
    }

    @GetMapping("/api/v1/runs/{id}")
    @Operation(summary = "One run")
    RunJson run(@PathVariable int id) {
        return RunJson.of(runs.get(id));
    }

    @GetMapping("/api/v1/rigs/{id}/run")
    @Operation(summary = "The run that has a rig to itself, as a list of one or none")
    List<RunJson> on(@PathVariable int id) {
        return runs.on(id).map(RunJson::of).stream().toList();
    }

    @GetMapping("/api/v1/runs/{id}/events")
    @Operation(summary = "The run's log, newest first, with whether the rig obeyed each command")
    List<EventJson> events(@PathVariable int id) {
        return log.of(runs.get(id).id()).stream()
                .map(event -> new EventJson(
                        event.at(), event.actor(), Words.in(Language.EN).plain(event.note()), event.obedience()))
                .toList();
    }

    @PostMapping("/api/v1/runs/{id}/notes")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Add a note to the run's log")
    void note(@PathVariable int id, @Valid @RequestBody Amendments.Note request, Principal principal) {
        amendments.note(id, request, principal.getName());
    }

    @PostMapping("/api/v1/runs/{id}/rate")
    @Operation(
            summary = "Change the strain rate: before shear the plan's, and in shear the motor's, which is a deviation")
    RunJson changeRate(@PathVariable int id, @Valid @RequestBody Amendments.NewRate request, Principal principal) {
        amendments.changeRate(id, request, principal.getName());
        return run(id);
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
    @Operation(summary = "Confirm that the specimen is mounted, which starts the test; with rig_id, only on that rig")
    RunJson mount(
            @PathVariable int id,
            @RequestParam(name = "rig_id", required = false) @Nullable Integer rigId,
            Principal principal) {
        control.confirmMounted(id, rigId, principal.getName());
        return run(id);
    }

    @PostMapping("/api/v1/runs/{id}/actions")
    @Operation(summary = "Pause, resume, confirm a checklist, end the stage, abort, or release a rig before mounting")
    RunJson intervene(@PathVariable int id, @Valid @RequestBody RunAction request, Principal principal) {
        control.intervene(id, request.intervention(), request.reason(), request.step(), principal.getName());
        return run(id);
    }
}
