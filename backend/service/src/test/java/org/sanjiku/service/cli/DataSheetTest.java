package org.sanjiku.service.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sanjiku.service.testing.Outside;
import org.sanjiku.service.testing.Sheets;
import tools.jackson.databind.JsonNode;

class DataSheetTest {
    @TempDir
    Path folder;

    private Path file(String xml) throws IOException {
        return Files.writeString(folder.resolve("sheet.xml"), xml);
    }

    @Test
    void computesFromTheMeasuredValuesAndShowsTheSheetsOwnBeside() throws IOException {
        JsonNode series = Reduce.json(file(Sheets.dataSheet().replace(">383<", ">400<")));

        assertThat(series.at("/specimens/0/results/compressive_strength_kpa/value")
                        .asDouble())
                .isCloseTo(202.5, within(1e-9));
        assertThat(series.at("/specimens/0/results/consolidated_dry_density/reported")
                        .asString())
                .isEqualTo("1.45");
        assertThat(series.at("/specimens/0/results").has("consolidated_void_ratio"))
                .as("the particle density is -1")
                .isFalse();
        assertThat(series.at("/specimens/1/sheet/compressive_strength_kpa").asString())
                .isEqualTo("400");
        assertThat(series.at("/specimens/1/remarks/0").asString()).contains("states a strength of 400", "give 383");
        assertThat(series.at("/specimens/0/remarks").toString()).doesNotContain("states a strength");
        assertThat(series.at("/sheet_envelopes/0/friction_angle_deg").asString())
                .isEqualTo("28.3");
    }

    @ParameterizedTest
    @CsvSource({"Shift_JIS, windows-31j", "UTF-16, UTF-16", "UTF-16, UTF-16LE", "utf-8, UTF-8"})
    void readsTheEncodingThatItDeclares(String declared, String charset) throws IOException {
        Path file = Files.write(
                folder.resolve("sheet.xml"),
                Sheets.dataSheet()
                        .replace("UTF-8", declared)
                        .replace("\n", "\r\n")
                        .getBytes(charset));
        assertThat(Reduce.run(file).out()).contains("堤防調査①").containsPattern("Compressive strength.* 203 +383");
    }

    @Test
    void aSheetWithNoBackPressureSaysThatNoneWasAssumed() throws IOException {
        assertThat(Reduce.json(file(Sheets.dataSheet().replace("<背圧>200</背圧>", "")))
                        .at("/specimens/0/remarks")
                        .toString())
                .contains("back pressure is taken as 0");
    }

    @Test
    void aForceInTheFirstRowIsNotSubtracted() throws IOException {
        String loaded = Sheets.dataSheet().replace("<軸圧縮力>0</軸圧縮力>", "<軸圧縮力>20</軸圧縮力>");
        assertThat(loaded).isNotEqualTo(Sheets.dataSheet());
        assertThat(Reduce.results(file(loaded))
                        .at("/compressive_strength_kpa/value")
                        .asDouble())
                .isCloseTo(202.5, within(1e-9));
    }

    @Test
    void aRealSheetWithALoadedFirstRowGivesItsPublishedStrengthAlsoWhenWrittenAndReadAgain() {
        Path written = folder.resolve("written.xml");
        JsonNode first = Reduce.json("--out", written, Outside.shared("real/loaded-first-row.xml"))
                .at("/specimens/0/results");
        assertThat(first.at("/compressive_strength_kpa/reported").asString()).isEqualTo("137");
        assertThat(Reduce.results(written).findValues("reported")).isEqualTo(first.findValues("reported"));
    }

    @Test
    void aMissingZeroRowIsNotTakenForTheZero() throws IOException {
        Path file = file(Sheets.dataSheet().replace("<軸圧縮過程><軸変位量>0</軸変位量><軸圧縮力>0</軸圧縮力><ΔV>0</ΔV></軸圧縮過程>", ""));
        assertThat(Reduce.results(file).at("/compressive_strength_kpa/value").asDouble())
                .isCloseTo(202.5, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <圧密前_高さ>10.1 | <圧密前_高さ>0 | specimen 1: line 10, <圧密前_高さ>: start_height_mm is 0; it must be more than 0
            <軸圧縮力>850     | <軸圧縮力>85O  | specimen 2: line 26, <軸圧縮力>: '85O' is not a number
            <軸圧縮力>850     | <軸圧縮力>NaN  | specimen 2: line 26, <軸圧縮力>: 'NaN' is not a number
            <軸変位量>1.6     | <軸変位量>16   | specimen 1: line 15: axial_strain is 160
            <圧密後_体積変化量>6 | <圧密後_体積変化量>600 | specimen 1: consolidated_volume_mm3 is -394000
            軸圧縮過程>       | その他>        | specimen 1: line 7, <供試体>: there are no shear rows
            ΔV>              | その他>        | specimen 1: line 13: the first shear row, which is the stage's zero, has no value for volume_change_mm3
            <セル圧>300       | <セル圧>       | specimen 1: line 7, <供試体>: <試験条件> <セル圧> has no value
            B0524            | B0560         | line 4, <試験コード>: 'B0560' cannot be read
            標題情報>         | 何か>          | line 3, <土の三軸圧縮試験UU_CU_CUb_CDデータシート情報>: there is no <標題情報>
            </試料情報>       | </試料>        | line 6: the XML is not well-formed
            """)
    void aBrokenSheetIsRefusedWithThePlaceAndTheCause(String right, String wrong, String complaint) throws IOException {
        assertThat(Reduce.complaint(file(Sheets.dataSheet().replace(right, wrong))))
                .startsWith(complaint);
    }

    @Test
    void aSheetCutOffAnywhereIsRefusedWithALine() throws IOException {
        byte[] whole = Sheets.dataSheet().strip().getBytes(UTF_8);
        for (int length = 1; length < whole.length; length += 23) {
            assertThat(Reduce.complaint(Files.write(folder.resolve("cut.xml"), Arrays.copyOf(whole, length))))
                    .matches("line \\d+: .*cut off.*");
        }
    }

    @Test
    void neverLoadsAnEntityOrADtd() throws IOException {
        Path local = Files.writeString(folder.resolve("local.txt"), "LOCAL CONTENT");
        Path dtd = Files.writeString(folder.resolve("local.dtd"), "<!ENTITY x \"LOCAL CONTENT\">");
        String using = Sheets.dataSheet().replace("堤防調査①", "&x;");

        assertThat(Reduce.complaint(file(
                        using.replace("SYSTEM \"B0521_04.DTD\"", "[<!ENTITY x SYSTEM \"" + local.toUri() + "\">]"))))
                .contains("not read")
                .doesNotContain("LOCAL");
        assertThat(Reduce.complaint(
                        file(using.replace("B0521_04.DTD", dtd.toUri().toString()))))
                .contains("entit")
                .doesNotContain("LOCAL");
        // A parser that opened this DTD would fail on it.
        assertThat(Reduce.run(file(Sheets.dataSheet()
                                .replace("B0521_04.DTD", local.toUri().toString())))
                        .status())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"02, 間隙水圧係数B, 等方増加応力", "03, 間隙圧係数B, 等方応力増加量", "04, 間隙圧係数B, 等方応力増加量"})
    void eachVersionsNamesForTheBCheckAreRead(String version, String check, String step) throws IOException {
        JsonNode results = Reduce.json(file(Sheets.dataSheet()
                        .replace("_04.DTD", "_" + version + ".DTD")
                        .replace("\"04\"", '"' + version + '"')
                        .replace(
                                "<炉乾燥後>",
                                "<%1$s><%2$s>50</%2$s><間隙水圧増加量>48.5</間隙水圧増加量></%1$s><炉乾燥後>".formatted(check, step))))
                .at("/specimens/0/results");
        assertThat(results.at("/b_value/value").asDouble()).isCloseTo(0.97, within(1e-12));
        assertThat(results.at("/compressive_strength_kpa/value").asDouble()).isCloseTo(202.5, within(1e-9));
    }
}
