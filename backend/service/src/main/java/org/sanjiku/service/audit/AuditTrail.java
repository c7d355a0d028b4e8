package org.sanjiku.service.audit;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.Columns;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Search;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import tools.jackson.databind.JsonNode;

/** The table of changes. */
@Repository
class AuditTrail {
    private final JdbcClient jdbc;

    /** Each part is optional. */
    record Filter(
            @Nullable String record,
            @Nullable Integer recordId,
            @Nullable String actor) {}

    /** @param actor null for the service itself */
    record Entry(
            long id,
            Instant at,
            @Nullable String actor,
            String record,
            @Nullable Integer recordId,
            String action,
            JsonNode before,
            JsonNode after,
            @Nullable String reason) {
        public List<Change> changes() {
            return Stream.concat(before.propertyNames().stream(), after.propertyNames().stream())
                    .distinct()
                    .sorted()
                    .map(field -> new Change(field, shown(before.path(field)), shown(after.path(field))))
                    .toList();
        }

        private static String shown(JsonNode value) {
            return value.isMissingNode() || value.isNull()
                    ? ""
                    : value.isValueNode() ? value.asString() : value.toString();
        }
    }

    record Change(String field, String before, String after) {}

    AuditTrail(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    List<Entry> page(Filter filter, Paging paging) {
        return jdbc.sql("""
                        select * from audit
                        where (:record::text is null or record = :record) and (:id::integer is null or record_id = :id)
                          and (:actor::text is null or actor = :actor)
                        order by id desc limit :limit offset :offset
                        """)
                .param("record", Search.exact(filter.record()))
                .param("id", filter.recordId())
                .param("actor", Search.exact(filter.actor()))
                .params(Map.of("limit", paging.limit(), "offset", paging.offset()))
                .query((row, index) -> new Entry(
                        row.getLong("id"),
                        requireNonNull(Columns.instant(row, "at")),
                        row.getString("actor"),
                        row.getString("record"),
                        row.getObject("record_id", Integer.class),
                        row.getString("action"),
                        Wire.decode(row.getString("before"), JsonNode.class),
                        Wire.decode(row.getString("after"), JsonNode.class),
                        row.getString("reason")))
                .list();
    }

    /** The kinds of record that are audited. */
    List<String> records() {
        return jdbc.sql("select tgrelid::regclass::text as name from pg_trigger where tgname = 'audited' order by name")
                .query((row, index) -> row.getString(1))
                .list();
    }
}
