package org.sanjiku.service.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.DatabaseAccess;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.CopyRows;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.LongRun;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Fifty agents drain a backlog, and PostgreSQL then copies as many of the same rows into the same table. */
final class Backlog {
    private static final int AGENTS = 50;
    private static final int WARM = 20_000;
    private static final int EACH = 40_000;

    private Backlog() {}

    static void measure(Api manager, DatabaseAccess database, Map<String, Object> figures) throws SQLException {
        List<LightAgent> agents = IntStream.range(0, AGENTS)
                .mapToObj(number -> new LightAgent(manager, 10_000 + number))
                .toList();
        JdbcClient jdbc = LongRun.client(database);
        await().atMost(Jar.PATIENCE).until(() -> agents.stream().allMatch(agent -> agent.revision > 0));
        for (int round = 0; round < 4; round++) {
            drain(agents, WARM / 4, jdbc, new ArrayList<>());
        }
        Benchmark.awaitOutlines(jdbc);
        List<List<int[]>> counts = new ArrayList<>();
        double serviceS = drain(agents, EACH, jdbc, counts);
        agents.forEach(LightAgent::close);
        assertThat(jdbc.sql("select count(*) from reading where run_id = any (?)")
                        .param(agents.stream().mapToInt(agent -> agent.runId).toArray())
                        .query(Long.class)
                        .single())
                .isEqualTo((long) AGENTS * (WARM + EACH));
        Benchmark.awaitOutlines(jdbc);
        figures.put(
                "bytes_per_value",
                jdbc.sql("""
select round((sum(pg_total_relation_size(relid)) + pg_total_relation_size('outline')) / (select count(*) from reading) / ?, 2) from pg_partition_tree('reading')
""").param(LongRun.CHANNELS).query(Double.class).single());

        CopyRows rows = new CopyRows();
        for (int from = 0; from < EACH; from += Wire.MAX_BATCH) {
            for (int agent = 0; agent < AGENTS; agent++) {
                for (int n = from; n < from + Wire.MAX_BATCH; n++) {
                    rows.add(n, 1_000_000 + agent, 0, 0, counts.get(agent).get(n));
                }
            }
        }
        jdbc.sql("checkpoint").update();
        try (Connection connection = database.connect()) {
            double copyS = rows.copy(connection);
            figures.put("ingest_vs_copy", Benchmark.rounded(copyS / serviceS));
            figures.put(
                    "ingest",
                    Map.of(
                            "readings_per_s",
                            Math.round(AGENTS * EACH / serviceS),
                            "copy_rows_per_s",
                            Math.round(AGENTS * EACH / copyS)));
        }
    }

    /** Returns the seconds until the last was acknowledged. */
    private static double drain(List<LightAgent> agents, int readings, JdbcClient jdbc, List<List<int[]>> counts) {
        agents.forEach(agent -> counts.add(agent.fallBehind(readings)));
        jdbc.sql("checkpoint").update();
        long began = System.nanoTime();
        agents.forEach(LightAgent::drain);
        await().atMost(Jar.PATIENCE).pollInterval(Duration.ofMillis(20)).until(() -> agents.stream()
                .allMatch(agent -> agent.acknowledged == agent.seq));
        return (System.nanoTime() - began) / 1e9;
    }
}
