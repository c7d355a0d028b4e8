package org.sanjiku.service.rig;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.web.Paging;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/rigs")
@Tag(name = "Rigs")
class RigApi {
    private final Rigs rigs;

    record RigJson(
            int id,
            String name,
            boolean online,
            boolean simulated,
            @Nullable Instant heardAt,
            Map<String, Double> values,
            @Nullable String fault,
            Map<String, Double> counts) {}

    RigApi(Rigs rigs) {
        this.rigs = rigs;
    }

    @GetMapping
    @Operation(summary = "Rigs, with their live values and raw counts while they are online")
    List<RigJson> rigs(@ParameterObject Paging paging) {
        return rigs.page(paging).stream()
                .map(r -> new RigJson(
                        r.id(), r.name(), r.online(), r.simulated(), r.heardAt(), r.values(), r.fault(), r.counts()))
                .toList();
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Register a rig; its token is shown only once")
    Rigs.RigToken registerRig(@Valid @RequestBody Rigs.NewRig request) {
        return rigs.register(request);
    }

    @DeleteMapping("/{id}/token")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Revoke a rig's token, and issue none")
    void revokeRigToken(@PathVariable int id) {
        rigs.replaceToken(id);
    }

    @PostMapping("/{id}/token")
    @Operation(summary = "Replace a rig's token")
    Rigs.RigToken replaceRigToken(@PathVariable int id) {
        return rigs.replaceToken(id);
    }
}
