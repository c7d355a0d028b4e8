package org.sanjiku.service.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.TestLab;
import org.sanjiku.simulator.Soil;
import tools.jackson.databind.JsonNode;

/** What an operator does to one test on a simulated rig. */
class OperatorTest {
    @TempDir
    Path folder;

    private final TestLab lab = TestLab.get();
    private final Rigs.RigToken rig = lab.newRig();
    private String run;

    @AfterEach
    void restoreSettings() {
        lab.settings("{}");
    }

    private Api.Answer setRate(double pctPerMin) {
        return lab.operator.post(
                run + "/rate",
                "{\"strain_rate_pct_per_min\":" + pctPerMin + ",\"reason\":\"The client asked\",\"faster\":true}");
    }

    private void awaitRun(String field, String value) {
        await().atMost(Jar.PATIENCE)
                .pollInterval(Duration.ofMillis(20))
                .until(() ->
                        lab.operator.get(run).json().path(field).asString("").equals(value));
    }

    private static double mmPerMin(List<Map<String, String>> rows) {
        ToDoubleFunction<String> change =
                column -> Double.parseDouble(rows.get(rows.size() - 1).get(column))
                        - Double.parseDouble(rows.get(0).get(column));
        return 60 * change.applyAsDouble("axial_displacement_mm") / change.applyAsDouble("time_s");
    }

    @Test
    void aRateIsChangedANoteIsKeptReadingsAreZoomedToAndTheOperatorCannotApprove() throws IOException {
        int sample = lab.manager.newSample();
        JsonNode series = lab.manager
                .post("samples/" + sample + "/series", """
                {"preparation":"T","method":"JGS0523","specimens":[{"diameter_mm":50,"height_mm":100,"consolidation_stress_kpa":100,"rig_id":%d}]}""".formatted(rig.id()))
                .json();
        int runId = series.at("/run_ids/0").asInt();
        run = "runs/" + runId;
        assertThat(setRate(0.05).problem(409)).contains("from mounting");
        Supplier<List<Map<String, String>>> shear = () -> lab.operator.readings(runId).stream()
                .filter(row -> row.get("stage").equals("shear"))
                .toList();
        SimulatedRig simulated = new SimulatedRig(lab.lab, rig, Soil.SILT, folder, 1500);
        try (simulated) {
            lab.awaitOnline(rig, true);
            lab.manager.post(run + "/mount", "").json();
            assertThat(setRate(0.02)
                            .json()
                            .at("/plan/settings/strain_rate_pct_per_min")
                            .asDouble())
                    .isEqualTo(0.02);
            assertThat(mmPerMin(await().atMost(Jar.PATIENCE)
                            .until(shear::get, rows -> rows.size() > 30)
                            .subList(10, 30)))
                    .isCloseTo(0.02, withinPercentage(5));
            long slow = lab.operator.get(run).json().get("minutes_left").asLong();
            assertThat(lab.operator
                            .post(run + "/rate", "{\"strain_rate_pct_per_min\":2,\"reason\":\"A slip\"}")
                            .problem(422))
                    .contains("faster than the planned 0.0200");
            assertThat(setRate(6).problem(422)).contains("strain_rate_pct_per_min: must be");
            assertThat(setRate(0.4).json().get("minutes_left").asLong()).isLessThan(slow / 5);
            lab.operator.post(run + "/notes", "{\"text\":\"A <b>bulge</b>\"}").json();
            awaitRun("state", "finished");
            List<Map<String, String>> rows = shear.get();
            assertThat(mmPerMin(rows.subList(rows.size() - 30, rows.size()))).isCloseTo(0.4, withinPercentage(5));
        }
        assertThat(lab.operator.get(run + "/events").json())
                .extracting(event -> event.get("text").asString() + " "
                        + event.path("obedience").asString("-"))
                .contains(
                        "Note: A <b>bulge</b> -",
                        "The strain rate is changed from 0.0200 to 0.4 %/min: The client asked obeyed");
        String result = "results/" + series.get("result_id");
        assertThat(lab.operator.get(result).json().at("/specimens/0/deviations").toString())
                .contains("During shear, the operator changed the strain rate");
        assertZoomGivesEveryReading(runId);
        assertOwnWorkIsNotApproved(result, series);
        assertACorrectedDensityReaches(result, sample);
        assertTheDayIsTheLabs(result);
    }

    private void assertTheDayIsTheLabs(String result) {
        Instant ended =
                Instant.parse(lab.manager.get(run).json().get("ended_at").asString());
        for (String zone : List.of("Pacific/Kiritimati", "Pacific/Pago_Pago")) {
            lab.settings("{\"time_zone\":\"" + zone + "\"}");
            assertThat(lab.managerByPassword.get("/" + result).text())
                    .containsPattern("Tested on</dt><dd>[^<]*" + LocalDate.ofInstant(ended, ZoneId.of(zone)) + "<");
        }
    }

    private void assertACorrectedDensityReaches(String result, int sample) {
        String correction = "{\"version\":%d,\"sample\":{\"name\":\"S\",\"particle_density\":%s}}";
        String findings = "{\"dry_mass_g\":284.4,\"failure\":\"Barrel\",\"particle_density\":%s}";
        Supplier<String> reported = () -> lab.manager
                .get(result)
                .json()
                .findValue("particle_density")
                .get("reported")
                .asString();
        lab.operator.post(result + "/specimens/1", findings.formatted("2.68")).json();
        lab.manager.post("samples/" + sample, correction.formatted(0, "2.6")).json();
        assertThat(reported.get()).as("the form only repeated the sample's").isEqualTo("2.600");
        lab.operator.post(result + "/specimens/1", findings.formatted("2.7")).json();
        lab.manager.post("samples/" + sample, correction.formatted(1, "2.65")).json();
        assertThat(reported.get()).as("the specimen's own").isEqualTo("2.700");
    }

    private void assertZoomGivesEveryReading(int runId) {
        List<Map<String, String>> rows = lab.operator.readings(runId).subList(100, 140);
        List<Double> minutes = rows.stream()
                .map(row -> Double.parseDouble(row.get("time_s")) / 60)
                .toList();
        List<JsonNode> points = lab.operator
                .get(run + "/figures/1?from=" + (minutes.get(0) - 1e-4) + "&to=" + (minutes.get(39) + 1e-4))
                .json()
                .at("/lines/2/points")
                .valueStream()
                .toList();
        assertThat(points).as("and the first, and a neighbour on each side").hasSize(43);
        IntStream.range(0, 40).forEach(i -> assertThat(points.get(i + 2).get(1).asDouble())
                .isCloseTo(Double.parseDouble(rows.get(i).get("pore_pressure_kpa")), within(0.001)));
        assertThat(lab.operator.get(run + "/figures/2?from=1e9").json().has("lines"))
                .isTrue();
    }

    private void assertOwnWorkIsNotApproved(String result, JsonNode series) {
        lab.operator
                .post(result + "/specimens/1", "{\"dry_mass_g\":284.4,\"failure\":\"Barrel\"}")
                .json();
        JsonNode draft = lab.manager.awaitReport(series, 1);
        String approve = "reports/" + draft.get("id") + "/approve";
        assertThat(lab.manager.post(approve, "{}").problem(409)).contains("someone else must approve");
        lab.settings("{\"own_approval_allowed\":true}");
        assertThat(lab.manager.post(approve, "{}").json().get("approved_by").asString())
                .isEqualTo("manager");
    }
}
