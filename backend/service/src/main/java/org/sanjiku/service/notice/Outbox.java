package org.sanjiku.service.notice;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.settings.LabSettings;
import org.sanjiku.service.web.Paging;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import tools.jackson.databind.JsonNode;

/** Notices to be sent once the caller's transaction has committed. One for a channel that is not set up is dropped. */
@Repository
public class Outbox {
    private final JdbcClient jdbc;
    private final LabSettings settings;

    /**
     * @param recipient null for the webhook
     * @param dueAt null once it is sent or given up
     */
    record Notice(
            int id,
            @Nullable String recipient,
            String subject,
            String body,
            Instant createdAt,
            int attempts,
            @Nullable Instant dueAt,
            @Nullable Instant sentAt,
            @Nullable String problem) {}

    Outbox(JdbcClient jdbc, LabSettings settings) {
        this.jdbc = jdbc;
        this.settings = settings;
    }

    public void mail(String recipient, String subject, String body) {
        if (settings.get().smtpHost() != null) {
            add(recipient, subject, body);
        }
    }

    public void post(String subject, JsonNode body) {
        if (settings.get().webhookUrl() != null) {
            add(null, subject, body.toString());
        }
    }

    private void add(@Nullable String recipient, String subject, String body) {
        jdbc.sql("insert into notice (recipient, subject, body) values (?, ?, ?)")
                .params(Arrays.asList(recipient, subject.replaceAll("\\p{Cc}", " "), body))
                .update();
    }

    List<Notice> page(Paging paging) {
        return jdbc.sql("select * from notice order by id desc limit ? offset ?")
                .params(paging.limit(), paging.offset())
                .query(Notice.class)
                .list();
    }

    /** Locked until the transaction ends, so that no other node sends it too. */
    Optional<Notice> takeDue() {
        return jdbc.sql(
                        "select * from notice where due_at <= now() order by attempts, id limit 1 for update skip locked")
                .query(Notice.class)
                .optional();
    }

    void sent(Notice notice) {
        jdbc.sql(
                        "update notice set attempts = attempts + 1, due_at = null, sent_at = now(), problem = null where id = ?")
                .param(notice.id())
                .update();
    }

    /** @param retry null gives it up */
    void failed(Notice notice, String problem, @Nullable Duration retry) {
        jdbc.sql(
                        "update notice set attempts = attempts + 1, due_at = now() + ?::bigint * interval '1 second', problem = ? where id = ?")
                .params(Arrays.asList(retry == null ? null : retry.toSeconds(), problem, notice.id()))
                .update();
    }
}
