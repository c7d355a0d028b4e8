package org.sanjiku.service.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Reading;
import org.sanjiku.protocol.Reversal;
import org.sanjiku.protocol.RigSetup;
import org.sanjiku.protocol.Scales;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.testing.ScriptedAgent;
import org.sanjiku.service.testing.TestLab;
import tools.jackson.databind.JsonNode;

/** What an agent says of its apparatus and its readings, through the socket and the database to the run's log and its files. */
class ApparatusRunTest {
    private static final String VOLUME = Names.VOLUME_CHANGE_MM3;

    private final TestLab lab = TestLab.get();
    private final Rigs.RigToken rig = lab.newRig();
    private final Capabilities usual = ScriptedAgent.RIG;
    private final ScriptedAgent agent = ScriptedAgent.online(
            rig,
            new Capabilities(
                    usual.channels(),
                    usual.regulators(),
                    usual.motors(),
                    usual.valves(),
                    false,
                    List.of(),
                    List.of(Capabilities.APPARATUS, Capabilities.STRESS_CONTROL),
                    RigSetup.USUAL.with(new RigSetup.Burette(VOLUME, -1000, 1500))));
    private final int runId = lab.manager.queue(rig.id(), 100).at("/run_ids/0").asInt();
    private long seq;

    @AfterEach
    void hangUp() {
        agent.close();
    }

    /** The volume is 0.001·x² + 0.1·x. */
    private Reading reading(
            long revision, int loadCount, int volumeCount, String halt, List<String> garbage, String notice) {
        return new Reading(
                ++seq, 1000 * seq, revision, List.of(0, 0, 0, loadCount, 0, volumeCount), halt, garbage, notice);
    }

    private JsonNode run() {
        return lab.operator.get("runs/" + runId).json();
    }

    private long mount() {
        lab.operator.post("runs/" + runId + "/mount", "").json();
        return agent.awaitRevisionAfter(0);
    }

    private long zero(long revision) {
        agent.deliver(Stream.generate(() -> reading(revision, 0, 0, null, List.of(), null))
                .limit(8)
                .toArray(Reading[]::new));
        return agent.awaitRevisionAfter(revision);
    }

    private Command command() {
        List<Message.Setpoint> all = agent.all(Message.Setpoint.class);
        return all.get(all.size() - 1).command();
    }

    @Test
    void garbageIsStoredAsItCameAndSteersNothingAndARestartIsLogged() {
        long revision = mount();
        agent.deliver(
                reading(revision, 1000, 0, null, List.of(Names.AXIAL_LOAD_N), null),
                reading(revision, 500, 0, null, List.of(), Reading.BOARD_RESTARTED));
        zero(revision);

        assertThat(((Action.Servo) command().action(Names.AXIAL_MOTOR)).target())
                .as("the zero and the contact load")
                .isEqualTo(0.5);
        assertThat(lab.operator.readings(runId).subList(0, 2))
                .extracting(row -> row.get(Names.AXIAL_LOAD_N) + " " + row.get("garbage"))
                .containsExactly("1100 axial_load_n", "300 ");
        assertThat(lab.operator.get("runs/" + runId + "/events").text()).contains("A board of the rig restarted");
    }

    @Test
    void aBuretteNearItsEndAsksToBeReversedAndIsCountedOn() {
        long revision = zero(mount());
        assertThat(command().limits())
                .anyMatch(limit -> limit.of().equals(Combination.of(VOLUME)) && limit.max() == 1125);

        agent.deliver(reading(revision, 0, 1100, "reached the end of the burette", List.of(), null));
        long held = agent.awaitRevisionAfter(revision);
        assertThat(command().valves()).isEqualTo(Map.of(Names.DRAINAGE_VALVE, false));
        assertThat(run().get("checklist").toString()).contains("Reverse the burette");

        lab.operator
                .post("runs/" + runId + "/actions", "{\"action\":\"confirm\",\"step\":\"seating\"}")
                .json();
        agent.deliver(reading(agent.awaitRevisionAfter(held), 0, 500, null, List.of(), null));
        assertThat(run().get("state").asString()).isEqualTo("running");
        // It stood at 1320, and has come back to 300.
        assertThat(lab.operator.readings(runId))
                .extracting(row -> row.get(VOLUME))
                .endsWith("1320", "2340");
    }

    /** The gauge read 10 % low: the reversals at 900 and −800 were at 990 and −880. */
    @Test
    void aCorrectedCalibrationMovesEachReversalWithIt() {
        Reversal first = Reversal.none(VOLUME).reversedAt(900);
        Reversals corrected = new Reversals(new TreeMap<>(Map.of(1, first, 2, first, 3, first.reversedAt(-800))))
                .corrected(
                        new Scales(List.of(new Channel(VOLUME, 0, 1, 0)), Map.of()),
                        new Scales(List.of(new Channel(VOLUME, 0, 1.1, 0)), Map.of()));
        assertThat(corrected.apply(2, new HashMap<>(Map.of(VOLUME, 0.0))).get(VOLUME))
                .isCloseTo(1980, within(1e-9));
        assertThat(corrected.apply(3, new HashMap<>(Map.of(VOLUME, 0.0))).get(VOLUME))
                .isCloseTo(3740, within(1e-9));
    }
}
