package org.sanjiku.service.settings;

import java.util.Arrays;
import org.sanjiku.service.web.Refusal;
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
        return jdbc.sql("select * from settings").query(Settings.class).single();
    }

    public Settings save(Settings entered) {
        if (entered.smtpHost() != null && entered.mailFrom() == null) {
            throw Refusal.of("mailFrom", "is needed to send mail");
        }
        int changed = jdbc.sql("""
                        update settings set version = version + 1, review_required = ?, own_approval_allowed = ?, public_url = ?,
                            smtp_host = ?, smtp_port = ?, smtp_starttls = ?, smtp_user = ?, mail_from = ?, webhook_url = ?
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
                        entered.version()))
                .update();
        if (changed == 0) {
            throw Refusal.overtaken();
        }
        return get();
    }
}
