package org.sanjiku.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sanjiku.service.testing.Pdfs;
import org.sanjiku.service.testing.Sheets;
import tools.jackson.databind.JsonNode;

class TestSheetTest {
    @TempDir
    Path folder;

    static Stream<Arguments> sameReadings() {
        return Stream.<Map.Entry<String, UnaryOperator<String>>>of(
                        Map.entry("UTF-8", csv -> "\uFEFF" + csv.replace("\n", "\r\n")),
                        Map.entry("UTF-16", csv -> csv.replace(',', '\t')),
                        Map.entry("UTF-8", csv -> csv.replace("\n", "\r")),
                        Map.entry("UTF-8", csv -> csv.replace("axial_load_n", "axial-load-n")
                                .replace("\n", ",1,2\n")
                                .replaceFirst(",1,2\n", ",u_kpa,pwp_kpa\n")),
                        Map.entry(
                                "ISO-8859-1",
                                csv -> "Prüfung 7\n\n" + csv.replace(',', ';').replace('.', ',')),
                        Map.entry("windows-31j", csv -> "三軸試験,,\n" + csv.replace("\n", ",,\n,,,\n")),
                        Map.entry("UTF-8", csv -> csv.toUpperCase(Locale.ROOT).replace(",", " , ")),
                        Map.entry("UTF-8", csv -> csv.replaceAll("[^,\n]+", "\"$0\"")),
                        Map.entry("UTF-8", csv -> csv.replace('4', '４').replace('.', '．')))
                .map(variant -> Arguments.of(variant.getKey(), variant.getValue()));
    }

    @ParameterizedTest
    @MethodSource("sameReadings")
    void readingsAsPeopleSaveThemGiveTheSameResults(String charset, UnaryOperator<String> variant) throws IOException {
        Path sheet = Sheets.edited(folder, "cu", json -> {}, csv -> csv);
        Path readings = sheet.resolveSibling("readings.csv");
        Files.write(readings, variant.apply(Files.readString(readings)).getBytes(charset));
        assertThat(Reduce.results(sheet)).isEqualTo(Reduce.results(Sheets.example("cu")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            (?m)^shear.*\\n      | ``             | there are no shear rows
            axial_load_n         | load           | no column is known to be axial_load_n
            45\\.68              | 4S.68          | line 128: axial_load_n: '4S.68' is not a number
            45\\.68              | "1,234"        | line 128: axial_load_n: '1,234' is ambiguous
            45\\.68              | 45,68          | line 128: the row has 9 fields, but the header has 8
            45\\.68              | "45.68         | a quoted field is broken
            ,23\\.5599,23701\\.6 | ``             | line 261: the row has 6 fields
            shear,5531           | shaer,5531     | line 128: the stage 'shaer' is not known
            pore_pressure_kpa    | time_s         | the columns '#2' and '#5' could both be time_s
            (?s).*               | ``             | the file is empty
            """)
    void brokenReadingsAreRefusedWithThePlaceAndTheCause(String pattern, String wrong, String complaint)
            throws IOException {
        assertThat(Reduce.complaint(Sheets.edited(folder, "cd-200", json -> {}, csv -> csv.replaceAll(pattern, wrong))))
                .startsWith("readings.csv: " + complaint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            101.08               | 0                  | specimen.height_mm: initial_height_mm is 0; it must be more than 0
            101.08               | "tall"             | specimen.height_mm: 'tall' is not a number
            101.08               | null               | specimen.height_mm is missing
            101.08               | [1]                | 'specimen.height_mm' is a list
            101.08,              | 101.08             | line 6: the JSON is broken
            0.19                 | 200                | start_height_mm is -98.92, from H0 = Hi − ΔHi
            dry_mass_g           | drymass            | 'specimen.drymass' is not a known field; use condition, diameter_mm, dry_mass_g
            JGS0524              | JGS9999            | method: the method 'JGS9999' is not known
            readings.csv         | gone.csv           | gone.csv: the file is missing
            "readings"           | "k0_method": 2, "readings" | 'k0_method' applies to JGS0525 only
            "readings"           | "drainage": "undrained", "readings" | drainage: JGS0524 is never undrained
            "readings"           | "corrections": {"cell_expansion_mm3_per_kpa": 5}, "readings" | piston_area_mm2 is missing
            """)
    void aBrokenSheetIsRefusedWithThePlaceAndTheCause(String right, String wrong, String complaint) throws IOException {
        Path sheet = Sheets.edited(folder, "cd-200", json -> {}, csv -> csv);
        assertThat(Reduce.complaint(
                        Files.writeString(sheet, Files.readString(sheet).replace(right, wrong))))
                .startsWith(complaint);
    }

    @Test
    void aCorrectionInTheSheetReachesTheResult() throws IOException {
        Path sheet = Sheets.edited(
                folder,
                "cd-200",
                json -> json.putObject("corrections").put("membrane_penetration_mm3", 250),
                csv -> csv);
        assertThat(Reduce.results(sheet).at("/consolidated_volume_mm3/value").asDouble())
                .isCloseTo(178_372.08535 + 250, within(1e-3));
    }

    @Test
    void theOtherInputsStillRunAfterABadOne() {
        Reduce run =
                Reduce.run("--json", Sheets.example("cu"), folder.resolve("absent.json"), folder, Sheets.example("k0"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out().lines()).hasSize(2);
        assertThat(run.errors()).hasSize(2).first().isEqualTo(folder.resolve("absent.json") + ": the file is missing");
    }

    @Test
    void aSeriesWithABadSpecimenGetsNoReport() {
        Path pdf = folder.resolve("x.pdf");
        assertThat(Reduce.run("--series", "--out", pdf, Sheets.example("cd-050"), folder.resolve("absent.json"))
                        .status())
                .isEqualTo(2);
        assertThat(pdf).doesNotExist();
    }

    @Test
    void aSpecimenGivenTwiceIsPointedOut() {
        JsonNode series =
                Reduce.json("--series", Sheets.example("cd-050"), Sheets.example("cd-100"), Sheets.example("cd-050"));
        assertThat(series.get("remarks"))
                .extracting(JsonNode::asString)
                .singleElement()
                .asString()
                .startsWith("No. 3 has the very same readings as No. 1");
    }

    @Test
    void aSeriesHasOneMethodAndOneDrainage() {
        assertThat(Reduce.run("--series", Sheets.example("cu"), Sheets.example("k0"))
                        .errors())
                .singleElement()
                .asString()
                .contains("JGS0523 and JGS0525");
        assertThat(Reduce.run(
                                "--series",
                                Sheets.example("torsion-drained-no-peak"),
                                Sheets.example("torsion-undrained-anisotropic"))
                        .errors())
                .singleElement()
                .asString()
                .contains("cannot mix drained and undrained");
    }

    @ParameterizedTest
    @CsvSource({"--font, this is not a TrueType", "--logo, this is not a JPEG"})
    void aFileThatIsNoFontOrLogoIsRefusedByItsOwnName(String flag, String complaint) throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.txt"), "Only some words, and no picture or font.");
        Reduce run = Reduce.run("--out", folder.resolve("x.pdf"), flag, notes, Sheets.example("cu"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.errors()).singleElement().asString().startsWith(notes + ": " + complaint);
    }

    @Test
    void writesTheReportInJapaneseAndWarnsOfAMissingGlyph() throws IOException {
        Path pdf = folder.resolve("x.pdf");
        Reduce run = Reduce.run("--out", pdf, "--lang", "ja", "--lab-name", "𠮷田土質", Sheets.example("k0"));
        assertThat(run.status()).isZero();
        assertThat(run.errors()).singleElement().asString().contains("no font has U+20BB7");
        assertThat(Pdfs.text(Files.readAllBytes(pdf))).contains("[U+20BB7]田土質", "埋め込みフォントにない", "0.479");
    }
}
