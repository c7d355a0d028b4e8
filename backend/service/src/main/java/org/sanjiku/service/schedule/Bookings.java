package org.sanjiku.service.schedule;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.project.Priority;
import org.sanjiku.service.rig.Calibrations;
import org.sanjiku.service.settings.LabSettings;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The table of bookings. */
@Repository
class Bookings {
    private static final String OF_RUN = """
            left join specimen on specimen.id = specimen_id left join series on series.id = series_id
            left join sample on sample.id = sample_id left join project on project.id = project_id
            """;

    private static final String SELECT = """
            select * from (
                select b.id, b.rig_id, rig.name as rig, run_id, maintenance, starts_at, expected_end as ends_at, not_before, b.version,
                       state, series_id, method, sample.name as sample, position as specimen, project.name as project, priority, due_on,
                       coalesce(expected_end > (due_on + 1)::timestamp at time zone :zone, false) as late,
                       expected_end > b.ends_at as overruns, started_at is not null as mounted,
                       run_id is not null and exists (select from calibration_in_force c where c.rig_id = b.rig_id
                           and expected_end > (c.due_on + 1)::timestamp at time zone :zone) as calibration_expires
                from booking b join rig on rig.id = b.rig_id left join run on run.id = run_id
            """ + OF_RUN + ") found ";

    private final JdbcClient jdbc;
    private final LabSettings settings;
    private final Calibrations calibrations;

    /** What decides a run's place. */
    record Terms(
            int runId,
            Priority priority,
            @Nullable LocalDate dueOn,
            @Nullable Instant notBefore) {}

    Bookings(JdbcClient jdbc, LabSettings settings, Calibrations calibrations) {
        this.calibrations = calibrations;
        this.jdbc = jdbc;
        this.settings = settings;
    }

    private JdbcClient.StatementSpec select(String rest) {
        return jdbc.sql(SELECT + rest)
                .param("zone", settings.get().hours().zone().getId());
    }

    private static OffsetDateTime utc(Instant time) {
        return time.atOffset(ZoneOffset.UTC);
    }

    List<Booking> within(Span span) {
        return select("where starts_at < :end and ends_at > :start order by starts_at, rig_id")
                .params(Map.of("start", utc(span.start()), "end", utc(span.end())))
                .query(Booking.class)
                .list();
    }

    /** Those that are not over, the earliest first. */
    List<Booking> page(boolean troubleOnly, Paging paging) {
        return select(
                        "where (run_id is not null or ends_at > now()) and (late or overruns or not :trouble) order by starts_at, rig_id limit :limit offset :offset")
                .params(Map.of("trouble", troubleOnly, "limit", paging.limit(), "offset", paging.offset()))
                .query(Booking.class)
                .list();
    }

    long countTrouble() {
        return jdbc.sql("select count(*) from (" + SELECT + "where late or overruns) trouble")
                .param("zone", settings.get().hours().zone().getId())
                .query(Long.class)
                .single();
    }

    Booking ofRun(int runId) {
        return select("where run_id = :run")
                .param("run", runId)
                .query(Booking.class)
                .optional()
                .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.booking", runId)));
    }

    Booking maintenance(int id) {
        return select("where id = :id and run_id is null")
                .param("id", id)
                .query(Booking.class)
                .optional()
                .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.maintenance", id)));
    }

    List<Booking> endedOrBooked(Span span) {
        return Stream.concat(endedWithin(span).stream(), within(span).stream()).toList();
    }

    /** Runs that held their rigs in this span and have ended, as if they were still booked. */
    private List<Booking> endedWithin(Span span) {
        return jdbc.sql("""
                select 0 as id, rig_id, rig.name as rig, run.id as run_id, null as maintenance, started_at as starts_at, ended_at as ends_at,
                       null::timestamptz as not_before, 0 as version, state, series_id, method, sample.name as sample, position as specimen,
                       project.name as project, priority, due_on, false as late, false as overruns, true as mounted, false as calibration_expires
                from run join rig on rig.id = rig_id
                """ + OF_RUN + "where started_at < ? and ended_at > ?")
                .params(utc(span.end()), utc(span.start()))
                .query(Booking.class)
                .list();
    }

    List<Span> maintenanceOf(int rigId, Instant since) {
        return jdbc.sql(
                        "select starts_at as start, ends_at as end from booking where rig_id = ? and run_id is null and ends_at > ?")
                .params(rigId, utc(since))
                .query(Span.class)
                .list();
    }

    Map<Integer, Terms> termsOn(int rigId) {
        return jdbc.sql("""
                select run.id as run_id, priority, due_on, not_before
                from run join specimen on specimen.id = specimen_id join series on series.id = series_id left join booking on run_id = run.id
                where run.rig_id = ? and ended_at is null
                """).param(rigId).query(Terms.class).list().stream()
                .collect(Collectors.toMap(Terms::runId, terms -> terms));
    }

    Set<Integer> rigsOutOfCalibration() {
        return calibrations
                .expiredBy(LocalDate.now(settings.get().hours().zone()))
                .keySet();
    }

    List<Integer> busyRigs() {
        return jdbc.sql("select distinct rig_id from run where ended_at is null order by rig_id")
                .query(Integer.class)
                .list();
    }

    /** Writes only what has moved. */
    void replace(int rigId, List<Timetable.Slot> slots) {
        jdbc.sql("delete from booking using run where run.id = run_id and booking.rig_id = ? and ended_at is not null")
                .param(rigId)
                .update();
        Function<Function<Timetable.Slot, Instant>, String[]> column =
                time -> slots.stream().map(time).map(Instant::toString).toArray(String[]::new);
        jdbc.sql("""
                insert into booking as b (run_id, starts_at, ends_at, expected_end, rig_id)
                select * from (select *, ?::integer from unnest(?, ?::timestamptz[], ?::timestamptz[], ?::timestamptz[])) as s (run_id, starts_at, ends_at, expected_end)
                where not exists (select from booking same where (same.run_id, same.starts_at, same.ends_at, same.expected_end)
                                                               = (s.run_id, s.starts_at, s.ends_at, s.expected_end))
                on conflict (run_id) do update set starts_at = excluded.starts_at, ends_at = excluded.ends_at, expected_end = excluded.expected_end
                """)
                .param(rigId)
                .param(slots.stream().mapToInt(slot -> slot.job().runId()).toArray())
                .param(column.apply(slot -> slot.booked().start()))
                .param(column.apply(slot -> slot.booked().end()))
                .param(column.apply(slot -> slot.span().end()))
                .update();
    }

    /** @param notBefore null leaves its place to the timetable */
    void place(int runId, int rigId, @Nullable Instant notBefore) {
        jdbc.sql("update booking set rig_id = ?, not_before = ?, version = version + 1 where run_id = ?")
                .params(Arrays.asList(rigId, notBefore == null ? null : utc(notBefore), runId))
                .update();
    }

    int addMaintenance(int rigId, Span span, String what) {
        return jdbc.sql(
                        "insert into booking (rig_id, maintenance, starts_at, ends_at, expected_end) values (:rig, :what, :start, :end, :end) returning id")
                .params(Map.of("rig", rigId, "what", what, "start", utc(span.start()), "end", utc(span.end())))
                .query(Integer.class)
                .single();
    }

    void remove(int id) {
        jdbc.sql("delete from booking where id = ?").param(id).update();
    }
}
