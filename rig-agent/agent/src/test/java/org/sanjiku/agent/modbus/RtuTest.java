package org.sanjiku.agent.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.agent.Programs;
import org.sanjiku.agent.Rigs;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.agent.config.RigFile;
import org.sanjiku.agent.driver.Driver;
import org.sanjiku.agent.driver.NoAnswer;

/** Modbus RTU on a pseudo-terminal and over TCP. Requests that are meant to time out go to the device {@code hasty}. */
@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RtuTest {
    /** A speed that the test gives the open port. It lasts until the agent opens the port again. */
    private static final String MARK = "1200";

    @TempDir
    Path folder;

    private final List<Process> processes = new ArrayList<>();
    private Map<String, RegisterPort> devices = Map.of();
    private RtuBoard board;
    private Path port;

    @BeforeEach
    void startBoard() throws IOException {
        board = new RtuBoard();
        port = folder.resolve("port");
    }

    @AfterEach
    void stop() throws Exception {
        devices.values().forEach(RegisterPort::close);
        for (Process process : processes) {
            Programs.stop(process);
        }
        board.close();
    }

    private static String rig(String devices) {
        return """
                service: ws://127.0.0.1:1/agent
                token: t
                channels: {load: {device: board, function: 3, address: 0, type: int16, b: 1}}
                devices: {%s}
                """.formatted(devices);
    }

    private static RigConfig units(String link) {
        return units(link, new ModbusDriver());
    }

    private static RigConfig units(String link, Driver driver) {
        return RigFile.parse(rig("""
                board: {LINK, unit: 200, timeout_ms: 30000},
                  hasty: {LINK, unit: 200, timeout_ms: 40},
                  second: {LINK, unit: 2, timeout_ms: 40},
                  slow: {LINK, unit: 200, timeout_ms: 400}""".replace("LINK", link)), List.of(driver));
    }

    private String serial() throws Exception {
        processes.add(Programs.serialPort(port, board.port()));
        return "serial: " + port + ", baud: 38400";
    }

    private String converter() {
        return "host: 127.0.0.1, port: " + board.port() + ", framing: rtu";
    }

    private static Map<String, RegisterPort> ports(RigConfig rig) {
        Map<String, RegisterPort> ports = new HashMap<>();
        rig.devices().forEach((name, device) -> ports.put(name, ((ModbusInstrument) device).port()));
        return ports;
    }

    private void connect(RigConfig rig) throws IOException {
        devices = ports(rig);
        assertAnswers();
    }

    private void assertAnswers() throws IOException {
        assertThat(devices.get("board").read(4, 7, 2)).containsExactly(7, 8);
    }

    private void assertNoAnswer(String device) {
        assertThatThrownBy(() -> devices.get(device).read(4, 50, 2))
                .isInstanceOf(NoAnswer.class)
                .hasMessageStartingWith("device " + device + " failed: no valid answer within");
    }

    /** Waits until the board has dealt with the request, which under load may be after its time-out. */
    private void assertFails(String device, RtuBoard.Fault fault) throws Exception {
        CompletableFuture<Boolean> sent = new CompletableFuture<>();
        board.faults.add((reply, out) -> {
            try {
                fault.send(reply, out);
            } finally {
                sent.complete(true);
            }
        });
        assertNoAnswer(device);
        sent.get();
    }

    @Test
    void aTimeOutOrABadFrameLeavesThePortOpen() throws Exception {
        connect(units(serial()));
        Programs.stty(port, MARK);
        assertFails("hasty", RtuBoard.SILENCE);
        assertAnswers();
        assertFails("slow", RtuBoard.BAD_CRC);
        assertAnswers();
        assertFails("slow", (reply, out) -> out.write(reply, 0, 4));
        assertAnswers();
        assertThat(Programs.stty(port, "speed")).isEqualTo(MARK);
    }

    @Test
    void aReplyThatComesAfterItsTimeOutIsDiscarded() throws Exception {
        connect(units(serial()));
        Programs.stty(port, MARK);
        CompletableFuture<Boolean> timedOut = new CompletableFuture<>();
        board.faults.add((reply, out) -> {
            timedOut.join();
            Thread.sleep(30); // Longer than the frame delay, so the next request would be out by now.
            out.write(reply);
        });
        assertNoAnswer("slow");
        timedOut.complete(true);
        assertAnswers();
        assertThat(Programs.stty(port, "speed")).isEqualTo(MARK);
    }

    @Test
    void thePortIsReopenedOnlyWhenEveryUnitIsSilent() throws Exception {
        devices = ports(units(serial(), new ModbusDriver(unit -> unit, Duration.ofMillis(100))));
        assertAnswers();
        Programs.stty(port, MARK);
        board.deadUnits.add(2);
        for (int i = 0; i < 4; i++) {
            assertNoAnswer("second");
        }
        assertAnswers();
        assertThat(Programs.stty(port, "speed")).isEqualTo(MARK);

        assertNoAnswer("second");
        assertFails("hasty", RtuBoard.SILENCE);
        assertAnswers();
        assertThat(Programs.stty(port, "speed")).isEqualTo("38400");
    }

    @Test
    void aPortThatWasUnpluggedIsOpenedWhenItIsBack() throws Exception {
        connect(units(serial()));
        Programs.stop(processes.get(0));
        assertThatThrownBy(this::assertAnswers)
                .isInstanceOf(NoAnswer.class)
                .hasMessage("device board failed: cannot open " + port + " (no such port)");
        serial();
        assertAnswers();
    }

    @Test
    void thePortHasTwoStopBitsIfAsked() throws Exception {
        connect(units(serial() + ", stop_bits: 2"));
        assertThat(Programs.stty(port, "-a")).contains("speed 38400 ", " cs8 ", " cstopb ", " -crtscts ", " -ixon ");
    }

    @Test
    void closingThePortLeavesDtrHigh() throws Exception {
        connect(units(serial()));
        devices.get("board").close();
        assertThat(Programs.stty(port, "-a")).contains(" -hupcl ", " -cstopb ");
    }

    private static void sendInPieces(byte[] reply, OutputStream out) throws IOException, InterruptedException {
        for (byte b : reply) {
            out.write(b);
            Thread.sleep(10);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void findsItsReplyInPiecesAndBehindThoseToOtherRequests(boolean serial) throws Exception {
        connect(units(serial ? serial() : converter()));
        board.faults.add((reply, out) -> {
            out.write(RtuBoard.frame(2, 4, 4, 0, 1, 0, 1));
            out.write(RtuBoard.frame(2, 0x84, 2));
            out.write(RtuBoard.frame(200, 3, 4, 0, 1, 0, 1));
            out.write(RtuBoard.frame(200, 4, 2, 0, 1));
            sendInPieces(reply, out);
        });
        assertAnswers();

        board.faults.add((reply, out) -> {
            out.write(RtuBoard.frame(200, 6, 0, 9, 0, 1));
            out.write(RtuBoard.frame(200, 0x86, 2));
        });
        assertThatThrownBy(() -> devices.get("board").writeRegister(3, 1))
                .isNotInstanceOf(NoAnswer.class)
                .hasMessage("device board failed: Illegal Data Address");
        assertAnswers();
        assertThat(board.connections).hasValue(1);
    }

    @Test
    void aConverterIsReconnectedAfterAnErrorAndWhatItKeptIsDiscarded() throws Exception {
        connect(units(converter()));
        assertFails("slow", RtuBoard.BAD_CRC);
        assertAnswers();
        assertFails("slow", (reply, out) -> board.keepForNextConnection(reply));
        assertAnswers();
        assertFails("slow", (reply, out) -> out.close());
        assertAnswers();
        assertThat(board.connections).hasValue(4);
    }

    @Test
    void readsAndWritesPymodbusThroughAConverter() throws Exception {
        Programs.require("/usr/lib/python3/dist-packages/pymodbus");
        Process server = new ProcessBuilder(
                        "/usr/bin/python3",
                        Path.of(RtuTest.class.getResource("converter.py").toURI())
                                .toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        processes.add(server);
        String link = "profile: digitshow, host: 127.0.0.1, framing: rtu, timeout_ms: 30000, port: "
                + server.inputReader().readLine();
        connect(Rigs.parse(rig("board: {%s}, block: {%s, write_function: 16}".formatted(link, link))));
        RegisterPort device = devices.get("board");
        device.writeRegister(0, 65_535);
        devices.get("block").writeRegister(1, 5000);
        device.writeCoil(0, true);
        assertThat(device.read(3, 0, 3)).containsExactly(65_535, 5000, 0);
        assertThat(device.read(4, 0, 125)).hasSize(125).endsWith(124);
        assertThatThrownBy(() -> device.read(3, 900, 1)).hasMessage("device board failed: Illegal Data Address");
    }

    @Test
    void framingIsTcpUnlessTheDeviceOrItsProfileSaysRtu() throws IOException {
        Files.writeString(folder.resolve("own.yaml"), "device: {framing: rtu}");
        Path file = Files.writeString(
                folder.resolve("rig.yaml"),
                rig(
                        "board: {profile: digitshow, host: 127.0.0.1}, own: {profile: own.yaml, host: 127.0.0.1, port: 1}"));
        assertThat(Rigs.read(file).devices().values())
                .extracting(device -> ((ModbusInstrument) device).link())
                .containsExactly(new Link.Tcp("127.0.0.1", 502, false), new Link.Tcp("127.0.0.1", 1, true));
        assertThatThrownBy(() -> Rigs.parse(rig("board: {host: 127.0.0.1, framing: ascii}")))
                .hasMessageContaining("framing is 'ascii'; use one of tcp, rtu");
        assertThatThrownBy(() -> Rigs.parse(rig("board: {host: 127.0.0.1, framing: rtu, unit: 0}")))
                .hasMessageContaining("unit is 0; use a number from 1 to 247");
        assertThatThrownBy(() -> Rigs.parse(rig("board: {host: 127.0.0.1, framing: rtu}, b: {host: 127.0.0.1}")))
                .hasMessageContaining("give both the same framing");
    }
}
