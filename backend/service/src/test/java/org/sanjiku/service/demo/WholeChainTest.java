package org.sanjiku.service.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.service.exchange.Inputs;
import org.sanjiku.service.report.ResultJson;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.TestLab;
import org.sanjiku.simulator.Soil;
import tools.jackson.databind.JsonNode;

/** Soil, Modbus, agent, spool, WebSocket, PostgreSQL, procedure and reduction, with nothing left out. */
class WholeChainTest {
    private static final double FLAT_OUT = 1e6;

    @TempDir
    Path folder;

    private final TestLab lab = TestLab.get();
    private final Rigs.RigToken rig = lab.newRig();

    private SimulatedRig startRig(double speed) throws IOException {
        SimulatedRig simulated = new SimulatedRig(lab.lab, rig, Soil.SILT, folder, speed);
        lab.awaitOnline(rig, true);
        return simulated;
    }

    private void mount(int runId) {
        // The rig's live values may still show the pressures of the test before.
        await().atMost(Jar.PATIENCE).until(() -> lab.operator.post("runs/" + runId + "/mount", "").status == 200);
    }

    private void awaitRun(int runId, String field, String value) {
        await().atMost(Jar.PATIENCE)
                .pollInterval(Duration.ofMillis(20))
                .until(
                        () -> lab.operator.get("runs/" + runId).json(),
                        run -> run.path(field).asString("").equals(value));
    }

    private JsonNode finished(JsonNode series) {
        for (JsonNode runId : series.get("run_ids")) {
            mount(runId.asInt());
            awaitRun(runId.asInt(), "state", "finished");
        }
        return lab.operator.get("results/" + series.get("result_id")).json();
    }

    @Test
    @SuppressWarnings("try")
    void theStrengthThatComesThroughIsTheSoilsOwnAndTheReportWaitsForTheOperator() throws IOException {
        double[] stresses = {30, 120, 600};
        try (SimulatedRig running = startRig(FLAT_OUT)) {
            JsonNode series = lab.manager.queue(rig.id(), stresses);
            String result = "results/" + series.get("result_id");
            assertThat(lab.operator
                            .post(result + "/specimens/1", "{\"dry_mass_g\":280,\"failure\":\"Bulged\"}")
                            .problem(409))
                    .contains("has not finished");

            JsonNode specimens = finished(series).get("specimens");

            for (int i = 0; i < stresses.length; i++) {
                assertThat(specimens
                                .get(i)
                                .at("/results/compressive_strength_kpa/value")
                                .asDouble())
                        .isCloseTo(Soil.SILT.drainedStrengthKpa(stresses[i]), withinPercentage(1));
                assertThat(specimens.get(i).at("/results/b_value/value").asDouble())
                        .isBetween(0.95, 1.01);
                assertThat(specimens.get(i).get("results").has("consolidated_dry_density"))
                        .isFalse();
            }
            assertThat(lab.manager.post(result + "/reports", "").problem(409)).contains("dry mass");
            assertThat(lab.operator
                            .post(result + "/specimens/1", "{\"dry_mass_g\":2800,\"failure\":\"Bulged\"}")
                            .problem(422))
                    .startsWith("These values are impossible together: initial_void_ratio is -");
            for (int position = 1; position <= stresses.length; position++) {
                lab.operator
                        .post(result + "/specimens/" + position, "{\"dry_mass_g\":284.4,\"failure\":\"Bulged\"}")
                        .json();
            }
            JsonNode before = lab.operator.get(result).json().at("/specimens/0/results/consolidated_volume_mm3/value");
            lab.operator
                    .post(
                            result + "/specimens/1",
                            "{\"dry_mass_g\":284.4,\"failure\":\"Bulged\",\"membrane_penetration_mm3\":150,\"wet_mass_g\":355.5}")
                    .json();
            assertThat(lab.operator
                            .get(result)
                            .json()
                            .at("/specimens/0/results/consolidated_volume_mm3/value")
                            .asDouble())
                    .isCloseTo(before.asDouble() + 150, within(1e-6));
            assertThat(lab.operator
                            .get(result)
                            .json()
                            .at("/specimens/0/results/initial_water_content_pct/reported")
                            .asString())
                    .isEqualTo("25.0");
            assertThat(lab.manager.awaitReport(series, 1).get("simulated").asBoolean())
                    .isTrue();
        }
    }

    @Test
    @SuppressWarnings("try")
    void theExportedReadingsAreUnbrokenAndReduceToTheSameDigits() throws IOException {
        JsonNode series;
        JsonNode result;
        try (SimulatedRig running = startRig(FLAT_OUT)) {
            series = lab.manager.queue(rig.id(), 50);
            result = finished(series).at("/specimens/0");
        }
        int runId = series.at("/run_ids/0").asInt();
        List<Map<String, String>> rows = lab.operator.readings(runId);
        assertThat(rows)
                .extracting(row -> Long.valueOf(row.get("seq")))
                .isEqualTo(LongStream.rangeClosed(1, rows.size()).boxed().toList());
        assertThat(rows.stream().map(row -> row.get("stage")).distinct())
                .containsExactly("saturation", "b_check", "consolidation", "shear", "unloading");
        assertThat(Double.parseDouble(rows.get(rows.size() - 1).get("cell_pressure_kpa")))
                .isLessThan(2);

        Files.write(folder.resolve("readings.csv"), lab.operator.get("runs/" + runId + "/readings.csv").bytes);
        Path sheet = Files.writeString(folder.resolve("sheet.json"), """
                {"method": "JGS0524", "specimen": {"diameter_mm": 50, "height_mm": 100, "particle_density": 2.68},
                 "before_consolidation": {"from_readings": true}, "readings": "readings.csv"}""");
        JsonNode again = ResultJson.of("", Inputs.read(sheet).reduce()).at("/specimens/0");
        assertThat(again.get("results")).isEqualTo(result.get("results"));
        assertThat(again.at("/readings/sha256")).isEqualTo(result.at("/readings/sha256"));
        assertThat(result.get("deviations")).isEmpty();
    }

    @Test
    @SuppressWarnings("try")
    void anOverrideIsADeviationAndAnAbortedSpecimenIsUnloadedAndLeftOut() throws IOException {
        try (SimulatedRig running = startRig(2000)) {
            JsonNode series = lab.manager.queue(rig.id(), 200, 200);
            int first = series.at("/run_ids/0").asInt();
            mount(first);
            awaitRun(first, "step", "shear");
            assertThat(lab.operator
                            .post(
                                    "runs/" + first + "/actions",
                                    "{\"action\":\"end_stage\",\"reason\":\"x\",\"step\":\"consolidation\"}")
                            .problem(409))
                    .contains("moved on");
            await().atMost(Jar.PATIENCE)
                    .until(() -> lab.operator.post(
                                            "runs/" + first + "/actions",
                                            "{\"action\":\"end_stage\",\"reason\":\"Power cut due\"}")
                                    .status
                            == 200);
            awaitRun(first, "state", "finished");

            int second = series.at("/run_ids/1").asInt();
            mount(second);
            awaitRun(second, "step", "shear");
            lab.operator
                    .post("runs/" + second + "/actions", "{\"action\":\"abort\",\"reason\":\"Leak\"}")
                    .json();
            awaitRun(second, "state", "aborted");

            JsonNode result =
                    lab.operator.get("results/" + series.get("result_id")).json();
            assertThat(result.get("specimens")).hasSize(1);
            assertThat(result.at("/specimens/0/deviations").toString()).contains("5.3 d)", "Power cut due");
            assertThat(result.at("/remarks/0").asString()).contains("specimen 2 was not finished");
            List<Map<String, String>> rows = lab.operator.readings(second);
            assertThat(Double.parseDouble(rows.get(rows.size() - 1).get("cell_pressure_kpa")))
                    .isLessThan(2);
        }
    }

    @Test
    @SuppressWarnings("try")
    void aPauseInConsolidationLeavesTheStrengthAsItWas() throws IOException {
        try (SimulatedRig running = startRig(1000)) {
            JsonNode series = lab.manager.queue(rig.id(), 50);
            int runId = series.at("/run_ids/0").asInt();
            mount(runId);
            await().atMost(Jar.PATIENCE).pollInterval(Duration.ofMillis(5)).until(() -> lab.operator
                    .get("runs/" + runId)
                    .json()
                    .get("stage")
                    .asString()
                    .matches("consolidation|shear"));
            lab.operator
                    .post("runs/" + runId + "/actions", "{\"action\":\"pause\"}")
                    .json();
            int before = lab.operator.readings(runId).size();
            await().atMost(Jar.PATIENCE)
                    .until(() -> lab.operator.readings(runId).size() > before + 120);
            lab.operator
                    .post("runs/" + runId + "/actions", "{\"action\":\"resume\"}")
                    .json();
            awaitRun(runId, "state", "finished");

            JsonNode specimen = lab.operator
                    .get("results/" + series.get("result_id"))
                    .json()
                    .at("/specimens/0");
            assertThat(specimen.at("/results/compressive_strength_kpa/value").asDouble())
                    .isCloseTo(Soil.SILT.drainedStrengthKpa(50), withinPercentage(1));
            assertThat(specimen.get("remarks").toString()).contains("was interrupted");
        }
    }

    @Test
    @SuppressWarnings("try")
    void aPlanBeyondTheRigIsRefused() throws IOException {
        try (SimulatedRig running = startRig(FLAT_OUT)) {
            int sample = lab.manager.newSample();
            String series =
                    "{\"preparation\":\"T\",\"specimens\":[{\"diameter_mm\":50,\"height_mm\":100,\"consolidation_stress_kpa\":1400,\"rig_id\":"
                            + rig.id() + "}]}";
            assertThat(lab.manager.post("samples/" + sample + "/series", series).problem(422))
                    .contains("cell_pressure reaches 1500 kPa, and the plan may need 1800");
        }
    }
}
