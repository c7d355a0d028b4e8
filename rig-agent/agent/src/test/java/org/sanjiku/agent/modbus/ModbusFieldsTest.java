package org.sanjiku.agent.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sanjiku.agent.Rigs;
import org.sanjiku.agent.config.RigConfig;

class ModbusFieldsTest {
    @TempDir
    Path folder;

    @Test
    void aLabsOwnProfileIsAFileBesideTheRigFileAndItsMistakesHaveLinesToo() throws IOException {
        Path file = Files.writeString(folder.resolve("rig.yaml"), """
                service: ws://127.0.0.1:1/agent
                token: t
                devices: {logger: {profile: logger.yaml, host: 127.0.0.1}}
                channels: {load: {device: logger, terminal: in2, b: 2}}
                """);
        String profile =
                "device: {unit: 7}\nterminals:\n  in: {count: 4, function: 3, address: 100, type: float32, resolution: 0.001}\n";
        Files.writeString(folder.resolve("logger.yaml"), profile);
        RigConfig rig = Rigs.read(file);
        assertThat(((ModbusUnit) ((ModbusInstrument) rig.devices().get("logger")).port()).unit())
                .isEqualTo(7);
        assertThat(((RegisterInput) rig.channels().get("load").input()).address).isEqualTo(104);
        assertThat(rig.scales().values(List.of(1500))).containsEntry("load", 3.0);
        Files.writeString(folder.resolve("logger.yaml"), profile.replace("resolution", "resolutoin"));
        assertThatThrownBy(() -> Rigs.read(file))
                .hasMessageStartingWith("logger.yaml: line 3: terminals.in.resolutoin is not a known field");
    }

    @Test
    void everyShippedProfileReads() {
        for (String profile : new ModbusDriver().shippedProfiles()) {
            assertThat(Rigs.parse("""
                    service: ws://127.0.0.1:1/agent
                    token: t
                    devices: {board: {profile: %s, protocol: modbus, host: 127.0.0.1}}
                    channels: {load: {device: board, function: 3, address: 0, type: int16, b: 1}}
                    """.formatted(profile)).devices()).containsOnlyKeys("board");
        }
    }

    /** 12.5 is 0x41480000, and 0x7FC00000 is no number. */
    @ParameterizedTest
    @CsvSource({
        "INT16, FFFE, 0003, -2",
        "UINT16, FFFE, 0003, 65534",
        "INT32, FFFE, 0003, -131069",
        "INT32_LOW_WORD_FIRST, FFFE, 0003, 262142",
        "FLOAT32, 4148, 0000, 1250",
        "FLOAT32_LOW_WORD_FIRST, 0000, C148, -1250",
        "FLOAT32, 7FC0, 0000,",
        "FLOAT32, 7F80, 0000,",
        "FLOAT32, 5F00, 0000,"
    })
    void decodesEachRegisterType(RegisterType type, String first, String second, Integer expected) {
        assertThat(type.decode(new int[] {Integer.parseInt(first, 16), Integer.parseInt(second, 16)}, 0, 0.01))
                .isEqualTo(expected);
    }
}
