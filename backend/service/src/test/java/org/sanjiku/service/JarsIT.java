package org.sanjiku.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.Pdfs;
import org.sanjiku.service.testing.Sheets;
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
    void theDemosSeriesIsUnderWayAtStartSurvivesAKillIsReportedAndIsRestoredElsewhere() throws IOException {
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
            assertThat(operator.get("runs").json().findValuesAsString("step")).contains("consolidation", "shear");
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
            assertThatABackupGivesTheSameReports(
                    Api.basic(second.address(), "manager", "sanjiku-demo").withToken());
        }
    }

    /** The other four rigs are at work meanwhile. */
    private void assertThatABackupGivesTheSameReports(Api manager) throws IOException {
        JsonNode reports = manager.get("reports").json();
        for (String command : List.of("backup --data lab lab.zip", "restore --data elsewhere lab.zip")) {
            try (Jar tool = Jar.service(folder, Map.of(), command.split(" ", -1))) {
                assertThat(tool.exitStatus()).as(tool.output()).isZero();
            }
        }
        assertThat(manager.get("runs?state=running").json()).isNotEmpty();
        try (Jar restored =
                Jar.service(folder, Map.of(), "demo", "--port", "0", "--data", "elsewhere", "--speed", "1")) {
            Api there = new Api(restored.address(), manager.authorization());
            assertThat(reports).hasSize(3).allSatisfy(report -> {
                String path = "reports/" + report.get("id");
                // The last is computed afresh from the readings.
                for (String route :
                        List.of(path, path + "/pdf", path + "/pdf?lang=ja", "results/" + report.get("result_id"))) {
                    assertThat(there.get(route).status).isEqualTo(200);
                    assertThat(there.get(route).bytes).as(route).isEqualTo(manager.get(route).bytes);
                }
            });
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
