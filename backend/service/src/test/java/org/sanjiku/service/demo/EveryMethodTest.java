package org.sanjiku.service.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.TestLab;
import org.sanjiku.simulator.Fittings;
import org.sanjiku.simulator.IdealPath;
import org.sanjiku.simulator.Material;
import org.sanjiku.simulator.Soil;
import tools.jackson.databind.JsonNode;

/** The other methods through Modbus, the agent, the WebSocket and PostgreSQL, scheduled and attended over the API. */
class EveryMethodTest {
    private static final String SOLID = "\"diameter_mm\":50,\"height_mm\":100,\"consolidation_stress_kpa\":100";

    @TempDir
    Path folder;

    private final TestLab lab = TestLab.get();
    private final Rigs.RigToken rig = lab.newRig();
    private SimulatedRig running;

    private void startRig(Fittings.Kind kind) throws IOException {
        running = new SimulatedRig(lab.lab, rig, Soil.SILT, kind, folder, 1e6);
        lab.awaitOnline(rig, true);
    }

    @AfterEach
    void stopRig() throws IOException {
        running.close();
    }

    private Api.Answer queue(String series, String specimen) {
        int sample = lab.manager
                .post("projects/" + lab.manager.newProject().get("id") + "/samples", "{\"name\":\"S\"}")
                .id();
        return lab.manager.post(
                "samples/" + sample + "/series",
                "{\"preparation\":\"T\"," + series + "\"specimens\":[{" + specimen + ",\"rig_id\":" + rig.id() + "}]}");
    }

    private String begin(JsonNode series) {
        String run = "runs/" + series.at("/run_ids/0");
        lab.operator.post(run + "/mount", "").json();
        return run;
    }

    private JsonNode awaitRun(String run, String field, String part) {
        return await().atMost(Jar.PATIENCE)
                .pollInterval(Duration.ofMillis(50))
                .until(
                        () -> lab.operator.get(run).json(),
                        json -> json.path(field).asString("").contains(part));
    }

    private JsonNode finished(JsonNode series, String run) {
        awaitRun(run, "state", "finished");
        JsonNode specimen =
                lab.operator.get("results/" + series.get("result_id")).json().at("/specimens/0");
        assertThat(specimen.get("deviations")).isEmpty();
        assertThat(lab.operator.get(run + "/conformance").json()).isEqualTo(specimen.get("conformance"));
        return specimen.get("results");
    }

    private Api.Answer confirm(String run, String step) {
        return lab.operator.post(run + "/actions", "{\"action\":\"confirm\",\"step\":\"" + step + "\"}");
    }

    @Test
    void stagedK0ConsolidationFindsTheSoilsOwnK0() throws IOException {
        startRig(Fittings.Kind.TRIAXIAL);
        JsonNode series = queue("\"method\":\"JGS0525\",\"soil\":\"silt\",\"k0_method\":3,\"load_steps\":3,", SOLID)
                .json();
        JsonNode results = finished(series, begin(series));
        assertThat(results.at("/k0/value").asDouble())
                .isCloseTo(
                        IdealPath.saturated(Soil.SILT)
                                .consolidateAtRest(100, true)
                                .lateralToAxialRatio(),
                        within(0.02));
    }

    @Test
    void torsionFindsTheSoilsOwnStrengthAndExportsItsChannels() throws IOException {
        startRig(Fittings.Kind.TORSION);
        JsonNode series = queue(
                        "\"method\":\"JGS0551\",\"soil\":\"sand\",\"drainage\":\"undrained\","
                                + "\"membrane_modulus_kpa\":1400,\"membrane_thickness_mm\":0.3,",
                        "\"diameter_mm\":100,\"inner_diameter_mm\":60,\"height_mm\":100,\"consolidation_stress_kpa\":100")
                .json();
        JsonNode results = finished(series, begin(series));
        assertThat(results.at("/torsional_strength_kpa/value").asDouble())
                .isCloseTo(
                        IdealPath.saturated(Material.SAND.skeleton())
                                .consolidate(100, 1)
                                .torsionalStrengthKpa(false),
                        withinPercentage(2));
        assertThat(lab.operator.readings(series.at("/run_ids/0").asInt()).get(0))
                .containsKeys("torque_nm", "rotation_rad", "seq");
    }

    @Test
    void unconfinedCompressionRunsOnALoadFrame() throws IOException {
        startRig(Fittings.Kind.UNCONFINED);
        String size = "\"diameter_mm\":50,\"height_mm\":100";
        String method = "\"method\":\"JGS0511\",\"soil\":\"silt\",";
        assertThat(queue(method, SOLID).problem(422))
                .contains("specimens[0].consolidation_stress_kpa", "does not apply");
        assertThat(queue(method + "\"back_pressure_kpa\":200,", size).problem(422))
                .contains("back_pressure_kpa", "does not apply");
        JsonNode series = queue(
                        method + "\"settings\":{\"strain_rate_pct_per_min\":0.8},",
                        size + ",\"settings\":{\"remoulded\":1}")
                .json();
        String run = begin(series);
        JsonNode results = finished(series, run);

        List<Map<String, String>> rows = lab
                .operator
                .readings(series.at("/run_ids/0").asInt())
                .stream()
                .filter(row -> row.get("stage").equals("shear"))
                .toList();
        ToDoubleBiFunction<Map<String, String>, String> change = (row, channel) -> Double.parseDouble(row.get(channel))
                - Double.parseDouble(rows.get(0).get(channel));
        double greatestKpa = rows.stream()
                .filter(row -> change.applyAsDouble(row, "axial_displacement_mm") <= 15)
                .mapToDouble(row -> change.applyAsDouble(row, "axial_load_n")
                        / 1.9635
                        * (1 - change.applyAsDouble(row, "axial_displacement_mm") / 100))
                .max()
                .orElseThrow();
        assertThat(results.at("/compressive_strength_kpa/value").asDouble()).isCloseTo(greatestKpa, within(0.5));
        assertThat(results.at("/strain_rate_pct_per_min/reported").asString()).isEqualTo("0.80");
    }

    @Test
    void uuRunsOnATriaxialRig() throws IOException {
        startRig(Fittings.Kind.TRIAXIAL);
        String size = "\"diameter_mm\":50,\"height_mm\":100";
        assertThat(queue("\"method\":\"JGS0521\",", size).problem(422))
                .contains("specimens[0].consolidation_stress_kpa", "from 10 to 10000");
        JsonNode series = queue("\"method\":\"JGS0521\",\"soil\":\"clay\",", size + ",\"cell_pressure_kpa\":150")
                .json();
        JsonNode results = finished(series, begin(series));

        assertThat(results.at("/confining_pressure_kpa/value").asDouble()).isCloseTo(150, within(1.0));
        assertThat(lab.operator
                        .get("results/" + series.get("result_id"))
                        .json()
                        .at("/envelopes/total/cohesion_kpa/value")
                        .asDouble())
                .isCloseTo(results.at("/compressive_strength_kpa/value").asDouble() / 2, within(1e-9));
    }

    @Test
    void aSettingHasOneRangeWhereverItIsGiven() throws IOException {
        startRig(Fittings.Kind.TRIAXIAL);
        String method = "\"method\":\"JGS0524\",";
        for (String high :
                List.of("\"max_back_pressure_kpa\":3201,", "\"settings\":{\"max_back_pressure_kpa\":3201},")) {
            assertThat(queue(method + high, SOLID).problem(422)).contains("max_back_pressure_kpa", "from 0 to 3200");
        }
        assertThat(queue(method + "\"max_back_pressure_kpa\":3100,", SOLID).problem(422))
                .as("in range, but too much for this rig")
                .contains("back_pressure reaches 1000 kPa");
        assertThat(queue(method + "\"settings\":{\"target_c\":1},", SOLID).problem(422))
                .contains("is not known", "target_b");
        assertThat(queue(method + "\"target_b\":0.9,\"settings\":{\"target_b\":0.8},", SOLID)
                        .problem(422))
                .contains("given twice");
        assertThat(queue(method, SOLID + ",\"settings\":{\"target_b\":0.8}").problem(422))
                .contains("whole series");
    }

    @Test
    void anUnsaturatedTestIsLedThroughItsChecklists() throws IOException {
        startRig(Fittings.Kind.UNSATURATED);
        JsonNode series = queue(
                        "\"method\":\"JGS0527\",\"soil\":\"sand\",\"drainage\":\"undrained\",\"air_entry_kpa\":100,\"load_steps\":1,",
                        SOLID)
                .json();
        String run = begin(series);
        assertThat(awaitRun(run, "step", "filter_saturation").get("checklist")).hasSize(5);
        assertThat(lab.operator.get(run + "/conformance").json())
                .extracting(line -> line.get("verdict").asString())
                .containsOnly("pending", "met");
        assertThat(lab.operator
                        .post(run + "/actions", "{\"action\":\"resume\"}")
                        .problem(409))
                .contains("not possible");
        confirm(run, "filter_saturation").json();
        assertThat(confirm(run, "filter_saturation").problem(409))
                .as("a second click")
                .contains("moved on");
        awaitRun(run, "needs", "−30 kN/m²");
        confirm(run, "filter_wiping").json();
        awaitRun(run, "step", "assembly");
        confirm(run, "assembly").json();
        JsonNode results = finished(series, run);
        assertThat(results.at("/initial_suction_kpa/value").asDouble())
                .isCloseTo(Material.SAND.retention().sampledKpa(), within(0.5));
        assertThat(results.at("/compressive_strength_kpa/value").asDouble())
                .isCloseTo(
                        IdealPath.unsaturated(Material.SAND, 20, 100).compressiveStrengthKpa(false),
                        withinPercentage(2));
    }

    @Test
    void aPlanIsRefusedForItsStandardOrItsRigUnlessAReasonOrAnOldRequestLetsItPass() throws IOException {
        startRig(Fittings.Kind.TRIAXIAL);
        String stubby = SOLID.replace("\"height_mm\":100", "\"height_mm\":90");
        assertThat(queue("\"method\":\"JGS0524\",", stubby).problem(422))
                .contains("specimens[0].height_mm", "at least twice", "give a reason");
        assertThat(queue("\"method\":\"JGS0527\",\"air_entry_kpa\":100,\"deviation_reason\":\"x\",", SOLID)
                        .problem(422))
                .contains("no channel pore_air_pressure_kpa");
        assertThat(queue(
                                "\"method\":\"JGS0524\",",
                                "\"diameter_mm\":200,\"height_mm\":400,\"consolidation_stress_kpa\":100")
                        .problem(422))
                .contains("60.0 mm of stroke");
        assertThat(queue(
                                "\"method\":\"JGS0524\",",
                                "\"diameter_mm\":100,\"height_mm\":200,\"consolidation_stress_kpa\":600")
                        .problem(422))
                .contains("10000 N of axial load");
        assertThat(queue("\"method\":\"JGS0525\",\"k0_method\":7,", SOLID).problem(422))
                .contains("k0_method", "from 1 to 4");
        for (String passing : List.of("", "\"method\":\"JGS0524\",\"deviation_reason\":\"The core was short\",")) {
            assertThat(queue(passing, stubby).json().at("/warnings/0").asString())
                    .startsWith("Specimen 1: height_mm is 1.80 times");
        }
    }
}
