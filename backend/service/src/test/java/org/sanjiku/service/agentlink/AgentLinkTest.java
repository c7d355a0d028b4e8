package org.sanjiku.service.agentlink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.sanjiku.service.testing.ScriptedAgent.reading;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Reading;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.Node;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.ScriptedAgent;
import org.sanjiku.service.testing.TestLab;
import tools.jackson.databind.JsonNode;

class AgentLinkTest {
    private final TestLab lab = TestLab.get();
    private final Rigs.RigToken rig = lab.newRig();
    private final ScriptedAgent agent = ScriptedAgent.online(rig);
    private int runId;

    @AfterEach
    void hangUp() {
        agent.close();
    }

    /** Starts a run, and returns its first revision. */
    private long start() {
        runId = lab.manager.queue(rig.id(), 100).at("/run_ids/0").asInt();
        lab.operator.post("runs/" + runId + "/mount", "").json();
        return agent.awaitRevisionAfter(0);
    }

    private List<String> column(String name) {
        return lab.operator.readings(runId).stream().map(row -> row.get(name)).toList();
    }

    @Test
    void aReadingIsStoredOnceHoweverOftenItIsSentWithItsRawCountAndCalibration() {
        long revision = start();
        agent.deliver(reading(1, revision, 10), reading(2, revision, null));
        agent.deliver(reading(1, revision, 10), reading(2, revision, null));
        agent.deliver(reading(2, revision, null), reading(3, revision, 100));

        assertThat(column("seq")).containsExactly("1", "2", "3");
        assertThat(column("time_s")).containsExactly("0", "1", "2");
        assertThat(column("cell_pressure_kpa")).containsExactly("1.1", "", "20");
        assertThat(lab.jdbc
                        .sql(
                                "select raw || ' ' || value from reading_value where run_id = ? and seq = 3 and channel = 'cell_pressure_kpa'")
                        .param(runId)
                        .query(String.class)
                        .single())
                .isEqualTo("100 20");
        assertThatThrownBy(() -> lab.jdbc
                        .sql("update reading set seq = seq + 9 where run_id = ?")
                        .param(runId)
                        .update())
                .hasMessageContaining("append-only");
    }

    @Test
    void nothingIsAcknowledgedOrCommandedUnlessItIsCommitted() {
        long revision = start();
        // A constraint that is checked only at the commit, after all of the service's own work has gone well.
        lab.jdbc
                .sql(
                        "create constraint trigger sabotage after update on stream initially deferred for each row when (new.rig_id = "
                                + rig.id() + ") execute function refuse_change()")
                .update();
        try {
            agent.send(new Message.Readings(agent.stream.id(), List.of(reading(1, revision, 0))));
            assertThat(agent.awaitClose()).startsWith("1011");
        } finally {
            lab.jdbc.sql("drop trigger sabotage on stream").update();
        }
        assertThat(agent.all(Message.Ack.class)).isEmpty();
        assertThat(agent.all(Message.Setpoint.class)).allMatch(setpoint -> setpoint.revision() == revision);
        assertThat(column("seq")).isEmpty();
        assertThat(lab.operator.get("runs/" + runId).json().get("step").asString())
                .isEqualTo("zero");
    }

    @Test
    void aBacklogMovesTheProcedureOnOnceAndReplaysNoCommand() {
        long revision = start();
        agent.deliver(LongStream.rangeClosed(1, 400)
                .mapToObj(seq -> reading(seq, revision, 0))
                .toArray(Reading[]::new));

        assertThat(agent.all(Message.Setpoint.class).stream()
                        .map(Message.Setpoint::revision)
                        .distinct())
                .hasSize(2);
        assertThat(column("seq")).hasSize(400);
    }

    @Test
    void theLongestBlockIsStoredWhole() {
        long revision = start();

        agent.send(Message.Block.of(new Message.Readings(
                        agent.stream.id(),
                        LongStream.rangeClosed(1, 2000)
                                .mapToObj(seq -> reading(seq, revision, 10))
                                .toList()))
                .orElseThrow());

        await().atMost(Jar.PATIENCE)
                .until(() -> agent.all(Message.Ack.class).contains(new Message.Ack(agent.stream.id(), 2000)));
        assertThat(column("cell_pressure_kpa")).hasSize(2000).containsOnly("1.1");
    }

    @Test
    void aMissingNumberIsLogged() {
        long revision = start();
        agent.deliver(reading(1, revision, 0), reading(5, revision, 0));
        assertThat(lab.jdbc
                        .sql(
                                "select finding ->> 'args' from run_event where run_id = ? and finding ->> 'key' = 'finding.lost'")
                        .param(runId)
                        .query(String.class)
                        .list())
                .containsExactly("[\"2\", \"4\"]");
    }

    @Test
    void readingsUnderAnUnknownOrAnotherRigsSetpointAreKeptApart() {
        long revision = start();
        long strays = lab.count("stray_reading");
        try (ScriptedAgent other = ScriptedAgent.online(lab.newRig())) {
            other.deliver(reading(1, revision, 0));
        }
        assertThat(lab.count("stray_reading")).isEqualTo(strays + 1);
        assertThat(column("seq")).isEmpty();
    }

    @Test
    void aRigThatHaltsPausesItsRunAndAResumeIsANewSetpoint() {
        long revision = start();
        agent.deliver(new Reading(1, 0, revision, List.of(0, 0, 0, 0, 0, 0), "reached the stroke"));
        JsonNode run = lab.operator.get("runs/" + runId).json();
        assertThat(run.get("state").asString()).isEqualTo("paused");
        assertThat(run.get("needs").asString()).contains("reached the stroke");

        assertThat(lab.operator
                        .post("runs/" + runId + "/actions", "{\"action\":\"resume\"}")
                        .json()
                        .get("state")
                        .asString())
                .isEqualTo("running");
        assertThat(agent.awaitRevisionAfter(revision)).isGreaterThan(revision);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aHaltBehindAReadingThatMovesTheRunOnStillPausesItOnce(boolean sameBatch) {
        long revision = start();
        LongFunction<Reading> halted =
                seq -> new Reading(seq, 1000 * seq, revision, List.of(0, 0, 0, 0, 0, 0), "the sensor of x is stuck");
        if (!sameBatch) {
            agent.deliver(reading(1, revision, 0));
        }
        agent.deliver(reading(1, revision, 0), halted.apply(2));
        assertThat(lab.operator.get("runs/" + runId).json().get("needs").asString())
                .contains("the sensor of x is stuck");
        List<Message.Setpoint> setpoints = agent.all(Message.Setpoint.class);
        assertThat(setpoints.get(setpoints.size() - 1).command().actuators()).isEmpty();
        lab.operator
                .post("runs/" + runId + "/actions", "{\"action\":\"resume\"}")
                .json();
        agent.deliver(halted.apply(3));
        assertThat(lab.operator.state(runId)).isEqualTo("running");
        assertThat(lab.jdbc
                        .sql("select finding ->> 'key' from run_event where run_id = ? and clause is not null")
                        .param(runId)
                        .query(String.class)
                        .list())
                .containsExactly("finding.halted");
    }

    @Test
    void noSpecimenIsMountedOnARigUnderPressureUntilItIsReleased() {
        runId = lab.manager.queue(rig.id(), 100).at("/run_ids/0").asInt();
        await().atMost(Jar.PATIENCE).until(() -> {
            agent.send(new Message.Status(0, Map.of(Names.CELL_PRESSURE_KPA, 500.0), null));
            return !lab.lab.bean(Rigs.class).get(rig.id()).values().isEmpty();
        });
        assertThat(lab.operator.post("runs/" + runId + "/mount", "").problem(409))
                .contains("still under pressure");
        assertThat(lab.managerByPassword.get("/runs/" + runId).text())
                .contains("Release the pressures")
                .doesNotContain("The specimen is mounted");

        lab.operator
                .post("runs/" + runId + "/actions", "{\"action\":\"release\"}")
                .json();

        agent.awaitRevisionAfter(0);
        assertThat(agent.all(Message.Setpoint.class).get(0).command().action(Names.CELL_REGULATOR))
                .isEqualTo(new Action.Ramp(0, 30));
        assertThat(lab.operator.state(runId)).isEqualTo("waiting");
    }

    @Test
    void anAgentThatComesBackGetsTheLatestSetpointOnly() {
        long revision = start();
        agent.close();
        lab.awaitOnline(rig, false);
        lab.operator
                .post("runs/" + runId + "/actions", "{\"action\":\"pause\"}")
                .json();
        try (ScriptedAgent again = ScriptedAgent.online(rig)) {
            again.awaitRevisionAfter(revision);
            assertThat(again.all(Message.Setpoint.class)).allMatch(setpoint -> setpoint.revision() > revision);
        }
    }

    @Test
    void aDerivedChannelIsComputedFromTheStoredCounts() {
        long revision = start();
        List<Channel> measured =
                List.of(new Channel("cell_pressure_kpa", 0, 0.5, 0), new Channel("effective_kpa", 0, 0.25, 0));
        Message.Stream stream = new Message.Stream(
                UUID.randomUUID(),
                measured,
                Map.of("pore_pressure_kpa", new Combination(Map.of("cell_pressure_kpa", 1.0, "effective_kpa", -1.0))));
        agent.send(stream);
        agent.send(new Message.Readings(
                stream.id(),
                List.of(
                        new Reading(1, 0, revision, List.of(600, 400), null),
                        new Reading(2, 1, revision, Arrays.asList(600, null), null))));
        await().atMost(Jar.PATIENCE)
                .untilAsserted(() -> assertThat(column("pore_pressure_kpa")).containsExactly("200", ""));
        agent.send(new Message.Stream(stream.id(), measured));
        assertThat(agent.awaitClose()).contains("declared before");
    }

    private Command latestCommand() {
        return agent.all(Message.Setpoint.class).stream()
                .max(Comparator.comparing(Message.Setpoint::revision))
                .orElseThrow()
                .command();
    }

    @Test
    void anAgentThatHasForgottenItsHaltIsHeldAgain() {
        long zeroing = start();
        agent.deliver(reading(1, zeroing, 0));
        long moving = agent.awaitRevisionAfter(zeroing);
        agent.deliver(new Reading(2, 2000, moving, List.of(0, 0, 0, 0, 0, 0), "the sensor of x is stuck"));
        assertThat(latestCommand().actuators()).isNotEmpty();
        agent.deliver(reading(3, moving, 0));
        assertThat(latestCommand().actuators()).isEmpty();
        long held = agent.awaitRevisionAfter(moving);
        agent.deliver(reading(4, held, 0));
        assertThat(agent.awaitRevisionAfter(moving)).isEqualTo(held);
        assertThat(lab.operator.state(runId)).isEqualTo("paused");
    }

    /** Its backlog would move the procedure on, and so send the rig back to a step that it has long left. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRigThatIsAheadOfARestoredDatabaseIsHeldForAPerson(boolean inHello) {
        long known = start();
        long ahead = known + 86_400_000;
        if (inHello) {
            agent.send(new Message.Hello(Wire.PROTOCOL, ScriptedAgent.RIG, null, null, ahead));
        }
        await().atMost(Jar.PATIENCE).until(() -> {
            agent.send(new Message.Status(inHello ? known : ahead, Map.of(), null));
            return lab.operator.state(runId).equals("paused");
        });
        agent.deliver(reading(1, known, 0), reading(2, ahead, 0));
        assertThat(agent.awaitRevisionAfter(known)).isEqualTo(ahead + 1);
        assertThat(latestCommand().actuators()).isEmpty();
        assertThat(lab.operator.get("runs/" + runId).json().get("needs").asString())
                .contains("as after a restore");
    }

    @Test
    void aConnectionThatAnotherNodeHasReplacedStoresNothingAndCommandsNothing() {
        long revision = start();
        lab.jdbc
                .sql("update rig_status set link = gen_random_uuid() where rig_id = ?")
                .param(rig.id())
                .update();
        agent.send(new Message.Readings(agent.stream.id(), List.of(reading(1, revision, 0))));
        assertThat(agent.awaitClose()).contains("taken over");
        assertThat(column("seq")).isEmpty();
        assertThat(agent.awaitRevisionAfter(0)).isEqualTo(revision);
    }

    @Test
    void aCommandGivenSinceTheRestoreDoesNotHideThatTheRigIsAhead() {
        long known = start();
        agent.send(new Message.Hello(Wire.PROTOCOL, ScriptedAgent.RIG, null, null, known - 1));
        agent.awaitRevisionAfter(known);
        assertThat(latestCommand().actuators()).isEmpty();
        assertThat(lab.operator.state(runId)).isEqualTo("paused");
    }

    @Test
    void aRigThatMayHoldAnUnknownSpecimenIsNotReleasedUntilSomeoneHasStoppedIt() {
        runId = lab.manager.queue(rig.id(), 100).at("/run_ids/0").asInt();
        String release = "{\"action\":\"release\"}";
        agent.send(new Message.Hello(Wire.PROTOCOL, ScriptedAgent.RIG, null, null, 12_345L));
        await().atMost(Jar.PATIENCE)
                .until(() ->
                        lab.managerByPassword.get("/rigs/" + rig.id()).text().contains("may hold a specimen"));
        Map.of(
                        "runs/" + runId + "/actions",
                        release,
                        "runs/" + runId + "/mount",
                        "",
                        "rigs/" + rig.id() + "/commands",
                        "{\"pressures_kpa\":{\"cell\":0}}",
                        "rigs/" + rig.id() + "/calibrations/zero",
                        "{\"channel\":\"cell_pressure_kpa\"}")
                .forEach((path, body) ->
                        assertThat(lab.operator.post(path, body).problem(409)).contains("may hold a specimen"));
        assertThat(agent.all(Message.Setpoint.class)).isEmpty();
        lab.operator.post("rigs/" + rig.id() + "/commands", "{}");
        lab.operator.post("runs/" + runId + "/actions", release).json();
    }

    @Test
    void aTestUnderWayPassesToAnotherAgentOnlyWithANewToken() {
        Message.Hello other = new Message.Hello(Wire.PROTOCOL, ScriptedAgent.RIG, UUID.randomUUID(), null, 0L);
        agent.send(new Message.Hello(Wire.PROTOCOL, ScriptedAgent.RIG, UUID.randomUUID(), null, 0L));
        agent.deliver(reading(1, start(), 0));
        agent.close();
        lab.awaitOnline(rig, false);
        try (ScriptedAgent stranger = new ScriptedAgent(rig.token())) {
            stranger.send(other);
            assertThat(stranger.awaitClose()).contains("another agent began the test");
            assertThat(stranger.all(Message.Setpoint.class)).isEmpty();
        }
        await().atMost(Jar.PATIENCE)
                .until(() ->
                        lab.managerByPassword.get("/rigs/" + rig.id()).text().contains("another agent began the test"));
        try (ScriptedAgent heir = new ScriptedAgent(lab.manager
                .post("rigs/" + rig.id() + "/token", "")
                .json()
                .get("token")
                .asString())) {
            heir.send(other);
            assertThat(heir.awaitRevisionAfter(0)).isPositive();
        }
    }

    @Test
    void aWrongTokenIsRefusedAndAReplacedOneIsCutOff() {
        assertThatThrownBy(() -> new ScriptedAgent("wrong"))
                .hasRootCauseMessage("Unexpected HTTP response status code 401");
        lab.manager.post("rigs/" + rig.id() + "/token", "").json();
        agent.send(agent.stream);
        assertThat(agent.awaitClose()).contains("token has been replaced");
    }

    @Test
    void aSecondAgentWithTheSameTokenIsTurnedAway() {
        long revision = start();
        agent.deliver(reading(1, revision, 0));
        try (ScriptedAgent second = new ScriptedAgent(rig.token())) {
            assertThat(second.awaitClose()).contains("another agent is connected");
        }
        agent.deliver(reading(2, revision, 0));
        assertThat(column("seq")).hasSize(2);
    }

    static Stream<Arguments> breaches() {
        return Stream.<Map.Entry<Function<ScriptedAgent, String>, String>>of(
                        Map.entry(agent -> "{", "malformed message"),
                        Map.entry(agent -> " ".repeat(Wire.MAX_MESSAGE_CHARS + 1), "a message is limited"),
                        Map.entry(
                                agent ->
                                        Wire.encode(new Message.Readings(UUID.randomUUID(), List.of(reading(1, 1, 0)))),
                                "before their stream"),
                        Map.entry(
                                agent -> Wire.encode(new Message.Readings(
                                        agent.stream.id(), List.of(new Reading(1, 0, 1, List.of(1), null)))),
                                "one count for each channel"),
                        Map.entry(
                                agent -> Wire.encode(
                                        new Message.Stream(agent.stream.id(), List.of(new Channel("other", 0, 1, 0)))),
                                "declared before"))
                .map(breach -> Arguments.of(breach.getKey(), breach.getValue()));
    }

    @ParameterizedTest
    @MethodSource("breaches")
    void aBreachOfTheProtocolClosesTheLinkWithTheCause(Function<ScriptedAgent, String> message, String cause) {
        agent.sendText(message.apply(agent));
        assertThat(agent.awaitClose()).startsWith("1008").contains(cause);
    }

    @Test
    void aNodeLetsARigGoToAnotherOnlyOnceItsOwnLinkHasFallenSilent() {
        Rigs.RigToken heard = lab.newRig();
        try (Node other = Node.join(lab.database);
                ScriptedAgent talking = ScriptedAgent.online(heard)) {
            assertThat(other.take(rig.id())).isFalse();
            await().atMost(Jar.PATIENCE).until(() -> {
                talking.send(new Message.Status(0, Map.of(), null));
                other.tell(AgentLinks.WANTED + heard.id());
                other.tell(AgentLinks.WANTED + rig.id());
                return other.take(rig.id());
            });
            assertThat(agent.awaitClose()).contains("a newer connection has taken over");
            assertThat(other.take(heard.id())).isFalse();

            try (ScriptedAgent back = new ScriptedAgent(rig.token())) {
                back.send(new Message.Hello(Wire.PROTOCOL, ScriptedAgent.RIG));
                assertThat(back.awaitClose()).startsWith("1013 another node drives this rig");
            }
        }
    }
}
