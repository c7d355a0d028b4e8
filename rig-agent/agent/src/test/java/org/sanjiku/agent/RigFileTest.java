package org.sanjiku.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.protocol.Names;

class RigFileTest {
    private static final Path EXAMPLE = Path.of(System.getProperty("sanjiku.root"), "examples", "rig.yaml");

    @TempDir
    Path folder;

    @Test
    void theExampleHasAllThatATriaxialTestNeeds() throws IOException {
        RigConfig rig = RigFile.read(EXAMPLE);
        assertThat(rig.capabilities().channels()).isEqualTo(Names.TRIAXIAL_CHANNELS);
        assertThat(rig.capabilities().regulators()).containsEntry("cell_pressure", 1000.0);
        assertThat(rig.simulated()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAFileAsWindowsSavesIt(String charset) throws IOException {
        Path file = Files.writeString(
                folder.resolve("rig.yaml"),
                "\uFEFF" + Files.readString(EXAMPLE).replace("\n", "\r\n"),
                Charset.forName(charset));
        assertThat(RigFile.read(file)).isEqualTo(RigFile.read(EXAMPLE));
    }

    @ParameterizedTest
    @CsvSource({"TRUE, true", "True, true", "FALSE, false"})
    void aFlagMayBeInAnyCase(String typed, boolean meant) throws IOException {
        Path file =
                Files.writeString(folder.resolve("rig.yaml"), "simulated: " + typed + "\n" + Files.readString(EXAMPLE));
        assertThat(RigFile.read(file).simulated()).isEqualTo(meant);
    }

    @Test
    void aCommentInShiftJisDoesNoHarmButAValueIsRefused() throws IOException {
        Charset sjis = Charset.forName("windows-31j");
        Path file = Files.writeString(folder.resolve("rig.yaml"), "# 三号機\n" + Files.readString(EXAMPLE), sjis);
        assertThat(RigFile.read(file)).isEqualTo(RigFile.read(EXAMPLE));

        Files.writeString(file, "spool: 三号機\n" + Files.readString(EXAMPLE), sjis);
        assertThatThrownBy(() -> RigFile.read(file))
                .hasMessageEndingWith("spool is not valid UTF-8; save the file as UTF-8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            limits:            | limts:             | limts is not a known field
            max: 4500          | maximum: 4500      | limits.axial_load_n.maximum is not a known field; use min, max
            type: int16        | type: float        | channels.cell_pressure_kpa.type is 'float'; use one of int16
            feedback: cell_pressure_kpa | feedback: cell | regulators.cell_pressure.feedback is 'cell'
            max_kpa: 1000      | max_kpa: lots      | regulators.cell_pressure.max_kpa is "lots"; use a number
            address: 1, kpa    | address: 0, kpa    | board register 0 is used twice
            b: 1.526           | b: 1.0e+7          | channels.volume_change_mm3.b with a would give values beyond
            service: ws        | service: http      | service must look like ws://
            valves:            | motors:            | line
            """)
    void aMistakeIsNamedWithItsPlace(String right, String wrong, String complaint) throws IOException {
        Path file = Files.writeString(
                folder.resolve("rig.yaml"), Files.readString(EXAMPLE).replace(right, wrong));
        assertThatThrownBy(() -> RigFile.read(file))
                .hasMessageStartingWith(file + ": ")
                .hasMessageContaining(complaint);
    }

    @ParameterizedTest
    @CsvSource({"INT16, -2", "UINT16, 65534", "INT32, -131069", "INT32_LOW_WORD_FIRST, 262142"})
    void decodesEachRegisterType(RigConfig.RegisterType type, int expected) {
        assertThat(type.decode(new int[] {0xFFFE, 0x0003}, 0)).isEqualTo(expected);
    }
}
