package org.sanjiku.service.run;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.NotNull;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.standards.procedure.Intervention;

/** What an operator asks of a run, from its page or the API. */
public record RunAction(
        @NotNull @Schema(allowableValues = {"pause", "resume", "end_stage", "abort", "release", "confirm"})
        String action,

        @OneLine(max = 500) @Schema(description = "Needed for end_stage and abort") @Nullable
        String reason,

        @Schema(description = "For end_stage and confirm: refuse unless the run is still in this step") @Nullable
        String step) {

    public Intervention intervention() {
        return RunApi.oneOf("action", action, Intervention.values(), Intervention::key);
    }
}
