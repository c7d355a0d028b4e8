package org.sanjiku.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.DataFolder;
import org.sanjiku.service.database.DatabaseAccess;
import org.sanjiku.service.database.EmbeddedDatabase;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.Sql;
import org.sanjiku.service.testing.TestLab;
import org.sanjiku.simulator.Apparatus;
import org.sanjiku.simulator.SimulatedBoard;
import org.sanjiku.simulator.Soil;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** Two services on one PostgreSQL, and the agent's jar in real time with both their addresses. */
class NodesIT {
    private static final Duration TAKEOVER = Duration.ofSeconds(15);

    @TempDir
    Path folder;

    private JdbcClient jdbc;

    private Jar node(DatabaseAccess database) throws IOException {
        return Jar.service(
                folder,
                Map.of(
                        "SANJIKU_MANAGER_PASSWORD",
                        TestLab.PASSWORD,
                        "SANJIKU_DATABASE_USER",
                        database.user(),
                        "SANJIKU_DATABASE_PASSWORD",
                        database.password(),
                        "SANJIKU_DATABASE_URL",
                        database.url()),
                "serve",
                "--port",
                "0");
    }

    @Test
    void aFrozenNodeAndThenAKilledOneAreReplacedWithNothingLost() throws Exception {
        Apparatus apparatus = new Apparatus(Soil.SILT);
        apparatus.mount(50, 100, 1);
        ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
        try (DataFolder data = DataFolder.open(folder.resolve("database"), DataFolder.Use.LAB);
                EmbeddedDatabase database = EmbeddedDatabase.start(data);
                Jar first = node(database.access());
                Jar second = node(database.access());
                SimulatedBoard board = new SimulatedBoard(apparatus)) {
            jdbc = Sql.on(database.access());
            Api a = Api.basic(first.address(), "manager", TestLab.PASSWORD).withToken();
            Api b = new Api(second.address(), a.authorization());
            assertThat(folder.resolve("sanjiku-data")).doesNotExist();
            String cookie = a.signIn("manager", TestLab.PASSWORD).cookie();
            JsonNode rig = a.post("rigs", "{\"name\":\"Rig\"}").json();
            String addresses = Stream.of(a, b)
                    .map(api -> "ws://" + api.address().getAuthority() + Wire.PATH)
                    .collect(Collectors.joining(", ", "service: [", "]"));
            Files.writeString(
                    folder.resolve("rig.yaml"),
                    board.rigFile(a.address(), rig.get("token").asString())
                            .replaceFirst("(?m)^service: .*", addresses)
                            .replace("cycle_s: 1", "cycle_s: 0.1"));
            var unused = clock.scheduleAtFixedRate(() -> apparatus.advance(0.1), 0, 100, TimeUnit.MILLISECONDS);
            String run = "runs/"
                    + a.queue(rig.get("id").asInt(), "\"log_saturation_s\":0.2,", 100)
                            .at("/run_ids/0");
            try (Jar agent = Jar.agent(folder, "rig.yaml")) {
                await().atMost(Jar.PATIENCE).until(() -> b.post(run + "/mount", "").status == 200);
                awaitReadings(Jar.PATIENCE);
                assertThat(agent.output())
                        .contains("Connected to ws://" + a.address().getAuthority());

                try (Connection stuck = database.access().connect()) {
                    // As if it had frozen in the middle of storing a batch.
                    stuck.setClientInfo(
                            "ApplicationName", jdbc.sql("""
select 'sanjiku node ' || alive.objid from pg_locks alive join pg_locks rig using (pid)
where alive.classid = x'534A0001'::integer and rig.classid = x'534A0003'::integer
""").query(String.class).single());
                    stuck.setAutoCommit(false);
                    first.signal("STOP");
                    try {
                        stuck.createStatement().execute("select from rig for update");
                        awaitTakeover("frozen");
                        assertThat(Api.send(new Api(b.address(), "")
                                                .request("/runs")
                                                .header("Cookie", cookie))
                                        .status)
                                .isEqualTo(200);
                        act(b, run, "pause");
                    } finally {
                        first.signal("CONT");
                    }
                }
                first.awaitOutput(Pattern.compile("gives up its rigs"));
                await().atMost(Jar.PATIENCE)
                        .during(Duration.ofSeconds(2))
                        .until(() -> a.get(run).status == 200 && a.get("/health").status == 200);
                assertThat(Wire.decode(Files.readString(folder.resolve("spool/setpoint.json")), JsonNode.class)
                                .at("/setpoint/command/actuators")
                                .toString())
                        .isEqualTo("{}");
                act(a, run, "resume");
                assertThat(a.get("metrics").text())
                        .contains(
                                "sanjiku_rig_online{rig=\"Rig\"} 1",
                                "sanjiku_runs{state=\"running\"} 1",
                                "sanjiku_rig_spool_readings{rig=\"Rig\"}",
                                "sanjiku_rig_lag_seconds{",
                                "sanjiku_alarms{state=\"standing\"} 0");

                second.kill();
                awaitTakeover("killed");
                assertThat(Api.send(new Api(a.address(), "").request("/runs").header("Cookie", cookie)).status)
                        .isEqualTo(200);
                act(a, run, "pause");
                long taken = Long.parseLong(
                        Files.readString(folder.resolve("spool/tally")).split(" ", -1)[0]);
                await().atMost(Jar.PATIENCE).until(() -> stored() >= taken);
                assertThat(jdbc.sql("select count(distinct seq) = count(*) and count(*) = max(seq) from reading")
                                .query(Boolean.class)
                                .single())
                        .isTrue();
            }
        } finally {
            clock.shutdown();
        }
    }

    private long stored() {
        return jdbc.sql("select count(*) from reading").query(Long.class).single();
    }

    private void awaitReadings(Duration patience) {
        long before = stored();
        await().atMost(patience).pollInterval(Duration.ofMillis(250)).until(() -> stored() > before);
    }

    /** Until a reading that was taken after the loss is stored. */
    private void awaitTakeover(String loss) throws IOException {
        long began = System.nanoTime();
        long taken =
                Long.parseLong(Files.readString(folder.resolve("spool/tally")).split(" ", -1)[0]);
        await().atMost(TAKEOVER).pollInterval(Duration.ofMillis(250)).until(() -> stored() > taken);
        System.out.printf("%s: taken over in %.1f s%n", loss, (System.nanoTime() - began) / 1e9);
    }

    private static void act(Api node, String run, String action) {
        node.post(run + "/actions", "{\"action\":\"" + action + "\"}").json();
        await().atMost(Jar.PATIENCE).until(() -> node.get(run + "/events")
                .json()
                .at("/0/obedience")
                .asString("")
                .matches("obeyed|replaced"));
    }
}
