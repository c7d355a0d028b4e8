package org.sanjiku.service.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.protocol.Names;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.ScriptedAgent;
import org.sanjiku.service.testing.Sheets;
import org.sanjiku.service.testing.TestLab;
import tools.jackson.databind.JsonNode;

class LiveFeedTest {
    private final TestLab lab = TestLab.get();
    private final Rigs.RigToken rig = lab.newRig();
    private final List<JsonNode> updates = new CopyOnWriteArrayList<>();

    private WebSocket watch(Api account, String path, String origin) {
        return HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .header("Authorization", account.authorization())
                .header("Origin", origin)
                .buildAsync(
                        URI.create("ws://" + lab.lab.address().getAuthority() + path + "?rig=" + rig.id()),
                        new WebSocket.Listener() {
                            @Override
                            public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
                                updates.add(Sheets.JSON.readTree(text.toString()));
                                from.request(1);
                                return null;
                            }
                        })
                .join();
    }

    private void awaitValues(String json) {
        await().atMost(Jar.PATIENCE).untilAsserted(() -> assertThat(updates.stream()
                        .flatMap(update -> update.get("rigs").valueStream())
                        .map(each -> each.get("values").toString()))
                .last()
                .isEqualTo(json));
    }

    @Test
    void valuesArePushedAndTakenBackWhenTheRigFallsSilent() {
        WebSocket socket = watch(
                lab.operator, "/api/v1/live", "http://" + lab.lab.address().getAuthority());
        try (ScriptedAgent agent = ScriptedAgent.online(rig)) {
            agent.report(rig, Map.of(Names.CELL_PRESSURE_KPA, 123.5));
            awaitValues("{\"cell_pressure_kpa\":123.5}");
        }
        awaitValues("{}");
        assertThat(updates.stream().flatMap(update -> update.get("rigs").valueStream()))
                .allMatch(each -> each.get("id").asInt() == rig.id());
        String mark = updates.get(updates.size() - 1).get("mark").asString();
        lab.manager.queue(rig.id(), 100);
        await().atMost(Jar.PATIENCE)
                .until(() ->
                        !updates.get(updates.size() - 1).get("mark").asString().equals(mark));
        socket.abort();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/live", "/api/v1/live"})
    void neitherAClientNorAnotherSiteCanListen(String path) {
        Api client = lab.newAccount("client", lab.manager.newProject().get("client_id"));
        String own = "http://" + lab.lab.address().getAuthority();
        watch(lab.managerByPassword, path, own).abort();
        Map.of(client, own, lab.managerByPassword, "http://127.0.0.1:1")
                .forEach((account, origin) -> assertThatThrownBy(() -> watch(account, path, origin))
                        .cause()
                        .isInstanceOfSatisfying(WebSocketHandshakeException.class, refusal -> assertThat(
                                        refusal.getResponse().statusCode())
                                .isEqualTo(403)));
    }
}
