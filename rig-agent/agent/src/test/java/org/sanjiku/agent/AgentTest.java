package org.sanjiku.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.agent.control.Outputs;
import org.sanjiku.agent.uplink.Spools;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Reading;
import org.sanjiku.protocol.Wire;
import org.sanjiku.simulator.Apparatus;
import org.sanjiku.simulator.Sensor;
import org.sanjiku.simulator.SimulatedBoard;
import org.sanjiku.simulator.Soil;

/** A real agent on a simulated board over Modbus TCP, with a service that never answers. */
class AgentTest {
    private static final Command SHEAR = new Command(
            Map.of(Names.CELL_REGULATOR, new Action.Ramp(100, 60), Names.AXIAL_MOTOR, new Action.Move(1)),
            Map.of(Names.DRAINAGE_VALVE, true),
            Map.of(),
            List.of(new Limit("the end", Combination.of(Names.AXIAL_DISPLACEMENT_MM), null, 6.5)),
            Logging.every(10));

    @TempDir
    Path folder;

    private final Apparatus apparatus = new Apparatus(Soil.SILT);
    private ServerSocket silentService;
    private SimulatedBoard board;
    private Path rigFile;
    private long timeMs;

    @BeforeEach
    void startBoard() throws IOException {
        silentService = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        board = new SimulatedBoard(apparatus);
        apparatus.mount(50, 100, 1);
        URI service = URI.create("ws://127.0.0.1:" + silentService.getLocalPort() + Wire.PATH);
        rigFile = Files.writeString(folder.resolve("rig.yaml"), board.rigFile(service, "token"));
    }

    @AfterEach
    void stopBoard() throws IOException {
        board.close();
        silentService.close();
    }

    private void run(Agent agent, int seconds) {
        for (int i = 0; i < seconds; i++) {
            timeMs += 1000;
            agent.cycle(timeMs);
            apparatus.advance(1);
        }
    }

    private double measured(String channel) throws IOException {
        RigConfig config = Rigs.read(rigFile);
        try (Board probe = new Board(config)) {
            return config.scales().values(probe.scan().counts()).get(channel);
        }
    }

    private List<Reading> spooled() throws IOException {
        return Spools.take(folder.resolve("spool"));
    }

    @Test
    void withTheLinkDownItGoesOnToTheLimitThenHoldsCellPressureAndKeepsEveryReading() throws IOException {
        try (Agent agent = Agent.start(rigFile)) {
            agent.offer(new Message.Setpoint(5, SHEAR));
            run(agent, 1000);
        }
        assertThat(measured(Names.AXIAL_DISPLACEMENT_MM)).isBetween(6.5, 6.52);
        assertThat(measured(Names.CELL_PRESSURE_KPA)).isCloseTo(100, within(0.5));
        List<Reading> readings = spooled();
        assertThat(readings)
                .extracting(Reading::seq)
                .isEqualTo(LongStream.rangeClosed(1, readings.size()).boxed().toList());
        assertThat(readings).hasSizeBetween(100, 101).allMatch(reading -> reading.revision() == 5);
        assertThat(readings.get(readings.size() - 1).halt()).isEqualTo("reached the end");
    }

    @Test
    void aHaltKeepsItsCodeInTheSpoolAndAcrossARestart() throws IOException {
        try (Agent agent = Agent.start(rigFile)) {
            agent.offer(new Message.Setpoint(5, SHEAR));
            run(agent, 1000);
        }
        try (Agent agent = Agent.start(rigFile)) {
            run(agent, 3);
        }
        List<Reading> readings = spooled();
        Reading last = readings.get(readings.size() - 1);
        assertThat(last.timeMs()).isGreaterThan(1_000_000);
        assertThat(last.haltKind()).isEqualTo("setpoint_limit");
        assertThat(last.haltArgs()).hasSize(3).startsWith("the end").endsWith("6.5");
        assertThat(Double.parseDouble(last.haltArgs().get(1))).isBetween(6.5, 6.52);
    }

    @Test
    void aHaltThatAnOlderAgentStoredGetsItsCodeFromItsText() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("spool")).resolve("setpoint.json"), """
                {"setpoint":{"type":"setpoint","revision":5,"command":{"actuators":{},"valves":{},"held_valves":{},"limits":[]}},
                 "since_ms":0,"halt":"reached the end"}""");

        assertThat(ActiveSetpoint.load(folder.resolve("spool")).halt())
                .isEqualTo(new Halt(Halt.Kind.SETPOINT_LIMIT, List.of("the end"), "reached the end"));
    }

    @Test
    void aRestartStopsTheMotorButNotThePressureAndThenCarriesOn() throws IOException {
        try (Agent agent = Agent.start(rigFile)) {
            agent.offer(new Message.Setpoint(5, SHEAR));
            run(agent, 180);
        }
        double stoppedMm = measured(Names.AXIAL_DISPLACEMENT_MM);
        apparatus.advance(600);
        assertThat(measured(Names.AXIAL_DISPLACEMENT_MM)).isCloseTo(stoppedMm, within(0.003));

        try (Agent agent = Agent.start(rigFile)) {
            for (int second = 0; second < 61; second++) {
                run(agent, 1);
                assertThat(measured(Names.CELL_PRESSURE_KPA)).isCloseTo(100, within(0.5));
            }
        }
        assertThat(measured(Names.AXIAL_DISPLACEMENT_MM)).isCloseTo(stoppedMm + 1, within(0.02));
    }

    @Test
    void readingsWaitInMemoryWhileTheSpoolCannotBeWritten() throws IOException {
        try (Agent agent = Agent.start(rigFile)) {
            agent.offer(new Message.Setpoint(5, SHEAR));
            run(agent, 50);
            Files.move(folder.resolve("spool"), folder.resolve("away"));
            run(agent, 100);
            Files.move(folder.resolve("away"), folder.resolve("spool"));
            run(agent, 50);
        }
        assertThat(spooled())
                .extracting(Reading::timeMs)
                .isEqualTo(LongStream.range(0, 20)
                        .map(n -> 1000 + 10_000 * n)
                        .boxed()
                        .toList());
    }

    @Test
    void aRateBelowTheMotorsLeastStepIsRightOnAverage() throws IOException {
        Files.writeString(
                rigFile,
                Files.readString(rigFile)
                        .replace("per_count: 0.001, max_mm_per_min: 30", "per_count: 1, max_mm_per_min: 3"));
        int counts = 0;
        RigConfig config = Rigs.read(rigFile);
        try (Board driven = new Board(config)) {
            for (int cycle = 0; cycle < 100; cycle++) {
                driven.write(new Outputs(Map.of(Names.AXIAL_MOTOR, 0.25), Map.of(), Map.of()), 0);
                counts += apparatus.registers().read(3, 2, 1)[0];
            }
        }
        assertThat(counts).isEqualTo(25);
    }

    @Test
    void anAgentWithNoSetpointStopsTheMotorOnceAndThenLeavesTheRigAlone() throws IOException {
        Path copy = Files.copy(
                rigFile, Files.createDirectory(folder.resolve("copy")).resolve("rig.yaml"));
        try (Agent first = Agent.start(rigFile)) {
            first.offer(new Message.Setpoint(5, SHEAR));
            run(first, 30);
            try (Agent second = Agent.start(copy)) {
                int[] pressures = apparatus.registers().read(3, 0, 2);
                second.cycle(timeMs);
                assertThat(apparatus.registers().read(3, 0, 3)).containsExactly(pressures[0], pressures[1], 0);
                for (int i = 0; i < 60; i++) {
                    run(first, 1);
                    int[] outputs = apparatus.registers().read(3, 0, 3);
                    second.cycle(timeMs);
                    assertThat(apparatus.registers().read(3, 0, 3)).isEqualTo(outputs);
                }
            }
            assertThat(apparatus.registers().read(3, 2, 1)).containsExactly(1000);
        }
    }

    @Test
    void withNoServiceAndNoSetpointItStillStopsAMotorAtTheRigsLimit() throws IOException {
        Files.writeString(rigFile, Files.readString(rigFile).replace("min: -10, max: 50", "max: 2.5"));
        try (Agent agent = Agent.start(rigFile)) {
            run(agent, 1);
            apparatus.setByHand("axial", 1);
            run(agent, 300);
        }
        assertThat(measured(Names.AXIAL_DISPLACEMENT_MM)).isBetween(2.5, 2.52);
    }

    @Test
    void aCommandThatWasOverruledWhileTheDiskWasFullIsNotTakenUpAgain() throws IOException {
        try (Agent agent = Agent.start(rigFile)) {
            agent.offer(new Message.Setpoint(5, SHEAR));
            run(agent, 60);
            Files.createDirectory(folder.resolve("spool/setpoint.json.tmp"));
            agent.offer(new Message.Setpoint(6, SHEAR.held()));
            run(agent, 2);
        }
        double stoppedMm = measured(Names.AXIAL_DISPLACEMENT_MM);
        try (Agent agent = Agent.start(rigFile)) {
            run(agent, 60);
        }
        assertThat(measured(Names.AXIAL_DISPLACEMENT_MM)).isCloseTo(stoppedMm, within(0.003));
    }

    @Test
    void aCalibrationFromTheServiceSteersThePressureAndOutlivesARestart() throws IOException {
        Command ramp = new Command(
                Map.of(Names.CELL_REGULATOR, new Action.Ramp(100, 60)), Map.of(), Map.of(), List.of(), null);
        try (Agent agent = Agent.start(rigFile)) {
            agent.offer(new Message.Setpoint(5, ramp, List.of(new Channel(Names.CELL_PRESSURE_KPA, 0, 0.01, -3))));
            run(agent, 200);
        }
        try (Agent agent = Agent.start(rigFile)) {
            run(agent, 200);
        }
        assertThat(apparatus.truth(Sensor.CELL_PRESSURE_KPA)).isCloseTo(103, within(0.2));
    }

    @Test
    void ignoresAnOlderSetpoint() throws IOException {
        try (Agent agent = Agent.start(rigFile)) {
            agent.offer(new Message.Setpoint(6, Command.IDLE));
            agent.offer(new Message.Setpoint(5, SHEAR));
            run(agent, 60);
        }
        assertThat(measured(Names.CELL_PRESSURE_KPA)).isCloseTo(0, within(0.2));
        assertThat(spooled()).isEmpty();
    }

    @Test
    void aRegisterThatTheBoardRefusesIsAGapAndNothingMoves() throws IOException {
        String good = Files.readString(rigFile);
        Files.writeString(rigFile, good.replace("address: 10, type", "address: 500, type"));
        try (Agent agent = Agent.start(rigFile)) {
            agent.offer(new Message.Setpoint(5, SHEAR));
            run(agent, 30);
        }
        assertThat(spooled()).hasSize(3).allSatisfy(reading -> {
            assertThat(reading.counts().get(5)).isNull();
            assertThat(reading.counts().subList(0, 5)).doesNotContainNull();
        });
        assertThat(measured(Names.AXIAL_DISPLACEMENT_MM)).isCloseTo(1.5, within(0.003));
    }
}
