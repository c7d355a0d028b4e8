package org.sanjiku.service.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.report.ResultJson;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.reduction.Trace;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** A run's figures and verdicts, as far as its readings go. */
@RestController
@Tag(name = "Runs")
class CurveApi {
    private final Runs runs;
    private final RunCurves curves;

    CurveApi(Runs runs, RunCurves curves) {
        this.runs = runs;
        this.curves = curves;
    }

    @GetMapping("/api/v1/runs/{id}/conformance")
    @Operation(summary = "The verdict on each requirement of the standard, as far as the run has come")
    List<Object> conformance(@PathVariable int id) {
        return curves.whole(runs.get(id)).verdicts().stream()
                .<Object>map(line -> ResultJson.of(line.assessment(), line.verdict()))
                .toList();
    }

    @GetMapping(
            path = {"/api/v1/runs/{id}/figures/{number}", "/runs/{id}/figures/{number}"},
            produces = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary =
                    "A figure of the run's page, from 1. Between from and to on its x axis, up to 400 readings are given singly")
    byte[] figure(
            @PathVariable int id,
            @PathVariable int number,
            @RequestParam(required = false) @Nullable Double from,
            @RequestParam(required = false) @Nullable Double to) {
        Run run = runs.get(id);
        Trace.Window window = new Trace.Window(
                requireNonNullElse(from, Double.NEGATIVE_INFINITY), requireNonNullElse(to, Double.POSITIVE_INFINITY));
        if (!(window.from() < window.to())) {
            throw Refusal.of("to", Sentence.of("field.after_start"));
        }
        return curves.figure(run, number, from == null && to == null ? null : window)
                .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.figure", number)))
                .json()
                .getBytes(UTF_8);
    }
}
