package org.sanjiku.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/** The texts here are protocol 1 as docs/protocol.md gives it. An agent in the field sends them, so they never change. */
class WireTest {
    private static final UUID STREAM = UUID.fromString("00000000-0000-0000-0000-000000000001");

    static Stream<Arguments> messages() {
        Command command = new Command(
                Map.of(
                        "cell_pressure", new Action.Ramp(300, 30),
                        "back_pressure", new Action.Hold(),
                        "axial", new Action.Servo(Combination.of("axial_load_n"), 3.5, 2),
                        "torsion", new Action.Move(0.05)),
                Map.of("drainage", true),
                Map.of("drainage", false),
                List.of(new Limit("stroke", Combination.of("axial_displacement_mm"), null, 15.5)),
                new Logging(1, 0.04, 600));
        Channel cell = new Channel("cell", 0, 0.5, 1);
        Map<String, Combination> derived = Map.of("pore", new Combination(Map.of("cell", 0.5)));
        return Stream.of(
                Arguments.of(
                        """
                        {"type":"hello","protocol":1,"rig":{"channels":[],"regulators":{},"motors":{},"valves":[],"simulated":false},
                         "agent":"00000000-0000-0000-0000-000000000001","revision":4,
                         "scales":{"channels":[{"name":"cell","a":0.0,"b":0.5,"c":1.0}],"derived":{"pore":{"cell":0.5}}}}""",
                        new Message.Hello(
                                1,
                                new Capabilities(List.of(), Map.of(), Map.of(), List.of(), false),
                                STREAM,
                                new Scales(List.of(cell), derived),
                                4L)),
                Arguments.of("""
                        {"type":"stream","id":"00000000-0000-0000-0000-000000000001",
                         "channels":[{"name":"cell","a":0.0,"b":0.5,"c":1.0}],"derived":{"pore":{"cell":0.5}}}""", new Message.Stream(STREAM, List.of(cell), derived)),
                Arguments.of("""
                        {"type":"status","revision":3,"values":{},"counts":{"cell":20.5}}""", new Message.Status(3, Map.of(), null, Map.of("cell", 20.5))),
                Arguments.of("""
                        {"type":"setpoint","revision":5,"command":{"actuators":{},"valves":{},"held_valves":{},"limits":[]},
                         "calibrations":[{"name":"cell","a":0.0,"b":0.5,"c":1.0}]}""", new Message.Setpoint(5, Command.IDLE, List.of(cell))),
                Arguments.of(
                        """
                        {"type":"hello","protocol":1,"rig":{"channels":[],"regulators":{},"motors":{},"valves":[],"simulated":false,
                         "limits":[{"name":"load","of":{"axial_load_n":1.0},"max":900.0}],"features":["stress_control"]}}""",
                        new Message.Hello(
                                1,
                                new Capabilities(
                                        List.of(),
                                        Map.of(),
                                        Map.of(),
                                        List.of(),
                                        false,
                                        List.of(new Limit("load", Combination.of("axial_load_n"), null, 900.0)),
                                        List.of(Capabilities.STRESS_CONTROL)))),
                Arguments.of(
                        """
                        {"type":"setpoint","revision":5,"command":{"valves":{},"held_valves":{},"limits":[],"actuators":{
                          "cell_pressure":{"do":"track","of":{"cell_pressure_kpa":1.0},"target":300.0,"rate_per_min":2.0,"lag_s":15.0},
                          "axial":{"do":"servo","of":{"axial_load_n":1.0},"target":3.5,"max_rate_per_min":2.0,"gain":25.0,"target_rate_per_min":4.0}}}}""",
                        new Message.Setpoint(
                                5,
                                new Command(
                                        Map.of(
                                                "cell_pressure",
                                                new Action.Track(Combination.of("cell_pressure_kpa"), 300, 2, 15),
                                                "axial",
                                                new Action.Servo(Combination.of("axial_load_n"), 3.5, 2, 25.0, 4.0)),
                                        Map.of(),
                                        Map.of(),
                                        List.of(),
                                        null))),
                Arguments.of(
                        """
                        {"type":"hello","protocol":1,"rig":{"channels":["axial_load_n"],"regulators":{"cell_pressure":1000.0},
                         "motors":{"axial":3.0},"valves":["drainage"],"simulated":false}}""",
                        new Message.Hello(
                                1,
                                new Capabilities(
                                        List.of("axial_load_n"),
                                        Map.of("cell_pressure", 1000.0),
                                        Map.of("axial", 3.0),
                                        List.of("drainage"),
                                        false))),
                Arguments.of("""
                        {"type":"stream","id":"00000000-0000-0000-0000-000000000001",
                         "channels":[{"name":"axial_load_n","a":0.0,"b":0.01,"c":-2.0}]}""", new Message.Stream(STREAM, List.of(new Channel("axial_load_n", 0, 0.01, -2)))),
                Arguments.of(
                        """
                        {"type":"readings","stream":"00000000-0000-0000-0000-000000000001",
                         "readings":[{"seq":7,"time_ms":1000,"revision":3,"counts":[12,null],"halt":"stroke"}]}""",
                        new Message.Readings(
                                STREAM, List.of(new Reading(7, 1000, 3, Arrays.asList(12, null), "stroke")))),
                Arguments.of("""
                        {"type":"status","revision":3,"values":{"axial_load_n":1.5}}""", new Message.Status(3, Map.of("axial_load_n", 1.5), null)),
                Arguments.of("""
                        {"type":"ack","stream":"00000000-0000-0000-0000-000000000001","seq":7}""", new Message.Ack(STREAM, 7)),
                Arguments.of("""
                        {"type":"setpoint","revision":4,"command":{
                          "actuators":{"cell_pressure":{"do":"ramp","target":300.0,"rate_per_min":30.0},"back_pressure":{"do":"hold"},
                            "axial":{"do":"servo","of":{"axial_load_n":1.0},"target":3.5,"max_rate_per_min":2.0},
                            "torsion":{"do":"move","rate_per_min":0.05}},
                          "valves":{"drainage":true},"held_valves":{"drainage":false},
                          "limits":[{"name":"stroke","of":{"axial_displacement_mm":1.0},"max":15.5}],
                          "logging":{"min_interval_s":1.0,"share":0.04,"max_interval_s":600.0}}}""", new Message.Setpoint(4, command)));
    }

    @ParameterizedTest
    @MethodSource("messages")
    void readsAndWritesProtocolOne(String json, Message message) {
        assertThat(Wire.decode(json, Message.class)).isEqualTo(message);
        assertThat(JsonMapper.shared().readTree(Wire.encode(message)))
                .isEqualTo(JsonMapper.shared().readTree(json));
    }

    @Test
    void ignoresFieldsFromALaterVersion() {
        assertThat(Wire.decode("{\"type\":\"status\",\"revision\":1,\"values\":{},\"later\":5}", Message.class))
                .isEqualTo(new Message.Status(1, Map.of(), null));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "null",
                "{\"type\":\"reboot\"}",
                "{\"type\":\"status\",\"values\":{}}",
                "{\"type\":\"status\",\"revision\":1,\"values\":{\"x\":1e999}}",
                "{\"type\":\"status\",\"revision\":1,\"values\":{\"x\":\"NaN\"}}",
                "{\"type\":\"status\",\"revision\":1,\"values\":{\"<b>\":1}}",
                "{\"type\":\"readings\",\"stream\":\"00000000-0000-0000-0000-000000000001\",\"readings\":[]}",
                "{\"type\":\"readings\",\"stream\":\"00000000-0000-0000-0000-000000000001\",\"readings\":[{\"seq\":1,\"time_ms\":0,\"revision\":1,\"counts\":[1.5]}]}"
            })
    void refusesWhatIsMalformedOrNotFinite(String json) {
        assertThatThrownBy(() -> Wire.decode(json, Message.class)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aFailedReadHasNoValueRatherThanZero() {
        List<Channel> channels = List.of(new Channel("load", 0.5, 2, 1), new Channel("cell", 0, 1, 0));
        assertThat(Channel.values(channels, Arrays.asList(4, null))).isEqualTo(Map.of("load", 17.0));
    }

    private static Message.Readings block(String stepsMs, String counts) {
        return Wire.decode(
                        "{\"type\":\"block\",\"stream\":\"" + STREAM
                                + "\",\"seq\":7,\"time_ms\":1000,\"revision\":4,\"steps_ms\":" + stepsMs
                                + ",\"counts\":\"" + counts + "\"}",
                        Message.Block.class)
                .unpack();
    }

    /** The bytes are 02, 0102, 8000, FFFF and 0000. */
    @Test
    void aBlockIsUnbrokenReadingsInLessSpace() {
        Reading first = new Reading(7, 1000, 4, Arrays.asList(258, null), null);
        Message.Readings batch =
                new Message.Readings(STREAM, List.of(first, new Reading(8, 1100, 4, List.of(-1, 0), null)));
        assertThat(block("[100]", "AgECgAD//wAA")).isEqualTo(batch);
        assertThat(Message.Block.of(batch))
                .hasValue(new Message.Block(STREAM, 7, 1000, 4, List.of(100L), "AgECgAD//wAA"));
        assertThat(List.of(
                        new Reading(9, 1100, 4, first.counts(), null),
                        new Reading(8, 1100, 5, first.counts(), null),
                        new Reading(8, 1100, 4, first.counts(), "halted")))
                .allMatch(next -> Message.Block.of(new Message.Readings(STREAM, List.of(first, next)))
                        .isEmpty());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[1,1] | AgECgAD//wAA",
                "[-2000] | AgECgAD//wAA",
                "[null] | AgECgAD//wAA",
                "[] | AA==",
                "[] | AgE=",
                "[] | BX//////",
                "[] | !",
                "[] | ''"
            })
    void aMalformedBlockIsRefused(String stepsMs, String counts) {
        assertThatThrownBy(() -> block(stepsMs, counts)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void theLongestBlockFitsInAMessageAndKeepsEveryCount() {
        List<Integer> counts = IntStream.range(0, 64)
                .mapToObj(n -> Arrays.asList(Integer.MIN_VALUE, null, Integer.MAX_VALUE, -n)
                        .get(n % 4))
                .toList();
        List<Reading> readings = LongStream.rangeClosed(1, 2001)
                .mapToObj(n -> new Reading(n, 40_000_000_000L * n, 1, counts, null))
                .toList();

        String text = Wire.encode(Message.Block.of(new Message.Readings(STREAM, readings.subList(0, 2000)))
                .orElseThrow());

        assertThat(text.length()).isLessThanOrEqualTo(1_048_576);
        assertThat(Wire.decode(text, Message.Block.class).unpack().readings())
                .isEqualTo(readings.subList(0, 2000))
                .allMatch(reading -> counts.equals(reading.counts())
                        && counts.hashCode() == reading.counts().hashCode());
        assertThatThrownBy(() -> new Message.Readings(STREAM, readings)).hasMessage("a batch has 1 to 2000 readings");
    }

    @Test
    void aReadingsCountsCannotBeChangedOrReadPastTheirEnd() {
        List<Reading> readings = block("[100]", "AgECgAD//wAA").readings();

        assertThat(readings)
                .extracting(reading -> reading.counts().contains(null))
                .containsExactly(true, false);
        assertThatThrownBy(() -> readings.get(0).counts().get(2)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> readings.get(0).counts().set(0, 1)).isInstanceOf(UnsupportedOperationException.class);
    }

    /** Other agents are written against these names. */
    @Test
    void theApparatusAndWhatAnAgentSaysOfAReadingHaveTheirDocumentedNames() {
        String apparatus = """
{"piston":"free","load_cell":"outside","piston_area_mm2":314.0,"uplift_area_mm2":314.0,"friction_n":8.0,"frame_stiffness_n_per_mm":9000.0,\
"backlash_mm":0.05,"reversing_burette":{"channel":"volume_change_mm3","min":-1.0,"max":1.0},"cell_expansion_mm3_per_kpa":2.0,\
"lateral_strain":"dual_cell","water_area_mm2":900.0}""";
        assertThat(Wire.encode(Wire.decode(apparatus, RigSetup.class))).isEqualTo(apparatus);
        assertThat(Wire.decode("{}", RigSetup.class)).isEqualTo(RigSetup.USUAL);

        String reading = """
{"seq":1,"time_ms":2,"revision":3,"counts":[32767],"garbage":["axial_load_n"],"notice":"restoring"}""";
        Reading read = Wire.decode(reading, Reading.class);
        assertThat(Wire.encode(read)).isEqualTo(reading);
        assertThat(Message.Block.of(new Message.Readings(UUID.randomUUID(), List.of(read))))
                .as("a block would lose both")
                .isEmpty();
    }

    /** 900 drain, then 1700 more after a reversal, then 300 after another. */
    @Test
    void aBuretteCountsOnAcrossItsReversals() {
        Reversal once = Reversal.none("volume_change_mm3").reversedAt(900);
        assertThat(once.counted(-800)).isEqualTo(2600);
        assertThat(once.reversedAt(-800).counted(-500)).isEqualTo(2900);
    }
}
