package org.sanjiku.service.commissioning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.RigSetup;
import org.sanjiku.service.rig.MeasuredSetup;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Puts a check's values in force, or goes back to the rig file's. Neither is possible while a test is under way. */
@Service
@Transactional
class Adopter {
    private final Rigs rigs;
    private final Runs runs;
    private final Commissionings checks;

    /** One quantity of the apparatus, from each of its sources. */
    record Row(
            String part,
            String unit,
            int decimals,
            @Nullable Double stated,
            @Nullable Double inUse,
            boolean adopted,
            @Nullable Double measured) {}

    Adopter(Rigs rigs, Runs runs, Commissionings checks) {
        this.rigs = rigs;
        this.runs = runs;
        this.checks = checks;
    }

    /** The last adoption's values, whether or not they still fit the rig. */
    Optional<MeasuredSetup> adopted(int rigId) {
        return checks.adoptions(rigId).stream().findFirst().map(Commissionings.Adoption::values);
    }

    Optional<MeasuredSetup> inForce(int rigId) {
        return adopted(rigId)
                .filter(values ->
                        rigs.filedCapabilities(rigId).filter(values::fits).isPresent());
    }

    List<Row> rows(int rigId, @Nullable MeasuredSetup measured) {
        RigSetup stated = rigs.filedCapabilities(rigId).map(Capabilities::setup).orElse(RigSetup.USUAL);
        MeasuredSetup none = MeasuredSetup.on(stated, null, null, null, null);
        MeasuredSetup adopted = inForce(rigId).orElse(none);
        MeasuredSetup found = requireNonNullElse(measured, none);
        RigSetup used = adopted.over(stated);
        return List.of(
                new Row(
                        Notes.UPLIFT,
                        "mm²",
                        0,
                        stated.upliftAreaMm2(),
                        used.upliftAreaMm2(),
                        adopted.upliftAreaMm2() != null,
                        found.upliftAreaMm2()),
                new Row(
                        Notes.FRICTION,
                        "N",
                        1,
                        stated.frictionN(),
                        used.frictionN(),
                        adopted.frictionN() != null,
                        found.frictionN()),
                new Row(
                        Notes.FRAME,
                        "N/mm",
                        0,
                        stated.frameStiffnessNPerMm(),
                        used.frameStiffnessNPerMm(),
                        adopted.frameStiffnessNPerMm() != null,
                        found.frameStiffnessNPerMm()),
                new Row(
                        Notes.BACKLASH,
                        "mm",
                        3,
                        stated.backlashMm(),
                        used.backlashMm(),
                        adopted.backlashMm() != null,
                        found.backlashMm()));
    }

    Optional<Sentence> whyNot(Commissioning check) {
        MeasuredSetup measured = check.measured();
        if (measured == null || measured.hasNoValues()) {
            return Optional.of(Sentence.of("refusal.check.no_values"));
        }
        Capabilities now = rigs.filedCapabilities(check.rigId()).orElseThrow();
        if (!now.features().contains(Capabilities.APPARATUS)) {
            return Optional.of(Sentence.of("refusal.check.old_agent"));
        }
        if (!measured.fits(now)) {
            return Optional.of(Sentence.of("refusal.check.rebuilt"));
        }
        return inForce(check.rigId())
                .filter(values -> values.equals(measured.orElse(values)))
                .map(values -> Sentence.of("refusal.check.in_use"));
    }

    /** What this check did not measure stays as an earlier one found it. */
    Commissioning adopt(int id, String actor) {
        Commissioning check = checks.get(id);
        lockIdle(check.rigId());
        whyNot(check).ifPresent(why -> {
            throw Refusal.conflict(why);
        });
        MeasuredSetup measured = requireNonNull(check.measured());
        checks.adopt(
                check.rigId(), id, inForce(check.rigId()).map(measured::orElse).orElse(measured), actor);
        return check;
    }

    Rig withdraw(int rigId, String actor) {
        lockIdle(rigId);
        if (adopted(rigId).isEmpty()) {
            throw Refusal.conflict(Sentence.of("refusal.check.none_adopted"));
        }
        checks.adopt(rigId, null, null, actor);
        return rigs.get(rigId);
    }

    private void lockIdle(int rigId) {
        Rig rig = rigs.get(rigId);
        rigs.lock(rigId);
        if (runs.on(rigId).filter(run -> !run.awaitsMounting()).isPresent()) {
            throw Refusal.conflict(Sentence.of("refusal.check.test", rig.name()));
        }
    }
}
