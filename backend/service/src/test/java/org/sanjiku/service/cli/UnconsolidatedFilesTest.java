package org.sanjiku.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.service.testing.Outside;
import org.sanjiku.service.testing.Sheets;
import tools.jackson.databind.JsonNode;

/** UU and unconfined compression from loggers' files and data sheets. The curves are straight lines, so the results are known. */
class UnconsolidatedFilesTest {
    private static final double AREA_MM2 = Math.PI / 4 * 50 * 50;
    private static final List<String> SIZE = List.of("--diameter", "50", "--height", "100");

    @TempDir
    Path folder;

    /** It rises from the slack to the strength over 4 % of strain, and then falls. */
    private Path log(String name, double strengthKpa, double slackPct, double stepPct) throws IOException {
        StringBuilder csv = new StringBuilder("経過時間(min),圧縮量(mm),荷重(N)\n");
        for (int i = 0; i * stepPct <= 8 + slackPct; i++) {
            double pct = i * stepPct;
            double share = Math.max(0, Math.min(pct - slackPct, 8 - pct + slackPct) / 4);
            csv.append(String.format(
                    Locale.ROOT,
                    "%.5f,%.5f,%.5f%n",
                    pct,
                    2 + pct,
                    7 + share * strengthKpa * AREA_MM2 / 1000 / (1 - pct / 100)));
        }
        return Files.writeString(folder.resolve(name), csv);
    }

    private static Object[] as(String method, Object... more) {
        return Stream.of(Stream.of("--method", method), SIZE.stream(), Stream.of(more))
                .flatMap(each -> each)
                .toArray();
    }

    private static double value(JsonNode series, int specimen, String key) {
        return series.get("specimens")
                .get(specimen)
                .get("results")
                .required(key)
                .get("value")
                .asDouble();
    }

    private Path sheet(String name, double strengthKpa, boolean remoulded) throws IOException {
        return Files.writeString(folder.resolve(name + ".json"), """
                {"method": "JGS0511", "readings": "%s", "specimen": {"diameter_mm": 50, "height_mm": 100, "remoulded": %s}}
                """.formatted(
                        log(name + ".csv", strengthKpa, 0, 0.25).getFileName(), remoulded));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.0002})
    void aFileOfLoadAndDisplacementIsAllShearAtAnySpacing(double stepPct) throws IOException {
        JsonNode series = Reduce.json(as("JGS0511", log("a.csv", 80, 0, stepPct)));

        assertThat(value(series, 0, "compressive_strength_kpa")).isCloseTo(80, within(0.001));
        assertThat(value(series, 0, "strain_at_failure_pct")).isCloseTo(4, within(0.001));
        assertThat(value(series, 0, "deformation_modulus_mpa")).isCloseTo(2, within(0.001));
        assertThat(series.at("/specimens/0/deviations")).isEmpty();
        assertThat(series.at("/specimens/0/remarks")).isEmpty();
    }

    @Test
    void aSlackStartMovesTheOriginAndLeavesTheStrength() throws IOException {
        JsonNode series = Reduce.json(as("JGS0511", log("a.csv", 80, 1, 0.25)));

        assertThat(value(series, 0, "compressive_strength_kpa")).isCloseTo(80, within(0.001));
        assertThat(value(series, 0, "strain_at_failure_pct")).isCloseTo(4, within(0.001));
        assertThat(value(series, 0, "deformation_modulus_mpa")).isCloseTo(2, within(0.001));
        assertThat(series.at("/specimens/0/remarks/0").asString()).contains("corrected origin at 1.00 %");
    }

    @Test
    void remouldedSpecimensGiveTheOthersTheirSensitivityAlsoThroughADataSheet() throws IOException {
        Path xml = folder.resolve("out.xml");
        Reduce run =
                Reduce.run("--series", "--out", xml, sheet("a", 90, false), sheet("b", 14, true), sheet("c", 16, true));
        assertThat(run.status()).as("%s", run.errors()).isZero();
        JsonNode again = Reduce.json(xml);

        assertThat(run.out()).containsPattern("Sensitivity.* 6\\.0");
        assertThat(value(again, 0, "sensitivity")).isCloseTo(6, within(0.001));
        assertThat(again.at("/specimens/1/results").has("sensitivity")).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"練返した, true", "練り返し, true", "練り返していない, false", "乱さない, false"})
    void aDataSheetSaysInWordsWhetherItsSoilWasRemoulded(String words, boolean remoulded) throws IOException {
        String real = Files.readString(Outside.shared("real/fukui-unconsolidated/unconfined-02.xml"));
        Path sheet = Files.writeString(folder.resolve("a.xml"), real.replaceFirst("乱さない", words));

        assertThat(Reduce.json(sheet).at("/specimens/1/results").has("sensitivity"))
                .isEqualTo(remoulded);
    }

    @Test
    void theForceOfADataSheetIsAlreadyNet() throws IOException {
        Path real = Outside.shared("real/fukui-unconsolidated/unconfined-02.xml");
        Path loaded = Files.writeString(
                folder.resolve("a.xml"), Files.readString(real).replaceFirst("<圧縮力>[^<]*", "<圧縮力>5"));

        assertThat(value(Reduce.json(loaded), 0, "compressive_strength_kpa"))
                .isEqualTo(value(Reduce.json(real), 0, "compressive_strength_kpa"));
    }

    @Test
    void uuAsksForItsCellPressureAndTakesAStatedOne() throws IOException {
        Path log = log("a.csv", 80, 0, 0.25);

        assertThat(Reduce.run(as("JGS0521", log)).errors())
                .singleElement()
                .asString()
                .contains("pressures.cell_kpa");
        JsonNode series = Reduce.json(as("JGS0521", "--set", "pressures.cell_kpa=120", log));
        assertThat(value(series, 0, "total_major_stress_at_failure_kpa")).isCloseTo(200, within(0.001));
        assertThat(series.at("/envelopes/total/cohesion_kpa/reported").asString())
                .isEqualTo("40.0");
    }

    @Test
    void aConsolidatedTestThatIsReducedAsUuIsToldSo() {
        JsonNode series = Reduce.json(as("JGS0521", Sheets.example("cu").resolveSibling("readings.csv")));

        assertThat(series.at("/specimens/0/remarks").toString()).contains("readings of consolidation");
    }

    @ParameterizedTest
    @CsvSource({
        "JGS0511, before_consolidation.height_change_mm=1",
        "JGS0511, corrections.piston_uplift_area_mm2=300",
        "JGS0521, after_consolidation.volume_change_mm3=1",
        "JGS0521, specimen.remoulded=true"
    })
    void aFieldThatWouldHaveNoEffectIsRefused(String method, String field) throws IOException {
        assertThat(Reduce.run(as(method, "--set", field, log("a.csv", 80, 0, 0.25)))
                        .errors())
                .singleElement()
                .asString()
                .contains(field.split("=", -1)[0], "this sheet is " + method);
    }
}
