package org.sanjiku.service.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.Logs;
import org.sanjiku.service.testing.Outside;
import org.sanjiku.service.testing.Sheets;
import tools.jackson.databind.JsonNode;

class ExportTest {
    private static final String FORMULA = "=HYPERLINK(\"x\") <&> 髙𠮷①～";

    @TempDir
    Path folder;

    static List<Path> realSheets() {
        return Stream.of("fukui", "fukui-unconsolidated")
                .flatMap(name -> Outside.sheets(name).stream())
                .toList();
    }

    private Path export(String name, Object... arguments) {
        Path file = folder.resolve(name);
        Reduce run = Reduce.run(Stream.concat(Stream.of("--json", "--out", file), Stream.of(arguments))
                .toArray());
        assertThat(run.status()).as("%s", run.errors()).isZero();
        return file;
    }

    private void assertValid(Path xml) throws IOException {
        assertThat(Files.readString(xml, ISO_8859_1)).contains("encoding=\"Shift_JIS\"");
        try (Jar lint = Jar.other(
                folder,
                Outside.program("xmllint").toString(),
                "--noout",
                "--valid",
                "--nonet",
                "--path",
                Outside.shared("real/dtd").toString(),
                xml.toString())) {
            assertThat(lint.exitStatus() + lint.output()).isEqualTo("0");
        }
    }

    /** Every reported number of the specimens and the envelopes. */
    private static Map<String, String> numbers(JsonNode series) {
        Map<String, String> numbers = new TreeMap<>();
        List<JsonNode> parts = Stream.concat(
                        series.get("specimens").valueStream().map(specimen -> specimen.get("results")),
                        series.get("envelopes").valueStream())
                .toList();
        IntStream.range(0, parts.size()).forEach(i -> parts.get(i)
                .properties()
                .forEach(field -> numbers.put(
                        i + field.getKey(), field.getValue().path("reported").asString(""))));
        return numbers;
    }

    @ParameterizedTest
    @ValueSource(strings = {"k0", "unsaturated-undrained-inner-cell", "torsion-drained-isotropic"})
    void aSheetWithoutReadingsGivesItsResultsBackMarkedAsNotRecomputed(String example) throws IOException {
        Path sheet = export("out.xml", Sheets.example(example));
        JsonNode again = Reduce.json(sheet);
        assertThat(numbers(again)).hasSizeGreaterThan(15);
        assertThat(numbers(Reduce.json(Sheets.example(example)))).containsAllEntriesOf(numbers(again));
        assertThat(again.at("/specimens/0/recomputed").toString()).isEqualTo("false");
        assertThat(Reduce.run(sheet).out()).contains("Not recomputed").doesNotContain("SHA-256");
        assertThat(export("again.pdf", sheet)).isNotEmptyFile();
        assertThat(export("again.xlsx", sheet)).isNotEmptyFile();
        assertThat(Files.readString(export("again.csv", sheet))).contains("Not recomputed");
        assertThat(Reduce.run("--out", folder.resolve("again.ags"), sheet).errors())
                .singleElement()
                .asString()
                .contains("not recomputed");
    }

    @ParameterizedTest
    @MethodSource("realSheets")
    void aRealSheetThatIsWrittenAndReadAgainGivesTheSameResults(Path sheet) throws IOException {
        Path written = export("again.xml", sheet);
        assertValid(written);
        assertThat(numbers(Reduce.json(written))).hasSizeGreaterThan(20).isEqualTo(numbers(Reduce.json(sheet)));
        AgsRules.check(export("real.ags", "--set=delivery.location_id=B1", "--set=delivery.sample_ref=T1", sheet));
    }

    @ParameterizedTest
    @MethodSource("org.sanjiku.service.cli.ReferenceCasesTest#cases")
    void everyMethodIsValidInBothDeliveryFormatsAndHasItsStrength(String example) throws IOException {
        Path sheet = Sheets.edited(
                folder,
                example,
                json -> {
                    json.put("remarks", FORMULA)
                            .putObject("heading")
                            .put("project", FORMULA)
                            .put("soil", "clay, \"soft\"");
                },
                csv -> csv);
        boolean torsion = example.startsWith("torsion");
        String strength = Sheets.JSON
                .readTree(Sheets.example(example).resolveSibling("expected.json"))
                .at(torsion ? "/torsional_strength_kpa/reported" : "/compressive_strength_kpa/reported")
                .asString();
        Path xml = export("out.xml", sheet);
        assertValid(xml);
        assertThat(Files.readString(xml, Charset.forName("windows-31j")))
                .containsPattern("(強さ|σa-σr)[^>]*>" + strength + "<");
        var ags = AgsRules.check(export("out.ags", sheet));
        // The group of the series, the group of its specimens, and the heading of the strength.
        List<String> names =
                switch (example) {
                    case "uu" -> List.of("TRIG", "TRIT", "TRIT_DEVF");
                    case "unconfined" -> List.of("LUCT", "LUCT", "LUCT_UCS");
                    default -> List.of("TREG", "TRET", torsion ? "TRET_TAUF" : "TRET_DEVF");
                };
        assertThat(ags.apply(names.get(1))).singleElement().satisfies(row -> assertThat(row.get(names.get(2)))
                .isEqualTo(strength));
        assertThat(ags.apply(names.get(0)).get(0)).containsEntry("SPEC_DESC", "clay, \"soft\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cd-200", "cu", "uu", "unconfined"})
    void aTestSheetKeepsItsStrengthAndItsWordsThroughADataSheet(String example) throws IOException {
        Path xml = export(
                "out.xml",
                Sheets.edited(
                        folder,
                        example,
                        json -> json.put("simulated", true).putObject("heading").put("project", FORMULA),
                        csv -> csv));
        assertThat(Reduce.results(xml).at("/compressive_strength_kpa/value").asDouble())
                .isCloseTo(Logs.expected(example, "compressive_strength_kpa"), withinPercentage(1e-4));
        assertThat(Reduce.json(xml).get("simulated").asBoolean()).isTrue();
        assertThat(Reduce.run(xml).out()).contains(FORMULA);
    }

    @Test
    void agsLeavesOutWhatIsNotAsciiAndAsksWhereItIsAKey() throws IOException {
        Path sheet = Sheets.edited(
                folder,
                "cu",
                json -> json.putObject("heading")
                        .put("soil", "粘土")
                        .put("location", "堤防")
                        .put("sample", "Ｔ－１"),
                csv -> csv);
        Path file = folder.resolve("out.ags");
        assertThat(Reduce.run("--out", file, sheet).errors())
                .singleElement()
                .asString()
                .contains("'堤防' is a key", "--set delivery.location_id=");
        assertThat(file).doesNotExist();
        assertThat(Reduce.run("--out", file, "--set", "delivery.location_id=B-1", sheet)
                        .errors())
                .anyMatch(line -> line.endsWith("left out of SPEC_DESC"));
        assertThat(AgsRules.check(file).apply("SAMP").get(0))
                .containsEntry("LOCA_ID", "B-1")
                .containsEntry("SAMP_REF", "T-1");
    }

    @Test
    void aSpreadsheetMarksTheReadingThatWasSetAside() throws IOException {
        Path sheet = Sheets.edited(folder, "cd-200", json -> {}, csv -> {
            List<String> lines =
                    new ArrayList<>(csv.lines().map(line -> line + ",").toList());
            lines.set(0, lines.get(0) + "garbage");
            lines.set(99, lines.get(99) + "axial_load_n");
            return String.join("\n", lines);
        });
        List<String> lines = Files.readAllLines(export("out.csv", sheet));
        assertThat(lines)
                .filteredOn(line -> line.endsWith(",Set aside for a false value of"))
                .hasSize(1);
        assertThat(lines)
                .filteredOn(line -> line.matches(".*,,Load cell[^,]*"))
                .singleElement()
                .asString()
                .contains(",100,");
    }

    @Test
    void spreadsheetsHaveNumbersAsNumbersAndNoFormula() throws IOException {
        Path sheet = Sheets.edited(
                folder, "cd-200", json -> json.putObject("heading").put("project", FORMULA), csv -> csv);
        double strength = Logs.expected("cd-200", "compressive_strength_kpa");
        try (ReadableWorkbook book =
                new ReadableWorkbook(export("out.xlsx", sheet).toFile())) {
            var results = book.getFirstSheet().read().stream()
                    .flatMap(row -> row.stream())
                    .filter(Objects::nonNull)
                    .toList();
            assertThat(results)
                    .allMatch(cell -> cell.getFormula() == null)
                    .extracting(cell -> cell.getValue())
                    .contains(FORMULA, new BigDecimal("500"));
            var rows = book.getSheet(1).orElseThrow().read();
            int column = rows.get(0).stream()
                    .filter(cell -> cell.getText().startsWith("Principal stress difference"))
                    .findFirst()
                    .orElseThrow()
                    .getColumnIndex();
            assertThat(rows).hasSize(261);
            assertThat(rows.stream()
                            .skip(1)
                            .flatMap(row -> row.getCellAsNumber(column).stream())
                            .mapToDouble(BigDecimal::doubleValue)
                            .max()
                            .orElseThrow())
                    .isCloseTo(strength, withinPercentage(1e-4));
        }
        String csv = Files.readString(export("out.csv", "--lang", "ja", sheet));
        assertThat(csv).startsWith("\uFEFF").contains("圧縮強さ", ",500,");
        assertThat(CSVFormat.EXCEL.parse(new StringReader(csv)).stream().flatMap(CSVRecord::stream))
                .contains("'" + FORMULA)
                .noneMatch(cell -> cell.matches("[=+@].*|-\\D.*"));
    }
}
