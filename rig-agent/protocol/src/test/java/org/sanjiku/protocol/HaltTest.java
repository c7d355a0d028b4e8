package org.sanjiku.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The English texts here are those that agents in the field send, so they never change. */
class HaltTest {
    private static Reading reading(String fields) {
        return Wire.decode("{\"seq\":1,\"time_ms\":2,\"revision\":3,\"counts\":[4]" + fields + "}", Reading.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rig_limit | axial_load_n | reached the rig's limit on axial_load_n
            setpoint_limit | the end of compression | reached the end of compression
            setpoint_limit | $1 {0} \\E | reached $1 {0} \\E
            sensor_stuck | torque_nm | the sensor of torque_nm is stuck
            regulator_failed | cell_pressure | cell_pressure does not follow its regulator; check the air supply and the gauge
            motor_failed | axial | the motor axial cannot keep its load; check the motor and the load cell
            setpoint_damaged | | its stored setpoint is damaged, and it waits for the service
            pressure_out_of_range | cell,900.0,800.0 | cell cannot reach 900.0 kPa; its range is 0 to 800.0
            cannot_track | cell,cell_kpa | cell cannot track a stress that does not hold cell_kpa
            no_actuator | torsion,move | the rig has no actuator torsion that can move
            no_channel | torque_nm | the rig has no channel torque_nm
            no_valve | drainage | the rig has no valve drainage
            board_restarted | | a board has restarted; its outputs are being restored
            spool_failed | No space left | cannot write to the spool, so readings wait in memory: No space left
            no_value | adam,axial_load_n | device adam has no valid value for axial_load_n
            no_answer_yet | logger | device logger has not answered yet
            no_answer | board,500 | device board failed: no valid answer within 500 ms
            cannot_open | board,COM3,no such port | device board failed: cannot open COM3 (no such port)
            connection_lost | logger | device logger failed: the connection was lost
            bad_reply | logger,ERR | device logger failed: its reply does not fit its profile: ERR
            device_failed | board,Illegal Data Address | device board failed: Illegal Data Address
            """)
    void eachKindHasItsCodeAndItsEnglishText(String code, String arguments, String text) {
        String[] args = arguments == null ? new String[0] : arguments.split(",");
        Halt recognised = Halt.ofText(text);

        assertThat(recognised.kind().code()).isEqualTo(code);
        assertThat(recognised.args()).containsExactly(args);
        assertThat(Halt.of(Halt.Kind.ofCode(code), args)).isEqualTo(recognised);
    }

    @Test
    void recognisesTheFirstAgentsWordsForAStressThatCannotBeTracked() {
        assertThat(Halt.ofText("cell cannot track a stress that does not hold cell_kpa once")
                        .args())
                .containsExactly("cell", "cell_kpa");
    }

    @Test
    void aReadingCarriesTheCodeBesideTheText() {
        String fields =
                ",\"halt\":\"reached the end\",\"halt_kind\":\"setpoint_limit\",\"halt_args\":[\"the end\",\"15.6\",\"15.5\"]";
        Reading sent = new Reading(9, 2, 3, List.of(4), null)
                .haltedBy(Halt.of(Halt.Kind.SETPOINT_LIMIT, "the end", "15.6", "15.5"))
                .numbered(1);

        assertThat(Wire.encode(sent))
                .isEqualTo("{\"seq\":1,\"time_ms\":2,\"revision\":3,\"counts\":[4]" + fields + "}");
        assertThat(reading(fields)).isEqualTo(sent);
        assertThat(reading("").haltReason()).isNull();
    }

    @Test
    void theCodeCountsAndTheTextOnlyWithoutIt() {
        assertThat(reading(",\"halt\":\"fin\",\"halt_kind\":\"setpoint_limit\",\"halt_args\":[\"the end\"]")
                        .haltReason()
                        .reached("the end"))
                .isTrue();
        assertThat(reading(",\"halt\":\"reached the end\"").haltReason().reached("the end"))
                .isTrue();
        assertThat(reading(",\"halt\":\"reached the rig's limit on x\"")
                        .haltReason()
                        .reached("x"))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                ",\"halt_kind\":\"earthquake\",\"halt_args\":[\"7\"]",
                ",\"halt_kind\":\"setpoint_limit\"",
                ",\"halt_kind\":\"holding\""
            })
    void whatIsNotKnownOrLacksItsArgumentsKeepsOnlyItsText(String code) {
        assertThat(reading(",\"halt\":\"it shakes\"" + code).haltReason())
                .isEqualTo(new Halt(Halt.Kind.OTHER, List.of(), "it shakes"));
    }

    @Test
    void aStatusCarriesACodeForEachFault() {
        String json = """
{"type":"status","revision":4,"values":{},"fault":"it shakes; held","fault_codes":[{"kind":"%s","text":"it shakes"},\
{"kind":"holding","text":"held","cause":{"kind":"sensor_stuck","args":["load"],"text":"stuck"}}]}""";
        Message.Status status = Wire.decode(json.formatted("earthquake"), Message.Status.class);

        assertThat(status.faults())
                .containsExactly(
                        Halt.other("it shakes"),
                        new Halt(
                                Halt.Kind.HOLDING,
                                List.of(),
                                "held",
                                new Halt(Halt.Kind.SENSOR_STUCK, List.of("load"), "stuck")));
        assertThat(Wire.encode(status)).isEqualTo(json.formatted("other"));
        assertThat(new Message.Status(1, Map.of(), null).faults()).isEmpty();
    }

    @Test
    void anOlderAgentsFaultsArePartedOnlyWhereANewOneBegins() {
        String fault = "device board failed: cannot open COM3 (system error 2; check that the port exists); "
                + "a board has restarted; its outputs are being restored; "
                + "cannot write to the spool, so readings wait in memory: full; "
                + "stopped and holding: cell does not follow its regulator; check the air supply and the gauge";

        List<Halt> faults = new Message.Status(1, Map.of(), fault).faults();

        assertThat(faults)
                .extracting(Halt::kind)
                .containsExactly(
                        Halt.Kind.CANNOT_OPEN, Halt.Kind.BOARD_RESTARTED, Halt.Kind.SPOOL_FAILED, Halt.Kind.HOLDING);
        assertThat(faults.get(3).cause()).isEqualTo(Halt.of(Halt.Kind.REGULATOR_FAILED, "cell"));
    }

    @Test
    void aLongNameIsCutToFitTheWireAndTooManyArgumentsAreRefused() {
        Halt halt = Halt.of(Halt.Kind.SETPOINT_LIMIT, "x".repeat(500));

        assertThat(Halt.holding(halt).text()).hasSize(500);
        assertThat(halt.reached("x".repeat(500))).isTrue();
        assertThatThrownBy(() -> new Halt(Halt.Kind.NO_VALUE, Collections.nCopies(9, "x"), "x"))
                .hasMessage("a halt or a fault has at most 8 arguments");
    }
}
