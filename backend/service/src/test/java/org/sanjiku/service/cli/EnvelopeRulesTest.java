package org.sanjiku.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.service.testing.Outside;
import org.sanjiku.service.testing.Pdfs;
import tools.jackson.databind.JsonNode;

/** The expected constants are those that the sheets' labs published. */
class EnvelopeRulesTest {
    private static Path real(String name) {
        return Outside.shared("real/" + name + ".xml");
    }

    private static void assertConstants(JsonNode envelope, double cohesionKpa, double angleDeg) {
        assertThat(envelope.at("/cohesion_kpa/value").asDouble()).isCloseTo(cohesionKpa, within(0.3));
        assertThat(envelope.at("/friction_angle_deg/value").asDouble()).isCloseTo(angleDeg, within(0.15));
    }

    @ParameterizedTest
    @CsvSource({
        "cu-01, 1.4, 25.7",
        "cu-02, 9.6, 28.1",
        "cu-05, 19.22, 21.75",
        "cu-06, 36.56, 29.81",
        "cub-03, 4.4, 22.8",
        "cub-04, 26.8, 18.1",
        "cub-05, 30.4, 15.9",
        "cub-13, 25.95, 26.38",
        "cub-14, 31.26, 25.36"
    })
    void theOctahedralConventionGivesTheConstantsOfTheLabsThatUseIt(String name, double cohesionKpa, double angleDeg) {
        JsonNode envelope = Reduce.json("--octahedral", real("fukui/" + name)).at("/envelopes/total");
        assertConstants(envelope, cohesionKpa, angleDeg);
        assertThat(envelope.get("remarks").toString()).contains("octahedral convention", "the lab’s default");
    }

    @ParameterizedTest
    @CsvSource({"cub-06, 38.2", "cub-10, 36.5", "cub-15, 34.9"})
    void aNegativeCohesionGivesTheLineThroughTheOrigin(String name, double angleDeg) {
        JsonNode envelope =
                Reduce.json("--origin-if-negative", real("fukui/" + name)).at("/envelopes/effective");
        assertConstants(envelope, 0, angleDeg);
        assertThat(envelope.get("remarks").toString())
                .contains("The free fit gives c = -")
                .doesNotContain("consider");
    }

    @Test
    void aPositiveCohesionStays() {
        assertConstants(
                Reduce.json("--origin-if-negative", real("fukui/cd-01")).at("/envelopes/effective"), 17.2, 29.0);
    }

    @Test
    void bothRulesTogetherGiveTheMeanOfTheRatiosAndTheReportSaysSo(@TempDir Path folder) throws IOException {
        Path pdf = folder.resolve("report.pdf");
        JsonNode series = Reduce.json("--octahedral", "--origin-if-negative", "--out", pdf, real("fukui/cu-08"));
        assertConstants(series.at("/envelopes/total"), 0, 24.4);
        assertThat(Pdfs.text(Files.readAllBytes(pdf)))
                .contains("Octahedralshearstressatfailureonconsolidationstress", "themeanratio", "thelab’sdefault")
                .doesNotContain("Mohrcirclesatfailure");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fukui/cd-01", "fukui-unconsolidated/uu-06", "fukui-unconsolidated/uu-01"})
    void theOctahedralConventionLeavesOtherMethodsAlone(String name) {
        assertThat(Reduce.json("--octahedral", real(name))).isEqualTo(Reduce.json(real(name)));
    }
}
