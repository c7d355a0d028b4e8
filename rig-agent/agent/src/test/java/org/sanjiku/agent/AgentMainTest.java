package org.sanjiku.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.agent.modbus.RtuBoard;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;

/** The agent as a process of its own, on a serial line, with a pipe for its console. */
class AgentMainTest {
    private static final int SPEED = 2;
    private static final String FILL_THE_PIPE = "dd if=/dev/zero of=/dev/fd/3 oflag=nonblock bs=4096 3>&2 2>/dev/null;";

    @TempDir
    Path folder;

    private final List<Process> processes = new ArrayList<>();
    private ServerSocket silentService;
    private RtuBoard board;

    @BeforeEach
    void wire() throws Exception {
        silentService = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        board = new RtuBoard();
        processes.add(Programs.serialPort(folder.resolve("port"), board.port()));
        Files.writeString(
                folder.resolve("rig.yaml"), """
                service: ws://127.0.0.1:%d/agent
                token: t
                devices: {board: {serial: %s, baud: 38400, timeout_ms: 30000}}
                channels:
                  axial_load_n: {device: board, function: 4, address: 0, type: int16, b: 1}
                  axial_displacement_mm: {device: board, function: 4, address: 1, type: int16, b: 1}
                motors: {axial: {device: board, address: 2, mm_per_min_per_count: 0.001, max_mm_per_min: 2}}
                """.formatted(silentService.getLocalPort(), folder.resolve("port")));
    }

    @AfterEach
    void stop() throws Exception {
        for (Process process : processes) {
            Programs.stop(process);
        }
        board.close();
        silentService.close();
    }

    private Process agent(String before) throws IOException {
        Process agent = new ProcessBuilder(
                        "sh",
                        "-c",
                        before + " exec \"$@\"",
                        "sh",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        AgentMain.class.getName(),
                        "rig.yaml")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        processes.add(agent);
        return agent;
    }

    /** The first read is refused, so the control thread has logged a fault before the motor runs. */
    private Process agentWithRunningMotor(String before) throws Exception {
        Command move = new Command(
                Map.of(Names.AXIAL_MOTOR, new Action.Move(1)), Map.of(), Map.of(), List.of(), Logging.every(10));
        new ActiveSetpoint(new Message.Setpoint(1, move), 0, null).save(Files.createDirectory(folder.resolve("spool")));
        board.faults.add((reply, out) -> out.write(RtuBoard.frame(1, 0x84, 6)));
        Process agent = agent(before);
        Programs.await("the motor to run", () -> board.written.getOrDefault(SPEED, 0) != 0);
        return agent;
    }

    /** Through its handle, because {@link Process#destroy} would close the pipe. */
    private static void terminate(Process agent) throws InterruptedException {
        agent.toHandle().destroy();
        assertThat(agent.waitFor(60, TimeUnit.SECONDS)).isTrue();
    }

    @Test
    void controlsAndStopsTheMotorWhileNobodyReadsItsConsole() throws Exception {
        Process agent = agentWithRunningMotor(FILL_THE_PIPE);
        terminate(agent);
        assertThat(board.written).containsEntry(SPEED, 0);
        assertThat(agent.getInputStream().readAllBytes()).isNotEmpty().containsOnly(0);
    }

    @Test
    void printsItsLogUpToTheLastLineAtTheExit() throws Exception {
        Process agent = agentWithRunningMotor("");
        Programs.stop(processes.get(0));
        terminate(agent);
        assertThat(String.join("\n", agent.inputReader().lines().toList()))
                .contains("device board failed: Slave Device Busy", "The motors may still be running");
    }

    @Test
    void printsWhyItCannotStart() throws Exception {
        Files.createFile(folder.resolve("spool"));
        Process agent = agent("");
        assertThat(agent.waitFor(60, TimeUnit.SECONDS)).isTrue();
        assertThat(agent.exitValue()).isEqualTo(2);
        assertThat(agent.inputReader().lines()).singleElement().asString().contains("spool");
    }
}
