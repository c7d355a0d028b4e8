package org.sanjiku.service.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.service.demo.SimulatedRig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.ScriptedAgent;
import org.sanjiku.service.testing.TestLab;
import org.sanjiku.simulator.Soil;

class ManualTest {
    private static final Capabilities RIG = new Capabilities(
            Names.TRIAXIAL_CHANNELS,
            Map.of(Names.CELL_REGULATOR, 1000.0, Names.BACK_REGULATOR, 500.0, Names.VACUUM_REGULATOR, 90.0),
            Map.of(Names.AXIAL_MOTOR, 2.0),
            List.of(Names.DRAINAGE_VALVE),
            false,
            List.of(new Limit("the stroke", Combination.of(Names.AXIAL_DISPLACEMENT_MM), -1.0, 25.0)),
            List.of(Capabilities.STRESS_CONTROL));

    @TempDir
    Path folder;

    private final TestLab lab = TestLab.get();
    private final Rigs.RigToken rig = lab.newRig();
    private final String commands = "rigs/" + rig.id() + "/commands";

    private ScriptedAgent idle(double cellKpa, double backKpa) {
        ScriptedAgent agent = ScriptedAgent.online(rig, RIG);
        Map<String, Double> values =
                new HashMap<>(Map.of(Names.CELL_PRESSURE_KPA, cellKpa, Names.BACK_PRESSURE_KPA, backKpa));
        Names.TRIAXIAL_CHANNELS.forEach(channel -> values.putIfAbsent(channel, 0.0));
        agent.report(rig, values);
        return agent;
    }

    private List<String> obedience() {
        return lab.operator
                .get(commands)
                .json()
                .valueStream()
                .map(given -> given.get("obedience").asString())
                .toList();
    }

    private double value(String channel) {
        return lab.lab.bean(Rigs.class).get(rig.id()).values().getOrDefault(channel, Double.NaN);
    }

    private void leaveASpecimenInTheCell() {
        int runId = lab.manager.queue(rig.id(), 100).at("/run_ids/0").asInt();
        lab.operator.post("runs/" + runId + "/mount", "").json();
        await().atMost(Jar.PATIENCE).until(() -> value(Names.CELL_PRESSURE_KPA) > 30);
        lab.operator
                .post("runs/" + runId + "/actions", "{\"action\":\"abort\",\"reason\":\"A trial\"}")
                .json();
        await().atMost(Jar.PATIENCE).until(() -> lab.operator.state(runId).equals("aborted"));
    }

    @Test
    void aRealAgentBringsThePressureAndThePistonWhereTheyAreSentAndStopsOnContact() throws IOException {
        SimulatedRig simulated = new SimulatedRig(lab.lab, rig, Soil.SILT, folder, 1000);
        try (simulated) {
            lab.awaitOnline(rig, true);
            double startMm = value(Names.AXIAL_DISPLACEMENT_MM);
            lab.operator
                    .post(commands, "{\"pressures_kpa\":{\"cell_pressure\":10},\"moves\":{\"axial\":-0.5}}")
                    .json();
            await().atMost(Jar.PATIENCE).untilAsserted(() -> {
                assertThat(value(Names.CELL_PRESSURE_KPA)).isCloseTo(10, within(0.5));
                assertThat(value(Names.AXIAL_DISPLACEMENT_MM)).isCloseTo(startMm - 0.5, within(0.01));
            });
            assertThat(obedience()).last().isEqualTo("obeyed");
            leaveASpecimenInTheCell();
            lab.operator.post(commands, "{\"moves\":{\"axial\":10}}").json();
            await().atMost(Jar.PATIENCE).untilAsserted(() -> assertThat(
                            lab.operator.get(commands).json().get(0).toString())
                    .contains("\"obedience\":\"stopped\"", "contact"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"pressures_kpa":{"cell_pressure":1001}}   | 422 | must be from 0 to 1000
            {"pressures_kpa":{"cell_pressure":-1}}     | 422 | must be from 0 to 1000
            {"pressures_kpa":{"cell_pressure":"NaN"}}  | 422 | must be from 0 to 1000
            {"pressures_kpa":{"cell_pressure":150}}    | 409 | a back pressure above the cell pressure
            {"pressures_kpa":{"back_pressure":310}}    | 409 | a back pressure above the cell pressure
            {"pressures_kpa":{"steam":10}}             | 422 | no such part as 'steam'
            {"moves":{"axial":11}}                     | 422 | must be from -10 to 10
            {"moves":{"axial":-2}}                     | 409 | the stroke
            {"valves":{"inlet":true}}                  | 422 | no such part
            """)
    void whatIsBeyondTheRigOrWouldHarmASpecimenIsNeverSent(String command, int status, String reason) {
        try (ScriptedAgent agent = idle(300, 200)) {
            assertThat(lab.operator.post(commands, command).problem(status)).contains(reason);
            assertThat(obedience()).isEmpty();
            assertThat(agent.all(Message.Setpoint.class)).isEmpty();
        }
    }

    @Test
    void aMoveThatNeverArrivesIsStoppedAndEachCommandShowsWhetherItWasObeyed() {
        try (ScriptedAgent agent = idle(0, 0)) {
            lab.operator.post(commands, "{\"moves\":{\"axial\":4}}").json();
            long moving = agent.awaitRevisionAfter(0);
            lab.lab.bean(ManualControl.class).holdOverdue(Instant.now().plusSeconds(120));
            assertThat(obedience()).as("4 mm at 2 mm/min").containsExactly("sent");
            lab.lab.bean(ManualControl.class).holdOverdue(Instant.now().plusSeconds(180));
            agent.awaitRevisionAfter(moving);
            assertThat(agent.all(Message.Setpoint.class))
                    .last()
                    .extracting(Message.Setpoint::command)
                    .isEqualTo(Command.IDLE);
            agent.report(rig, Map.of());
            assertThat(obedience()).containsExactly("obeyed", "replaced");
        }
    }

    @Test
    void aVacuumLeftByHandMustRunDownBeforeASpecimenIsMounted() {
        try (ScriptedAgent agent = idle(0, 0)) {
            lab.operator.post(commands, "{\"pressures_kpa\":{\"vacuum\":60}}").json();
            long drawing = agent.awaitRevisionAfter(0);
            String run = "runs/" + lab.manager.queue(rig.id(), 100).at("/run_ids/0");
            assertThat(lab.operator.post(run + "/mount", "").problem(409)).contains("still under pressure");
            lab.operator.post(run + "/actions", "{\"action\":\"release\"}").json();
            agent.awaitRevisionAfter(drawing);
            agent.report(rig, Map.of());
            assertThat(lab.operator.post(run + "/mount", "").problem(409))
                    .as("two minutes to go")
                    .contains("still under pressure");
            lab.jdbc
                    .sql(
                            "update obedience set at = at - interval '2 minutes' from setpoint where id = setpoint_id and rig_id = ?")
                    .param(rig.id())
                    .update();
            lab.operator.post(run + "/mount", "").json();
        }
    }

    @Test
    void theWallOfAHollowSpecimenIsNeverLoadedFromOneSide() {
        Capabilities hollow = new Capabilities(
                List.of(Names.CELL_PRESSURE_KPA, Names.INNER_PRESSURE_KPA),
                Map.of(Names.CELL_REGULATOR, 500.0, Names.INNER_REGULATOR, 500.0),
                Map.of(),
                List.of(),
                false);
        Function<Map<String, Double>, ManualCommand.Checked> to = kpa -> new ManualCommand(kpa, null, null)
                .within(hollow, Map.of(Names.CELL_PRESSURE_KPA, 0.0, Names.INNER_PRESSURE_KPA, 0.0));
        assertThatThrownBy(() -> to.apply(Map.of(Names.INNER_REGULATOR, 50.0)))
                .hasMessageContaining("inner and the cell");
        assertThat(to.apply(Map.of(Names.INNER_REGULATOR, 50.0, Names.CELL_REGULATOR, 50.0))
                        .command()
                        .limits())
                .hasSize(1);
    }

    @Test
    void aSilentRigTakesOnlyAStopAndATestUnderWayTakesNothing() {
        assertThat(lab.operator
                        .post(commands, "{\"valves\":{\"drainage\":true}}")
                        .problem(409))
                .contains("not connected");
        lab.operator.post(commands, "{}").json();
        try (ScriptedAgent agent = idle(0, 0)) {
            agent.awaitRevisionAfter(0);
            lab.operator
                    .post("runs/" + lab.manager.queue(rig.id(), 100).at("/run_ids/0") + "/mount", "")
                    .json();
            assertThat(lab.operator.post(commands, "{}").problem(409)).contains("under way");
        }
    }
}
