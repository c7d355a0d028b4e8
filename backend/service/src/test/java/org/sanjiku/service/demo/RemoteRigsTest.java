package org.sanjiku.service.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.Sheets;
import org.sanjiku.service.testing.TestLab;
import org.sanjiku.simulator.Soil;
import tools.jackson.databind.JsonNode;

class RemoteRigsTest {
    @TempDir
    Path folder;

    @Test
    void rigsThatKnowOnlyTheApiRunATestAndAreRegisteredOnce() throws IOException {
        TestLab lab = TestLab.get();
        try (RemoteRigs rigs = new RemoteRigs(lab.lab.address(), "wrong")) {
            assertThatThrownBy(() -> rigs.open(folder, 1)).hasMessageContaining("does not accept");
        }
        try (RemoteRigs rigs = new RemoteRigs(lab.lab.address(), TestLab.PASSWORD)) {
            rigs.open(folder, 1);
        }
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("api.json"))))
                .isEqualTo("rw-------");
        try (RemoteRigs rigs = new RemoteRigs(lab.lab.address(), "")) {
            rigs.open(folder, 1e6);
            JsonNode series = lab.manager.queue(
                    Sheets.JSON
                            .readTree(folder.resolve("triaxial.json"))
                            .get("id")
                            .asInt(),
                    100);
            await().atMost(Jar.PATIENCE)
                    .until(() -> lab.operator.post("runs/" + series.at("/run_ids/0") + "/mount", "").status == 200);
            await().atMost(Jar.PATIENCE)
                    .until(() ->
                            lab.operator.state(series.at("/run_ids/0").asInt()).equals("finished"));
            assertThat(lab.operator
                            .get("results/" + series.get("result_id"))
                            .json()
                            .at("/specimens/0/results/compressive_strength_kpa/value")
                            .asDouble())
                    .isCloseTo(Soil.SILT.drainedStrengthKpa(100), withinPercentage(1));
        }
    }
}
