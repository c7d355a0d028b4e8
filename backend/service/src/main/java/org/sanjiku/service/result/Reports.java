package org.sanjiku.service.result;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.account.Account;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.service.web.Search;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The issued reports. Every read takes the reader's account, so that a client never gets a draft, nor another's report. */
@Repository
class Reports {
    private static final String SELECT = """
            select report.id, result_id, revision, report.title, method, project_id, report.project, simulated, issued_at,
                   exists (select from report later left join release later_release on later_release.report_id = later.id
                           where later.result_id = report.result_id and later.revision > report.revision
                             and (release.at is null or later_release.at is not null)) as superseded,
                   case when release.at is not null then 'released' when approval.at is not null then 'approved' else 'draft' end as state,
                   approval.actor as approved_by, approval.at as approved_at, approval.reason, release.at as released_at,
                   coalesce((select sha256 from released_pdf where report_id = report.id and language = 'en'),
                            (select sha256 from report_pdf where report_id = report.id and language = 'en')) as sha256_en,
                   coalesce((select sha256 from released_pdf where report_id = report.id and language = 'ja'),
                            (select sha256 from report_pdf where report_id = report.id and language = 'ja')) as sha256_ja
            from report join result on result.id = result_id left join project on project.id = project_id
            left join approval on approval.report_id = report.id left join release on release.report_id = report.id
            where (:client::integer is null or (project.client_id = :client and release.at is not null))
            """;

    private final JdbcClient jdbc;

    /**
     * @param superseded whether a later revision has taken its place; for a released one, only a released one does
     * @param state draft, approved or released
     * @param approvedBy null where the lab does not review
     * @param reason why it supersedes a released revision
     */
    record Issued(
            int id,
            int resultId,
            int revision,
            String title,
            String method,
            @Nullable Integer projectId,
            @Nullable String project,
            boolean simulated,
            boolean superseded,
            Instant issuedAt,
            String state,
            @Nullable String approvedBy,
            @Nullable Instant approvedAt,
            @Nullable String reason,
            @Nullable Instant releasedAt,
            @Nullable String sha256En,
            @Nullable String sha256Ja) {}

    Reports(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Issued add(Result result, boolean simulated, String resultsJson) {
        int id = jdbc.sql("""
                        insert into report (result_id, revision, simulated, results, title, project)
                        select :result, coalesce(max(revision), 0) + 1, :simulated, :json::json, :title, :project
                        from report where result_id = :result
                        returning id
                        """)
                .param("project", result.project())
                .params(Map.of(
                        "result", result.id(), "title", result.title(), "simulated", simulated, "json", resultsJson))
                .query(Integer.class)
                .single();
        return asTheLab(id);
    }

    void addPdf(int id, Language language, byte[] pdf) {
        jdbc.sql("insert into report_pdf (report_id, language, content) values (?, ?, ?)")
                .params(id, language.code(), pdf)
                .update();
    }

    void addReleasedPdf(int id, Language language, byte[] pdf) {
        jdbc.sql("insert into released_pdf (report_id, language, content) values (?, ?, ?)")
                .params(id, language.code(), pdf)
                .update();
    }

    Issued approve(int id, @Nullable String actor, @Nullable String reason) {
        jdbc.sql("insert into approval (report_id, actor, reason) values (?, ?, ?)")
                .params(Arrays.asList(id, actor, reason))
                .update();
        return asTheLab(id);
    }

    Issued release(int id, @Nullable String actor) {
        jdbc.sql("insert into release (report_id, actor) values (?, ?)")
                .params(Arrays.asList(id, actor))
                .update();
        return asTheLab(id);
    }

    List<Issued> page(Account reader, @Nullable String typed, Paging paging) {
        return jdbc.sql(SELECT + "and "
                        + Search.in("report.title, report.project").replace("?", ":typed")
                        + " order by report.id desc limit :limit offset :offset")
                .param("typed", Search.containing(typed))
                .param("client", reader.clientId())
                .params(Map.of("limit", paging.limit(), "offset", paging.offset()))
                .query(Issued.class)
                .list();
    }

    List<Issued> of(Account reader, int resultId) {
        return revisions(reader.clientId(), resultId);
    }

    private List<Issued> revisions(@Nullable Integer clientId, int resultId) {
        return jdbc.sql(SELECT + "and result_id = :result order by revision desc")
                .param("client", clientId)
                .param("result", resultId)
                .query(Issued.class)
                .list();
    }

    /** The released revision that this one supersedes, or would. */
    Optional<Issued> predecessor(Issued report) {
        return revisions(null, report.resultId()).stream()
                .filter(each -> each.revision() < report.revision() && each.releasedAt() != null)
                .findFirst();
    }

    /** The released revision in force of each of a project's series. */
    List<Issued> inForce(Account reader, int projectId) {
        return jdbc.sql(
                        "select * from (" + SELECT
                                + "and project_id = :project) found where state = 'released' and not superseded order by result_id")
                .param("client", reader.clientId())
                .param("project", projectId)
                .query(Issued.class)
                .list();
    }

    /** Those that wait for approval or release, oldest first. */
    List<Issued> waiting() {
        return jdbc.sql("select * from (" + SELECT + "and release.at is null) found where not superseded order by id")
                .param("client", null)
                .query(Issued.class)
                .list();
    }

    Issued get(Account reader, int id) {
        return find(reader.clientId(), id);
    }

    Issued asTheLab(int id) {
        return find(null, id);
    }

    /** Another client's report is as absent as one that was never issued. */
    private Issued find(@Nullable Integer clientId, int id) {
        return jdbc.sql(SELECT + "and report.id = :id")
                .param("client", clientId)
                .param("id", id)
                .query(Issued.class)
                .optional()
                .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.report", id)));
    }

    /** As it was released, or else as it was issued. */
    byte[] pdf(Issued report, Language language) {
        return jdbc.sql("""
                        select coalesce(released.content, issued.content)
                        from report_pdf issued left join released_pdf released using (report_id, language)
                        where report_id = ? and language = ?
                        """)
                .params(report.id(), language.code())
                .query((row, index) -> row.getBytes(1))
                .single();
    }

    String resultsJson(Issued report) {
        return jdbc.sql("select results from report where id = ?")
                .param(report.id())
                .query(String.class)
                .single();
    }
}
