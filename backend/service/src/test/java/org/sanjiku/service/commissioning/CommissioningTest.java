package org.sanjiku.service.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.sanjiku.protocol.Names.CELL_PRESSURE_KPA;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.agent.Agent;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.RigSetup;
import org.sanjiku.service.rig.MeasuredSetup;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.run.Setpoints;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.ScriptedAgent;
import org.sanjiku.service.testing.TestLab;
import org.sanjiku.simulator.Apparatus;
import org.sanjiku.simulator.Flaws;
import org.sanjiku.simulator.Sensor;
import org.sanjiku.simulator.SimulatedBoard;
import org.sanjiku.simulator.Soil;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

/** Through the API and the database. */
class CommissioningTest {
    private static final String EMPTY = "{\"contents\":\"empty\",\"no_specimen\":true}";
    private static final RigSetup OUTSIDE = new RigSetup(
            RigSetup.Piston.FREE, RigSetup.LoadCell.OUTSIDE, 300.0, 300.0, null, null, null, null, null, null, null);

    private final TestLab lab = TestLab.get();
    private final Rigs rigs = lab.lab.bean(Rigs.class);
    private final Setpoints setpoints = lab.lab.bean(Setpoints.class);
    private final Commissioner commissioner = lab.lab.bean(Commissioner.class);
    private final Rigs.RigToken rig = lab.newRig();
    private final String checks = "rigs/" + rig.id() + "/commissionings";

    @TempDir
    Path folder;

    private long timeMs = System.currentTimeMillis();

    private static Map<String, Double> at(double cellKpa) {
        Map<String, Double> values = new HashMap<>();
        Names.TRIAXIAL_CHANNELS.forEach(channel -> values.put(channel, 0.0));
        values.put(CELL_PRESSURE_KPA, cellKpa);
        return values;
    }

    private static Capabilities with(RigSetup setup, String... features) {
        Capabilities has = ScriptedAgent.RIG;
        return new Capabilities(
                has.channels(),
                has.regulators(),
                has.motors(),
                has.valves(),
                false,
                List.of(),
                List.of(features),
                setup);
    }

    private int startIdle() {
        rigs.connected(rig.id(), with(OUTSIDE, Capabilities.APPARATUS));
        rigs.heard(rig.id(), new Message.Status(0, at(0), null));
        return lab.operator.post(checks, EMPTY).id();
    }

    private String state(int id) {
        commissioner.advance(rig.id());
        return lab.operator.get("commissionings/" + id).json().get("state").asString();
    }

    private void change(int id, String assignment) {
        lab.jdbc
                .sql("update commissioning_progress set " + assignment + " where id = ?")
                .param(id)
                .update();
    }

    private Command latest() {
        return setpoints.latest(rig.id()).orElseThrow().command();
    }

    /** As if the cell pressure had been raised. */
    private void raise(int id) {
        lab.lab.bean(TransactionTemplate.class).executeWithoutResult(status -> {
            rigs.lock(rig.id());
            change(id, "progress = jsonb_set(progress, '{memory,highest_kpa.cell_pressure}', '200')");
        });
    }

    private int measured(MeasuredSetup values) {
        int id = startIdle();
        lab.lab.bean(TransactionTemplate.class).executeWithoutResult(status -> {
            rigs.lock(rig.id());
            lab.lab.bean(Commissionings.class).end(id, Ending.FINISHED, List.of(), values);
        });
        return id;
    }

    private RigSetup inUse() {
        return rigs.get(rig.id()).capabilities().setup();
    }

    /** Statuses come 0.15 s apart at best, so each stands for many seconds, and the check's stored time is moved back to match. */
    @Test
    void aRealAgentIsCommissionedAndItsValuesAreAdopted() throws IOException {
        Flaws flaws = Flaws.NONE
                .withoutBackPressure()
                .withFreePiston(1)
                .withOutsideLoadCell(314, 4)
                .withNominalRigFile();
        Apparatus apparatus = new Apparatus(Soil.SILT, flaws);
        try (SimulatedBoard board = new SimulatedBoard(apparatus);
                Agent agent = Agent.start(Files.writeString(
                        folder.resolve("rig.yaml"), board.rigFile(lab.lab.agentAddress(), rig.token())))) {
            await().atMost(Jar.PATIENCE).until(() -> {
                cycles(agent, apparatus, 1);
                return rigs.get(rig.id()).online();
            });
            int id = lab.operator.post(checks, EMPTY).id();
            Commissionings stored = lab.lab.bean(Commissionings.class);
            for (Commissioning check = stored.get(id); check.ending() == null; check = stored.get(id)) {
                await().pollDelay(Duration.ZERO)
                        .pollInterval(Duration.ofMillis(5))
                        .atMost(Jar.PATIENCE)
                        .until(() -> agent.newestSetpoint().revision() == setpoints.latestRevision(rig.id()));
                int seconds = check.doing().part().equals("axial") ? 8 : 45;
                cycles(agent, apparatus, seconds);
                Instant before = rigs.get(rig.id()).heardAt();
                await().pollDelay(Duration.ZERO)
                        .pollInterval(Duration.ofMillis(20))
                        .atMost(Jar.PATIENCE)
                        .until(() -> {
                            agent.cycle(timeMs);
                            return rigs.get(rig.id()).heardAt().isAfter(before);
                        });
                change(id, "sampled_at = sampled_at - interval '" + seconds + " s'");
                commissioner.advance(rig.id());
            }
            JsonNode ended = lab.operator.get("commissionings/" + id).json();
            assertThat(ended.get("state").asString()).as(ended.toString()).isEqualTo("finished");
            assertThat(apparatus.truth(Sensor.CELL_PRESSURE_KPA)).isLessThan(1);
            assertThat(inUse().upliftAreaMm2()).isEqualTo(300);
            assertThat(lab.managerByPassword.get("/commissionings/" + id).text())
                    .contains("Adopt these values")
                    .doesNotContain("??");

            lab.operator.post("commissionings/" + id + "/adopt", "").json();
            assertThat(inUse().upliftAreaMm2()).isCloseTo(314, within(3.0));
            assertThat(inUse().frictionN()).isCloseTo(4, within(0.3));
            assertThat(lab.managerByPassword.get("/" + checks).text()).contains("Adopted the values of check " + id);
        }
    }

    private void cycles(Agent agent, Apparatus apparatus, int seconds) {
        for (int i = 0; i < seconds; i++) {
            apparatus.advance(1);
            timeMs += 1000;
            agent.cycle(timeMs);
        }
    }

    @Test
    void aCheckIsRefusedUnlessTheRigIsIdleHeardReleasedAndConfirmedEmpty() {
        assertThat(lab.operator.post(checks, EMPTY).problem(409)).contains("is not connected");
        rigs.connected(rig.id(), ScriptedAgent.RIG);
        rigs.heard(rig.id(), new Message.Status(0, at(-50), null));
        assertThat(lab.operator.post(checks, EMPTY).problem(409)).contains("50.0 kN/m², and must be within ±10");
        rigs.heard(rig.id(), new Message.Status(0, at(0), null));
        assertThat(lab.operator.post(checks, "{\"contents\":\"dummy\"}").problem(409))
                .contains("no soil specimen");
        assertThat(lab.operator.post(checks, "{\"no_specimen\":true}").problem(422))
                .contains("contents");
        assertThat(setpoints.latest(rig.id())).isEmpty();

        int id = lab.operator.post(checks, EMPTY).id();
        assertThat(lab.operator.post(checks, EMPTY).problem(409)).contains("already under way");
        assertThat(lab.managerByPassword.get("/commissionings/" + id).text()).contains("Stop and release", "Step 1 of");

        lab.manager.queue(rig.id(), 100);
        int run = await().atMost(Jar.PATIENCE)
                .until(() -> lab.lab.bean(Runs.class).on(rig.id()), Optional::isPresent)
                .orElseThrow()
                .id();
        assertThat(lab.operator.post("runs/" + run + "/mount", "").status).isBetween(200, 299);
        long mounted = setpoints.latestRevision(rig.id());
        lab.operator.post("commissionings/" + id + "/stop", "").json();
        assertThat(state(id)).isEqualTo("replaced");
        assertThat(setpoints.latestRevision(rig.id()))
                .as("the test keeps its command")
                .isEqualTo(mounted);
        assertThat(lab.operator.post(checks, EMPTY).problem(409)).contains("A test is under way");
        lab.operator
                .post("runs/" + run + "/actions", "{\"action\":\"abort\",\"reason\":\"Done\"}")
                .json();
    }

    @Test
    void aManualCommandEndsIt() {
        int id = startIdle();
        assertThat(lab.managerByPassword.get("/rigs/" + rig.id()).text()).contains("/commissionings/" + id);
        assertThat(lab.operator.post("rigs/" + rig.id() + "/commands", "{}").status)
                .isEqualTo(202);
        assertThat(state(id)).isEqualTo("replaced");
        assertThat(latest()).isEqualTo(Command.IDLE);
    }

    @Test
    void aSilentRigIsLeftWithACommandToReleaseButAShortOutageOfTheServiceIsNotSilence() {
        int id = startIdle();
        raise(id);
        rigs.disconnected(rig.id());
        change(id, "looked_at = now() - interval '5 minutes'");
        assertThat(List.of(state(id), state(id))).containsOnly("running");
        await().atMost(Jar.PATIENCE).until(() -> {
            change(id, "silent_s = 31");
            return state(id).equals("silent");
        });
        assertThat(latest().actuators()).isEqualTo(Map.of("cell_pressure", new Action.Ramp(0, 100)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"stop", "outage", "refiled"})
    void aStopALongOutageAndAChangedRigFileEachReleaseThePressures(String cause) {
        int id = startIdle();
        raise(id);
        await().atMost(Jar.PATIENCE).until(() -> {
            switch (cause) {
                case "stop" ->
                    lab.operator.post("commissionings/" + id + "/stop", "").json();
                case "outage" -> change(id, "looked_at = now() - interval '11 minutes'");
                default -> rigs.connected(rig.id(), ScriptedAgent.RIG);
            }
            commissioner.advance(rig.id());
            return latest().actuators().equals(Map.of("cell_pressure", new Action.Ramp(0, 100)));
        });
        assertThat(lab.operator.get("commissionings/" + id).text())
                .contains(cause.equals("stop") ? "\"stopped_by\":\"operator-" : "commissioning." + cause);
    }

    @Test
    void aRigThatMayHoldAnUnknownSpecimenGetsNoFurtherCommand() {
        int id = startIdle();
        long revision = setpoints.latestRevision(rig.id());
        rigs.doubt(rig.id(), true);
        assertThat(state(id)).isEqualTo("replaced");
        assertThat(setpoints.latestRevision(rig.id())).isEqualTo(revision);
    }

    @Test
    void adoptedValuesAddUpHoldOnlyForTheSamePistonAndCanBeWithdrawn() {
        int first = measured(MeasuredSetup.on(OUTSIDE, 314.0, 4.0, null, 0.05));
        int second = measured(MeasuredSetup.on(OUTSIDE, null, null, 9000.0, null));
        List.of(first, second)
                .forEach(id ->
                        lab.operator.post("commissionings/" + id + "/adopt", "").json());
        assertThat(inUse())
                .isEqualTo(new RigSetup(
                        RigSetup.Piston.FREE,
                        RigSetup.LoadCell.OUTSIDE,
                        300.0,
                        314.0,
                        4.0,
                        9000.0,
                        0.05,
                        null,
                        null,
                        null,
                        null));

        rigs.connected(rig.id(), with(OUTSIDE));
        assertThat(inUse()).isEqualTo(OUTSIDE);
        assertThat(lab.operator.post("commissionings/" + first + "/adopt", "").problem(409))
                .contains("too old");
        rigs.connected(rig.id(), with(RigSetup.USUAL, Capabilities.APPARATUS));
        assertThat(inUse()).isEqualTo(RigSetup.USUAL);
        assertThat(lab.operator.post("commissionings/" + first + "/adopt", "").problem(409))
                .contains("has changed");
        assertThat(lab.managerByPassword.get("/" + checks).text()).contains("The adopted values are not in use");

        rigs.connected(rig.id(), with(OUTSIDE, Capabilities.APPARATUS));
        JsonNode withdrawn =
                lab.manager.post("rigs/" + rig.id() + "/apparatus/withdraw", "").json();
        assertThat(inUse()).isEqualTo(OUTSIDE);
        assertThat(withdrawn.get("adoptions")).hasSize(3);
        assertThat(lab.manager
                        .get("audit?record=commissioning_adoption")
                        .json()
                        .at("/0/actor")
                        .asString())
                .isEqualTo("manager");
        assertThatThrownBy(() -> lab.jdbc
                        .sql("update commissioning set measured = null where id = ?")
                        .param(first)
                        .update())
                .hasMessageContaining("append-only");
    }
}
