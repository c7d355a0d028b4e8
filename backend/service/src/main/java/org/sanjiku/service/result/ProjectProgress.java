package org.sanjiku.service.result;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.account.Account;
import org.sanjiku.service.web.Paging;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** How far each series has come, in the little detail that a client may see. */
@Repository
class ProjectProgress {
    private final JdbcClient jdbc;

    /**
     * @param stage queued, testing, reporting, released, or cancelled if no test gave a result
     * @param specimens 0 for an imported test
     * @param reportId the released revision in force
     */
    record SeriesProgress(
            int projectId,
            String project,
            int resultId,
            String title,
            String method,
            String stage,
            int specimens,
            int finished,
            @Nullable Integer reportId) {}

    ProjectProgress(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Newest project first. */
    List<SeriesProgress> page(Account reader, Paging paging) {
        return jdbc.sql("""
                        select project.id as project_id, project.name as project, result.id as result_id, title, method, specimens, finished, report_id,
                               case when report_id is not null then 'released'
                                    when open > 0 then case when begun > 0 then 'testing' else 'queued' end
                                    when specimens > 0 and finished = 0 then 'cancelled' else 'reporting' end as stage
                        from result join project on project.id = project_id,
                        lateral (select count(*) as specimens, count(*) filter (where state = 'finished') as finished,
                                        count(started_at) as begun, count(*) filter (where ended_at is null) as open
                                 from specimen join run on run.specimen_id = specimen.id where specimen.series_id = result.series_id) runs,
                        lateral (select max(report_id) as report_id from release join report on report.id = report_id
                                 where report.result_id = result.id) released
                        where :client::integer is null or project.client_id = :client
                        order by project.id desc, result.id limit :limit offset :offset
                        """)
                .param("client", reader.clientId())
                .params(Map.of("limit", paging.limit(), "offset", paging.offset()))
                .query(SeriesProgress.class)
                .list();
    }
}
