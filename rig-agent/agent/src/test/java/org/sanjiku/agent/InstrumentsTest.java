package org.sanjiku.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.agent.text.MockInstrument;
import org.sanjiku.agent.uplink.Spools;
import org.sanjiku.protocol.Action;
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
import org.sanjiku.simulator.SimulatedBoard;
import org.sanjiku.simulator.Soil;

/** Rig files with text instruments, from the file to the counts, the spool and {@code check}. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class InstrumentsTest {
    @TempDir
    Path folder;

    private ServerSocket silentService;
    private long timeMs;

    @BeforeEach
    void listen() throws IOException {
        silentService = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }

    @AfterEach
    void close() throws IOException {
        silentService.close();
    }

    private Path rigFile(String body) throws IOException {
        return Files.writeString(
                folder.resolve("rig.yaml"),
                "service: ws://127.0.0.1:%d/agent\ntoken: t\n%s".formatted(silentService.getLocalPort(), body));
    }

    private static String at(MockInstrument mock) {
        return "host: 127.0.0.1, timeout_ms: 30000, port: " + mock.port();
    }

    private static Board.Scan firstScan(RigConfig rig) throws Exception {
        try (Board board = new Board(rig)) {
            AtomicReference<Board.Scan> scan = new AtomicReference<>();
            Programs.await("a reply", () -> scan.updateAndGet(old -> board.scan()).faults().stream()
                    .noneMatch(fault -> fault.kind() == Halt.Kind.NO_ANSWER_YET));
            return scan.get();
        }
    }

    @Test
    void aDecimalBecomesACountOfItsResolutionAndBIsForTheDecimal() throws Exception {
        try (MockInstrument logger =
                new MockInstrument("ST\r\n", n -> MockInstrument.tdsReply("+1", "+2", "+3", "-123.456"))) {
            RigConfig rig = Rigs.read(rigFile("""
                    devices:  {logger: {profile: tds-530, %s}}
                    channels: {axial_load_n: {device: logger, terminal: ch3, b: 0.5, resolution: 0.01}}
                    """.formatted(at(logger))));
            Board.Scan scan = firstScan(rig);
            assertThat(scan.counts()).containsExactly(-12_346);
            assertThat(rig.scales().values(scan.counts()).get("axial_load_n")).isCloseTo(-61.73, within(1e-9));
        }
    }

    /** A slash is a line end. The counts are of hundredths, for ch0 and on; a dash is a gap. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tds-530        | ST    | 2026-12-24 09:30:00/M001  -2.5/M000  +0001.25/END       / | 125 -250 -
            tds-530        | ST    | M000  +*******/M001  OPEN/M002  +7/END                    | - - 700
            tds-530        | ST    | M000  NaN/M001  1.2.3/M002  0x10/M003  5d/M004  1e999/END/ | - - - - -
            tds-530        | ST    | M000  +1/M001  +2/M000  +3/END/                           | - -
            gds-serial-pad | SS    | +32766/32767/-32767/-32768/0/-15/12.5/1x/                 | 3276600 - - - 0 -1500 - -
            and-balance    | Q     | ST,+00123.45  g/                                          | 12345
            and-balance    | Q     | US,-00000.07  g/                                          | -7
            and-balance    | Q     | OL,+9999999E+19/                                          | -
            and-balance    | Q     | OL,+99999.99  g/                                          | -
            and-balance    | Q     | ST,+00123.45 kg/                                          | -
            scpi           | READ? | +1.5E+00,+9.9E+37,-9.90000E+37,9.91E+37, -2.0e-2/         | 150 - - - -2 -
            scpi           | READ? | +1.0E+00,+2.0E+00+3.0E+00,+4.0E+00/                       | 100 - - -
            """)
    void onlyANumberWithinRangeIsAValue(String profile, String request, String reply, String expected)
            throws Exception {
        List<Integer> counts = Stream.of(expected.split(" ", -1))
                .map(count -> count.equals("-") ? null : Integer.valueOf(count))
                .toList();
        String channels = IntStream.range(0, counts.size())
                .mapToObj(n -> "c%d: {device: meter, terminal: ch%d, b: 1, resolution: 0.01}".formatted(n, n))
                .collect(Collectors.joining(", "));
        try (MockInstrument meter = new MockInstrument(
                request + (profile.equals("scpi") ? "\n" : "\r\n"), n -> reply.replace("/", "\r\n"))) {
            Board.Scan scan = firstScan(Rigs.read(rigFile(
                    "devices: {meter: {profile: %s, %s}}\nchannels: {%s}".formatted(profile, at(meter), channels))));
            assertThat(scan.counts()).isEqualTo(counts);
            assertThat(scan.faults().isEmpty()).isEqualTo(!counts.contains(null));
        }
    }

    private void cycleUntil(Agent agent, String what, Callable<Boolean> condition) throws Exception {
        Programs.await(what, () -> {
            agent.cycle(timeMs += 100);
            return condition.call();
        });
    }

    @Test
    void aRigWithGaugesAloneLogsEachMeasurementOnceAtMost() throws Exception {
        try (MockInstrument logger = new MockInstrument("ST\r\n", n -> MockInstrument.tdsReply("+" + n, "+0.5"));
                Agent agent = Agent.start(rigFile("""
                        devices: {logger: {profile: tds-530, every_s: 0.05, %s}}
                        channels:
                          axial_load_n: {device: logger, terminal: ch0, b: 1, resolution: 1}
                          axial_displacement_mm: {device: logger, terminal: ch1, b: 1}
                        """.formatted(at(logger))))) {
            agent.offer(
                    new Message.Setpoint(1, new Command(Map.of(), Map.of(), Map.of(), List.of(), Logging.every(0.1))));
            cycleUntil(agent, "twelve scans", () -> logger.requests.get() > 12);
        }
        List<Reading> readings = Spools.take(folder.resolve("spool")).stream()
                .filter(reading -> !reading.counts().contains(null))
                .toList();
        assertThat(readings)
                .hasSizeGreaterThan(2)
                .allMatch(reading -> reading.halt() == null && reading.counts().get(1) == 500);
        assertThat(readings)
                .extracting(reading -> reading.counts().get(0))
                .doesNotHaveDuplicates()
                .isSorted();
    }

    /** The logger holds its reply back for as long as the test likes, so a cycle that waited for it would never end. */
    @Test
    void aLoggerThatIsStillScanningDoesNotHoldUpABoardsMotorOrItsLimit() throws Exception {
        Apparatus apparatus = new Apparatus(Soil.SILT);
        apparatus.mount(50, 100, 1);
        try (SimulatedBoard board = new SimulatedBoard(apparatus);
                MockInstrument logger = new MockInstrument("ST\r\n", n -> MockInstrument.tdsReply("+20.5"))) {
            String text = board.rigFile(URI.create("ws://127.0.0.1:" + silentService.getLocalPort() + Wire.PATH), "t")
                    .replace("devices:", "devices:\n  logger: {profile: tds-530, %s}".formatted(at(logger)))
                    .replace("channels:", "channels:\n  temperature_c: {device: logger, terminal: ch0, b: 1}");
            try (Agent agent = Agent.start(Files.writeString(folder.resolve("rig.yaml"), text))) {
                Limit end = new Limit("the end", Combination.of(Names.AXIAL_DISPLACEMENT_MM), null, 6.5);
                agent.offer(new Message.Setpoint(
                        1,
                        new Command(
                                Map.of(Names.AXIAL_MOTOR, new Action.Move(5)),
                                Map.of(),
                                Map.of(),
                                List.of(end),
                                Logging.every(600))));
                Callable<Boolean> running = () -> apparatus.registers().read(3, 2, 1)[0] != 0;
                cycleUntil(agent, "the motor to run", running);
                CompletableFuture<Boolean> scanning = new CompletableFuture<>();
                logger.faults.add((reply, instrument) -> {
                    scanning.complete(true);
                    Thread.sleep(Long.MAX_VALUE);
                });
                scanning.get();
                while (running.call()) {
                    apparatus.advance(1);
                    agent.cycle(timeMs += 1000);
                }
            }
        }
        List<Reading> readings = Spools.take(folder.resolve("spool"));
        assertThat(readings.get(readings.size() - 1).haltReason().reached("the end"))
                .isTrue();
    }

    @Test
    void aValueEndsInAGapWhenTheNextDoesNotCome() throws Exception {
        try (MockInstrument meter = new MockInstrument("READ?\n", n -> "7\n");
                Board board = new Board(Rigs.read(rigFile("""
                        devices: {meter: {profile: scpi, host: 127.0.0.1, port: %d, timeout_ms: 500}}
                        channels: {x: {device: meter, terminal: ch0, b: 1, resolution: 1}}
                        """.formatted(meter.port()))))) {
            Programs.await("a value", () -> board.scan().counts().contains(7));
            meter.faults.add((reply, instrument) -> Thread.sleep(Long.MAX_VALUE));
            Programs.await("a gap", () -> board.scan().counts().contains(null));
            assertThat(board.scan().fault()).isEqualTo(Halt.of(Halt.Kind.NO_ANSWER, "meter", "500"));
        }
    }

    @Test
    void checkShowsEachInstrumentsValuesAndFailures() throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (MockInstrument logger = new MockInstrument("ST\r\n", n -> MockInstrument.tdsReply("+12.34", "+******"));
                MockInstrument balance = new MockInstrument("Q\r\n", n -> "EC,E01\r\n")) {
            RigConfig rig = Rigs.read(rigFile("""
                    devices:
                      logger: {profile: tds-530, %s}
                      balance: {profile: and-balance, %s}
                    channels:
                      axial_load_n: {device: logger, terminal: ch0, b: 0.5, resolution: 0.01}
                      cell_pressure_kpa: {device: logger, terminal: ch1, b: 1}
                      volume_change_mm3: {device: balance, terminal: ch0, b: 1000, resolution: 0.1}
                    """.formatted(at(logger), at(balance))));
            assertThat(new RigCheck(rig, folder, new PrintStream(out, true, UTF_8)).run(1))
                    .isFalse();
        }
        assertThat(out.toString(UTF_8).replaceAll(" +", " "))
                .contains(
                        "axial_load_n 1234 6.1700",
                        "cell_pressure_kpa - - not read",
                        "device logger has no valid value for cell_pressure_kpa",
                        "device balance failed: its reply does not fit its profile: 'EC,E01'");
    }

    private static final String OWN_PROFILE = """
            protocol: text
            device: {baud: 9600}
            request: RD
            request_end: cr
            reply:
              last_line: OK
              pattern: 'CH(?<terminal>\\d+)=(?<value>.*)mV'
            terminals: {count: 4, resolution: 0.1}
            """;

    @Test
    void aLabsOwnProfileNeedsNoCode() throws Exception {
        Files.writeString(folder.resolve("own.yaml"), OWN_PROFILE);
        try (MockInstrument meter = new MockInstrument("RD\r", n -> "CH01= 5.5 mV\rCH02=-0.3 mV\rOK\r")) {
            RigConfig rig = Rigs.read(rigFile(
                    "devices: {meter: {profile: own.yaml, %s}}\nchannels: {x: {device: meter, terminal: ch2, b: 1}}"
                            .formatted(at(meter))));
            assertThat(firstScan(rig).counts()).containsExactly(-3);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            baud: 9600      | baud: 96       | own.yaml: line 2: device.baud is 96; use a number from 300
            baud: 9600      | unit: 1        | own.yaml: line 2: device.unit is not a known field
            request: RD     | streams: false | request is missing; give the text that asks for values, or set streams: true
            request_end: cr | request_end: n | line 4: request_end is 'n'; use one of cr, crlf, lf
            last_line: OK   | overload: OL   | reply.lines or last_line must be given
            (?<value>.*)    | (.*)           | line 7: reply.pattern must mark the number with a group named value
            (?<value>.*)    | (?<value>.*    | line 7: reply.pattern is not a regular expression: Unclosed group
            ?<terminal>     | ``             | line 6: reply.last_line needs a separator, or a pattern with a group named terminal
            protocol: text  | protocol: txt  | line 1: protocol is 'txt'; use one of modbus, text
            protocol: text  | ``             | (the profile has no protocol field, so it is read as modbus)
            """)
    void aMistakeInAProfileIsNamed(String right, String wrong, String complaint) throws IOException {
        Files.writeString(folder.resolve("own.yaml"), OWN_PROFILE.replace(right, wrong));
        Path file = rigFile(
                "devices: {meter: {profile: own.yaml, serial: COM9}}\nchannels: {x: {device: meter, terminal: ch2, b: 1}}");
        assertThatThrownBy(() -> Rigs.read(file)).hasMessageContaining(complaint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            terminal: ch3        | terminal: ai3                    | is 'ai3'; the device logger has ch0 to ch999
            terminal: ch0, b: 1000 | terminal: ch1, b: 1000         | is 'ch1'; the device balance has only ch0
            profile: tds-530     | protocol: text                   | devices.logger.profile is missing; use one of tds-530
            profile: tds-530     | profile: tds-530, protocol: modbus | is modbus, but its profile is for text
            profile: tds-530     | profile: gds-serial-pad          | devices.logger.port is missing
            profile: and-balance | profile: and-balance, data_bits: 9 | devices.balance.data_bits is 9; use a number from 7 to 8
            serial: COM4         | serial: COM3                     | is shared with a device of another protocol
            device: board        | device: logger                   | is logger, which has no pressure output
            """)
    void aMistakeInARigFileIsNamed(String right, String wrong, String complaint) throws IOException {
        String text = Rigs.example("rig-instruments");
        assertThat(Rigs.parse(text).slowChannels()).contains("axial_load_n", "volume_change_mm3");
        assertThatThrownBy(() -> Rigs.parse(text.replace(right, wrong))).hasMessageContaining(complaint);
    }
}
