package org.sanjiku.service.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Pdfs;
import org.sanjiku.service.testing.Sheets;
import org.sanjiku.service.testing.TestLab;
import tools.jackson.databind.JsonNode;

class ImportTest {
    private final TestLab lab = TestLab.get();

    private static Map<String, byte[]> xml(String text) {
        return Map.of("sheet.xml", text.getBytes(UTF_8));
    }

    private static byte[] zip(String... examples) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String example : examples) {
                for (String name : List.of("sheet.json", "readings.csv")) {
                    zip.putNextEntry(new ZipEntry(example + "/" + name));
                    zip.write(Files.readAllBytes(Sheets.example(example).resolveSibling(name)));
                }
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void anUploadGivesAResultAndAReportInBothLanguages() throws IOException {
        JsonNode imported =
                lab.manager.upload("imports", xml(Sheets.dataSheet())).json();
        String report = "reports/" + imported.get("report_id");

        assertThat(lab.operator
                        .get(report)
                        .json()
                        .at("/specimens/1/results/compressive_strength_kpa/value")
                        .asDouble())
                .isCloseTo(382.5, within(1e-9));
        assertThat(lab.operator.get("results/" + imported.get("result_id")).json())
                .as("recomputed")
                .isEqualTo(lab.operator.get(report).json());
        assertThat(Pdfs.text(lab.operator.get(report + "/pdf").bytes))
                .contains("堤防調査①", "asthedatasheetstatesitkN/m²203383");
        assertThat(Pdfs.text(lab.operator.get(report + "/pdf?lang=ja").bytes)).contains("圧縮強さ");
    }

    private static byte[] zeros(String name, int megabytes) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(name));
            zip.setLevel(1);
            for (int mb = 0; mb < megabytes; mb++) {
                zip.write(new byte[1 << 20]);
            }
        }
        return bytes.toByteArray();
    }

    static Stream<Arguments> broken() throws IOException {
        byte[] archive = zip("cd-050", "cd-100");
        return Stream.of(
                Arguments.of(xml(Sheets.dataSheet().substring(0, 900)), "sheet.xml: line 20: the XML is cut off"),
                Arguments.of(
                        xml(Sheets.dataSheet().replace(">10.1<", ">0<")), "sheet.xml: specimen 1: line 10, <圧密前_高さ>"),
                Arguments.of(xml(Sheets.dataSheet().replace("軸圧縮過程>", "x>")), "there are no shear rows"),
                Arguments.of(xml(""), "sheet.xml: the file is empty"),
                Arguments.of(
                        Map.of("sheet.json", Files.readAllBytes(Sheets.example("cu"))),
                        "sheet.json: readings.csv: the file is missing"),
                Arguments.of(
                        Map.of("a.zip", Arrays.copyOf(archive, archive.length / 3)),
                        "a.zip: the archive is damaged or cut off"),
                Arguments.of(Map.of("a.zip", zeros("sheet.xml", 1025)), "a.zip: it unzips to more than 1 GB"),
                Arguments.of(
                        Map.of("a.zip", zeros("a.bin", 1), "b.zip", zeros("b.bin", 1024)),
                        ".zip: it unzips to more than 1 GB"));
    }

    @ParameterizedTest
    @MethodSource("broken")
    void aBrokenUploadNamesThePlaceAndTheCauseAndStoresNothing(Map<String, byte[]> files, String complaint) {
        Supplier<List<Long>> stored = () -> Stream.of("result", "result_file", "stored_part")
                .map(lab::count)
                .toList();
        List<Long> before = stored.get();
        assertThat(lab.manager.upload("imports", files).problem(422)).contains(complaint);
        assertThat(stored.get()).isEqualTo(before);
    }

    @Test
    void aSheetInAnUploadCannotNameAFileOnTheServer() throws IOException {
        String onServer = Sheets.JSON.writeValueAsString(
                Sheets.example("cu").resolveSibling("readings.csv").toString());
        byte[] sheet = Files.readString(Sheets.example("cu"))
                .replace("\"readings.csv\"", onServer)
                .getBytes(UTF_8);
        assertThat(lab.manager.upload("imports", Map.of("sheet.json", sheet)).problem(422))
                .endsWith("the file is missing");
    }

    @Test
    void anEnvelopeChoiceIsStoredAndPrintedInANewRevisionAndTheOldOneStays() throws IOException {
        JsonNode imported = lab.manager
                .upload("imports", Map.of("series.zip", zip("cd-050", "cd-100", "cd-200")))
                .json();
        String result = "results/" + imported.get("result_id");
        byte[] first = lab.manager.get("reports/" + imported.get("report_id") + "/pdf").bytes;
        assertThat(lab.manager
                        .get(result)
                        .json()
                        .at("/envelopes/effective/friction_angle_deg/value")
                        .asDouble())
                .isCloseTo(31.94985963, within(1e-6));
        assertThat(lab.manager
                        .post(result + "/envelopes/effective", "{\"kind\":\"fit\",\"left_out\":[1,2,3]}")
                        .problem(422))
                .startsWith("left_out");

        lab.manager
                .post(
                        result + "/envelopes/effective",
                        "{\"kind\":\"set\",\"cohesion_kpa\":10,\"friction_angle_deg\":31,\"reason\":\"Lower bound\"}")
                .json();

        JsonNode second = lab.manager.awaitReport(imported, 2);
        assertThat(lab.manager.get("reports").json())
                .filteredOn(report -> report.get("result_id").equals(imported.get("result_id")))
                .first()
                .isEqualTo(second);

        assertThat(Pdfs.text(lab.manager.get("reports/" + second.get("id") + "/pdf").bytes))
                .contains("cdkN/m²10.0", "φd°31.0", "setbytheengineer", "Reason:Lowerbound");
        assertThat(lab.manager.get("reports/" + imported.get("report_id") + "/pdf").bytes)
                .isEqualTo(first);
    }

    @Test
    void anEditThatHasNotSeenTheLastOneIsRefused() {
        String result = "results/" + lab.manager.importSheet(null).get("result_id");
        Map.of(
                        "/specimens/1?version=0",
                        "{\"failure\":\"Barrel\"}",
                        "/envelopes/effective?version=0",
                        "{\"kind\":\"through_origin\"}")
                .forEach((path, change) -> {
                    lab.manager.post(result + path, change).json();
                    assertThat(lab.manager.post(result + path, change).problem(409))
                            .contains("Someone else");
                });
        lab.manager
                .post(result + "/specimens/2?version=0", "{\"failure\":\"Another specimen\"}")
                .json();
        assertThat(lab.manager
                        .post(result + "/envelopes/effective?preview=true", "{\"kind\":\"fit\"}")
                        .json())
                .isNotEqualTo(lab.manager.get(result).json());
        assertThat(lab.manager.get(result + "/versions").text())
                .isEqualTo("{\"envelopes\":1,\"specimens\":{\"1\":1,\"2\":1}}");
    }

    @Test
    void theLetterheadCanBeSetByAProgram() throws IOException {
        String path =
                "lab?name=Soil+Lab&version=" + lab.manager.get("lab").json().get("version");
        Map<String, byte[]> logo = Map.of("logo.png", Sheets.picture(60, 20, "png"));
        assertThat(lab.manager.upload(path, logo).json().get("logo").asString()).startsWith("data:image/");
        assertThat(lab.manager.upload(path, logo).problem(409)).contains("Someone else");
        assertThat(Pdfs.text(lab.manager.get(
                                "reports/" + lab.manager.importSheet(null).get("report_id") + "/pdf")
                        .bytes))
                .contains("SoilLab");
    }

    @Test
    void namesFromAFileStayTextOnPages() {
        JsonNode imported = lab.manager
                .upload(
                        "imports",
                        xml(Sheets.dataSheet()
                                .replace("T-9", "&lt;img src=x&gt;")
                                .replace("トリミング法", "&lt;img src=x&gt;")))
                .json();
        Api manager = lab.managerByPassword;
        assertThat(List.of("/results", "/results/" + imported.get("result_id"), "/reports"))
                .allSatisfy(page -> assertThat(manager.get(page).text())
                        .contains("&lt;img src=x&gt;", "</html>")
                        .doesNotContain("<img src=x"));
    }
}
