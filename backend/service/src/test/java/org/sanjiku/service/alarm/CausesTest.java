package org.sanjiku.service.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.standards.calc.Text;

class CausesTest {
    private static final Capabilities RIG = new Capabilities(
            Names.TRIAXIAL_CHANNELS,
            Map.of(Names.CELL_REGULATOR, 1000.0),
            Map.of(),
            List.of(),
            false,
            List.of(new Limit("the load limit", Combination.of(Names.AXIAL_LOAD_N), -100.0, 1000.0)),
            List.of());

    private static List<String> causes(
            boolean online, boolean underWay, double cellKpa, double loadN, double targetKpa, Text.Phrase needs) {
        Rig rig = new Rig(
                1,
                "A",
                RIG,
                new Message.Status(1, Map.of(Names.CELL_PRESSURE_KPA, cellKpa, Names.AXIAL_LOAD_N, loadN), null),
                Instant.EPOCH,
                online);
        Map<String, Double> holding = Map.of(Names.CELL_PRESSURE_KPA, targetKpa);
        return Causes.of(new Causes.Situation(rig, underWay, needs, holding, List.of())).stream()
                .map(cause -> cause.kind().key() + " " + cause.after().toSeconds())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "true, true, 103.9, 899, 100,", "true, true, 104.1, 0, 100, pressure 30",
                "true, true, 95.9, 0, 100, pressure 30",
        "true, true, 509, 0, 500,", "true, true, 511, 0, 500, pressure 30", "true, true, 100, 900, 100, capacity 0",
        "false, true, 0, 950, 100, silent 30", "false, false, 0, 0, 100,", "true, false, 0, 950, 100,"
    })
    void valuesAreJudgedOnlyWhileATestIsUnderWayAndItsRigIsHeard(
            boolean online, boolean underWay, double cellKpa, double loadN, double targetKpa, String expected) {
        assertThat(causes(online, underWay, cellKpa, loadN, targetKpa, null))
                .isEqualTo(Stream.ofNullable(expected).toList());
    }

    @ParameterizedTest
    @CsvSource({
        "steady_flow, 3, leak 0",
        "not_moving, 2, stuck 0",
        "checklist, -, waiting 300",
        "mount, -, waiting 300",
        "halted, the sensor of axial_load_n is stuck, stuck 0",
        "halted, reached the rig's limit on axial_load_n, capacity 0",
        "halted, reached a back pressure above the cell pressure, pressure 0",
        "halted, reached the edge of the band around the consolidation stress, pressure 0",
        "halted, cell_pressure does not follow its regulator; check the air supply and the gauge, pressure 0",
        "halted, anything else, stopped 0"
    })
    void whatARunNeedsGivesTheKind(String event, String words, String expected) {
        assertThat(causes(true, true, 100, 0, 100, Text.phrase("event." + event, words)))
                .containsExactly(expected);
    }

    @Test
    void aHaltsCodeDecidesTheKindWhateverItsWords() {
        assertThat(causes(
                        true,
                        true,
                        100,
                        0,
                        100,
                        Text.phrase("event.halted", "the sensor of x is stuck", "regulator_failed", "x")))
                .containsExactly("pressure 0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        cannot write to the spool, so readings wait in memory: full; no space | DISK
        device a has not answered yet; cannot write to the spool, so readings wait in memory: full | STOPPED DISK
        device a has not answered yet | STOPPED
        """)
    void aFailedDiskAloneDoesNotCountAsAStop(String fault, String kinds) {
        Rig rig = new Rig(1, "A", RIG, new Message.Status(1, Map.of(), fault), Instant.EPOCH, true);

        assertThat(Causes.of(new Causes.Situation(rig, true, null, Map.of(), List.of())))
                .extracting(cause -> cause.kind().name())
                .containsExactly(kinds.split(" ", -1));
    }

    @Test
    void aRampIsWatchedOnceItHasArrivedAndAHeldPressureFromTheStart() {
        Command ramp = new Command(
                Map.of(Names.CELL_REGULATOR, new Action.Ramp(100, 30)), Map.of(), Map.of(), List.of(), null);
        Map.of(
                        ramp,
                        List.of("{}", "{cell_pressure_kpa=100.0}", "{cell_pressure_kpa=100.0}"),
                        ramp.held(),
                        Collections.nCopies(3, "{cell_pressure_kpa=50.0}"))
                .forEach((command, expected) -> {
                    Map<String, Double> holding = Map.of();
                    for (int look = 0; look < 3; look++) {
                        Map<String, Double> values = Map.of(
                                Names.CELL_PRESSURE_KPA,
                                List.of(50.0, 98.0, 70.0).get(look),
                                Names.BACK_PRESSURE_KPA,
                                10.0 * look);
                        holding = Causes.holding(
                                holding,
                                command,
                                new Rig(1, "A", RIG, new Message.Status(1, values, null), Instant.EPOCH, true),
                                false);
                        assertThat(holding).hasToString(expected.get(look));
                    }
                });
    }
}
