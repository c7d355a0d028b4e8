package org.sanjiku.service.commissioning;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.security.Principal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.RigSetup;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Words;
import org.sanjiku.service.rig.MeasuredSetup;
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
@Tag(name = "Commissioning")
class CommissioningApi {
    private static final Words ENGLISH = Words.in(Language.EN);

    private final Rigs rigs;
    private final Commissionings checks;
    private final Commissioner commissioner;
    private final Adopter adopter;

    /** @param code with {@code args}, what {@code text} is made from */
    record FindingJson(
            String part,
            Finding.Verdict verdict,
            String code,
            List<String> args,
            String text,
            @Nullable String fault) {}

    /** @param state running, or how it ended */
    record CommissioningJson(
            int id,
            int rigId,
            CellContents contents,
            String actor,
            Instant startedAt,
            String state,
            @Nullable String step,
            @Nullable String stoppedBy,
            @Nullable Instant endedAt,
            List<FindingJson> findings,
            @Nullable MeasuredSetup measured) {}

    /** The first two are null until the rig's agent has connected. */
    record ApparatusJson(
            @Nullable RigSetup stated, @Nullable RigSetup inUse, List<Commissionings.Adoption> adoptions) {}

    CommissioningApi(Rigs rigs, Commissionings checks, Commissioner commissioner, Adopter adopter) {
        this.rigs = rigs;
        this.checks = checks;
        this.commissioner = commissioner;
        this.adopter = adopter;
    }

    @GetMapping("/rigs/{id}/commissionings")
    @Operation(summary = "A rig's commissioning checks, newest first")
    List<CommissioningJson> commissionings(@PathVariable int id, @ParameterObject Paging paging) {
        return checks.history(rigs.get(id).id(), paging).stream()
                .map(CommissioningApi::json)
                .toList();
    }

    @PostMapping("/rigs/{id}/commissionings")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Start a check of an idle rig. It runs the motors and raises the pressures")
    CommissioningJson startCommissioning(
            @PathVariable int id, @RequestBody Commissioner.NewCheck request, Principal principal) {
        return json(commissioner.start(id, request, principal.getName()));
    }

    @GetMapping("/commissionings/{id}")
    @Operation(summary = "A check, with its findings so far")
    CommissioningJson commissioning(@PathVariable int id) {
        return json(checks.get(id));
    }

    @PostMapping("/commissionings/{id}/stop")
    @Operation(summary = "Stop a check's motors and release its pressures")
    CommissioningJson stopCommissioning(@PathVariable int id, Principal principal) {
        return json(commissioner.stop(id, principal.getName()));
    }

    @PostMapping("/commissionings/{id}/adopt")
    @Operation(summary = "Use a check's measured values for the tests that are mounted from now on")
    ApparatusJson adoptMeasured(@PathVariable int id, Principal principal) {
        return apparatus(adopter.adopt(id, principal.getName()).rigId());
    }

    @GetMapping("/rigs/{id}/apparatus")
    @Operation(
            summary =
                    "A rig's apparatus as its file states it and as tests use it, with the last 100 adoptions and withdrawals")
    ApparatusJson apparatus(@PathVariable int id) {
        Capabilities has = rigs.get(id).capabilities();
        return new ApparatusJson(
                rigs.filedCapabilities(id).map(Capabilities::setup).orElse(null),
                has == null ? null : has.setup(),
                checks.adoptions(id));
    }

    @PostMapping("/rigs/{id}/apparatus/withdraw")
    @Operation(summary = "Go back to the values of the rig file")
    ApparatusJson withdrawMeasured(@PathVariable int id, Principal principal) {
        return apparatus(adopter.withdraw(id, principal.getName()).id());
    }

    private static CommissioningJson json(Commissioning check) {
        Commissioning.Doing doing = check.doing();
        return new CommissioningJson(
                check.id(),
                check.rigId(),
                check.contents(),
                check.actor(),
                check.startedAt(),
                check.ending() == null ? "running" : check.ending().key(),
                doing == null ? null : ENGLISH.say("checked." + doing.part()) + ": " + ENGLISH.plain(doing.title()),
                check.stoppedBy(),
                check.endedAt(),
                check.findings().stream()
                        .map(each -> new FindingJson(
                                each.part(),
                                each.verdict(),
                                each.note().key(),
                                each.note().args(),
                                ENGLISH.plain(each.note()),
                                each.fault()))
                        .toList(),
                check.measured());
    }
}
