package org.sanjiku.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.service.database.DataFolder;
import org.sanjiku.service.database.DatabaseAccess;
import org.sanjiku.service.database.EmbeddedDatabase;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.Pdfs;
import org.sanjiku.service.testing.Sheets;
import org.sanjiku.simulator.Apparatus;
import org.sanjiku.simulator.SimulatedBoard;
import org.sanjiku.simulator.Soil;
import tools.jackson.databind.JsonNode;

/** The two built jars as processes. */
class JarsIT {
    @TempDir
    Path folder;

    private Jar demo() throws IOException {
        return Jar.service(folder, Map.of(), "demo", "--port", "0", "--data", "lab", "--speed", "1500");
    }

    @Test
    void theDemosSeriesIsUnderWayAtStartSurvivesAKillAndIsReported() throws IOException {
        try (Jar first = demo()) {
            Api operator = Api.basic(
                            first.address(),
                            "operator",
                            first.awaitOutput(Pattern.compile("operator +password (\\S+)")))
                    .withToken();
            assertThat(operator.get("runs").json())
                    .filteredOn(run -> run.hasNonNull("step"))
                    .extracting(run -> run.get("method").asString())
                    .containsExactlyInAnyOrder(
                            "JGS0524", "JGS0524", "JGS0524", "JGS0524", "JGS0525", "JGS0527", "JGS0551");
            assertThat(operator.get("rigs").json())
                    .hasSize(7)
                    .allMatch(rig -> rig.get("online").asBoolean()
                            && rig.get("simulated").asBoolean());
            await().atMost(Jar.PATIENCE)
                    .until(() ->
                            operator.get("runs/3").json().get("step").asString().equals("shear"));
            first.kill();
        }
        try (Jar second = demo()) {
            Api client = Api.basic(second.address(), "client", "sanjiku-demo").withToken();
            try (Jar third = demo()) {
                assertThat(third.exitStatus()).isEqualTo(2);
                assertThat(third.output()).contains("in use by another Sanjiku");
            }
            JsonNode reports = await().atMost(Jar.PATIENCE)
                    .until(
                            () -> client.get("reports").json(),
                            all -> all.at("/0/title").asString().equals("T-1"));
            assertThat(reports)
                    .extracting(report -> report.get("title").asString())
                    .containsExactly("T-1", "C-1");

            JsonNode specimens =
                    client.get("reports/" + reports.at("/0/id")).json().get("specimens");
            for (int i = 0; i < 3; i++) {
                assertThat(specimens
                                .get(i)
                                .at("/results/compressive_strength_kpa/value")
                                .asDouble())
                        .isCloseTo(Soil.SILT.drainedStrengthKpa(50 << i), withinPercentage(1));
                assertThat(specimens.get(i).get("deviations")).isEmpty();
            }
            List<Map<String, String>> rows =
                    Api.basic(second.address(), "operator", "sanjiku-demo").readings(3);
            assertThat(rows)
                    .extracting(row -> Long.valueOf(row.get("seq")))
                    .isEqualTo(LongStream.rangeClosed(1, rows.size()).boxed().toList());
        }
    }

    @Test
    void aRealLabStartsEmptyWithItsOwnPasswordAndTakesTheAgentsJar() throws IOException {
        Apparatus apparatus = new Apparatus(Soil.SILT);
        try (Jar service = Jar.service(folder, Map.of(), "serve", "--port", "0");
                SimulatedBoard board = new SimulatedBoard(apparatus)) {
            Api manager = Api.basic(
                            service.address(),
                            "manager",
                            service.awaitOutput(Pattern.compile("shown only once: (\\S+)\\R")))
                    .withToken();
            assertThat(Api.basic(service.address(), "manager", "sanjiku-demo").get("rigs").status)
                    .isEqualTo(401);
            assertThat(manager.get("rigs").json()).isEmpty();

            JsonNode rig = manager.post("rigs", "{\"name\":\"Bench\"}").json();
            Files.writeString(
                    folder.resolve("rig.yaml"),
                    board.rigFile(
                            URI.create("ws://" + service.address().getAuthority() + "/agent"),
                            rig.get("token").asString()));
            try (Jar agent = Jar.agent(folder, "rig.yaml")) {
                await().atMost(Jar.PATIENCE)
                        .until(() -> manager.get("rigs").json().at("/0/online").asBoolean());
                int runId = manager.queue(rig.get("id").asInt(), 100)
                        .at("/run_ids/0")
                        .asInt();
                manager.post("runs/" + runId + "/mount", "").json();

                List<Map<String, String>> rows =
                        await().atMost(Jar.PATIENCE).until(() -> manager.readings(runId), all -> all.size() >= 2);
                assertThat(Double.parseDouble(rows.get(0).get("axial_load_n")))
                        .as(agent.output())
                        .isCloseTo(3.2, within(0.2));
            }
        }
    }

    @Test
    void aDatabaseUrlTakesThePlaceOfTheEmbeddedDatabase() throws IOException {
        try (DataFolder elsewhere = DataFolder.open(folder.resolve("elsewhere"), DataFolder.Use.LAB);
                EmbeddedDatabase database = EmbeddedDatabase.start(elsewhere)) {
            DatabaseAccess access = database.access();
            Map<String, String> environment = Map.of(
                    "SANJIKU_DATABASE_URL",
                    access.url(),
                    "SANJIKU_DATABASE_USER",
                    access.user(),
                    "SANJIKU_DATABASE_PASSWORD",
                    access.password(),
                    "SANJIKU_MANAGER_PASSWORD",
                    "chosen by the lab");
            try (Jar service = Jar.service(folder, environment, "serve", "--port", "0")) {
                assertThat(Api.basic(service.address(), "manager", "chosen by the lab")
                                .get("runs")
                                .json())
                        .isEmpty();
                assertThat(folder.resolve("sanjiku-data")).doesNotExist();
            }
        }
    }

    @Test
    void reducePrintsNothingButItsResult() throws IOException {
        try (Jar reduce = Jar.service(
                folder,
                Map.of(),
                "reduce",
                "--json",
                "--out",
                "x.pdf",
                Sheets.example("cd-200").toString())) {
            assertThat(reduce.exitStatus()).isZero();
            assertThat(Sheets.JSON
                            .readTree(reduce.output())
                            .at("/specimens/0/results/compressive_strength_kpa/reported")
                            .asString())
                    .isEqualTo("500");
            assertThat(Pdfs.text(Files.readAllBytes(folder.resolve("x.pdf")))).contains("maxkN/m²500");
        }
    }

    @Test
    void aBadRigFileStopsTheAgentWithOneLine() throws IOException {
        Files.writeString(folder.resolve("rig.yaml"), "service: ws://127.0.0.1:1/agent\n");
        try (Jar agent = Jar.agent(folder, "rig.yaml")) {
            assertThat(agent.exitStatus()).isEqualTo(2);
            assertThat(agent.output().lines()).containsExactly("rig.yaml: token is missing");
        }
    }
}
