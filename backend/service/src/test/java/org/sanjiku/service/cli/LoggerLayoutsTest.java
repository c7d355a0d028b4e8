package org.sanjiku.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Columns lined up with spaces, DigitShowBasic's files, and logs of shear alone. The expected values came with the files. */
class LoggerLayoutsTest {
    private static final Path LAYOUTS = Path.of("src/test/resources/layouts");
    private static final String CD = "--method JGS0524 --diameter 49.61 --height 103.84"
            + " --set before_consolidation.height_change_mm=0.19 --set before_consolidation.volume_change_mm3=1750";
    private static final String CU = "--method JGS0523 --diameter 49.72 --height 102.67"
            + " --set before_consolidation.height_change_mm=0.22 --set before_consolidation.volume_change_mm3=1159"
            + " --stages consolidation=line:2,shear=line:106 --set pressures.back_kpa=200";
    private static final String WITH_UNITS = "Stage|Time (s)|Cell pressure (kPa)|Back pressure (kPa)"
            + "|Pore pressure (kPa)|Axial load (N)|Displacement (mm)|Volume change (mm3)";
    private static final String NAMES =
            "Stage|Time|Cell pressure|Back pressure|Pore pressure|Axial load|Displacement|Volume change";
    private static final String UNITS = "|s|kPa|kPa|kPa|N|mm|mm3";

    @TempDir
    Path folder;

    private Object[] args(String options, String text) throws IOException {
        return Stream.concat(
                        Stream.of(options.split(" ", -1)),
                        Stream.of(Files.writeString(folder.resolve("log.txt"), text)))
                .toArray();
    }

    private String complaint(String options, String text) throws IOException {
        Reduce run = Reduce.run(args(options, text));
        assertThat(run.status()).isEqualTo(2);
        return run.errors().get(0);
    }

    private static double value(JsonNode json, String key) {
        return json.at("/specimens/0/results/" + key + "/value").asDouble();
    }

    private void assertDrained(String options, String text) throws IOException {
        JsonNode json = Reduce.json(args(options, text));
        assertThat(value(json, "compressive_strength_kpa")).isCloseTo(282.102, withinPercentage(0.1));
        assertThat(value(json, "strain_at_failure_pct")).isCloseTo(5.212, within(0.3));
        assertThat(value(json, "lateral_consolidation_stress_kpa")).isCloseTo(100, within(0.1));
    }

    /** The drained test under other headings, with each cell formatted. Bars separate the cells of the rows given. */
    private static String table(String format, UnaryOperator<String> change, String... above) throws IOException {
        List<String> lines = Files.readAllLines(LAYOUTS.resolve("aligned.txt"));
        return Stream.concat(
                        Stream.of(above),
                        lines.stream()
                                .skip(1)
                                .map(line -> change.apply(line.strip().replaceAll(" +", "|"))))
                .map(line ->
                        Stream.of(line.split("\\|", -1)).map(format::formatted).collect(Collectors.joining()))
                .collect(Collectors.joining("\n"));
    }

    @Test
    void readsColumnsLinedUpWithSpacesAndDecimalCommas() throws IOException {
        assertDrained(CD, Files.readString(LAYOUTS.resolve("aligned.txt")));
    }

    /** At a width of 20, only one space stands between some headings. */
    @ParameterizedTest
    @ValueSource(strings = {"%-24s", "%24s", "%-20s", "%20s", "%s  "})
    void headingsMayHoldSpaces(String format) throws IOException {
        assertDrained(
                CD, table(format, row -> row.replace("b_check", "B check"), "Test 7 of 12", WITH_UNITS, "---|---"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"%-18s", "%18s", "%-14s", "%14s"})
    void unitsMayHaveTheirOwnRowAndCellsMayBeEmpty(String format) throws IOException {
        UnaryOperator<String> noPore = row -> row.replaceFirst("^(consolidation(\\|[^|]*){3}\\|)[^|]*", "$1");
        assertDrained(CD, table(format, noPore, NAMES, UNITS) + "\nEnd of test\n");
    }

    @Test
    void readsSingleSpacesUnderHeadingsOfOneWordOrInJapanese() throws IOException {
        assertDrained(
                CD,
                table(
                        "%s ",
                        row -> row.replace(',', '.'), "過程|時間 (s)|セル圧(kPa)|背圧(kPa)|間隙水圧(kPa)|荷重(N)|変位(mm)|体積(mm3)"));
    }

    @Test
    void aColumnMayHaveAHeadingAndNoValues() throws IOException {
        assertDrained(
                CD,
                table(
                        "%-24s",
                        row -> row.replaceFirst("\\|", "||"), WITH_UNITS.replace("Stage|", "Stage|Note|") + "|Remark"));
    }

    @Test
    void asksForHeadingsThatCannotBePlaced() throws IOException {
        String text = table("%s ", row -> row, NAMES, UNITS);
        assertThat(complaint(CD, text)).contains("line 1", "8 columns").endsWith("(--set headings=...)");
        assertThat(complaint(CD + " --set headings=Stage,Time(s)", text)).contains("2 headings are given");
        assertDrained(CD + " --set headings=" + WITH_UNITS.replace(" ", "").replace('|', ','), text);
    }

    @Test
    void refusesARowThatIsCutOffOrWhoseCellsCannotBePlaced() throws IOException {
        String text = table("%-24s", row -> row, WITH_UNITS).stripTrailing();
        assertThat(complaint(CD, text.substring(0, text.length() - 30))).contains("line 261", "the row has 7 fields");
        assertThat(complaint(CD, table("%s  ", row -> row.replace("|15,0000|", "|"), WITH_UNITS)))
                .contains("line 3", "the row has 7 fields");
    }

    @Test
    void anErrorInTheFirstColumnIsNoRemark() throws IOException {
        String text = Files.readString(LAYOUTS.resolve("digitshow.dat"))
                .replace("\t", "   ")
                .replaceFirst("330.000000", "#DIV/0!");
        assertThat(complaint(CU, text)).contains("line 2", "'#DIV/0!' is not a number");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ECellP.(kPa)", "E_Cell_P.(kPa)", "Effective confining pressure [kPa]", "有効側圧(kPa)"})
    void thePorePressureFollowsFromTheEffectiveCellPressure(String heading) throws IOException {
        JsonNode json = Reduce.json(
                args(CU, Files.readString(LAYOUTS.resolve("digitshow.dat")).replace("ECellP.(kPa)", heading)));
        assertThat(value(json, "compressive_strength_kpa")).isCloseTo(96.317, withinPercentage(0.1));
        assertThat(value(json, "effective_minor_stress_at_failure_kpa")).isCloseTo(90.89, withinPercentage(1));
        assertThat(json.at("/specimens/0/remarks").toString()).contains("less the logged effective cell pressure");
    }

    @Test
    void aLogOfShearAloneAsksForItsConsolidation() throws IOException {
        String shear = table("%-24s", row -> row.startsWith("shear") ? row : "", WITH_UNITS);
        assertThat(complaint(CD, shear))
                .contains("shear alone")
                .endsWith("(--set after_consolidation.volume_change_mm3=...)");
        assertThat(complaint(CD.replace("0524", "0525"), shear))
                .contains("JGS 0525 needs")
                .endsWith("(--stages)");
        JsonNode whole = Reduce.json(args(CD, table("%-24s", row -> row, WITH_UNITS)));
        assertDrained(
                CD + " --set after_consolidation.volume_change_mm3=" + value(whole, "consolidation_volume_change_mm3")
                        + " --set after_consolidation.height_change_mm="
                        + value(whole, "consolidation_height_change_mm"),
                shear);
    }
}
