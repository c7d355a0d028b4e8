package org.sanjiku.service.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.service.database.DatabaseAccess;
import org.sanjiku.service.database.EmbeddedDatabase;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.Logs;
import org.sanjiku.service.testing.LongRun;
import org.sanjiku.service.testing.Outside;
import org.sanjiku.service.testing.Sheets;
import org.sanjiku.service.testing.Sql;
import org.sanjiku.service.testing.TestLab;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** {@code mvn -Pbench verify}. It fails only if what it measures is wrong; docs/performance.md has the targets and the method. */
class Benchmark {
    private static final List<String> PARTS = List.of(
            System.getProperty("sanjiku.parts", "live,backlog,long,report").split(",", -1));

    @TempDir
    Path folder;

    private final Map<String, Object> figures = new TreeMap<>();

    static double rounded(double value) {
        return Math.round(100 * value) / 100.0;
    }

    @Test
    void measure() throws Exception {
        try (Jar service = Jar.optimised(
                folder,
                Map.of("SANJIKU_MANAGER_PASSWORD", TestLab.PASSWORD),
                "serve",
                "--port",
                "0",
                "--data",
                "lab")) {
            Api manager =
                    Api.basic(service.address(), "manager", TestLab.PASSWORD).withToken();
            DatabaseAccess database =
                    EmbeddedDatabase.running(folder.resolve("lab")).orElseThrow();
            assertThat(Sql.on(database)
                            .sql("select current_setting('fsync') || current_setting('synchronous_commit')")
                            .query(String.class)
                            .single())
                    .isEqualTo("onon");
            figures.put(
                    "machine",
                    Map.of(
                            "cores",
                            Runtime.getRuntime().availableProcessors(),
                            "java",
                            Runtime.version().toString(),
                            "os",
                            System.getProperty("os.name") + " " + System.getProperty("os.arch")));
            if (PARTS.contains("live")) {
                LiveLoad.measure(manager, folder, figures);
            }
            if (PARTS.contains("backlog")) {
                Backlog.measure(manager, database, figures);
            }
            if (PARTS.contains("long")) {
                longRuns(manager, database);
            }
            if (PARTS.contains("report")) {
                report(manager);
            }
        } finally {
            Files.writeString(
                    Files.createDirectories(Outside.ROOT.resolve("target")).resolve("bench.json"),
                    Sheets.JSON.valueToTree(figures).toPrettyString() + "\n");
        }
    }

    private static double medianS(int warm, int times, Runnable work) {
        return IntStream.range(0, warm + times)
                .mapToDouble(n -> {
                    long began = System.nanoTime();
                    work.run();
                    return (System.nanoTime() - began) / 1e9;
                })
                .boxed()
                .toList()
                .subList(warm, warm + times)
                .stream()
                .sorted()
                .toList()
                .get(times / 2);
    }

    private void longRuns(Api manager, DatabaseAccess database) throws SQLException {
        LongRun small = LongRun.finished(manager, database, 100_000);
        LongRun middle = LongRun.finished(manager, database, 1_000_000);
        LongRun large = LongRun.finished(manager, database, 10_000_000);
        awaitOutlines(Sql.on(database));
        Function<LongRun, Runnable> chart = run -> () -> assertThat(
                        manager.get("runs/" + run.runId() + "/figures/1").json().at("/lines/2/points"))
                .anyMatch(point -> Math.abs(point.get(1).asDouble() - LongRun.PORE_SPIKE_KPA) < 0.1);
        medianS(10, 1, chart.apply(middle));
        double smallS = medianS(1, 9, chart.apply(small));
        double firstS = medianS(0, 1, chart.apply(large));
        double largeS = medianS(0, 9, chart.apply(large));
        figures.put("chart_growth", rounded(largeS / smallS));
        figures.put(
                "chart",
                Map.of(
                        "100000_s",
                        rounded(smallS),
                        "10000000_s",
                        rounded(largeS),
                        "10000000_first_s",
                        rounded(firstS)));
        Function<LongRun, Runnable> reduce = run -> () -> assertThat(
                        Api.send(manager.request("results/" + run.resultId()).timeout(Duration.ofMinutes(15)))
                                .json()
                                .at("/specimens/0/readings/count")
                                .asInt())
                .isEqualTo(run.readings());
        // A run is reduced once and then remembered, so each timing has a run of its own.
        List<LongRun> unseen = new ArrayList<>(List.of(middle));
        while (unseen.size() < 3) {
            unseen.add(LongRun.finished(manager, database, 1_000_000));
        }
        awaitOutlines(Sql.on(database));
        double millionS = medianS(0, 3, () -> reduce.apply(unseen.remove(0)).run());
        double tenS = medianS(0, 1, reduce.apply(large));
        figures.put("reduce_growth", rounded(tenS / millionS));
        figures.put(
                "reduce",
                Map.of(
                        "1000000_s",
                        rounded(millionS),
                        "10000000_s",
                        rounded(tenS),
                        "10000000_again_s",
                        rounded(medianS(0, 1, reduce.apply(large)))));
    }

    /** An issue reduces the series, and prints and stores it in both languages. */
    private void report(Api manager) throws IOException {
        Map<String, byte[]> files = new HashMap<>();
        for (String example : List.of("cd-050", "cd-100", "cd-200")) {
            for (String name : List.of("sheet.json", "readings.csv")) {
                files.put(
                        example + "/" + name,
                        Files.readAllBytes(Sheets.example(example).resolveSibling(name)));
            }
        }
        JsonNode imported = manager.upload("imports", Map.of("series.zip", Logs.zip(files, UTF_8)))
                .json();
        figures.put(
                "report_s",
                rounded(medianS(4, 5, () -> manager.post("results/" + imported.get("result_id") + "/reports", "")
                                .json())
                        / 2));
    }

    static void awaitOutlines(JdbcClient jdbc) {
        await().atMost(Duration.ofMinutes(15))
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> jdbc.sql("select max(stored_seq - outlined_seq) < 1024 from stream")
                        .query(Boolean.class)
                        .single());
    }
}
