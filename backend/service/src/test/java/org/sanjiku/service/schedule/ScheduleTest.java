package org.sanjiku.service.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.ScriptedAgent;
import org.sanjiku.service.testing.TestLab;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ScheduleTest {
    private final TestLab lab = TestLab.get();
    private final Rigs.RigToken rig = lab.newRig();
    private final Instant nextMonth = Instant.now().plus(Duration.ofDays(30)).truncatedTo(ChronoUnit.HOURS);

    @AfterEach
    void restoreSettings() {
        lab.settings("{}");
    }

    private int sample(String name) {
        return lab.manager
                .post("projects/" + lab.manager.newProject().get("id") + "/samples", "{\"name\":\"" + name + "\"}")
                .id();
    }

    private JsonNode queue(String terms) {
        return lab.manager
                .post(
                        "samples/" + sample("S") + "/series",
                        "{\"preparation\":\"T\"," + terms
                                + "\"specimens\":[{\"diameter_mm\":50,\"height_mm\":100,\"consolidation_stress_kpa\":100,\"rig_id\":"
                                + rig.id() + "}]}")
                .json();
    }

    private int run(String terms) {
        return queue(terms).at("/run_ids/0").asInt();
    }

    private JsonNode booking(int runId) {
        return lab.operator.get("schedule/runs/" + runId).json();
    }

    private Instant start(int runId) {
        return Instant.parse(booking(runId).get("starts_at").asString());
    }

    private Api.Answer place(int runId, int rigId, Instant start) {
        return lab.manager.post(
                "schedule/runs/" + runId, "{\"version\":0,\"rig_id\":" + rigId + ",\"starts_at\":\"" + start + "\"}");
    }

    private Api.Answer block(Instant from, Instant to) {
        return lab.manager.post(
                "maintenance",
                "{\"rig_id\":%d,\"starts_at\":\"%s\",\"ends_at\":\"%s\",\"what\":\"New seals\"}"
                        .formatted(rig.id(), from, to));
    }

    @Test
    void anUrgentTestGoesFirstUnlessTheOtherSpecimenIsAlreadyInTheCell() {
        int first = run("");
        int undated = run("");
        int dated = run("\"due_on\":\"2199-01-01\",");
        int urgent = run("\"priority\":\"urgent\",");
        assertThat(Stream.of(urgent, dated, first, undated).map(this::start))
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(Stream.of(urgent, first).map(lab.operator::state)).containsExactly("waiting", "queued");
        try (ScriptedAgent agent = ScriptedAgent.online(rig)) {
            assertThat(lab.operator.post("runs/" + undated + "/mount", "").problem(409))
                    .contains("Another test comes first");
            lab.operator.post("runs/" + first + "/mount", "").json();
            agent.awaitRevisionAfter(0);
            assertThat(Stream.of(urgent, first).map(lab.operator::state)).containsExactly("queued", "running");
            assertThat(start(urgent))
                    .isAfterOrEqualTo(
                            Instant.parse(booking(first).get("ends_at").asString()));
            assertThat(lab.operator.post("runs/" + urgent + "/mount", "").status)
                    .isEqualTo(409);
            assertThat(place(first, rig.id(), nextMonth).problem(409)).contains("once its specimen is mounted");
            assertThat(block(Instant.now(), nextMonth).problem(409)).contains("is taken");
        }
    }

    @Test
    void maintenanceHoldsTestsBackMakesThemLateAndGivesTheTimeBack() {
        int runId = run("\"due_on\":\"" + LocalDate.now(ZoneOffset.UTC).plusDays(10) + "\",");
        assertThat(booking(runId).get("late").asBoolean()).isFalse();
        int block = block(Instant.now(), nextMonth).id();
        assertThat(start(runId)).isAfterOrEqualTo(nextMonth);
        assertThat(lab.operator.state(runId)).isEqualTo("queued");
        assertThat(lab.operator.post("runs/" + runId + "/mount", "").problem(409))
                .contains("blocked for maintenance");
        assertThat(lab.operator.get("schedule?late=true").json())
                .anyMatch(each -> each.get("run_id").asInt() == runId);
        assertThat(queue("\"due_on\":\"2020-01-01\",").at("/warnings/0").asString())
                .contains("after the due date");
        assertThat(lab.manager.delete("maintenance/" + block).status).isEqualTo(204);
        assertThat(start(runId)).isBefore(nextMonth.minus(Duration.ofDays(20)));
    }

    @Test
    void ofTwoManagersWhoWantOneSlotOnlyOneGetsIt() {
        List<Integer> runs = List.of(run(""), run(""));
        int other = lab.newRig().id();
        assertThat(runs.stream()
                        .map(id -> CompletableFuture.supplyAsync(
                                () -> place(id, other, nextMonth).status, work -> new Thread(work).start()))
                        .toList()
                        .stream()
                        .map(CompletableFuture::join))
                .containsExactlyInAnyOrder(200, 409);
        int placed = runs.stream()
                .filter(id -> booking(id).get("rig_id").asInt() == other)
                .findFirst()
                .orElseThrow();
        assertThat(start(placed)).isEqualTo(nextMonth);
        assertThat(runs.stream().map(lab.operator::state)).containsExactlyInAnyOrder("queued", "waiting");
        assertThat(place(placed, other, nextMonth.plusSeconds(86_400)).problem(409))
                .contains("Someone else");
        assertThat(lab.manager
                        .get("audit?record=booking&record_id=" + booking(placed).get("id"))
                        .json()
                        .at("/0/after")
                        .propertyNames())
                .containsExactlyInAnyOrder("rig_id", "not_before");
    }

    @Test
    void aTestThatWasMovedIsNotStartedForASpecimenInItsOldRig() {
        int runId = run("");
        Rigs.RigToken other = lab.newRig();
        try (ScriptedAgent agent = ScriptedAgent.online(other)) {
            lab.manager
                    .post("schedule/runs/" + runId, "{\"version\":0,\"rig_id\":" + other.id() + "}")
                    .json();
            assertThat(lab.operator
                            .post("runs/" + runId + "/mount?rig_id=" + rig.id(), "")
                            .problem(409))
                    .contains("moved to another rig");
            assertThat(lab.managerByPassword.get("/runs/" + runId).text()).contains("I am working at " + other.name());
            assertThat(agent.all(Message.Setpoint.class)).isEmpty();
        }
    }

    @Test
    void aTemplatesSuctionAndWordsReachTheForm() {
        int template = lab.manager.post("templates", """
                {"name":"%s","series":{"preparation":"T","method":"JGS0527","air_entry_kpa":200,"suction_kpa":80,"details":{"drainage_path":"One end"},
                 "specimens":[{"diameter_mm":50,"height_mm":100,"consolidation_stress_kpa":100}]}}""".formatted(rig.name())).id();
        assertThat(lab.managerByPassword
                        .get("/samples/" + sample("S") + "?template=" + template)
                        .text())
                .containsPattern("name=\"specimens\\[0].suctionKpa\"[^>]*value=\"80\"")
                .containsPattern("name=\"details.drainagePath\" value=\"One end\"");
    }

    @Test
    void theDatabaseItselfRefusesADoubleBooking() {
        int runId = run("");
        assertThatThrownBy(() -> lab.jdbc.sql("""
                insert into booking (rig_id, maintenance, starts_at, ends_at, expected_end)
                select rig_id, 'Behind the service', starts_at, ends_at, ends_at from booking where run_id = ?
                """).param(runId).update()).hasMessageContaining("never_double_booked");
    }

    @Test
    void aTestIsNotMovedToARigThatCannotRunIt() {
        Rigs.RigToken weak = lab.newRig();
        try (ScriptedAgent agent = ScriptedAgent.online(
                weak,
                new Capabilities(
                        Names.TRIAXIAL_CHANNELS, Map.of(Names.CELL_REGULATOR, 300.0), Map.of(), List.of(), false))) {
            assertThat(place(run(""), weak.id(), nextMonth).problem(422)).contains("cell_pressure reaches 300 kPa");
            assertThat(agent.all(Message.Setpoint.class)).isEmpty();
        }
    }

    @Test
    void workingHoursAndPagesAreInTheLabsTimeZone() {
        lab.settings("{\"time_zone\":\"Asia/Tokyo\",\"work_from\":\"08:30\",\"work_to\":\"08:31\",\"work_days\":[3]}");
        run("");
        int second = run("");
        ZonedDateTime start = start(second).atZone(ZoneOffset.UTC);
        assertThat(start.getDayOfWeek() + " " + start.toLocalTime()).isEqualTo("TUESDAY 23:30");
        assertThat(lab.managerByPassword.get("/schedule/runs/" + second).text())
                .contains(start.toLocalDate().plusDays(1) + " 08:30");
    }

    @Test
    void theFeedOpensByItsKeyAloneUntilItIsReplacedAndKeepsNamesAsText() {
        String name = "試料;a,b\\\\" + "長".repeat(40);
        int runId = lab.manager
                .post(
                        "samples/" + sample(name) + "/series",
                        "{\"preparation\":\"T\",\"specimens\":[{\"diameter_mm\":50,\"height_mm\":100,\"consolidation_stress_kpa\":100,\"rig_id\":"
                                + rig.id() + "}]}")
                .json()
                .at("/run_ids/0")
                .asInt();
        place(runId, rig.id(), nextMonth).json();
        Api calendar = new Api(lab.lab.address(), "");
        String path = URI.create(lab.operator
                        .post("schedule/feed", "")
                        .json()
                        .get("address")
                        .asString())
                .getPath();
        String text = calendar.get(path).text();
        assertThat(text.split("\r\n", -1)).allMatch(line -> line.getBytes(UTF_8).length <= 75);
        assertThat(text.replace("\r\n ", "").split("BEGIN:VEVENT", -1))
                .filteredOn(event -> event.contains("UID:run-" + runId + "@"))
                .singleElement()
                .asString()
                .contains(
                        "DTSTART:" + nextMonth.toString().replaceAll("[-:]", ""),
                        "SUMMARY:" + rig.name() + ": 試料\\;a\\,b\\\\" + "長".repeat(40) + " No. 1\r\n");
        lab.operator.post("schedule/feed", "").json();
        assertThat(calendar.get(path).status).isEqualTo(404);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "soil":"sand","back_pressure_kpa":300 | 0
            "method":"JGS0521","strain_rate_pct_per_min":0.5 | 0
            "method":"JGS0523","soil":"clay" | 0
            "method":"JGS0525","soil":"clay","k0_method":3,"load_steps":4 | 0
            "method":"JGS0527","drainage":"undrained","suction_method":"suction","air_entry_kpa":200,"suction_kpa":40 | 0
            "method":"JGS0551","stress_ratio":0.6,"membrane_modulus_kpa":1400,"membrane_thickness_mm":0.3,"details":{"ribs":"Six"} | 30
            """)
    void anEarlierSeriesAndATemplateOfItGiveTheSamePlansAgain(String settings, int innerMm) {
        String specimen = "{\"diameter_mm\":50,\"height_mm\":100,\"wet_mass_g\":380,\"rig_id\":" + rig.id()
                + (innerMm > 0 ? ",\"inner_diameter_mm\":" + innerMm : "") + ",\"consolidation_stress_kpa\":";
        assertCopiesGiveTheSamePlans(
                "{\"preparation\":\"T\"," + settings + ",\"specimens\":[" + specimen + "100}," + specimen + "200}]}");
    }

    @ParameterizedTest
    @CsvSource({
        "JGS0511, Remoulding of specimen 2",
        "JGS0521, Cell pressure of specimen 2",
        "JGS0522, Consolidation stress of specimen 2",
        "JGS0523, Target B",
        "JGS0524, Expected failure strain",
        "JGS0525, Method of loading",
        "JGS0527, Suction of specimen 2",
        "JGS0551, Ribs on the end plates"
    })
    void eachMethodsFormIsWholeAndHasItsOwnFields(String method, String label) {
        String path = "/samples/" + sample("S") + "?method=" + method;
        String cookie = lab.manager.signIn("manager", TestLab.PASSWORD).cookie();
        Function<String, String> page =
                language -> Api.send(HttpRequest.newBuilder(lab.lab.address().resolve(path))
                                .header("Cookie", cookie)
                                .header("Accept-Language", language))
                        .text();

        assertThat(page.apply("en")).contains(label, "</html>").doesNotContain("??");
        assertThat(page.apply("ja")).contains("</html>").doesNotContain("??", label);
    }

    @Test
    void aCopyKeepsWhichSpecimenIsRemoulded() {
        String specimen = "{\"diameter_mm\":50,\"height_mm\":100,\"rig_id\":" + rig.id();
        assertCopiesGiveTheSamePlans("{\"preparation\":\"T\",\"method\":\"JGS0511\",\"specimens\":[" + specimen + "},"
                + specimen + ",\"settings\":{\"remoulded\":1}}]}");
    }

    private void assertCopiesGiveTheSamePlans(String series) {
        Function<String, JsonNode> queued = request -> lab.manager
                .post("samples/" + sample("S") + "/series", request)
                .json()
                .get("run_ids");
        Function<JsonNode, List<JsonNode>> plans = ids -> ids.valueStream()
                .map(id -> lab.manager.get("runs/" + id).json().get("plan"))
                .toList();
        JsonNode first = queued.apply(series);
        JsonNode like = lab.manager
                .get("series/" + booking(first.get(0).asInt()).get("series_id") + "/request")
                .json();
        assertThat(like.has("target_b")).as("a default").isFalse();
        String saved = "{\"name\":\"" + rig.name() + "\",\"series\":" + like + "}";
        JsonNode template = lab.manager.post("templates", saved).json().get("series");
        assertThat(lab.manager.post("templates", saved).problem(422)).isEqualTo("name: is taken");
        template.get("specimens").forEach(each -> ((ObjectNode) each).put("rig_id", rig.id()));
        assertThat(plans.apply(queued.apply(template.toString()))).isEqualTo(plans.apply(first));
    }
}
