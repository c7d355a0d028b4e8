package org.sanjiku.service.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Reading;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.ScriptedAgent;
import org.sanjiku.service.testing.TestLab;
import tools.jackson.databind.JsonNode;

/** An agent with a rig and a test of its own, which sends what no agent should. */
final class BadAgent {
    private static final String STATUS = "{\"type\":\"status\",\"revision\":%s,\"values\":{%s}}";
    private static final String READING =
            "{\"type\":\"readings\",\"stream\":\"@\",\"readings\":[{\"seq\":1,\"time_ms\":%s,\"revision\":1,\"counts\":[%s,0,0,0,0,0]}]}";

    private static final List<String> BREACHES = List.of(
            " ".repeat(Wire.MAX_MESSAGE_CHARS + 1),
            "{\"type\":\"readings\"",
            "[".repeat(100_000),
            STATUS.formatted(0, "\"axial_load_n\":NaN"),
            STATUS.formatted(0, "\"axial_load_n\":\"Infinity\""),
            STATUS.formatted(0, "\"axial_load_n\":1e999"),
            STATUS.formatted(0, "\"axial_load_n\":null"),
            STATUS.formatted(Long.MAX_VALUE, ""),
            STATUS.formatted(
                    0,
                    IntStream.range(0, 5000).mapToObj(n -> "\"c" + n + "\":1").collect(Collectors.joining(","))),
            READING.formatted(0, "1e999"),
            READING.formatted(0, "99999999999"),
            READING.formatted(Long.MAX_VALUE, 0),
            "{\"type\":\"stream\",\"id\":\"@\",\"channels\":[{\"name\":\"x\",\"a\":\"NaN\",\"b\":1,\"c\":0}]}");

    private BadAgent() {}

    static void misbehave(Api manager) {
        URI service = URI.create("ws://" + manager.address().getAuthority() + Wire.PATH);
        for (String breach : BREACHES) {
            try (ScriptedAgent agent = greet(service, newRig(manager))) {
                agent.sendText(breach.replace("@", agent.stream.id().toString()));
                assertThat(agent.awaitClose())
                        .as(breach.substring(0, Math.min(120, breach.length())))
                        .matches("1008 .+|broken");
            }
        }
        JsonNode rig = newRig(manager);
        try (ScriptedAgent agent = greet(service, rig)) {
            IntStream.range(0, 2000)
                    .forEach(n -> agent.sendText(
                            "{\"type\":\"status\",\"revision\":0,\"values\":{},\"fault\":\"\\ud800<script>" + n
                                    + "\"}"));
            String run = "runs/" + manager.queue(rig.get("id").asInt(), 100).at("/run_ids/0");
            await().atMost(Jar.PATIENCE).until(() -> manager.post(run + "/mount", "").status == 200);
            sendTheAbsurd(agent);
            Api person = Api.basic(manager.address(), "manager", TestLab.PASSWORD);
            assertThat(List.of("/", "/schedule", "/alarms", "/runs", "/api/v1/runs", "/" + run))
                    .allSatisfy(
                            page -> assertThat(person.get(page).status).as(page).isEqualTo(200));
        }
    }

    /** Within the protocol, and beyond any rig. */
    private static void sendTheAbsurd(ScriptedAgent agent) {
        for (int seq = 1; seq <= 6; seq++) {
            int count = seq == 1 ? 0 : seq % 2 == 0 ? Integer.MAX_VALUE : Integer.MIN_VALUE;
            agent.deliver(new Reading(
                    seq,
                    seq == 1 ? 0 : 99_999_999_999_990L + seq,
                    agent.awaitRevisionAfter(0),
                    Collections.nCopies(6, count),
                    null));
        }
        agent.send(new Message.Status(
                agent.awaitRevisionAfter(0), Map.of(Names.CELL_PRESSURE_KPA, 1e12, Names.AXIAL_LOAD_N, -1e12), null));
    }

    private static JsonNode newRig(Api manager) {
        return manager.post("rigs", "{\"name\":\"" + UUID.randomUUID() + "\"}").json();
    }

    private static ScriptedAgent greet(URI service, JsonNode rig) {
        ScriptedAgent agent = new ScriptedAgent(service, rig.get("token").asString());
        agent.send(new Message.Hello(Wire.PROTOCOL, ScriptedAgent.RIG));
        agent.send(agent.stream);
        return agent;
    }
}
