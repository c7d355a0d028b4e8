package org.sanjiku.service.commissioning;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.Columns;
import org.sanjiku.service.rig.MeasuredSetup;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The tables of checks, their progress, and adoptions. */
@Repository
class Commissionings {
    private static final String SELECT =
            "select c.*, p.progress from commissioning c left join commissioning_progress p using (id) ";

    private final JdbcClient jdbc;

    /**
     * How a check stands towards its rig. Times are by the database's clock, which all nodes share.
     *
     * @param revision of its latest command
     * @param sampledAt when the rig was heard with the last sample
     * @param idleS since any node last looked at it
     * @param silentS for how long nodes have looked and found no sample
     * @param refiled whether the agent has since started with another rig file
     */
    record Watch(long revision, Instant sampledAt, double idleS, double silentS, boolean refiled) {}

    /** @param commissioningId null for a withdrawal */
    record Adoption(
            Instant at,
            String actor,
            @Nullable Integer commissioningId,
            @Nullable MeasuredSetup values) {}

    Commissionings(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    int insert(int rigId, CellContents contents, String actor, Progress progress, long revision) {
        return jdbc.sql("""
                with made as (insert into commissioning (rig_id, contents, capabilities, actor)
                              select rig_id, ?, capabilities, ? from rig_status where rig_id = ? returning id, rig_id)
                insert into commissioning_progress (id, progress, revision, scales)
                select id, ?::jsonb, ?, scales from made join rig_status using (rig_id) returning id
                """)
                .params(contents.key(), actor, rigId, Wire.encode(progress), revision)
                .query(Integer.class)
                .single();
    }

    Commissioning get(int id) {
        return jdbc.sql(SELECT + "where id = ?")
                .param(id)
                .query(Commissionings::read)
                .optional()
                .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.commissioning", id)));
    }

    Optional<Commissioning> underWay(int rigId) {
        return jdbc.sql(SELECT + "where rig_id = ? and ended_at is null")
                .param(rigId)
                .query(Commissionings::read)
                .optional();
    }

    List<Integer> busyRigs() {
        return jdbc.sql("select rig_id from commissioning where ended_at is null order by rig_id")
                .query((row, index) -> row.getInt(1))
                .list();
    }

    /** Newest first. */
    List<Commissioning> history(int rigId, Paging paging) {
        return jdbc.sql(SELECT + "where rig_id = ? order by id desc limit ? offset ?")
                .params(rigId, paging.limit(), paging.offset())
                .query(Commissionings::read)
                .list();
    }

    Watch watch(int id) {
        return jdbc.sql("""
                select p.revision, sampled_at, extract(epoch from clock_timestamp() - looked_at) as idle_s, silent_s,
                       (s.capabilities, s.scales) is distinct from (c.capabilities, p.scales) as refiled
                from commissioning c join commissioning_progress p using (id) join rig_status s using (rig_id) where id = ?
                """)
                .param(id)
                .query((row, index) -> new Watch(
                        row.getLong("revision"),
                        requireNonNull(Columns.instant(row, "sampled_at")),
                        row.getDouble("idle_s"),
                        row.getDouble("silent_s"),
                        row.getBoolean("refiled")))
                .single();
    }

    void silent(int id, double silentS) {
        jdbc.sql("update commissioning_progress set silent_s = ?, looked_at = clock_timestamp() where id = ?")
                .params(silentS, id)
                .update();
    }

    void save(int id, Progress progress, long revision, Instant sampledAt) {
        jdbc.sql("""
                update commissioning_progress
                set progress = ?::jsonb, revision = ?, sampled_at = ?, looked_at = clock_timestamp(), silent_s = 0 where id = ?
                """)
                .params(Wire.encode(progress), revision, sampledAt.atOffset(ZoneOffset.UTC), id)
                .update();
    }

    void stoppedBy(int id, String actor) {
        jdbc.sql("update commissioning set stopped_by = ? where id = ? and stopped_by is null")
                .params(actor, id)
                .update();
    }

    void end(int id, Ending ending, List<Finding> findings, MeasuredSetup measured) {
        jdbc.sql("delete from commissioning_progress where id = ?").param(id).update();
        jdbc.sql(
                        "update commissioning set ended_at = now(), ending = ?, findings = ?::jsonb, measured = ?::jsonb where id = ?")
                .params(ending.key(), Wire.encode(findings), Wire.encode(measured), id)
                .update();
    }

    /** Both are null for a withdrawal. */
    void adopt(int rigId, @Nullable Integer id, @Nullable MeasuredSetup values, String actor) {
        jdbc.sql(
                        "insert into commissioning_adoption (rig_id, commissioning_id, measured, actor) values (?, ?, ?::jsonb, ?)")
                .params(Arrays.asList(rigId, id, values == null ? null : Wire.encode(values), actor))
                .update();
    }

    /** The last 100, newest first. */
    List<Adoption> adoptions(int rigId) {
        return jdbc.sql("select * from commissioning_adoption where rig_id = ? order by id desc limit 100")
                .param(rigId)
                .query((row, index) -> new Adoption(
                        requireNonNull(Columns.instant(row, "at")),
                        row.getString("actor"),
                        row.getObject("commissioning_id", Integer.class),
                        Columns.json(row, "measured", MeasuredSetup.class)))
                .list();
    }

    private static Commissioning read(ResultSet row, int index) throws SQLException {
        Progress progress = Columns.json(row, "progress", Progress.class);
        String ending = row.getString("ending");
        return new Commissioning(
                row.getInt("id"),
                row.getInt("rig_id"),
                CellContents.valueOf(row.getString("contents").toUpperCase(Locale.ROOT)),
                Wire.decode(row.getString("capabilities"), Capabilities.class),
                row.getString("actor"),
                requireNonNull(Columns.instant(row, "started_at")),
                row.getString("stopped_by"),
                Columns.instant(row, "ended_at"),
                ending == null ? null : Ending.valueOf(ending.toUpperCase(Locale.ROOT)),
                progress != null
                        ? progress.findings()
                        : List.of(Wire.decode(row.getString("findings"), Finding[].class)),
                Columns.json(row, "measured", MeasuredSetup.class),
                progress);
    }
}
