package org.sanjiku.service.settings;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The one row of settings. */
@Service
@Transactional
public class LabSettings {
    private final JdbcClient jdbc;

    LabSettings(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public Settings get() {
        return jdbc.sql("select * from settings")
                .query((row, index) -> new Settings(
                        row.getInt("version"),
                        row.getBoolean("review_required"),
                        row.getBoolean("own_approval_allowed"),
                        row.getString("public_url"),
                        row.getString("smtp_host"),
                        row.getObject("smtp_port", Integer.class),
                        row.getBoolean("smtp_starttls"),
                        row.getString("smtp_user"),
                        row.getString("mail_from"),
                        row.getString("webhook_url"),
                        row.getString("time_zone"),
                        row.getObject("work_from", LocalTime.class),
                        row.getObject("work_to", LocalTime.class),
                        List.of((Integer[]) row.getArray("work_days").getArray()),
                        row.getBoolean("envelope_octahedral"),
                        row.getBoolean("envelope_origin_if_negative")))
                .single();
    }

    public Settings save(Settings entered) {
        if (entered.smtpHost() != null && entered.mailFrom() == null) {
            throw Refusal.of("mailFrom", Sentence.of("field.needed_for_mail"));
        }
        if (entered.timeZone() != null && !ZoneId.getAvailableZoneIds().contains(entered.timeZone())) {
            throw Refusal.of("timeZone", Sentence.of("field.time_zone"));
        }
        WorkingHours hours = entered.hours();
        if (!hours.to().isAfter(hours.from())) {
            throw Refusal.of("workTo", Sentence.of("field.after_start"));
        }
        int changed = jdbc.sql("""
                        update settings set version = version + 1, review_required = ?, own_approval_allowed = ?, public_url = ?,
                            smtp_host = ?, smtp_port = ?, smtp_starttls = ?, smtp_user = ?, mail_from = ?, webhook_url = ?,
                            time_zone = ?, work_from = ?, work_to = ?, work_days = ?,
                            envelope_octahedral = ?, envelope_origin_if_negative = ?
                        where version = ?
                        """)
                .params(Arrays.asList(
                        entered.reviews(),
                        entered.allowsOwnApproval(),
                        entered.publicUrl(),
                        entered.smtpHost(),
                        entered.smtpPort(),
                        Boolean.TRUE.equals(entered.smtpStarttls()),
                        entered.smtpUser(),
                        entered.mailFrom(),
                        entered.webhookUrl(),
                        entered.timeZone(),
                        hours.from(),
                        hours.to(),
                        hours.days().stream()
                                .mapToInt(DayOfWeek::getValue)
                                .sorted()
                                .toArray(),
                        Boolean.TRUE.equals(entered.envelopeOctahedral()),
                        Boolean.TRUE.equals(entered.envelopeOriginIfNegative()),
                        entered.version()))
                .update();
        if (changed == 0) {
            throw Refusal.overtaken();
        }
        return get();
    }
}
