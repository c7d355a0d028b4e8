package org.sanjiku.service.result;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.account.Account;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The issued reports. Every read takes the reader's account, so that a client never gets another's. */
@Repository
class Reports {
    private static final String SELECT = """
            select report.id, result_id, revision, title, method, project_id, project.name as project, simulated, issued_at,
                   revision < (select max(revision) from report later where later.result_id = report.result_id) as superseded
            from report join result on result.id = result_id left join project on project.id = project_id
            where (:client::integer is null or project.client_id = :client)
            """;

    private final JdbcClient jdbc;

    /** @param superseded whether a later revision has been issued */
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
            Instant issuedAt) {}

    Reports(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Issued add(int resultId, boolean simulated, String resultsJson) {
        int id = jdbc.sql("""
                        insert into report (result_id, revision, simulated, results)
                        select :result, coalesce(max(revision), 0) + 1, :simulated, :json::json from report where result_id = :result
                        returning id
                        """)
                .params(Map.of("result", resultId, "simulated", simulated, "json", resultsJson))
                .query(Integer.class)
                .single();
        return find(null, id);
    }

    void addPdf(int id, Language language, byte[] pdf) {
        jdbc.sql("insert into report_pdf (report_id, language, content) values (?, ?, ?)")
                .params(id, language.code(), pdf)
                .update();
    }

    List<Issued> page(Account reader, Paging paging) {
        return jdbc.sql(SELECT + "order by report.id desc limit :limit offset :offset")
                .param("client", reader.clientId())
                .params(Map.of("limit", paging.limit(), "offset", paging.offset()))
                .query(Issued.class)
                .list();
    }

    List<Issued> of(Account reader, int resultId) {
        return jdbc.sql(SELECT + "and result_id = :result order by revision desc")
                .param("client", reader.clientId())
                .param("result", resultId)
                .query(Issued.class)
                .list();
    }

    Issued get(Account reader, int id) {
        return find(reader.clientId(), id);
    }

    /** Another client's report is as absent as one that was never issued. */
    private Issued find(@Nullable Integer clientId, int id) {
        return jdbc.sql(SELECT + "and report.id = :id")
                .param("client", clientId)
                .param("id", id)
                .query(Issued.class)
                .optional()
                .orElseThrow(() -> Refusal.notFound("report", id));
    }

    byte[] pdf(Issued report, Language language) {
        return jdbc.sql("select content from report_pdf where report_id = ? and language = ?")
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
