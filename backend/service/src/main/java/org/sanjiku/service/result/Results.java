package org.sanjiku.service.result;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.Columns;
import org.sanjiku.service.project.Corrections;
import org.sanjiku.service.project.SpecimenSeries;
import org.sanjiku.service.run.RunControl;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.service.web.Search;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.series.EnvelopeChoice;
import org.sanjiku.standards.series.EnvelopeDefaults;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The table of results, and the files that were imported for them. */
@Repository
public class Results {
    private static final String SELECT = """
            select result.*, project.name as project,
                   exists (select from report where result_id = result.id and simulated)
                       or exists (select from run join specimen s on s.id = specimen_id where s.series_id = result.series_id and simulated) as simulated,
                   case when reported then result.envelope_octahedral else settings.envelope_octahedral end as octahedral,
                   case when reported then result.envelope_origin_if_negative else settings.envelope_origin_if_negative end as origin_if_negative
            from result left join project on project.id = project_id
                 cross join settings
                 cross join lateral (select exists (select from report where result_id = result.id) as reported) reports
            """;

    /** With the reason that the transaction gave for the audit trail. */
    private static final String DUE =
            " report_due = true, due_reason = nullif(concat_ws(' / ', result.due_reason, nullif(current_setting('sanjiku.reason', true), '')), '') ";

    private final JdbcClient jdbc;

    /** @param archive whether it is only the delivery that the others came out of */
    record Original(int id, String name, String sha256, long bytes, boolean archive) {}

    private record Particulars(Map<String, String> given) {}

    private record Choices(Map<String, EnvelopeChoice> envelopes) {}

    Results(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public int openFor(SpecimenSeries series) {
        return insert(
                series.sample().project().id(), series.id(), series.sample().name(), series.method());
    }

    int insert(@Nullable Integer projectId, @Nullable Integer seriesId, String title, String method) {
        return jdbc.sql(
                        "insert into result (project_id, series_id, title, method, choices) values (?, ?, ?, ?, ?::jsonb) returning id")
                .params(Arrays.asList(projectId, seriesId, title, method, Wire.encode(new Choices(Map.of()))))
                .query(Integer.class)
                .single();
    }

    Result get(int id) {
        return jdbc.sql(SELECT + "where result.id = ?")
                .param(id)
                .query(Results::result)
                .optional()
                .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.result", id)));
    }

    /** Until the transaction ends, nothing else changes the result or issues a report of it. */
    Result lock(int id) {
        jdbc.sql("select id from result where id = ? for no key update")
                .param(id)
                .query(Integer.class)
                .list();
        return get(id);
    }

    /** @param typed a part of its title or of its project's name */
    List<Result> page(@Nullable String typed, Paging paging) {
        return jdbc.sql(SELECT + "where " + Search.in("title, project.name")
                        + " order by result.id desc limit ? offset ?")
                .params(Search.containing(typed), paging.limit(), paging.offset())
                .query(Results::result)
                .list();
    }

    Versions versions(int id) {
        return new Versions(
                jdbc.sql("select choices_version from result where id = ?")
                        .param(id)
                        .query(Integer.class)
                        .optional()
                        .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.result", id))),
                jdbc
                        .sql("select position, count(*) from observation where result_id = ? group by position")
                        .param(id)
                        .query((row, index) -> Map.entry(row.getInt(1), row.getInt(2)))
                        .list()
                        .stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    void choose(int id, Map<String, EnvelopeChoice> choices) {
        jdbc.sql("update result set choices = ?::jsonb, choices_version = choices_version + 1," + DUE + "where id = ?")
                .params(Wire.encode(new Choices(choices)), id)
                .update();
    }

    /** Stores the defaults that a report was made with, so that a later change of the lab's does not reach this result. */
    void keepDefaults(Result result) {
        jdbc.sql("""
                        update result set envelope_octahedral = :octahedral, envelope_origin_if_negative = :origin
                        where id = :id and (envelope_octahedral <> :octahedral or envelope_origin_if_negative <> :origin)
                        """)
                .param("octahedral", result.defaults().octahedral())
                .param("origin", result.defaults().originIfNegative())
                .param("id", result.id())
                .update();
    }

    @EventListener
    void concluded(RunControl.Concluded event) {
        markDue(event.resultId());
    }

    /** A sample's values bear on the numbers. A new name alone does not reopen what has been released. */
    @EventListener
    void corrected(Corrections.Corrected event) {
        jdbc.sql("update result set title = coalesce(sample.name, result.title)," + DUE + """
                from result same join project on project.id = same.project_id
                     left join series on series.id = same.series_id left join sample on sample.id = series.sample_id,
                     lateral (select max(id) as id from report where result_id = same.id) latest
                where same.id = result.id
                  and (sample.id = ?::integer or (project.client_id = ?::integer or project.id = ?::integer)
                       and latest.id is not null and not exists (select from release where report_id = latest.id))
                """)
                .params(Arrays.asList(event.sampleId(), event.clientId(), event.projectId()))
                .update();
    }

    Optional<String> dueReason(int id) {
        return jdbc.sql("select due_reason from result where id = ?")
                .param(id)
                .query(String.class)
                .optional();
    }

    /** The mark is committed with its cause, so a crash cannot lose a report. */
    void markDue(int id) {
        jdbc.sql("update result set" + DUE + "where id = ?").param(id).update();
    }

    List<Integer> due() {
        return jdbc.sql("select id from result where report_due order by id")
                .query(Integer.class)
                .list();
    }

    void settle(int id, @Nullable String problem) {
        jdbc.sql("update result set report_due = false, due_reason = null, report_problem = ? where id = ?")
                .params(Arrays.asList(problem, id))
                .update();
    }

    void keep(int id, StoredFiles.Stored file, boolean archive) {
        jdbc.sql("insert into result_file (result_id, name, sha256, archive) values (?, ?, ?, ?)")
                .params(id, file.name(), file.sha256(), archive)
                .update();
    }

    List<Original> originals(int id) {
        return jdbc.sql(
                        "select id, name, sha256, bytes, archive from result_file join stored_file using (sha256) where result_id = ? order by id")
                .param(id)
                .query(Original.class)
                .list();
    }

    Map<String, String> particulars(int id) {
        return jdbc.sql("select jsonb_build_object('given', particulars) from result where id = ?")
                .param(id)
                .query((row, index) ->
                        Wire.decode(row.getString(1), Particulars.class).given())
                .optional()
                .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.result", id)));
    }

    void give(int id, Map<String, String> particulars) {
        jdbc.sql("update result set particulars = ?::jsonb where id = ?")
                .params(Wire.encode(particulars), id)
                .update();
    }

    private static Result result(ResultSet row, int index) throws SQLException {
        return new Result(
                row.getInt("id"),
                row.getString("title"),
                row.getString("method"),
                row.getObject("project_id", Integer.class),
                row.getString("project"),
                row.getObject("series_id", Integer.class),
                Wire.decode(row.getString("choices"), Choices.class).envelopes(),
                new EnvelopeDefaults(row.getBoolean("octahedral"), row.getBoolean("origin_if_negative")),
                row.getBoolean("simulated"),
                row.getBoolean("report_due"),
                row.getString("report_problem"),
                requireNonNull(Columns.instant(row, "created_at")));
    }
}
