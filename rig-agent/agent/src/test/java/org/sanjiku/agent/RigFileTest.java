package org.sanjiku.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.RigSetup;

class RigFileTest {
    private static final Path EXAMPLE = Path.of(System.getProperty("sanjiku.root"), "examples", "rig.yaml");

    @TempDir
    Path folder;

    @Test
    void theExampleHasAllThatATriaxialTestNeeds() throws IOException {
        RigConfig rig = Rigs.read(EXAMPLE);
        assertThat(rig.capabilities().channels()).isEqualTo(Names.TRIAXIAL_CHANNELS);
        assertThat(rig.capabilities().regulators()).containsEntry("cell_pressure", 1000.0);
        assertThat(rig.simulated()).isFalse();
    }

    private static void assertReadsAsTheExample(Path file) throws IOException {
        assertThat(Rigs.read(file))
                .extracting(RigConfig::service, RigConfig::scales, RigConfig::capabilities)
                .isEqualTo(Stream.of(Rigs.read(EXAMPLE))
                        .flatMap(rig -> Stream.of(rig.service(), rig.scales(), rig.capabilities()))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAFileAsWindowsSavesIt(String charset) throws IOException {
        Path file = Files.writeString(
                folder.resolve("rig.yaml"),
                "\uFEFF" + Files.readString(EXAMPLE).replace("\n", "\r\n"),
                Charset.forName(charset));
        assertReadsAsTheExample(file);
    }

    @ParameterizedTest
    @CsvSource({"TRUE, true", "True, true", "FALSE, false"})
    void aFlagMayBeInAnyCase(String typed, boolean meant) throws IOException {
        Path file =
                Files.writeString(folder.resolve("rig.yaml"), "simulated: " + typed + "\n" + Files.readString(EXAMPLE));
        assertThat(Rigs.read(file).simulated()).isEqualTo(meant);
    }

    @Test
    void aCommentInShiftJisDoesNoHarmButAValueIsRefused() throws IOException {
        Charset sjis = Charset.forName("windows-31j");
        Path file = Files.writeString(folder.resolve("rig.yaml"), "# 三号機\n" + Files.readString(EXAMPLE), sjis);
        assertReadsAsTheExample(file);

        Files.writeString(file, "spool: 三号機\n" + Files.readString(EXAMPLE), sjis);
        assertThatThrownBy(() -> Rigs.read(file))
                .hasMessageEndingWith("spool is not valid UTF-8; save the file as UTF-8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rig           | limits:            | limts:             | limts is not a known field
            rig           | max: 4500          | maximum: 4500      | limits.axial_load_n.maximum is not a known field; use min, max
            rig           | type: int16        | type: float        | channels.cell_pressure_kpa.type is 'float'; use one of int16
            rig           | , b: 0.00153       | ``                 | channels.axial_displacement_mm.b is missing; use a number
            rig           | feedback: cell_pressure_kpa | feedback: cell | regulators.cell_pressure.feedback is 'cell'
            rig           | max_kpa: 1000      | max_kpa: lots      | regulators.cell_pressure.max_kpa is "lots"; use a number
            rig           | max_kpa: 1000      | max_kpa: 1000 kPa  | , with no quotes or unit
            rig           | address: 1, kpa    | address: 0, kpa    | board register 0 is used twice, here and by regulators.cell_pressure
            rig           | b: 1.526           | b: 1.0e+7          | channels.volume_change_mm3.b with a would give values beyond
            rig           | service: ws        | service: http      | service must look like ws://
            rig           | 127.0.0.1:8080     | [lab]:8080         | service must look like ws://
            rig           | volume_change_mm3: | Volume Change:     | channels.Volume Change is not a possible name; use up to 48
            rig           | valves:            | motors:            | Duplicate
            rig           | valves:            | valves: x: y       | write name: value
            rig           | host: 127.0.0.1    | serial: COM3       | devices.board.baud is missing
            rig           | unit: 1            | protocol: canbus   | devices.board.protocol is 'canbus'; use one of modbus
            rig-digitshow | profile: digitshow | profile: digishow  | is 'digishow'; use one of digitshow, adam-6017
            rig-digitshow | terminal: ai9      | terminal: ai16     | is 'ai16'; use one of ai0, ai1
            rig-digitshow | terminal: ao3      | terminal: ai3      | is 'ai3'; use one of ao0, ao1
            rig-digitshow | max_kpa: 780       | max_kpa: 800       | use a number from 0.07843 to 784.3
            rig-digitshow | effective_stress_kpa: -1 | effective: -1 | derived.pore_pressure_kpa.effective is not a known field; use axial_load_n
            rig-digitshow | reverse: 5000      | reverse: 0         | motors.axial.direction.reverse must be given, and differ from forward
            rig-digitshow | on: 5000           | on: 50000          | motors.axial.enable.on is 50000; use a number from 0 to 10000
            rig-digitshow | count: 0.0002      | count: -0.0002     | swap forward and reverse
            rig-adam      | terminal: do1      | terminal: do0      | drives coil 16 is used twice, here and by motors.axial.direction
            rig-adam      | max_mm_per_min: 2  | max_mm_per_min: 3  | use a number from 0.0005 to 2.0475
            """)
    void aMistakeIsNamedWithItsLine(String example, String right, String wrong, String complaint) throws IOException {
        String text = Files.readString(EXAMPLE.resolveSibling(example + ".yaml"));
        long line = text.substring(0, text.indexOf(right) + 1).lines().count();
        Path file = Files.writeString(folder.resolve("rig.yaml"), text.replace(right, wrong));
        assertThatThrownBy(() -> Rigs.read(file))
                .hasMessageStartingWith(file + ": line " + line + ": ")
                .hasMessageContaining(complaint);
    }

    private static RigConfig withApparatus(String block) throws IOException {
        return Rigs.parse(Files.readString(EXAMPLE) + "\napparatus: {" + block + "}\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            piston: loose                       | apparatus.piston is 'loose'; use one of fixed, free
            load_cell: outside                  | apparatus.piston_area_mm2 is missing
            piston_friction_n: 8                | does not act on a load cell inside the cell
            lateral_strain: direct              | needs the channel lateral_displacement_mm
            water_area_mm2: 900                 | must be given with lateral_strain: dual_cell
            frame_stiffness_n_per_mm: 10        | use a number from 100
            reversing_burette_mm3: {min: -2.5, max: 2.5} | the ends are in mm³
            uplift: 314                         | apparatus.uplift is not a known field
            """)
    void anApparatusThatMakesNoSenseIsRefused(String block, String complaint) {
        assertThatThrownBy(() -> withApparatus(block)).hasMessageContaining(complaint);
    }

    @Test
    void aBurettesEndsStayWhereTheyAreWhenItsGaugeIsZeroed() throws IOException {
        RigConfig rig = withApparatus("reversing_burette_mm3: {min: -2500, max: 2500}");
        Channel filed = rig.scales().measured(Names.VOLUME_CHANGE_MM3).orElseThrow();
        RigSetup.Burette ends = rig.calibrated(List.of(new Channel(filed.name(), 0, filed.b(), filed.c() - 700)))
                .capabilities()
                .setup()
                .reversingBurette();
        assertThat(ends.min()).isCloseTo(-3200, within(1e-6));
        assertThat(ends.max()).isCloseTo(1800, within(1e-6));
    }
}
