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
import tools.jackson.databind.JsonNode;

class StressTableTest {
    private static final Path CURVE = Path.of("src/test/resources/layouts/stress-and-strain.csv");
    private static final String HEADINGS = "Axial strain (%),q (kPa)";

    @TempDir
    Path folder;

    private Path table(String name, String... rows) throws IOException {
        return Files.writeString(folder.resolve(name + ".csv"), String.join("\n", rows));
    }

    private static double value(JsonNode json, String key) {
        return json.at("/specimens/0/results/" + key + "/value").asDouble(Double.NaN);
    }

    private static String complaint(Object... args) {
        Reduce run = Reduce.run(args);
        assertThat(run.status()).isEqualTo(2);
        return run.errors().get(0);
    }

    @Test
    void givesOnlyWhatTheTableHoldsAndIsMarked() {
        JsonNode json = Reduce.json("--method", "JGS0524", CURVE);
        assertThat(value(json, "compressive_strength_kpa")).isCloseTo(503.923, within(0.01));
        assertThat(value(json, "strain_at_failure_pct")).isCloseTo(7.831, within(0.01));
        assertThat(value(json, "lateral_consolidation_stress_kpa")).isEqualTo(200);
        assertThat(json.at("/specimens/0/results").propertyNames()).hasSize(6);
        assertThat(json.at("/specimens/0/recomputed").toString()).isEqualTo("false");
        assertThat(json.at("/specimens/0/conformance")).isEmpty();
        assertThat(Reduce.run("--method", "JGS0524", CURVE).out())
                .contains("Not recomputed")
                .doesNotContainIgnoringCase("burette");
    }

    /** With q = 2 σ′3, sin φ is 1/2. */
    @Test
    void aSeriesGivesItsEnvelope() throws IOException {
        JsonNode json = Reduce.json(
                "--method",
                "JGS0524",
                "--series",
                table("a", HEADINGS + ",σ3' (kPa)", "0,0,50", "1,100,50", "2,90,50"),
                table("b", "軸ひずみ(%),主応力差(kPa),p' (kPa)", "0,0,150", "1,300,250", "2,270,240"));
        assertThat(json.at("/envelopes/effective/friction_angle_deg/value").asDouble())
                .isCloseTo(30, within(1e-6));
        assertThat(json.at("/envelopes/effective/cohesion_kpa/value").asDouble())
                .isCloseTo(0, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Effective cell pressure (kPa)|100|60|55",
                "Cell pressure (kPa),Pore pressure (kPa)|300,200|300,240|300,245",
                "Effective cell pressure (kPa),Excess pore pressure (kPa)|100,0|100,40|100,45",
                "Mean effective stress (kPa)|100|90|85"
            })
    void undrainedStressesComeFromAnyColumnsThatHoldThem(String columns, String start, String peak, String end)
            throws IOException {
        JsonNode json = Reduce.json(
                "--method",
                "JGS0523",
                table("cu", HEADINGS + "," + columns, "0,0," + start, "1,90," + peak, "2,81," + end));
        assertThat(value(json, "lateral_consolidation_stress_kpa")).isEqualTo(100);
        assertThat(value(json, "effective_minor_stress_at_failure_kpa")).isCloseTo(60, within(1e-9));
    }

    @Test
    void aCellPressureIsNotTakenAsEffectiveUntilTheBackPressureIsGiven() throws IOException {
        Path file = table("cd", HEADINGS + ",Cell pressure (kPa)", "0,0,300", "1,90,300", "2,95,300");
        JsonNode json = Reduce.json("--method", "JGS0524", file);
        assertThat(json.at("/specimens/0/results").propertyNames())
                .containsExactly("compressive_strength_kpa", "strain_at_failure_pct");
        assertThat(json.at("/specimens/0/remarks").toString()).contains("no Mohr circle", "still rising");
        assertThat(value(
                        Reduce.json("--method", "JGS0524", "--set", "pressures.back_kpa=200", file),
                        "effective_minor_stress_at_failure_kpa"))
                .isEqualTo(100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"JGS0511", "JGS0521", "JGS0522", "JGS0523", "JGS0524"})
    void eachExportWorksOrIsRefused(String method) throws IOException {
        for (String extension : new String[] {"pdf", "xlsx", "csv"}) {
            Path out = folder.resolve("out." + extension);
            assertThat(Reduce.run("--method", method, "--out", out, CURVE).errors())
                    .isEmpty();
            assertThat(out).isNotEmptyFile();
        }
        assertThat(Files.readString(folder.resolve("out.csv"))).contains("Not recomputed", "503.92");
        for (String extension : new String[] {"xml", "ags"}) {
            Path out = folder.resolve("out." + extension);
            assertThat(complaint("--method", method, "--out", out, CURVE)).contains("no measured values to deliver");
            assertThat(out).doesNotExist();
        }
    }

    @Test
    void anUnconfinedTableMayCallItsStressAxialAndCountCompressionAsNegative() throws IOException {
        Path file = table("qu", "Strain (mm/mm),Axial stress (MPa)", "0,0", "-0.01,0.08", "-0.02,0.07");
        assertThat(complaint("--method", "JGS0511", file)).endsWith("(--set signs.axial_strain_pct=...)");
        JsonNode json = Reduce.json("--method", "JGS0511", "--set", "signs.axial_strain_pct=reversed", file);
        assertThat(value(json, "compressive_strength_kpa")).isEqualTo(80);
        assertThat(value(json, "strain_at_failure_pct")).isEqualTo(1);
        assertThat(complaint("--method", "JGS0524", "--set", "signs.axial_strain_pct=reversed", file))
                .endsWith("(--set columns.deviator_stress_kpa=...)");
    }

    @Test
    void refusesWhatItCannotUse() throws IOException {
        assertThat(complaint("--method", "JGS0525", CURVE)).contains("JGS 0525 needs the measured values");
        assertThat(complaint("--method", "JGS0524", "--set", "corrections.piston_friction_n=2", CURVE))
                .contains("cannot be applied");
        assertThat(complaint("--method", "JGS0524", table("two", HEADINGS, "0,0", "5,90", "0,0", "5,180")))
                .contains("line 4", "starts again");
        assertThat(complaint("--method", "JGS0523", table("late", HEADINGS, "2,50", "3,90")))
                .contains("begins at 2.0 % strain");
        assertThat(complaint("--method", "JGS0524", table("bare", "Axial strain,q (kPa)", "0,0", "0.05,90")))
                .endsWith("(--set units.axial_strain_pct=...)");
    }
}
