package org.sanjiku.agent.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.agent.Programs;
import org.sanjiku.agent.Rigs;
import org.sanjiku.agent.driver.DeviceFailure;
import org.sanjiku.agent.driver.Instrument;
import org.sanjiku.protocol.Halt;

/**
 * Each shipped profile against a mock, over TCP and on a pseudo-terminal. On a busy computer any request may time out, so after a
 * fault the tests ask until a value comes. That value must answer the very last request.
 */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ConversationTest {
    private static final int TIMEOUT_MS = 600;

    @TempDir
    Path folder;

    private final List<Process> processes = new ArrayList<>();
    private MockInstrument mock;
    private Conversation conversation;

    static Stream<Arguments> everyProfileAndLink() {
        return new TextDriver()
                .shippedProfiles().stream()
                        .flatMap(profile -> Stream.of(Arguments.of(profile, false), Arguments.of(profile, true)));
    }

    static Stream<Arguments> everyProfileOnce() {
        return Stream.of(
                Arguments.of("tds-530", false),
                Arguments.of("gds-serial-pad", true),
                Arguments.of("and-balance", true),
                Arguments.of("scpi", false));
    }

    private void prepare(String profile, boolean serial) throws Exception {
        mock = MockInstrument.counting(profile);
        String link = "host: 127.0.0.1, port: " + mock.port();
        if (serial) {
            plugIn();
            link = "serial: " + folder.resolve("port");
        }
        Instrument instrument =
                Rigs.parse("""
                service: ws://127.0.0.1:1/agent
                token: t
                devices: {meter: {profile: %s, %s, timeout_ms: %d}}
                channels: {x: {device: meter, terminal: ch0, b: 1, resolution: 1}}
                """.formatted(profile, link, TIMEOUT_MS)).devices().get("meter");
        conversation = ((TextInstrument) instrument).conversation();
    }

    private void plugIn() throws Exception {
        int before = mock.connections.get();
        processes.add(Programs.serialPort(folder.resolve("port"), mock.port()));
        Programs.await("the cable", () -> mock.connections.get() > before);
    }

    private void connect(String profile, boolean serial) throws Exception {
        prepare(profile, serial);
        assertNextValueIsNew();
    }

    @AfterEach
    void stop() throws Exception {
        if (conversation != null) {
            conversation.close();
        }
        for (Process process : processes) {
            Programs.stop(process);
        }
        mock.close();
    }

    private double nextValue() throws InterruptedException {
        for (int attempt = 0; ; attempt++) {
            try {
                return conversation.ask().get(0);
            } catch (DeviceFailure e) {
                assertThat(attempt).as(e.getMessage()).isLessThan(20);
                Thread.sleep(20);
            }
        }
    }

    private void assertNextValueIsNew() throws InterruptedException {
        assertThat(nextValue()).isEqualTo(mock.requests.get());
    }

    private Halt failure() {
        return DeviceFailure.faultOf(catchThrowableOfType(DeviceFailure.class, conversation::ask));
    }

    private void assertGapThenNewValue(MockInstrument.Fault fault, Halt.Kind kind) throws InterruptedException {
        mock.faults.add(fault);
        assertThat(failure().kind()).isIn(kind, Halt.Kind.NO_ANSWER);
        assertNextValueIsNew();
    }

    @ParameterizedTest
    @MethodSource("everyProfileAndLink")
    void aReplyInPiecesIsAValue(String profile, boolean serial) throws Exception {
        prepare(profile, serial);
        mock.faults.addAll(Collections.nCopies(100, (reply, instrument) -> {
            for (int i = 0; i < reply.length(); i++) {
                instrument.send(reply.substring(i, i + 1));
                Thread.sleep(1);
            }
        }));
        assertNextValueIsNew();
        assertNextValueIsNew();
    }

    @ParameterizedTest
    @CsvSource({
        "tds-530, speed 38400, -cstopb",
        "gds-serial-pad, speed 4800, cstopb",
        "and-balance, speed 2400, -cstopb"
    })
    void aSerialPortGetsItsProfilesSettings(String profile, String speed, String stopBits) throws Exception {
        connect(profile, true);
        assertThat(Programs.stty(folder.resolve("port"), "-a")).contains(speed + " ", " " + stopBits + " ");
    }

    /** The worst moment for a late reply is just after a later request, here the first or the third. */
    @ParameterizedTest
    @CsvSource({"tds-530, false, 1", "gds-serial-pad, true, 1", "and-balance, true, 3", "scpi, false, 3"})
    void aLateReplyIsNeverTakenForALaterOne(String profile, boolean serial, int laterRequests) throws Exception {
        connect(profile, serial);
        int released = mock.requests.get() + 1 + laterRequests;
        mock.faults.add((reply, instrument) -> {
            Programs.await("later requests", () -> instrument.requests.get() >= released);
            instrument.send(reply);
        });
        mock.faults.addAll(Collections.nCopies(laterRequests, (reply, instrument) -> {
            Thread.sleep(100);
            instrument.send(reply);
        }));
        assertThat(failure().text()).isEqualTo("device meter failed: no valid answer within 600 ms");
        assertNextValueIsNew();
        assertThat(mock.requests.get()).isGreaterThan(released);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 2.5})
    void anInstrumentThatIsAlwaysTooSlowGivesOnlyGaps(double timeouts) throws Exception {
        connect("scpi", true);
        mock.faults.addAll(Collections.nCopies(100, (reply, instrument) -> {
            Thread.sleep(Math.round(timeouts * TIMEOUT_MS));
            instrument.send(reply);
        }));
        for (int attempt = 0; attempt < 4; attempt++) {
            assertThat(failure().kind()).isEqualTo(Halt.Kind.NO_ANSWER);
        }
    }

    @ParameterizedTest
    @MethodSource("everyProfileOnce")
    void aTruncatedOrGarbledReplyIsAGap(String profile, boolean serial) throws Exception {
        connect(profile, serial);
        assertGapThenNewValue(
                (reply, instrument) -> instrument.send(reply.substring(0, reply.length() / 2)), Halt.Kind.NO_ANSWER);
        assertGapThenNewValue(
                (reply, instrument) -> instrument.send(reply.replaceAll("\\d", "\u00ff")), Halt.Kind.BAD_REPLY);
    }

    @Test
    void noiseBeforeAReplyDoesNotLeaveThatReplyForTheNextRequest() throws Exception {
        connect("scpi", false);
        mock.faults.add((reply, instrument) -> {
            instrument.send("\u0000?\n");
            Thread.sleep(150);
            instrument.send(reply);
        });
        assertThat(failure().text()).isEqualTo("device meter failed: its reply does not fit its profile: '??'");
        assertNextValueIsNew();
    }

    @Test
    void aLineThatNoiseHasCutInTwoDoesNotShiftThePadsChannels() throws Exception {
        connect("gds-serial-pad", false);
        assertGapThenNewValue(
                (reply, instrument) -> instrument.send(reply.replaceFirst("-200", "-2\r00")), Halt.Kind.BAD_REPLY);
    }

    @ParameterizedTest
    @CsvSource({"tds-530, false, 'M000  +1'", "scpi, true, '1,'", "and-balance, false, ' '"})
    void anEndlessReplyIsAGapForAsLongAsItLasts(String profile, boolean serial, String part) throws Exception {
        connect(profile, serial);
        AtomicBoolean ended = new AtomicBoolean();
        mock.faults.add((reply, instrument) -> {
            while (!ended.get()) {
                instrument.send(part.repeat(2000));
                Thread.sleep(5);
            }
        });
        for (int attempt = 0; attempt < 3; attempt++) {
            assertThat(failure().kind()).isIn(Halt.Kind.BAD_REPLY, Halt.Kind.NO_ANSWER);
        }
        ended.set(true);
        assertNextValueIsNew();
    }

    @Test
    void aConnectionThatDropsIsOpenedAgain() throws Exception {
        connect("tds-530", false);
        assertGapThenNewValue(
                (reply, instrument) -> {
                    instrument.send(reply.substring(0, 30));
                    instrument.hangUp();
                },
                Halt.Kind.CONNECTION_LOST);
        mock.hangUp();
        assertNextValueIsNew();
        assertThat(mock.connections.get()).isGreaterThanOrEqualTo(3);
    }

    @Test
    void aPortThatWasUnpluggedIsOpenedWhenItIsBack() throws Exception {
        connect("and-balance", true);
        Programs.stop(processes.get(0));
        assertThat(failure().text()).endsWith("(no such port)");
        plugIn();
        assertNextValueIsNew();
    }

    /** It ignores requests, and sends its lines in halves, so that a request often falls inside one. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBalanceThatStreamsGivesNoOldValueAndRecoversFromGarbage(boolean serial) throws Exception {
        prepare("and-balance", serial);
        AtomicInteger grams = new AtomicInteger();
        AtomicBoolean garbled = new AtomicBoolean();
        mock.faults.add((ignored, instrument) -> {
            while (true) {
                String line = garbled.get() ? "S?,+0\r\n" : MockInstrument.balanceReply(grams.incrementAndGet());
                instrument.send(line.substring(0, 5));
                Thread.sleep(10);
                instrument.send(line.substring(5));
                Thread.sleep(10);
            }
        });
        nextValue();
        for (int round = 0; round < 5; round++) {
            int old = grams.get();
            Programs.await("more lines", () -> grams.get() > old + 10);
            assertThat(nextValue()).isGreaterThan(old + 1);
        }
        garbled.set(true);
        Programs.await("a garbled line", () -> catchThrowableOfType(DeviceFailure.class, conversation::ask) != null);
        int old = grams.get();
        garbled.set(false);
        assertThat(nextValue()).isGreaterThan(old);
    }
}
