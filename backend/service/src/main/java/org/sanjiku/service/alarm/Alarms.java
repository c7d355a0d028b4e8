package org.sanjiku.service.alarm;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.Columns;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Words;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Text;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.annotation.Transactional;

/** The table of alarms. Templates call it as {@code @alarms}. */
@Repository
@Transactional
public class Alarms {
    private static final String OPEN = "(cleared_at is null or acknowledged_at is null)";
    private static final String SELECT = "select alarm.*, rig.name as rig from alarm join rig on rig.id = rig_id ";

    private final JdbcClient jdbc;

    /** @param clearedAt null while its cause lasts */
    public record Alarm(
            int id,
            int rigId,
            String rig,
            int runId,
            String kind,
            String text,
            Instant raisedAt,
            @Nullable Instant clearedAt,
            @Nullable Instant acknowledgedAt,
            @Nullable String acknowledgedBy,
            @JsonIgnore Text.Phrase words) {}

    Alarms(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Those that no one has seen come first. */
    public List<Alarm> open() {
        return jdbc.sql(SELECT + "where " + OPEN + " order by acknowledged_at is not null, alarm.id desc")
                .query(Alarms::alarm)
                .list();
    }

    public long unacknowledged() {
        return jdbc.sql("select count(*) from alarm where " + OPEN + " and acknowledged_at is null")
                .query(Long.class)
                .single();
    }

    List<Alarm> page(Paging paging) {
        return jdbc.sql(SELECT + "order by alarm.id desc limit ? offset ?")
                .params(paging.limit(), paging.offset())
                .query(Alarms::alarm)
                .list();
    }

    /** A cause that comes back while its alarm is still latched is the same alarm, to be announced again. */
    void raise(int rigId, int runId, Causes.Cause cause) {
        jdbc.sql(
                        "insert into alarm (rig_id, run_id, kind, words) values (?, ?, ?, ?::jsonb) on conflict (rig_id, kind, run_id, (words ->> 'key')) where "
                                + OPEN
                                + " do update set cleared_at = null, raised_at = now(), to_announce = true, words = excluded.words")
                .params(Arrays.asList(rigId, runId, cause.kind().key(), Wire.encode(cause.words())))
                .update();
    }

    void clear(Alarm alarm) {
        jdbc.sql("update alarm set cleared_at = now() where id = ?")
                .param(alarm.id())
                .update();
    }

    /** The first acknowledgement stands. */
    Alarm acknowledge(int id, String by) {
        jdbc.sql(
                        "update alarm set acknowledged_at = now(), acknowledged_by = ? where id = ? and acknowledged_at is null")
                .params(by, id)
                .update();
        return jdbc.sql(SELECT + "where alarm.id = ?")
                .param(id)
                .query(Alarms::alarm)
                .optional()
                .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.alarm", id)));
    }

    /**
     * Marks as announced, and returns, the alarms that no one has seen. There are none within a minute of the last
     * announcement, nor of a rig and cause that was announced in the last quarter of an hour.
     */
    List<Alarm> takeToAnnounce(Instant now) {
        return jdbc.sql("""
                        update alarm set to_announce = false, announced_at = :now from rig
                        where rig.id = rig_id and to_announce and acknowledged_at is null
                          and not exists (select from alarm last where last.announced_at > :now::timestamptz - interval '1 minute')
                          and not exists (select from alarm same where (same.rig_id, same.kind, same.words ->> 'key') = (alarm.rig_id, alarm.kind, alarm.words ->> 'key')
                                          and same.announced_at > :now::timestamptz - interval '15 minutes')
                        returning alarm.*, rig.name as rig
                        """)
                .param("now", now.atOffset(ZoneOffset.UTC))
                .query(Alarms::alarm)
                .list();
    }

    private static Alarm alarm(ResultSet row, int index) throws SQLException {
        Text.Phrase words = Wire.decode(row.getString("words"), Text.Phrase.class);
        return new Alarm(
                row.getInt("id"),
                row.getInt("rig_id"),
                row.getString("rig"),
                row.getInt("run_id"),
                row.getString("kind"),
                Words.in(Language.EN).plain(words),
                requireNonNull(Columns.instant(row, "raised_at")),
                Columns.instant(row, "cleared_at"),
                Columns.instant(row, "acknowledged_at"),
                row.getString("acknowledged_by"),
                words);
    }
}
