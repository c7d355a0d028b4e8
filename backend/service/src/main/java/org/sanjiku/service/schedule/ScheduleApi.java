package org.sanjiku.service.schedule;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import java.security.Principal;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@Tag(name = "Runs")
class ScheduleApi {
    private final Scheduler scheduler;
    private final Templates templates;

    ScheduleApi(Scheduler scheduler, Templates templates) {
        this.templates = templates;
        this.scheduler = scheduler;
    }

    @GetMapping("/api/v1/templates")
    @Operation(summary = "Saved series to start from, by name")
    List<Templates.Template> templates() {
        return templates.all();
    }

    @PostMapping("/api/v1/templates")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Save one")
    Templates.Template saveTemplate(@Valid @RequestBody Templates.NewTemplate request) {
        return templates.save(request.name(), "name", request.series());
    }

    @DeleteMapping("/api/v1/templates/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Remove one")
    void removeTemplate(@PathVariable int id) {
        templates.remove(id);
    }

    @GetMapping("/api/v1/series/{id}/request")
    @Operation(summary = "The request that would queue a series like this one")
    JsonNode like(@PathVariable int id) {
        return templates.like(id);
    }

    @PostMapping("/api/v1/samples/{id}/series")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Check a series against its standard and the rigs, and queue it")
    Scheduler.QueuedSeries queue(@PathVariable int id, @Valid @RequestBody NewSeries request, Principal principal) {
        return scheduler.queue(id, request, principal.getName());
    }
}
