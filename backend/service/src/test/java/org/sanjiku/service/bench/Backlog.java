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
import org.sanjiku.service.testing.Sql;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Fifty agents drain a backlog, and PostgreSQL then copies as many of the same rows into the same table. They take turns, since the speed of both varies. */
final class Backlog {
    private static final int AGENTS = 50;
    private static final int WARM = 20_000;
    private static final int EACH = 40_000;
    private static final int ROUNDS = 5;

    private Backlog() {}

    static void measure(Api manager, DatabaseAccess database, Map<String, Object> figures) throws SQLException {
        List<LightAgent> agents = IntStream.range(0, AGENTS)
                .mapToObj(number -> new LightAgent(manager, 10_000 + number))
                .toList();
        JdbcClient jdbc = Sql.on(database);
        await().atMost(Jar.PATIENCE).until(() -> agents.stream().allMatch(agent -> agent.revision > 0));
        for (int round = 0; round < 4; round++) {
            drain(agents, WARM / 4, jdbc, new ArrayList<>());
        }
        List<Round> rounds = new ArrayList<>();
        Benchmark.awaitOutlines(jdbc);
        for (int round = 0; round < ROUNDS; round++) {
            List<List<int[]>> counts = new ArrayList<>();
            double serviceS = drain(agents, EACH, jdbc, counts);
            Benchmark.awaitOutlines(jdbc);
            if (round == 0) {
                figures.put("bytes_per_value", bytesPerValue(jdbc));
            }
            rounds.add(new Round(serviceS, copy(counts, round, database)));
        }
        agents.forEach(LightAgent::close);
        assertThat(jdbc.sql("select count(*) from reading where run_id = any (?)")
                        .param(agents.stream().mapToInt(agent -> agent.runId).toArray())
                        .query(Long.class)
                        .single())
                .isEqualTo((long) AGENTS * (WARM + ROUNDS * EACH));
        double usualS = rounds.stream().map(Round::serviceS).sorted().toList().get(ROUNDS / 2);
        double bestCopyS = rounds.stream().mapToDouble(Round::copyS).min().orElseThrow();
        figures.put("ingest_vs_copy", Benchmark.rounded(bestCopyS / usualS));
        figures.put(
                "ingest",
                rounds.stream()
                        .map(round -> Map.of(
                                "readings_per_s",
                                Math.round(AGENTS * EACH / round.serviceS),
                                "copy_rows_per_s",
                                Math.round(AGENTS * EACH / round.copyS)))
                        .toList());
    }

    private record Round(double serviceS, double copyS) {}

    private static double bytesPerValue(JdbcClient jdbc) {
        return jdbc.sql("""
select round((sum(pg_total_relation_size(relid)) + pg_total_relation_size('outline')) / (select count(*) from reading) / ?, 2) from pg_partition_tree('reading')
""").param(LongRun.CHANNELS).query(Double.class).single();
    }

    /** Returns the seconds that PostgreSQL took. */
    private static double copy(List<List<int[]>> counts, int round, DatabaseAccess database) throws SQLException {
        CopyRows rows = new CopyRows();
        for (int from = 0; from < EACH; from += Wire.MAX_BLOCK) {
            for (int agent = 0; agent < AGENTS; agent++) {
                for (int n = from; n < from + Wire.MAX_BLOCK; n++) {
                    rows.add(
                            round * EACH + n,
                            1_000_000 + agent,
                            0,
                            0,
                            counts.get(agent).get(n));
                }
            }
        }
        Sql.on(database).sql("checkpoint").update();
        try (Connection connection = database.connect()) {
            return rows.copy(connection);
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
