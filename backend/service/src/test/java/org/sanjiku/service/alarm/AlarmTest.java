package org.sanjiku.service.alarm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import com.sun.net.httpserver.HttpServer;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Reading;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.ScriptedAgent;
import org.sanjiku.service.testing.TestLab;
import tools.jackson.databind.JsonNode;

/** With a real SMTP server and a real webhook, both on loopback. */
class AlarmTest {
    private final TestLab lab = TestLab.get();
    private final GreenMail smtp = new GreenMail(new ServerSetup(0, "127.0.0.1", "smtp"));
    private final List<String> calls = new CopyOnWriteArrayList<>();
    private final String address = UUID.randomUUID() + "@lab.example";
    private HttpServer webhook;
    private volatile int webhookStatus = 204;

    @BeforeEach
    void start() throws IOException {
        smtp.start();
        webhook = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        webhook.createContext("/", call -> {
            calls.add(call.getRequestHeaders().getFirst("Sanjiku-Notice") + " "
                    + new String(call.getRequestBody().readAllBytes(), UTF_8));
            call.sendResponseHeaders(webhookStatus, -1);
            call.close();
        });
        webhook.start();
        lab.settings(
                """
                {"smtp_host":"127.0.0.1","smtp_port":%d,"mail_from":"lab@lab.example","webhook_url":"http://127.0.0.1:%d/","public_url":"https://lab.example/"}
                """.formatted(smtp.getSmtp().getPort(), webhook.getAddress().getPort()));
    }

    @AfterEach
    void stop() {
        lab.settings("{}");
        webhook.stop(0);
        smtp.stop();
    }

    private List<String> mail() {
        return smtp.findReceivedMessages(user -> user.getEmail().equals(address), message -> true)
                .map(stored -> {
                    try {
                        return stored.getSubject() + "\n" + stored.getContent();
                    } catch (IOException | MessagingException e) {
                        throw new IllegalStateException(e);
                    }
                })
                .toList();
    }

    /** A test under way on a rig whose agent has gone. */
    private Rigs.RigToken silentRig() {
        Rigs.RigToken rig = lab.newRig();
        try (ScriptedAgent agent = ScriptedAgent.online(rig)) {
            lab.operator
                    .post("runs/" + lab.manager.queue(rig.id(), 100).at("/run_ids/0") + "/mount", "")
                    .json();
            agent.awaitRevisionAfter(0);
        }
        lab.awaitOnline(rig, false);
        return rig;
    }

    /** Looks now, and again a minute on, in a lab that has announced nothing lately. */
    private void aMinutePasses() {
        AlarmWatch watch = lab.lab.bean(AlarmWatch.class);
        synchronized (watch) {
            watch.look(Instant.now());
            lab.jdbc
                    .sql("update alarm set announced_at = announced_at - interval '2 minutes'")
                    .update();
            watch.look(Instant.now().plusSeconds(60));
        }
    }

    private List<JsonNode> open(Rigs.RigToken rig) {
        return lab.operator
                .get("alarms?open=true")
                .json()
                .valueStream()
                .filter(alarm -> alarm.get("rig_id").asInt() == rig.id())
                .toList();
    }

    private long notices(Rigs.RigToken rig) {
        return lab.jdbc
                .sql("select count(*) from notice where recipient = ? and position(? in body) > 0")
                .params(address, rig.name())
                .query(Long.class)
                .single();
    }

    @Test
    void silenceLatchesUntilItIsOverAndAcknowledgedAndIsAnnouncedOnce() {
        lab.change(lab.newAccount("operator", null), "\"email\":\"" + address + "\"");
        List<Rigs.RigToken> rigs = List.of(silentRig(), silentRig());
        Rigs.RigToken rig = rigs.get(0);
        assertThat(open(rig)).as("a blip").isEmpty();
        aMinutePasses();
        await().atMost(Jar.PATIENCE).untilAsserted(() -> assertThat(List.of(mail(), calls))
                .allSatisfy(got -> assertThat(got).anySatisfy(text -> assertThat(text)
                        .as("both rigs in one")
                        .contains(rig.name() + ": Silent", rigs.get(1).name(), "https://lab.example/alarms"))));
        try (ScriptedAgent back = ScriptedAgent.online(rig)) {
            back.awaitRevisionAfter(0);
            aMinutePasses();
            JsonNode alarm = open(rig).get(0);
            assertThat(alarm.hasNonNull("cleared_at")).as("gone, but latched").isTrue();
            lab.operator.post("alarms/" + alarm.get("id") + "/acknowledge", "").json();
            assertThat(open(rig)).isEmpty();
        }
        lab.awaitOnline(rig, false);
        aMinutePasses();
        assertThat(open(rig)).as("a new alarm").hasSize(1);
        assertThat(notices(rig)).as("but no new mail so soon").isEqualTo(1);
        lab.operator
                .post("alarms/" + open(rig).get(0).get("id") + "/acknowledge", "")
                .json();
        assertThat(open(rig)).as("seen, but it still stands").hasSize(1);
    }

    @Test
    void anAlarmThatComesBackUnseenIsAnnouncedAgainInTime() {
        lab.change(lab.newAccount("operator", null), "\"email\":\"" + address + "\"");
        Rigs.RigToken rig = silentRig();
        aMinutePasses();
        try (ScriptedAgent back = ScriptedAgent.online(rig)) {
            back.awaitRevisionAfter(0);
            aMinutePasses();
        }
        lab.awaitOnline(rig, false);
        aMinutePasses();
        assertThat(notices(rig)).isEqualTo(1);
        lab.jdbc
                .sql("update alarm set announced_at = announced_at - interval '15 minutes'")
                .update();
        aMinutePasses();
        assertThat(notices(rig)).isEqualTo(2);
        assertThat(open(rig)).hasSize(1);
    }

    @Test
    void anAcknowledgedWarningDoesNotHideTheHaltThatFollows() {
        Rigs.RigToken rig = lab.newRig();
        Capabilities has = ScriptedAgent.RIG;
        Limit load = new Limit("the rig's limit on axial_load_n", Combination.of(Names.AXIAL_LOAD_N), null, 1000.0);
        try (ScriptedAgent agent = ScriptedAgent.online(
                rig,
                new Capabilities(
                        has.channels(),
                        has.regulators(),
                        has.motors(),
                        has.valves(),
                        false,
                        List.of(load),
                        List.of()))) {
            lab.operator
                    .post("runs/" + lab.manager.queue(rig.id(), 100).at("/run_ids/0") + "/mount", "")
                    .json();
            long revision = agent.awaitRevisionAfter(0);
            agent.report(rig, Map.of(Names.AXIAL_LOAD_N, 950.0));
            aMinutePasses();
            lab.operator
                    .post("alarms/" + open(rig).get(0).get("id") + "/acknowledge", "")
                    .json();
            agent.deliver(new Reading(1, 1000, revision, List.of(0, 0, 0, 0, 0, 0), "reached " + load.name()));
            aMinutePasses();
            assertThat(open(rig))
                    .singleElement()
                    .asString()
                    .contains("\"kind\":\"capacity\"", "has stopped and holds", "\"acknowledged_at\":null");
        }
    }

    @Test
    void aNoticeThatFailsIsSentAgainUnderTheSameNumber() {
        webhookStatus = 503;
        lab.manager.post("notices", "").json();
        JsonNode failed = await().atMost(Jar.PATIENCE)
                .until(
                        () -> lab.manager
                                .get("notices")
                                .json()
                                .valueStream()
                                .filter(notice ->
                                        notice.get("subject").asString().contains("test")
                                                && notice.hasNonNull("problem"))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
        assertThat(failed.get("problem").asString()).contains("503");
        assertThat(Instant.parse(failed.get("due_at").asString()))
                .isAfterOrEqualTo(
                        Instant.parse(failed.get("created_at").asString()).plusSeconds(30));
        webhookStatus = 204;
        lab.jdbc
                .sql("update notice set due_at = now() where id = ?")
                .param(failed.get("id").asInt())
                .update();
        await().atMost(Jar.PATIENCE).untilAsserted(() -> assertThat(calls)
                .filteredOn(call -> call.startsWith(failed.get("id") + " "))
                .hasSize(2));
    }

    @Test
    void aClientIsToldOfItsOwnReleaseInItsOwnLanguage() {
        JsonNode project = lab.manager.newProject();
        lab.change(
                lab.newAccount("client", project.get("client_id")),
                "\"language\":\"ja\",\"email\":\"" + address + "\"");
        lab.manager.release(lab.manager.importSheet(lab.manager.newProject()));
        lab.manager.importSheet(project);
        lab.manager.release(lab.manager.importSheet(project));
        assertThat(await().atMost(Jar.PATIENCE).until(this::mail, all -> !all.isEmpty()))
                .singleElement()
                .asString()
                .contains("Quay", "報告書", "https://lab.example/reports");
    }
}
