package org.sanjiku.service.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.service.testing.Logs;
import org.sanjiku.service.testing.Outside;
import org.sanjiku.service.testing.Sheets;
import tools.jackson.databind.JsonNode;

class LoggerFileTest {
    private static final String CD = "cd-200";
    private static final String STRENGTH = "compressive_strength_kpa";

    @TempDir
    Path folder;

    private static Object[] arguments(String example, Object... more) throws IOException {
        return Stream.concat(Logs.fields(example).entrySet().stream().map(field -> "--set=" + field), Stream.of(more))
                .toArray();
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static JsonNode assertGives(String example, Object... more) throws IOException {
        JsonNode specimen = Reduce.json(arguments(example, more)).at("/specimens/0");
        Sheets.JSON
                .readTree(Sheets.example(example).resolveSibling("expected.json"))
                .properties()
                .forEach(field -> {
                    double value = field.getValue().get("value").asDouble();
                    assertThat(specimen.at("/results/" + field.getKey() + "/value")
                                    .asDouble(Double.NaN))
                            .as(field.getKey())
                            .isCloseTo(
                                    value,
                                    within(Math.abs(value)
                                            * field.getValue().path("tolerance").asDouble(1e-6)));
                });
        return specimen;
    }

    private static String complaint(Object... more) throws IOException {
        Reduce run = Reduce.run(arguments(CD, more));
        assertThat(run.status()).as(run.out()).isEqualTo(2);
        assertThat(run.errors()).hasSize(1);
        return run.errors().get(0);
    }

    @Test
    void bothGdsFilesGiveTheirReferenceStrengths() {
        assertThat(Reduce.json(
                                "--method",
                                "JGS0523",
                                "--stages",
                                "b_check=3,consolidation=4,shear=5",
                                Outside.shared("real/gds/cu-clay.gds"))
                        .at("/specimens/0/results/" + STRENGTH + "/value")
                        .asDouble())
                .isCloseTo(119.5, withinPercentage(0.1));
        JsonNode workbook = Reduce.json(
                        "--method",
                        "JGS0525",
                        "--stages",
                        "consolidation=1-2,shear=3",
                        Outside.shared("real/gds/cau-clay.xlsx"))
                .at("/specimens/0");
        assertThat(workbook.at("/results/" + STRENGTH + "/value").asDouble()).isCloseTo(58.9, withinPercentage(0.1));
        assertThat(workbook.get("deviations"))
                .anyMatch(each -> each.get("clause").asString().equals("5.3 b)")
                        && each.get("text").asString().contains("ateral strain"));
    }

    @Test
    void numberedStagesAreProposedAndNeverAssumed() {
        assertThat(Reduce.run("--method", "JGS0523", Outside.shared("real/gds/cu-clay.gds"))
                        .errors())
                .singleElement()
                .asString()
                .endsWith("b_check=3,consolidation=4,shear=5 looks likely (--stages)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
k0; Phase=1|Time [h]=3600|Confining pressure [MPa]=1000|Back pressure [bar]=100|PWP [kN/m²]=1|Load cell [N]=1|Displacement [mm]=1|Volume [mm³]=1
torsion-drained-isotropic; 過程=1|時間(秒)=1|側圧(kPa)=1|背圧(kPa)=1|間隙水圧(kPa)=1|鉛直荷重(kN)=1000|鉛直変位(mm)=1|排水量(cc)=1000|トルク(N・cm)=0.01|回転角(度)=0.017453292519943295
unsaturated-undrained-inner-cell; STAGE=1|TIME (MIN)=60|CELL PRESSURE (KPA)=1|AIR PRESSURE (KPA)=1|PORE WATER PRESSURE (KPA)=1|AXIAL FORCE (KGF)=9.80665|AXIAL DISPLACEMENT (CM)=10|WATER DRAINED (ML)=1000|INNER CELL LEVEL FALL (MM)=1
""")
    void everyMethodsColumnsAndUnitsAreRecognised(String example, String columns) throws IOException {
        assertGives(example, file("log.csv", Logs.of(example, columns)));
    }

    static Stream<Arguments> saved() {
        return Stream.<Map.Entry<String, UnaryOperator<String>>>of(
                        Map.entry(
                                "windows-31j",
                                csv -> "三軸試験 記録,,\n試験者,,\n\n"
                                        + csv.replace("²", "2")
                                                .replace("shear", "せん断")
                                                .replace("consolidation", "圧密")
                                                .replace("\n", ",\r\n")),
                        Map.entry("UTF-16LE", csv -> "\uFEFF" + csv.replace(',', '\t')),
                        Map.entry("UTF-16BE", csv -> csv.replace("\n", "\r\r")),
                        Map.entry("UTF-8", csv -> csv.replace(',', ';').replace('.', ',')),
                        Map.entry(
                                "UTF-8",
                                csv -> csv.replace('1', '１').replace('(', '（').replace(')', '）')),
                        Map.entry(
                                "UTF-8",
                                csv -> csv.replaceAll("\\([^)]*\\)", "")
                                                .replaceFirst("\n", "\n,min,kgf/cm2,kN/m2,MPa,kgf,cm,mL\n")
                                        + "End of test\n"))
                .map(each -> Arguments.of(each.getKey(), each.getValue()));
    }

    @ParameterizedTest
    @MethodSource("saved")
    void aFileAsPeopleSaveItGivesTheSameResult(String charset, UnaryOperator<String> variant) throws IOException {
        assertGives(
                CD,
                Files.write(
                        folder.resolve("log.txt"),
                        variant.apply(Logs.of(CD, Logs.JAPANESE)).getBytes(charset)));
    }

    @Test
    void theSheetOfAWorkbookThatHoldsTheReadingsIsFound() throws IOException {
        assertGives(CD, Files.write(folder.resolve("log.xlsx"), Logs.workbook(Logs.of(CD, Logs.JAPANESE))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"uuuu/MM/dd HH:mm:ss.SSS", "HH:mm:ss.SSS", "dd.MM.uuuu HH:mm:ss.SSS"})
    void timestampsRunOnPastMidnight(String pattern) throws IOException {
        String csv = Pattern.compile("(?m)^(\\w+),([\\d.]+)")
                .matcher(Logs.of(CD, Logs.ENGLISH).replace("Elapsed time (s)", "Timestamp"))
                .replaceAll(row -> "$1,"
                        + LocalDateTime.of(2024, 1, 31, 23, 0)
                                .plusNanos(1_000_000 * Math.round(1000 * Double.parseDouble(row.group(2))))
                                .format(DateTimeFormatter.ofPattern(pattern, Locale.ROOT)));
        assertGives(CD, file("log.csv", csv));
    }

    @Test
    void stagesMayBeSeparateFilesThatEachBeginFromZero() throws IOException {
        String csv = Files.readString(Sheets.example(CD).resolveSibling("readings.csv"));
        Map<String, Map<String, Double>> zeros = new HashMap<>();
        List<String> lines = Sheets.rewrite(csv, (stage, row) -> {
                    Map<String, Double> zero = zeros.computeIfAbsent(stage, any -> Map.copyOf(row));
                    Stream.of("time_s", "axial_displacement_mm", "volume_change_mm3")
                            .forEach(name -> row.merge(name, -zero.get(name), Double::sum));
                })
                .lines()
                .toList();
        List<Object> files = new ArrayList<>(List.of("--join"));
        for (String stage : List.of("b_check", "consolidation", "shear")) {
            files.add(file(
                    "T1_" + stage + ".csv",
                    lines.stream()
                            .filter(line -> line.matches("(stage|" + stage + "),.*"))
                            .map(line -> line.substring(line.indexOf(',') + 1))
                            .collect(Collectors.joining("\n"))));
        }
        assertGives(CD, files.toArray());
    }

    @Test
    void filesThatAreGivenOutOfOrderAreNotJoined() throws IOException {
        List<String> lines = Logs.of(CD, Logs.ENGLISH).lines().toList();
        Path first = Files.write(
                folder.resolve("a.csv"),
                Stream.concat(Stream.of(lines.get(0)), lines.subList(126, 200).stream())
                        .toList());
        Path second = Files.write(
                folder.resolve("b.csv"),
                Stream.concat(Stream.of(lines.get(0)), lines.subList(200, 261).stream())
                        .toList());
        Path start = Files.write(folder.resolve("start.csv"), lines.subList(0, 126));
        assertGives(CD, "--join", start, first, second);
        assertThat(complaint("--join", start, second, first)).contains("b.csv goes on where");
    }

    @Test
    void aHeaderMayComeAgainButNotWithOtherUnits() throws IOException {
        String csv = Logs.of(CD, Logs.ENGLISH);
        String header = csv.lines().findFirst().orElseThrow();
        assertGives(CD, file("log.csv", csv.replaceFirst("\nshear", "\n" + header + "$0")));
        assertThat(complaint(file("log.csv", csv.replaceFirst("\nshear", "\n" + header.replace("kN", "N") + "$0"))))
                .contains("line ");
        assertThat(assertGives(CD, "--set", "units.axial_load_n=kN", file("log.csv", csv.replace("(kN)", "(kgf)")))
                        .get("remarks")
                        .toString())
                .contains("is headed kgf in the file, but was read in kN");
    }

    @Test
    void aFileWithNoStagesIsCutAtLines() throws IOException {
        List<String> lines = Logs.of(CD, Logs.ENGLISH).lines().toList();
        String starts = Stream.of("b_check", "consolidation", "shear")
                .map(stage -> stage + "=line:"
                        + (1
                                + lines.stream()
                                        .takeWhile(line -> !line.startsWith(stage))
                                        .count()))
                .collect(Collectors.joining(","));
        Path file = file(
                "log.csv",
                lines.stream()
                        .map(line -> line.substring(line.indexOf(',') + 1))
                        .collect(Collectors.joining("\n")));
        assertThat(complaint(file)).contains("say where each stage begins");
        assertGives(CD, "--stages", starts, file);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
Axial load (kN)=1000 | Axial load=1000          | the column 'Axial load' has no unit      | units.axial_load_n=kN
Axial load (kN)=1000 | Axial load (kN)=-1000    | axial_load_n falls in shear              | signs.axial_load_n=reversed
Axial load (kN)=1000 | CH5 (kN)=1000            | no column is known to be axial_load_n    | columns.axial_load_n=CH5
Pore pressure (kPa)=1 | Pore pressure (mV)=1    | has the unknown unit 'mV'                | units.pore_pressure_kpa=kPa
""")
    void whatIsNotSaidIsAskedForWithTheOptionThatAnswersIt(String usual, String column, String question, String answer)
            throws IOException {
        Path file = file("log.csv", Logs.of(CD, Logs.ENGLISH.replace(usual, column)));
        assertThat(complaint(file)).contains(question).endsWith("(--set " + answer.split("=", -1)[0] + "=...)");
        assertGives(CD, "--set", answer, file);
    }

    @Test
    void theImplausibleIsWarnedOf() throws IOException {
        String sound = Logs.of(CD, Logs.ENGLISH);
        String warnings = "(?s).*(stuck|sign of|unit may|leaps|headed).*";
        assertThat(assertGives(CD, file("log.csv", sound)).get("remarks").toString())
                .doesNotMatch(warnings);
        for (var each : Map.of(
                        sound.replaceAll("(?m)^(shear.*,)[^,\n]*$", "$120"),
                        "may have been stuck",
                        Logs.of(CD, Logs.ENGLISH.replace("(cm3)=1000", "(cm3)=-1000")),
                        "sign of the volume change is reversed",
                        sound.replace("load (kN)", "load (N)"),
                        "unit may be wrong",
                        sound.replaceFirst("(?m)^(shear.*,)[^,\n]*(\nshear.*)\\s*\\z", "$10$2"),
                        "leaps to zero at line 260")
                .entrySet()) {
            assertThat(Reduce.json(arguments(CD, file("log.csv", each.getKey())))
                            .at("/specimens/0/remarks")
                            .toString())
                    .contains(each.getValue());
        }
    }

    @Test
    void aZippedDeliveryGivesALineForEachTriaxialSheet() throws IOException {
        Charset windows = Charset.forName("windows-31j");
        byte[] sheet = Sheets.dataSheet().replace("UTF-8", "Shift_JIS").getBytes(windows);
        Path zip = Files.write(
                folder.resolve("delivery.zip"),
                Logs.zip(
                        Map.of(
                                "納品/TEST/BRG0001/TS001004.XML",
                                sheet,
                                "納品/TEST/BRG0002/TS002004.XML",
                                sheet,
                                "納品/INDEX_D.XML",
                                "<?xml version=\"1.0\"?><gdata/>".getBytes(UTF_8),
                                "納品/TEST/TS001004.PDF",
                                new byte[9]),
                        windows));
        Reduce run = Reduce.run("--json", zip);
        assertThat(run.errors()).isEmpty();
        assertThat(run.out().lines().map(Sheets.JSON::readTree))
                .hasSize(2)
                .allMatch(line -> line.at("/specimens/1/results/" + STRENGTH + "/reported")
                                .asString()
                                .equals("383")
                        && line.get("file").asString().contains("納品"));
    }
}
