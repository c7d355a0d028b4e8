package org.sanjiku.service.calibration;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.security.Principal;
import java.util.List;
import org.sanjiku.service.rig.Calibration;
import org.sanjiku.service.rig.Calibrations;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.web.Paging;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Calibration")
class CalibrationApi {
    private final Rigs rigs;
    private final Calibrations calibrations;
    private final Calibrator calibrator;
    private final Corrector corrector;

    record OneChannel(@NotBlank String channel) {}

    CalibrationApi(Rigs rigs, Calibrations calibrations, Calibrator calibrator, Corrector corrector) {
        this.rigs = rigs;
        this.calibrations = calibrations;
        this.calibrator = calibrator;
        this.corrector = corrector;
    }

    @GetMapping("/rigs/{id}/calibrations")
    @Operation(summary = "A rig's fits, zeroings and withdrawals, newest first")
    List<Calibration> calibrations(@PathVariable int id, @ParameterObject Paging paging) {
        return calibrations.history(rigs.get(id).id(), paging);
    }

    @PostMapping("/rigs/{id}/calibrations/fit")
    @Operation(summary = "Try a fit and see its residuals; nothing is stored")
    Trial tryFit(@PathVariable int id, @Valid @RequestBody Sheet request) {
        return calibrator.attempt(id, request);
    }

    @PostMapping("/rigs/{id}/calibrations")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Record a calibration and put it in force. The rig's raw counts are in GET /rigs")
    Calibration calibrate(@PathVariable int id, @Valid @RequestBody Sheet request, Principal principal) {
        return calibrator.save(id, request, principal.getName());
    }

    @PostMapping("/rigs/{id}/calibrations/zero")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Make what a gauge reads now its zero")
    Calibration zero(@PathVariable int id, @Valid @RequestBody OneChannel request, Principal principal) {
        return calibrator.zero(id, request.channel(), principal.getName());
    }

    @PostMapping("/rigs/{id}/calibrations/withdraw")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Give a gauge the rig file's scale again")
    Calibration withdraw(@PathVariable int id, @Valid @RequestBody OneChannel request, Principal principal) {
        return calibrator.withdraw(id, request.channel(), principal.getName());
    }

    @GetMapping("/calibrations/{id}")
    @Operation(summary = "A fit's points and residuals")
    Trial fit(@PathVariable int id) {
        return calibrator.trialOf(calibrations.get(id));
    }

    @PostMapping("/calibrations/{id}/corrections")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Recompute ended runs from their raw counts with this fit; their reports get new revisions")
    void correctRuns(@PathVariable int id, @Valid @RequestBody Corrector.Request request, Principal principal) {
        corrector.correct(id, request, principal.getName());
    }
}
