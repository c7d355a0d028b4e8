package org.sanjiku.service.backup;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/**
 * A table as the database describes it, so that a new migration needs no change here.
 *
 * @param columns quoted, without the generated ones
 */
record Table(String name, String quoted, String columns) {
    static final String CSV = " with (format csv, header, encoding 'UTF8')";

    /** Sign-ins and live values are not carried over, and the history of migrations is made anew. */
    private static final String ALL = """
            select relname, quote_ident(relname),
                   (select string_agg(quote_ident(attname), ', ' order by attnum) from pg_attribute
                    where attrelid = t.oid and attnum > 0 and not attisdropped and attgenerated = ''),
                   array(select distinct parent.relname::text from pg_constraint join pg_class parent on parent.oid = confrelid
                         where conrelid = t.oid and confrelid <> t.oid)
            from pg_class t
            where relnamespace = current_schema()::regnamespace and relkind in ('r', 'p') and not relispartition and relpersistence = 'p'
                and relname not in ('flyway_schema_history', 'spring_session', 'spring_session_attributes')
            order by relname
            """;

    /** Each after those that it refers to. */
    static List<Table> all(JdbcClient jdbc) {
        Map<Table, List<String>> left = new LinkedHashMap<>();
        jdbc.sql(ALL).query(row -> {
            left.put(new Table(row.getString(1), row.getString(2), row.getString(3)), List.of((String[])
                    row.getArray(4).getArray()));
        });
        List<Table> ordered = new ArrayList<>();
        while (!left.isEmpty()) {
            Table next = left.keySet().stream()
                    .filter(table -> left.keySet().stream()
                            .map(Table::name)
                            .noneMatch(requireNonNull(left.get(table))::contains))
                    .findFirst()
                    .orElseThrow(() -> new IllegalStateException("tables refer to each other in a circle"));
            left.remove(next);
            ordered.add(next);
        }
        return ordered;
    }

    static JdbcClient client(Connection connection) {
        return JdbcClient.create(new SingleConnectionDataSource(connection, true));
    }

    String entry() {
        return name + ".csv";
    }
}
