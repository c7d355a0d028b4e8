package org.sanjiku.service.run;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.Columns;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.service.web.Search;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Progress;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The table of runs. */
@Repository
public class Runs {
    private static final String SELECT = """
            select run.*, series.method, rig.name as rig, specimen.position, specimen.series_id, result.id as result_id,
                   series.sample_id, sample.name as sample, project.name as project
            from run
            join rig on rig.id = run.rig_id
            join specimen on specimen.id = run.specimen_id
            join series on series.id = specimen.series_id
            join result on result.series_id = series.id
            join sample on sample.id = series.sample_id
            join project on project.id = sample.project_id
            """;

    private final JdbcClient jdbc;

    Runs(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public Run get(int id) {
        return jdbc.sql(SELECT + "where run.id = ?")
                .param(id)
                .query(Runs::run)
                .optional()
                .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.run", id)));
    }

    /** @param typed a part of the name of its sample, project or rig */
    public List<Run> page(@Nullable RunState state, @Nullable String typed, Paging paging) {
        return jdbc.sql(SELECT + "where state = coalesce(?, state) and "
                        + Search.in("sample.name, project.name, rig.name") + " order by run.id desc limit ? offset ?")
                .params(Arrays.asList(
                        state == null ? null : state.key(), Search.containing(typed), paging.limit(), paging.offset()))
                .query(Runs::run)
                .list();
    }

    public Optional<Run> first() {
        return jdbc.sql(SELECT + "order by run.id limit 1").query(Runs::run).optional();
    }

    public Optional<Run> firstOn(int rigId) {
        return jdbc.sql(SELECT + "where rig.id = ? order by run.id limit 1")
                .param(rigId)
                .query(Runs::run)
                .optional();
    }

    public List<Run> ofSeries(int seriesId) {
        return jdbc.sql(SELECT + "where series.id = ? order by position")
                .param(seriesId)
                .query(Runs::run)
                .list();
    }

    public List<Run> ofSample(int sampleId) {
        return jdbc.sql(SELECT + "where sample.id = ? order by series.id desc, position")
                .param(sampleId)
                .query(Runs::run)
                .list();
    }

    /** Queued or on a rig, oldest first. */
    public List<Run> open() {
        return jdbc.sql(SELECT + "where ended_at is null order by run.id")
                .query(Runs::run)
                .list();
    }

    /** Queued on this rig, or on it. */
    public List<Run> openOn(int rigId) {
        return jdbc.sql(SELECT + "where ended_at is null and rig.id = ? order by run.id")
                .param(rigId)
                .query(Runs::run)
                .list();
    }

    /** Those that were mounted on this rig and are over, newest first. */
    public List<Run> endedOn(int rigId, Paging paging) {
        return jdbc.sql(
                        SELECT
                                + "where started_at is not null and ended_at is not null and rig.id = ? order by started_at desc limit ? offset ?")
                .params(rigId, paging.limit(), paging.offset())
                .query(Runs::run)
                .list();
    }

    /** The one that has this rig to itself. */
    public Optional<Run> on(int rigId) {
        return jdbc.sql(SELECT + "where state in ('waiting', 'running', 'paused') and rig.id = ?")
                .param(rigId)
                .query(Runs::run)
                .optional();
    }

    public Map<Integer, Integer> queuedByRig() {
        return jdbc
                .sql("select rig_id, count(*) from run where state = 'queued' group by rig_id")
                .query((row, index) -> Map.entry(row.getInt(1), row.getInt(2)))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Those that have a rig to themselves. */
    public List<Run> onRigs() {
        return jdbc.sql(SELECT + "where state in ('waiting', 'running', 'paused')")
                .query(Runs::run)
                .list();
    }

    /** Who mounted a specimen of the series, or intervened in its test. A plan or a note does not count. */
    public List<String> operatorsOf(int seriesId) {
        return jdbc.sql("""
                select distinct actor from run_event join run on run.id = run_id join specimen on specimen.id = specimen_id
                where series_id = ? and actor is not null and at >= started_at and note ->> 'key' <> 'event.note'
                """)
                .param(seriesId)
                .query((row, index) -> row.getString(1))
                .list();
    }

    /** Finished, with nothing yet entered of the specimen after its test. */
    public List<Run> unobserved() {
        return jdbc.sql(SELECT + """
                        where state = 'finished'
                          and not exists (select from observation o where o.result_id = result.id and o.position = specimen.position)
                        order by run.id
                        """).query(Runs::run).list();
    }

    int insert(int specimenId, int rigId, Plan plan, boolean simulated) {
        return jdbc.sql(
                        "insert into run (specimen_id, rig_id, state, plan, simulated) values (?, ?, 'queued', ?::jsonb, ?) returning id")
                .params(specimenId, rigId, Wire.encode(plan), simulated)
                .query(Integer.class)
                .single();
    }

    void move(int id, Rig to) {
        jdbc.sql("update run set rig_id = ?, simulated = ? where id = ?")
                .params(to.id(), to.simulated(), id)
                .update();
    }

    void amend(int id, Plan plan) {
        jdbc.sql("update run set plan = ?::jsonb where id = ?")
                .params(Wire.encode(plan), id)
                .update();
    }

    void mounted(int id, String by, boolean simulated) {
        jdbc.sql("""
                update run set started_at = now(), mounted_by = ?, simulated = ?,
                    last_calibration = (select max(id) from calibration join rig_status using (rig_id) where rig_id = run.rig_id and scales is not null)
                where id = ?
                """).params(by, simulated, id).update();
    }

    /** Once a simulation has fed a run, it is simulated for good. */
    void markSimulated(int id) {
        jdbc.sql("update run set simulated = true where id = ?").param(id).update();
    }

    void save(int id, RunState state, @Nullable Progress progress) {
        jdbc.sql("update run set state = ?, progress = ?::jsonb, ended_at = case when ? then now() end where id = ?")
                .params(Arrays.asList(state.key(), progress == null ? null : Wire.encode(progress), state.isOver(), id))
                .update();
    }

    private static Run run(ResultSet row, int index) throws SQLException {
        return new Run(
                row.getInt("id"),
                row.getString("method"),
                RunState.valueOf(row.getString("state").toUpperCase(Locale.ROOT)),
                Wire.decode(row.getString("plan"), Plan.class),
                Columns.json(row, "progress", Progress.class),
                row.getBoolean("simulated"),
                row.getInt("rig_id"),
                row.getString("rig"),
                row.getInt("specimen_id"),
                row.getInt("position"),
                row.getInt("series_id"),
                row.getInt("result_id"),
                row.getInt("sample_id"),
                row.getString("sample"),
                row.getString("project"),
                row.getString("mounted_by"),
                requireNonNull(Columns.instant(row, "queued_at")),
                Columns.instant(row, "started_at"),
                Columns.instant(row, "ended_at"));
    }
}
