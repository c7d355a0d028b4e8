package org.sanjiku.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sanjiku.service.testing.Outside;
import org.sanjiku.service.testing.Sheets;
import tools.jackson.databind.JsonNode;

/** Expected values from a separate implementation, and from the labs that measured the real sheets. */
class ReferenceCasesTest {
    static List<String> cases() throws IOException {
        try (Stream<Path> folders = Files.list(Sheets.EXAMPLES)) {
            return folders.filter(folder -> Files.exists(folder.resolve("expected.json")))
                    .map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }

    private static void assertAgree(JsonNode actual, JsonNode expected) {
        assertThat(expected.properties()).isNotEmpty().allSatisfy(field -> {
            JsonNode wanted = field.getValue();
            JsonNode found = actual.required(field.getKey());
            double value = wanted.get("value").asDouble();
            assertThat(found.get("value").asDouble())
                    .as(field.getKey())
                    .isCloseTo(
                            value,
                            within(Math.abs(value) * wanted.path("tolerance").asDouble(1e-6)));
            if (wanted.has("reported")) {
                assertThat(found.get("reported")).as(field.getKey()).isEqualTo(wanted.get("reported"));
            }
        });
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aCaseAgrees(String name) {
        Path sheet = Sheets.example(name);
        JsonNode reduced = Reduce.json(sheet);
        assertThat(reduced.get("file").asString()).isEqualTo(sheet.toString());
        assertThat(reduced.get("method")).isEqualTo(Sheets.JSON.readTree(sheet).get("method"));
        assertAgree(reduced.at("/specimens/0/results"), Sheets.JSON.readTree(sheet.resolveSibling("expected.json")));
    }

    @Test
    void theSeriesAgreesAndListsItsDeviations() {
        JsonNode expected = Sheets.JSON.readTree(Sheets.EXAMPLES.resolve("cd-series.json"));
        JsonNode series = Reduce.json(Stream.concat(
                        Stream.of("--series"),
                        expected.get("specimens").valueStream().map(name -> Sheets.example(name.asString())))
                .toArray());
        assertAgree(series.at("/envelopes/effective"), expected.get("envelope"));
        assertThat(series.at("/specimens/0/deviations/0/clause").asString()).isEqualTo("5.3 b)");
        assertThat(series.at("/specimens/2/deviations")).isEmpty();
    }

    private static List<Double> published(Path sheet, String element) throws IOException {
        return Pattern.compile("<(?:" + element + ")>([^<]+)<")
                .matcher(Files.readString(sheet))
                .results()
                .map(m -> Double.valueOf(m.group(1)))
                .toList();
    }

    /** The lab's own results are blanked first, so only the measured values can give them. */
    @ParameterizedTest
    @CsvSource({"fukui, 95", "fukui-unconsolidated, 118"})
    void everyRealSpecimenGivesItsPublishedStrength(String name, int count, @TempDir Path folder) throws IOException {
        int specimens = 0;
        for (Path file : Outside.sheets(name)) {
            List<Double> published = published(file, "圧縮強さ_σa_σr_max|一軸圧縮強さ");
            Path measured = Files.writeString(
                    folder.resolve("measured.xml"),
                    Files.readString(file)
                            .replaceAll("<(圧縮強さ_σa_σr_max|一軸圧縮強さ|主応力差σa_σr|圧縮応力|軸ひずみ|圧縮ひずみ|断面積)>[^<]*<", "<$1><"));
            JsonNode ours = Reduce.json(measured).get("specimens");
            assertThat(ours).hasSameSizeAs(published);
            for (int i = 0; i < published.size(); i++) {
                assertThat(ours.get(i)
                                .at("/results/compressive_strength_kpa/value")
                                .asDouble())
                        .as("%s, specimen %d", file, i + 1)
                        .isCloseTo(published.get(i), within(Math.max(0.55, 0.005 * published.get(i))));
                specimens++;
            }
        }
        assertThat(specimens).isEqualTo(count);
    }

    @Test
    void everyRealUuSheetGivesItsPublishedConstants() throws IOException {
        List<Path> sheets = Outside.sheets("fukui-unconsolidated").stream()
                .filter(file -> file.getFileName().toString().startsWith("uu-"))
                .toList();
        assertThat(sheets).hasSize(16);
        for (Path file : sheets) {
            JsonNode envelope = Reduce.json(file).at("/envelopes/total");
            assertThat(envelope.at("/cohesion_kpa/value").asDouble())
                    .as("%s", file)
                    .isCloseTo(published(file, "正規圧密_c").get(0), within(0.3));
            assertThat(envelope.at("/friction_angle_deg/value").asDouble())
                    .as("%s", file)
                    .isCloseTo(published(file, "正規圧密_φ").get(0), within(0.1));
        }
    }

    @Test
    void aLevelEnvelopeOverRisingStrengthsIsToldTheLineThatItsLabFitted(@TempDir Path folder) throws IOException {
        String real = Files.readString(Outside.shared("real/fukui-unconsolidated/uu-06.xml"));
        JsonNode envelope = Reduce.json(
                        Files.writeString(folder.resolve("a.xml"), real.replaceAll("(?s)<強度定数>.*</強度定数>", "")))
                .at("/envelopes/total");

        assertThat(envelope.at("/friction_angle_deg/reported").asString()).isEqualTo("0.0");
        assertThat(envelope.at("/remarks/0").asString()).contains("c = 61.2 kN/m²", "φ = 21.5°");
    }

    /** The others' labs moved the origin by eye. Some labs write the modulus in kN/m², and most give it one decimal. */
    @Test
    void mostRealUnconfinedSpecimensGiveTheirPublishedModulus() throws IOException {
        List<Boolean> agree = new ArrayList<>();
        for (Path file : Outside.sheets("fukui-unconsolidated")) {
            List<Double> published = published(file, "変形係数");
            JsonNode ours = Reduce.json(file).get("specimens");
            for (int i = 0; i < published.size(); i++) {
                double mpa = published.get(i) > 100 ? published.get(i) / 1000 : published.get(i);
                double found =
                        ours.get(i).at("/results/deformation_modulus_mpa/value").asDouble();
                assertThat(Double.parseDouble(
                                ours.get(i).at("/sheet/deformation_modulus_mpa").asString()))
                        .isCloseTo(mpa, within(1e-9));
                agree.add(Math.abs(found - mpa) <= 0.05 * mpa || Math.round(10 * found) / 10.0 == mpa);
            }
        }
        assertThat(agree).hasSize(68).filteredOn(each -> each).hasSizeGreaterThanOrEqualTo(64);
    }

    @ParameterizedTest
    @CsvSource({"cd-01, 17.2, 29.0", "cd-02, 9.4, 36.5"})
    void aRealDrainedSheetGivesItsPublishedConstants(String name, double cohesionKpa, double angleDeg) {
        JsonNode envelope =
                Reduce.json(Outside.shared("real/fukui/" + name + ".xml")).at("/envelopes/effective");
        assertThat(envelope.at("/cohesion_kpa/value").asDouble()).isCloseTo(cohesionKpa, within(0.3));
        assertThat(envelope.at("/friction_angle_deg/value").asDouble()).isCloseTo(angleDeg, within(0.2));
    }

    /** One sheet for each way that labs write u: with an offset, as the excess, and with the back pressure. */
    @ParameterizedTest
    @CsvSource({"cub-09, 53.9", "cub-03, 13.74", "cub-08, 57.10"})
    void aRealSheetGivesItsPublishedEffectiveStress(String name, double minorKpa) {
        assertThat(Reduce.results(Outside.shared("real/fukui/" + name + ".xml"))
                        .at("/effective_minor_stress_at_failure_kpa/value")
                        .asDouble())
                .isCloseTo(minorKpa, within(0.2));
    }
}
