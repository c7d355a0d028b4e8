package org.sanjiku.service.calibration;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Scales;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.rig.Calibration;
import org.sanjiku.service.rig.Calibrations;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.run.Setpoints;
import org.sanjiku.service.web.LabZone;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Changes a gauge's scale. That is possible only while no specimen is under test, and the rig is told at once, with a command to hold. */
@Service
@Transactional
class Calibrator {
    /** A pressure gauge that reads more is under pressure or broken, and zeroing it would hide either. */
    private static final double GREATEST_ZERO_KPA = 20;

    private final Rigs rigs;
    private final Runs runs;
    private final Calibrations calibrations;
    private final Setpoints setpoints;
    private final LabZone zone;
    private final JdbcClient jdbc;

    Calibrator(Rigs rigs, Runs runs, Calibrations calibrations, Setpoints setpoints, LabZone zone, JdbcClient jdbc) {
        this.rigs = rigs;
        this.runs = runs;
        this.calibrations = calibrations;
        this.setpoints = setpoints;
        this.zone = zone;
        this.jdbc = jdbc;
    }

    /** The scales in force; empty until an agent that takes calibrations has connected. */
    Optional<Scales> scales(int rigId) {
        return rigs.filedScales(rigId).map(filed -> filed.with(calibrations.scalesInForce(rigId)));
    }

    Channel scale(int rigId, String channel) {
        Rig rig = rigs.get(rigId);
        return scales(rigId)
                .orElseThrow(() -> Refusal.conflict(Sentence.of("refusal.cannot_calibrate", rig.name())))
                .measured(channel)
                .orElseThrow(() -> Refusal.of("channel", Sentence.of("field.not_measured")));
    }

    /** The mean of the last second. */
    double count(int rigId, String channel) {
        Rig rig = rigs.get(rigId);
        Double count = rig.counts().get(channel);
        if (count == null || rig.ageS() > 2) {
            throw Refusal.conflict(Sentence.of("refusal.gauges_unread", rig.name()));
        }
        return Math.round(10 * count) / 10.0;
    }

    Trial attempt(int rigId, Sheet sheet) {
        return Trial.of(sheet, scale(rigId, sheet.channel()));
    }

    Trial trialOf(Calibration fit) {
        return jdbc.sql("select sheet from calibration where id = ? and kind = 'fit'")
                .param(fit.id())
                .query((row, index) -> Wire.decode(row.getString(1), Trial.class))
                .optional()
                .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.fit", fit.id())));
    }

    Calibration save(int rigId, Sheet sheet, String actor) {
        boolean adopted = !Boolean.TRUE.equals(sheet.onlyForCorrections());
        if (adopted) {
            lockIdle(rigId);
        }
        for (int i = 0; i < sheet.rows().size(); i++) {
            Sheet.Row row = sheet.rows().get(i);
            if ((row.reference() == null) != (row.count() == null)) {
                throw Refusal.of(
                        "points[" + i + (row.count() == null ? "].count" : "].reference"),
                        Sentence.of("field.half_a_row"));
            }
        }
        Trial trial = attempt(rigId, sheet);
        String certificate = requireNonNullElse(sheet.certificate(), "").strip();
        if (certificate.isEmpty()) {
            throw Refusal.of("certificate", Sentence.of("field.certificate"));
        }
        LocalDate today = LocalDate.now(zone.get());
        LocalDate day = requireNonNullElse(sheet.calibratedOn(), today);
        if (day.isAfter(today) || day.isBefore(today.minusYears(50))) {
            throw Refusal.of("calibratedOn", Sentence.of("field.calibration_date"));
        }
        if (sheet.dueOn() == null
                || !sheet.dueOn().isAfter(day)
                || sheet.dueOn().isAfter(day.plusYears(10))) {
            throw Refusal.of("dueOn", Sentence.of("field.calibration_due"));
        }
        String reason = sheet.reason() == null || sheet.reason().isBlank()
                ? null
                : sheet.reason().strip();
        if (reason == null && !trial.withinTolerance()) {
            throw Refusal.of("reason", Sentence.of("field.residual_too_large"));
        }
        if (reason == null && adopted && trial.changesMuch()) {
            throw Refusal.of("reason", Sentence.of("field.gain_changed"));
        }
        Map<String, @Nullable Object> fields = fields(trial.scale());
        fields.putAll(Map.of(
                "sheet",
                Wire.encode(trial),
                "certificate",
                certificate,
                "calibrated_on",
                day,
                "due_on",
                sheet.dueOn()));
        fields.put("instrument", sheet.instrument());
        fields.put("reason", reason);
        return add(rigId, sheet.channel(), "fit", adopted, fields, actor);
    }

    /** Makes what the gauge reads now its zero. */
    Calibration zero(int rigId, String channel, String actor) {
        lockIdle(rigId);
        rigs.requireFiledAsCalibrated(rigId);
        Channel scale = scale(rigId, channel);
        double count = count(rigId, channel);
        if (channel.endsWith("_kpa") && Math.abs(scale.at(count)) > GREATEST_ZERO_KPA) {
            throw Refusal.conflict(Sentence.of(
                    "refusal.zero_under_pressure", Rounding.decimals(1).format(scale.at(count))));
        }
        Calibration inForce = calibrations.inForce(rigId).get(channel);
        Map<String, @Nullable Object> fields = fields(scale.zeroedAt(count));
        fields.putAll(Map.of("zero_count", count, "zeroed_from", scale.at(count)));
        fields.put("fit_id", inForce == null ? null : inForce.fitId());
        return add(rigId, channel, "zero", true, fields, actor);
    }

    /** Back to the rig file's scale. */
    Calibration withdraw(int rigId, String channel, String actor) {
        lockIdle(rigId);
        if (!calibrations.inForce(rigId).containsKey(channel)) {
            throw Refusal.of("channel", Sentence.of("field.already_file_scale"));
        }
        return add(rigId, channel, "withdrawal", true, new HashMap<>(), actor);
    }

    private void lockIdle(int rigId) {
        Rig rig = rigs.get(rigId);
        rigs.lock(rigId);
        rigs.requireKnown(rigId);
        if (runs.on(rigId).filter(run -> !run.awaitsMounting()).isPresent()) {
            throw Refusal.conflict(Sentence.of("refusal.scales_in_use", rig.name()));
        }
    }

    private static Map<String, @Nullable Object> fields(Channel scale) {
        return new HashMap<>(Map.of("a", scale.a(), "b", scale.b(), "c", scale.c()));
    }

    /** @param fields by the names of their columns, which are never a user's */
    private Calibration add(
            int rigId,
            String channel,
            String kind,
            boolean adopted,
            Map<String, @Nullable Object> fields,
            String actor) {
        fields.putAll(Map.of("rig_id", rigId, "channel", channel, "kind", kind, "adopted", adopted, "actor", actor));
        fields.put(
                "filed",
                rigs.filedScales(rigId)
                        .flatMap(filed -> filed.measured(channel))
                        .map(Wire::encode)
                        .orElse(null));
        String values = fields.keySet().stream()
                .map(name -> ":" + name + (name.matches("sheet|filed") ? "::jsonb" : ""))
                .collect(Collectors.joining(", "));
        int id = jdbc.sql("insert into calibration (" + String.join(", ", fields.keySet()) + ") values (" + values
                        + ") returning id")
                .params(fields)
                .query(Integer.class)
                .single();
        if (adopted) {
            setpoints.issueManual(rigId, Command.IDLE);
        }
        return calibrations.get(id);
    }
}
