package org.sanjiku.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class SimulateTest {
    @TempDir
    Path folder;

    private Reduce simulate(String args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Sanjiku.run(
                out,
                err,
                Stream.concat(Stream.of("simulate", "--out", folder.toString()), Stream.of(args.split(" ")))
                        .toArray(String[]::new));
        return new Reduce(status, out.toString(), err.toString().lines().toList());
    }

    private JsonNode reduced() {
        return Reduce.json(folder.resolve("sheet.json"));
    }

    @ParameterizedTest
    @CsvSource({
        "--method JGS0522 --soil sand, lateral_consolidation_stress_kpa, 100",
        "--method JGS0524 --soil silt --stress 80, lateral_consolidation_stress_kpa, 80",
        "--method JGS0525, axial_consolidation_stress_kpa, 200",
        "--method JGS0525 --k0-method 4 --soil silt --stress 120 --seed 7, lateral_consolidation_stress_kpa, 120",
        "--method JGS0527 --drainage undrained --soil sand --stress 60 --set inner_cell_area_mm2=1300 --set piston_area_mm2=300, net_consolidation_stress_kpa, 60",
        "--method JGS0551 --drainage undrained --soil sand --set stress_ratio=0.5, axial_consolidation_stress_kpa, 200"
    })
    void writesWhatReduceReadsWithNoDeviation(String args, String stress, double kpa) {
        Reduce run = simulate(args);
        assertThat(run.errors()).isEmpty();
        assertThat(run.status()).isZero();
        JsonNode reduced = reduced();
        assertThat(reduced.get("simulated").asBoolean()).isTrue();
        assertThat(reduced.at("/specimens/0/deviations")).isEmpty();
        assertThat(reduced.at("/specimens/0/results/" + stress + "/value").asDouble())
                .isCloseTo(kpa, withinPercentage(1));
    }

    /** Clay's undrained shear takes 15 % at 0.05 %/min. */
    @Test
    void printsHowLongEachStageWouldTake() {
        assertThat(simulate("--method JGS0523").out())
                .containsPattern(
                        "(?s)saturation +\\d+ h .*b_check .*consolidation .*shear +[2-5] h \\d\\d min.*unloading .*total");
        double strainPct = reduced()
                .at("/specimens/0/conformance")
                .valueStream()
                .filter(line -> line.get("requirement").asString().equals("termination"))
                .findFirst()
                .orElseThrow()
                .get("worst")
                .asDouble();
        Matcher shear = Pattern.compile("shear +(\\d+) h (\\d+) min")
                .matcher(simulate("--method JGS0523").out());
        assertThat(shear.find()).isTrue();
        assertThat(60.0 * Integer.parseInt(shear.group(1)) + Integer.parseInt(shear.group(2)))
                .isCloseTo(strainPct / 0.05, within(2.0));
    }

    @Test
    void aSeedFixesEveryReading() throws IOException {
        List<String> files = new ArrayList<>();
        for (int seed : new int[] {5, 5, 6}) {
            simulate("--method JGS0523 --soil sand --seed " + seed);
            files.add(Files.readString(folder.resolve("readings.csv")));
        }
        assertThat(files.get(1)).isEqualTo(files.get(0)).isNotEqualTo(files.get(2));
    }

    @Test
    void aFaultReachesTheReportOrStopsTheTest() {
        assertThat(simulate("--method JGS0523 --fault membrane-leak").status()).isZero();
        assertThat(reduced().at("/specimens/0/deviations").toString()).contains("membrane may leak");
        Reduce held = simulate("--method JGS0523 --fault stuck-sensor");
        assertThat(held.status()).isEqualTo(1);
        assertThat(held.errors())
                .containsExactly(
                        "The test stopped while shearing. The rig has stopped and holds: the sensor of axial_load_n is stuck.");
        assertThat(reduced().at("/specimens/0/deviations").toString()).contains("is stuck");
    }

    @Test
    void aPlanThatDeviatesIsRehearsedWithAWarning() {
        assertThat(simulate("--method JGS0523 --soil sand --height 80").errors())
                .containsExactly(
                        "warning: --height is 1.60 times the diameter, and must be at least twice (JGS 0524 5.1)");
        assertThat(reduced().at("/specimens/0/deviations")).hasSize(1);
        assertThat(simulate("--method JGS0525 --k0-method 3 --soil silt --stress 500")
                        .out())
                .contains("Deviation: The lateral strain reached");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --method JGS0999                          | --method must be one of JGS0522,
            --method JGS0525 --drainage drained       | --drainage cannot be drained in JGS0525
            --method JGS0524 --soil peat              | --soil must be one of clay, sand, silt
            --method JGS0524 --stress NaN             | --stress must be from 10 to 10000
            --method JGS0524 --stress 2000            | the simulated rig cannot run this plan: cell_pressure reaches 1500 kPa
            --method JGS0524 --k0-method 2            | --k0-method does not apply to JGS0524
            --method JGS0525 --k0-method 5            | --k0-method must be a whole number from 1 to 4
            --method JGS0527 --set suction=5          | --set suction is not known; use back_pressure_kpa,
            --method JGS0524 --fault fire             | --fault must be membrane-leak,
            """)
    void badInputGetsOneLineAndWritesNothing(String args, String complaint) {
        Reduce run = simulate(args);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.errors()).singleElement().asString().startsWith(complaint);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aRealTestsFilesAreNotOverwritten() throws IOException {
        Files.writeString(folder.resolve("readings.csv"), "weeks of work");
        assertThat(simulate("--method JGS0524").errors())
                .singleElement()
                .asString()
                .endsWith("holds a test that was not simulated; choose another folder");
        assertThat(folder.resolve("readings.csv")).hasContent("weeks of work");
    }
}
