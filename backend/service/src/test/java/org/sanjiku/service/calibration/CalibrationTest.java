package org.sanjiku.service.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Scales;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.demo.SimulatedRig;
import org.sanjiku.service.rehearsal.Hands;
import org.sanjiku.service.rig.Calibrations;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.RunState;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.Pdfs;
import org.sanjiku.service.testing.ScriptedAgent;
import org.sanjiku.service.testing.TestLab;
import org.sanjiku.simulator.Fittings;
import org.sanjiku.simulator.Soil;
import org.sanjiku.standards.procedure.Intervention;
import tools.jackson.databind.JsonNode;

/** On a simulated rig whose load cell gives 0.01 N for each count and reads 3.2 N when free. */
class CalibrationTest {
    private static final String LOAD = Names.AXIAL_LOAD_N;

    @TempDir
    Path folder;

    private final TestLab lab = TestLab.get();
    private final Rigs.RigToken rig = lab.newRig();
    private final String calibrations = "rigs/" + rig.id() + "/calibrations";
    private final LocalDate today = LocalDate.now(ZoneId.systemDefault());
    private SimulatedRig running;

    private void startRig(Fittings.Kind kind) throws IOException {
        running = new SimulatedRig(lab.lab, rig, Soil.SILT, kind, folder, 1e6);
        lab.awaitOnline(rig, true);
    }

    @AfterEach
    void stopRig() throws IOException {
        running.close();
    }

    /** Four points on value = perCount × count + offset. */
    private String sheet(String channel, double perCount, double offset, String more) {
        String points = IntStream.of(0, 10_000, 20_000, 40_000)
                .mapToObj(count -> "{\"reference\":" + (perCount * count + offset) + ",\"count\":" + count + "}")
                .collect(Collectors.joining(","));
        return "{\"channel\":\"" + channel + "\",\"points\":[" + points + "]" + more + "}";
    }

    private String certified(String number, int dueInDays) {
        return ",\"certificate\":\"%s\",\"calibrated_on\":\"%s\",\"due_on\":\"%s\""
                .formatted(number, today.minusYears(1), today.plusDays(dueInDays));
    }

    private void awaitValue(String channel, double value) {
        await().atMost(Jar.PATIENCE)
                .until(() ->
                        Math.abs(lab.lab.bean(Rigs.class).get(rig.id()).values().getOrDefault(channel, Double.NaN)
                                        - value)
                                < 0.5);
    }

    private JsonNode run(JsonNode series, String dryMassG) {
        String run = "runs/" + series.at("/run_ids/0");
        lab.operator.post(run + "/mount", "").json();
        assertThat(lab.operator
                        .post(calibrations + "/zero", "{\"channel\":\"" + LOAD + "\"}")
                        .problem(409))
                .contains("A test is under way");
        await().atMost(Jar.PATIENCE).until(() -> {
            Run now = lab.lab.bean(Runs.class).get(series.at("/run_ids/0").asInt());
            if (now.allowed().contains(Intervention.CONFIRM) && Hands.isDone(now.progress())) {
                lab.operator.post(
                        run + "/actions",
                        "{\"action\":\"confirm\",\"step\":\"" + now.progress().step() + "\"}");
            }
            return now.state() == RunState.FINISHED;
        });
        lab.operator
                .post(
                        "results/" + series.get("result_id") + "/specimens/1",
                        "{\"dry_mass_g\":" + dryMassG + ",\"failure\":\"Bulged\"}")
                .json();
        return lab.manager.awaitReport(series, 1);
    }

    private JsonNode specimen(JsonNode report) {
        return lab.manager.get("reports/" + report.get("id")).json().at("/specimens/0");
    }

    private double result(JsonNode report, String name) {
        return specimen(report).at("/results/" + name + "/value").asDouble(Double.NaN);
    }

    private String readingsOf(JsonNode report) {
        return lab.manager.get("reports/" + report.get("id") + "/files/4").text();
    }

    @Test
    void aWrongAndExpiredCalibrationIsFlaggedAndThenCorrectedFromTheRawCounts() throws IOException {
        startRig(Fittings.Kind.TRIAXIAL);
        lab.operator
                .post(calibrations, sheet(LOAD, 0.0108, 50, certified("L_1 <b>", -1)))
                .json();
        awaitValue(LOAD, 50 + 1.08 * 3.2);
        JsonNode zeroing = lab.operator
                .post(calibrations + "/zero", "{\"channel\":\"" + LOAD + "\"}")
                .json();
        assertThat(zeroing.get("zeroed_from").asDouble()).isCloseTo(53.46, within(0.5));
        assertThat(zeroing.get("certificate").asString()).isEqualTo("L_1 <b>");
        awaitValue(LOAD, 0);

        JsonNode series = lab.manager.queue(rig.id(), 100);
        int runId = series.at("/run_ids/0").asInt();
        assertThat(series.get("warnings").toString()).contains("a calibration expires before it is expected to end");
        assertThat(lab.managerByPassword.get("/runs/" + runId).text())
                .contains("The calibration of axial_load_n expires before this test ends");
        JsonNode first = run(series, "284.4");
        double trueKpa = Soil.SILT.drainedStrengthKpa(100);
        assertThat(result(first, "compressive_strength_kpa")).isCloseTo(1.08 * trueKpa, withinPercentage(0.5));
        assertThat(specimen(first).get("deviations").toString())
                .contains("Load cell was used after its calibration L_1 <b> had expired on " + today.minusDays(1));
        String measured = readingsOf(first);
        assertThat(measured).startsWith("stage,");

        int right = lab.operator
                .post(calibrations, sheet(LOAD, 0.01, -90, certified("L-2", 30) + ",\"only_for_corrections\":true"))
                .id();
        String correction = "{\"run_ids\":[" + runId + "],\"reason\":\"Weights misread\"}";
        assertThat(lab.manager.post("calibrations/" + right + "/corrections", correction).status)
                .isEqualTo(204);
        JsonNode second = lab.manager.awaitReport(series, 2);
        assertThat(result(second, "compressive_strength_kpa"))
                .isCloseTo(result(first, "compressive_strength_kpa") / 1.08, withinPercentage(1e-6));
        assertThat(specimen(second).get("deviations")).isEmpty();
        assertThat(Pdfs.text(lab.manager.get("reports/" + second.get("id") + "/pdf").bytes))
                .contains("Weightsmisread", "L-2");
        assertThat(readingsOf(first)).isEqualTo(measured).isNotEqualTo(readingsOf(second));
        // The run keeps the zero that it had, and the rig its calibration.
        Map<String, String> mounted = lab.operator.readings(runId).get(0);
        assertThat(Double.parseDouble(mounted.get(LOAD))).isCloseTo(0, within(0.5));
        assertThat(lab.jdbc
                        .sql("select value from reading_value where run_id = ? and seq = ?::int and channel = ?")
                        .params(runId, mounted.get("seq"), LOAD)
                        .query(Double.class)
                        .single())
                .isCloseTo(Double.parseDouble(mounted.get(LOAD)), within(1e-9));
        assertThat(lab.lab.bean(Calibrations.class).scalesInForce(rig.id()))
                .singleElement()
                .satisfies(scale -> assertThat(scale.b()).isCloseTo(0.0108, within(1e-12)));
        assertThat(lab.manager.get("audit?record=recalibration").text()).contains("Weights misread");

        lab.manager
                .post(calibrations + "/withdraw", "{\"channel\":\"" + LOAD + "\"}")
                .json();
        assertThat(lab.operator.get(calibrations).json().findValuesAsString("kind"))
                .containsExactly("withdrawal", "fit", "zero", "fit");
        assertThat(lab.manager.queue(rig.id(), 100).get("warnings")).isEmpty();
    }

    @Test
    void aCorrectionReachesTheInitialSuctionToo() throws IOException {
        startRig(Fittings.Kind.UNSATURATED);
        int sample = lab.manager.newSample();
        JsonNode series = lab.manager
                .post("samples/" + sample + "/series", """
                {"preparation": "Compaction", "method": "JGS0527", "soil": "silt", "air_entry_kpa": 200, "inner_cell_area_mm2": 1300, "piston_area_mm2": 300,
                 "specimens": [{"diameter_mm": 50, "height_mm": 100, "wet_mass_g": 356.1, "consolidation_stress_kpa": 50, "rig_id": %d}]}""".formatted(rig.id()))
                .json();
        JsonNode first = run(series, "296");
        int right = lab.operator
                .post(calibrations, sheet(Names.PORE_PRESSURE_KPA, 0.01, -1.5, certified("P-1", 30)))
                .id();
        lab.manager.post(
                "calibrations/" + right + "/corrections",
                "{\"run_ids\":" + series.get("run_ids") + ",\"reason\":\"Zero\"}");
        assertThat(result(lab.manager.awaitReport(series, 2), "initial_suction_kpa"))
                .isCloseTo(result(first, "initial_suction_kpa") + 1.5, within(1e-9));
    }

    @Test
    void whatWouldPutAWrongScaleOnARigIsRefusedWithItsCause() throws IOException {
        startRig(Fittings.Kind.TRIAXIAL);
        String good = sheet(LOAD, 0.01, 0, certified("L", 30));
        Map.of(
                        good.replace(LOAD, "torque_nm"), "channel: is not a measured channel",
                        good.replace("\"L\"", "\" \""), "certificate: give the number",
                        good.replace(",\"count\":20000", ""), "points[2].count: is missing",
                        good.replace("200.0", "210.0"), "reason: a residual is outside its tolerance",
                        good.replace("200.0", "1e99"), "points[2].reference: must be",
                        sheet(LOAD, 0.001, 0, certified("L", 30)), "reason: the gain changes by more than 10 %",
                        sheet(LOAD, -0.01, 0, certified("L", 30)), "reason: the gain changes by more than 10 %",
                        sheet(LOAD, 0.01, 0, certified("L", -400)), "due_on: must be after the calibration",
                        sheet(LOAD, 0, 5, certified("L", 30)), "This curve needs at least 3 different points")
                .forEach((request, cause) -> assertThat(
                                lab.operator.post(calibrations, request).problem(422))
                        .startsWith(cause));
        assertThat(lab.operator.get(calibrations).json()).isEmpty();

        int fit = lab.operator
                .post(calibrations, sheet(Names.CELL_PRESSURE_KPA, 0.01, 60, certified("C", 30)))
                .id();
        assertThat(lab.operator
                        .post(calibrations + "/zero", "{\"channel\":\"cell_pressure_kpa\"}")
                        .problem(409))
                .contains("Open it to the air");
        String queued = "{\"run_ids\":" + lab.manager.queue(rig.id(), 100).get("run_ids") + ",\"reason\":\"x\"}";
        assertThat(lab.manager
                        .post("calibrations/" + fit + "/corrections", queued)
                        .problem(422))
                .contains("has not ended");
    }

    @Test
    void aNewZeroDoesNotMoveTheMachinesLimits() throws IOException {
        startRig(Fittings.Kind.TRIAXIAL);
        lab.operator
                .post(calibrations + "/zero", "{\"channel\":\"axial_displacement_mm\"}")
                .json();
        await().atMost(Jar.PATIENCE).untilAsserted(() -> assertThat(lab.lab
                        .bean(Rigs.class)
                        .get(rig.id())
                        .capabilities()
                        .limits()
                        .get(1)
                        .max())
                .isCloseTo(50 - 1.5, within(0.003)));
    }

    @Test
    void aZeroingDoesNotKeepAGainThatTheRigFileHasSinceCorrected() throws IOException {
        startRig(Fittings.Kind.TRIAXIAL);
        String load = "{\"channel\":\"" + LOAD + "\"}";
        lab.operator.post(calibrations + "/zero", load).json();
        String mount = "runs/" + lab.manager.queue(rig.id(), 100).at("/run_ids/0") + "/mount";
        Capabilities has = lab.lab.bean(Rigs.class).get(rig.id()).capabilities();
        Scales edited = lab.lab
                .bean(Rigs.class)
                .filedScales(rig.id())
                .orElseThrow()
                .with(List.of(new Channel(LOAD, 0, 0.02, 0)));
        running.close();
        lab.awaitOnline(rig, false);
        try (ScriptedAgent agent = new ScriptedAgent(rig.token())) {
            agent.send(new Message.Hello(Wire.PROTOCOL, has, null, edited, 0L));
            agent.report(rig, Map.of());
            assertThat(lab.operator.post(mount, "").problem(409)).contains("scale of axial_load_n has changed");
            assertThat(lab.operator.post(calibrations + "/zero", load).problem(409))
                    .contains("has changed");
            lab.manager.post(calibrations + "/withdraw", load).json();
            lab.operator.post(mount, "").json();
        }
    }
}
