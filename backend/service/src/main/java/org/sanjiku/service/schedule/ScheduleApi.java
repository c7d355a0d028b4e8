package org.sanjiku.service.schedule;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import java.security.Principal;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Runs")
class ScheduleApi {
    private final Scheduler scheduler;

    ScheduleApi(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    @PostMapping("/api/v1/samples/{id}/series")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Check a series against its standard and the rigs, and queue it")
    Scheduler.QueuedSeries queue(@PathVariable int id, @Valid @RequestBody NewSeries request, Principal principal) {
        return scheduler.queue(id, request, principal.getName());
    }
}
