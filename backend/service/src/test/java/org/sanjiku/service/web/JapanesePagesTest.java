package org.sanjiku.service.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.http.HttpRequest;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Reading;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.ScriptedAgent;
import org.sanjiku.service.testing.Sheets;
import org.sanjiku.service.testing.TestLab;
import tools.jackson.databind.JsonNode;

/** Refusals, notices and halts reach a Japanese reader in Japanese, and a program as English words with a code. */
class JapanesePagesTest {
    private static final TestLab LAB = TestLab.get();
    private static final Api.Session SESSION = LAB.manager.signIn("manager", TestLab.PASSWORD);

    private final Rigs.RigToken rig = LAB.newRig();

    private static HttpRequest.Builder request(String path) {
        return new Api(LAB.lab.address(), "")
                .request(path)
                .header("Cookie", SESSION.cookie())
                .header("Accept-Language", "ja");
    }

    private static String page(String path) {
        return Api.send(request(path)).text();
    }

    private static String post(String path, String form) {
        return Api.send(request(path)
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString(form + "&_csrf=" + SESSION.csrf())))
                .text();
    }

    private static void awaitOn(String path, String... words) {
        await().atMost(Jar.PATIENCE).untilAsserted(() -> assertThat(page(path)).contains(words));
    }

    @Test
    void aFormShowsFailedConstraintsAndRefusals() {
        assertThat(post("/rigs", "form=rig&name=")).contains("入力してください");
        assertThat(post("/rigs", "form=rig&name=" + "x".repeat(61))).contains("60 文字以内の1行にしてください");
        assertThat(post("/rigs", "form=rig&name=" + rig.name())).contains("同じ名前の試験機がすでにあります");
        assertThat(post("/rigs/" + rig.id() + "/commands", "moves%5Baxial%5D=1"))
                .contains(rig.name() + " は接続されていないか、読み取れない計器があります。");
        assertThat(post("/rigs/" + rig.id() + "/commissionings", "contents=EMPTY"))
                .contains("土の供試体がないことを確認してください");
    }

    @Test
    void aNoticeAndAnErrorPageAreInJapanese() {
        post("/rigs/" + rig.id() + "/revoke", "");

        assertThat(page("/rigs")).contains(rig.name() + " のトークンを失効させました。");
        assertThat(page("/runs/999999")).contains("見つかりません", "試験 999999 はありません。");
    }

    @Test
    void aPlanThatNeedsAReasonOpensTheFieldForIt() {
        String series = "/samples/" + LAB.manager.newSample() + "/series";
        String form =
                "form=series&rows=1&method=JGS0524&preparation=T&specimens%5B0%5D.diameterMm=50&specimens%5B0%5D.rigId="
                        + rig.id() + "&specimens%5B0%5D.consolidationStressKpa=100&specimens%5B0%5D.heightMm=";

        assertThat(post(series, form + "60")).contains("直径の 1.20 倍です", "基準と異なる理由を入力してください", "name=\"deviationReason\"");
        assertThat(post(series, form + "5")).contains("20 以上にしてください").doesNotContain("name=\"deviationReason\"");
    }

    @Test
    void theExportPageNamesWhatIsMissingByItsLabels() {
        String export = "results/" + LAB.manager.importSheet(null).get("result_id") + "/export";

        assertThat(page("/" + export)).containsPattern("納品に必要ですが空欄の項目：[^a-z<]+<");
        assertThat(page("/" + export + "?language=en")).containsPattern("which are left empty: [A-Z][^_<]+<");
        assertThat(LAB.manager.get(export).json().at("/formats/0").propertyNames())
                .containsExactly("format", "warnings", "problem", "field");
    }

    @Test
    void theApiGivesACodeBesideItsEnglish() {
        JsonNode missing = Sheets.JSON.readTree(LAB.manager.get("runs/999999").bytes);
        JsonNode invalid = Sheets.JSON.readTree(LAB.manager.post("rigs", "{\"name\":\"\"}").bytes);

        assertThat(missing.get("code").asString()).isEqualTo("missing.run");
        assertThat(missing.get("detail").asString()).isEqualTo("There is no run 999999.");
        assertThat(invalid.get("code").asString()).isEqualTo("request.invalid_fields");
        assertThat(invalid.get("detail").asString()).isEqualTo("name: must be given");
        assertThat(invalid.get("errors")).hasToString("{\"name\":\"must be given\"}");
        assertThat(invalid.get("error_codes")).hasToString("{\"name\":\"field.required\"}");
    }

    /** The agent that sends codes has words of its own, so only its code can give the Japanese. */
    private static Halt stuck(boolean coded) {
        return coded
                ? new Halt(Halt.Kind.SENSOR_STUCK, List.of("axial_load_n"), "load cell frozen")
                : Halt.other("the sensor of axial_load_n is stuck");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aManualCommandAndTheFaultThatStoppedItAreInJapanese(boolean coded) {
        Map<String, Double> values =
                Names.TRIAXIAL_CHANNELS.stream().collect(Collectors.toMap(name -> name, name -> 0.0));
        Halt fault = Halt.holding(stuck(coded));
        try (ScriptedAgent agent = ScriptedAgent.online(rig)) {
            agent.report(rig, values);
            LAB.operator
                    .post(
                            "rigs/" + rig.id() + "/commands",
                            "{\"pressures_kpa\":{\"cell_pressure\":20},\"valves\":{\"drainage\":true}}")
                    .json();
            Message.Status status = new Message.Status(
                    agent.awaitRevisionAfter(0),
                    values,
                    fault.text(),
                    Map.of(),
                    null,
                    Map.of(),
                    coded ? List.of(fault) : List.of());
            await().atMost(Jar.PATIENCE).untilAsserted(() -> {
                agent.send(status);
                assertThat(page("/")).contains("停止して保持中：axial_load_n のセンサーが固着しています");
                assertThat(LAB.operator
                                .get("rigs/" + rig.id() + "/commands")
                                .json()
                                .at("/0/fault")
                                .asString(""))
                        .isEqualTo(fault.text());
            });
        }
        LAB.awaitOnline(rig, false);

        assertThat(page("/rigs/" + rig.id())).contains("セル圧 → 20 kN/m²; 排水バルブ 開", "停止して保持中：axial_load_n のセンサーが固着しています");
        assertThat(LAB.operator
                        .get("rigs/" + rig.id() + "/commands")
                        .json()
                        .at("/0/text")
                        .asString())
                .isEqualTo("cell_pressure → 20 kN/m²; drainage open");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aHaltPausesItsRunAndRaisesTheAlarmOfItsKind(boolean coded) {
        Halt halt = stuck(coded);
        try (ScriptedAgent agent = ScriptedAgent.online(rig)) {
            int run = LAB.manager.queue(rig.id(), 100).at("/run_ids/0").asInt();
            LAB.operator.post("runs/" + run + "/mount", "").json();
            Reading reading = new Reading(1, 1000, agent.awaitRevisionAfter(0), List.of(0, 0, 0, 0, 0, 0), halt.text());
            agent.deliver(coded ? reading.haltedBy(halt) : reading);

            awaitOn("/runs/" + run, "試験機が停止し、保持しています：axial_load_n のセンサーが固着しています。");
            await().atMost(Jar.PATIENCE).untilAsserted(() -> assertThat(
                            LAB.operator.get("alarms?open=true").json())
                    .filteredOn(alarm -> alarm.get("run_id").asInt() == run)
                    .extracting(alarm -> alarm.get("kind").asString() + ": "
                            + alarm.get("text").asString())
                    .contains("stuck: The rig has stopped and holds: " + halt.text() + "."));
            assertThat(page("/alarms")).contains("axial_load_n のセンサーが固着しています").doesNotContain(halt.text());
            LAB.operator
                    .post("runs/" + run + "/actions", "{\"action\":\"abort\",\"reason\":\"Done\"}")
                    .json();
        }
    }

    @Test
    void aRigsPageSaysWhyAnAgentWasTurnedAway() {
        try (ScriptedAgent first = ScriptedAgent.online(rig);
                ScriptedAgent second = new ScriptedAgent(rig.token())) {
            first.send(new Message.Status(0, Map.of(), null));
            assertThat(second.awaitClose()).endsWith("another agent is connected with this rig's token");
            awaitOn("/rigs/" + rig.id(), "同じトークンで別のエージェントが接続しています");
        }
    }
}
