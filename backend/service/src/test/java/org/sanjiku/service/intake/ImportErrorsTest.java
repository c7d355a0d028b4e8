package org.sanjiku.service.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.Logs;
import org.sanjiku.service.testing.Sheets;
import org.sanjiku.service.testing.TestLab;
import org.unbescape.html.HtmlEscape;
import tools.jackson.databind.JsonNode;

/** A bad file's error is in the reader's language on pages, and in English in the API. */
class ImportErrorsTest {
    private static final String CD = "cd-200";
    private static TestLab lab;
    private static Api.Session session;

    @BeforeAll
    static void signIn() {
        lab = TestLab.get();
        session = lab.manager.signIn(lab.managerByPassword.username(), TestLab.PASSWORD);
    }

    private static Api.Answer get(String path, String language) {
        return Api.send(new Api(lab.manager.address(), "")
                .request(path)
                .header("Cookie", session.cookie())
                .header("Accept-Language", language));
    }

    private static Api.Answer post(String path, String type, BodyPublisher body) {
        return Api.send(new Api(lab.manager.address(), "")
                .request(path)
                .header("Cookie", session.cookie())
                .header("X-CSRF-TOKEN", session.csrf())
                .header("Accept-Language", "ja")
                .header("Content-Type", type)
                .POST(body));
    }

    private static Api.Answer uploadOnPage(String name, byte[] content) {
        return post(
                "/imports",
                "multipart/form-data; boundary=part",
                BodyPublishers.concat(
                        BodyPublishers.ofString("--part\r\nContent-Disposition: form-data; name=\"file\"; filename=\""
                                + name + "\"\r\n\r\n"),
                        BodyPublishers.ofByteArray(content),
                        BodyPublishers.ofString("\r\n--part--\r\n")));
    }

    private static String encoded(Map<String, String> fields) {
        return fields.entrySet().stream()
                .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                .collect(Collectors.joining("&"));
    }

    /** Once it has stopped refreshing itself. */
    private static String page(String path, String language) {
        return HtmlEscape.unescapeHtml(await().atMost(Jar.PATIENCE)
                .until(
                        () -> get(path, language),
                        page -> page.headers.firstValue("Refresh").isEmpty())
                .text());
    }

    /** Uploads a logger's file, fills in the form, and returns the preview in Japanese. */
    private static String preview(String name, byte[] content, Map<String, String> fields) {
        String path = uploadOnPage(name, content).headers.firstValue("Location").orElseThrow();
        path = path.substring(path.indexOf("/imports"));
        post(path, "application/x-www-form-urlencoded", BodyPublishers.ofString(encoded(fields)));
        return page(path, "ja");
    }

    private static byte[] layout(String name) throws IOException {
        return Files.readAllBytes(Path.of("src/test/resources/layouts", name));
    }

    @Test
    void thePreviewAsksBesideAFieldForHeadingsAndForAConsolidationThatWasNotLogged() throws IOException {
        Map<String, String> fields =
                Map.of("method", "JGS0524", "1.specimen.diameter_mm", "49.61", "1.specimen.height_mm", "103.84");
        String aligned = new String(layout("aligned.txt"), UTF_8);
        assertThat(preview("log.txt", aligned.replaceAll("[ _]+", " ").getBytes(UTF_8), fields))
                .containsPattern("(?s)name=\"headings\".{0,500}どの見出しや単位が 8 列");
        assertThat(preview(
                        "log.txt",
                        aligned.replaceAll("(?m)^(b_check|consol).*", "").getBytes(UTF_8),
                        fields))
                .containsPattern("(?s)name=\"1.after_consolidation.volume_change_mm3\".{0,500}せん断過程の測定値しかありません");
    }

    @Test
    void thePreviewOfDigitShowsFileGivesItsStrength() throws IOException {
        assertThat(preview(
                        "log.dat",
                        layout("digitshow.dat"),
                        Map.of(
                                "method", "JGS0523",
                                "1.specimen.diameter_mm", "49.72",
                                "1.specimen.height_mm", "102.67",
                                "1.before_consolidation.height_change_mm", "0.22",
                                "1.before_consolidation.volume_change_mm3", "1159",
                                "1.from:consolidation", "2",
                                "1.from:shear", "106",
                                "1.pressures.back_kpa", "200")))
                .contains(" 96.3 kN/m²", "有効側圧を引いて");
    }

    @Test
    void aTableOfStressAndStrainIsMarkedInItsPreviewAndOnItsPage() throws IOException {
        byte[] table = layout("stress-and-strain.csv");
        assertThat(preview("curve.csv", table, Map.of("method", "JGS0524"))).contains(" 504 kN/m²", "再計算していない");
        String result = "/results/"
                + TestLab.get()
                        .manager
                        .upload("imports?method=JGS0524", Map.of("curve.csv", table))
                        .json()
                        .get("result_id");
        assertThat(page(result, "en")).contains("curve: Not recomputed", "504");
        assertThat(page(result + "/export", "en")).contains("no measured values to deliver");
    }

    /** The example as a logger's table, with one cell changed. Both count from 1. */
    private static String logWith(int line, int column, String cell) throws IOException {
        String[] lines = Logs.of(CD, Logs.ENGLISH).split("\n", -1);
        String[] cells = lines[line - 1].split(",", -1);
        cells[column - 1] = cell;
        lines[line - 1] = String.join(",", cells);
        return String.join("\n", lines);
    }

    private static byte[] testSheet(String from, String to) throws IOException {
        return Logs.zip(
                Map.of(
                        "T1/sheet.json",
                                Files.readString(Sheets.example(CD))
                                        .replaceFirst(from, to)
                                        .getBytes(UTF_8),
                        "T1/readings.csv", Files.readAllBytes(Sheets.example(CD).resolveSibling("readings.csv"))),
                UTF_8);
    }

    static Stream<Arguments> filesThatAreRefusedAtOnce() throws IOException {
        byte[] zip = testSheet("", "");
        return Stream.of(
                arguments("a.csv", " \n".getBytes(UTF_8), "a.csv: the file is empty", "a.csv: ファイルが空です"),
                arguments(
                        "a.xlsx",
                        Arrays.copyOf(Logs.workbook("a,b\n1,2"), 300),
                        "a.xlsx: this is not an xlsx workbook, or it is damaged",
                        "a.xlsx: xlsx 形式のブックではないか、壊れています"),
                arguments(
                        "a.zip",
                        Arrays.copyOf(zip, zip.length / 2),
                        "a.zip: the archive is damaged or cut off",
                        "a.zip: ZIP ファイルが壊れているか、途中で切れています"),
                arguments(
                        "sheet.json",
                        "{\n\"method\": \"JGS0524\",\n]".getBytes(UTF_8),
                        "sheet.json: line 3: the JSON is broken",
                        "sheet.json: 3 行目: JSON の書式に誤りがあります"),
                arguments(
                        "a.zip",
                        testSheet("\"height_mm\": *[\\d.]+", "\"height_mm\": -5"),
                        "T1/sheet.json: specimen.height_mm: initial_height_mm is -5; it must be more than 0",
                        "T1/sheet.json: specimen.height_mm: 初期高さ（initial_height_mm）が -5 です。0 より大きい値でなければなりません"),
                arguments(
                        "a.xml",
                        Sheets.dataSheet().replace(">850<", ">八百<").getBytes(UTF_8),
                        "a.xml: specimen 2: line 26, <軸圧縮力>: '八百' is not a number",
                        "a.xml: 供試体 2: 26 行目の <軸圧縮力>: '八百' は数値ではありません"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("filesThatAreRefusedAtOnce")
    void aBadFileIsRefusedWithItsPlaceAndCause(String name, byte[] content, String english, String japanese) {
        assertThat(HtmlEscape.unescapeHtml(uploadOnPage(name, content).text())).contains(japanese);
        assertThat(lab.manager.upload("imports", Map.of(name, content)).problem(422))
                .startsWith(english);
    }

    static Stream<Arguments> logsWithABadCell() throws IOException {
        return Stream.of(
                arguments(
                        "a.csv",
                        logWith(7, 6, "over").getBytes(UTF_8),
                        "line 7: Axial load (kN): 'over' is not a number",
                        "7 行目: Axial load (kN): 'over' は数値ではありません"),
                arguments(
                        "a.xlsx",
                        Logs.workbook(logWith(9, 7, "ERR")),
                        "line 9: Axial displacement (mm): 'ERR' is not a number",
                        "9 行目: Axial displacement (mm): 'ERR' は数値ではありません"),
                arguments(
                        "a.csv",
                        logWith(1, 6, "CH5").getBytes(UTF_8),
                        "no column is known to be axial_load_n",
                        "荷重計の読み（axial_load_n）の列が見つかりません"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("logsWithABadCell")
    void aLoggersFileShowsItsErrorInThePreview(String name, byte[] content, String english, String japanese)
            throws IOException {
        assertThat(preview(name, content, Logs.fields(CD))).contains(japanese);
        assertThat(lab.manager
                        .upload("imports?" + encoded(Logs.fields(CD)), Map.of(name, content))
                        .problem(422))
                .contains(english)
                .doesNotContain("sheet-01.json");
    }

    @Test
    void anErrorInAnAnswerStandsBesideItsField() throws IOException {
        byte[] log = Logs.of(CD, Logs.ENGLISH).getBytes(UTF_8);
        Map<String, String> fields = new HashMap<>(Logs.fields(CD));
        fields.put("1.specimen.dry_mass_g", "重い");
        assertThat(preview("a.csv", log, fields)).containsPattern("dry_mass_g-error\"[^>]*>'重い' は数値ではありません<");

        // This question comes from inside a row, so it has places before it.
        assertThat(preview("a.csv", logWith(7, 6, "\"0,5\"").getBytes(UTF_8), Logs.fields(CD)))
                .containsPattern("decimal-error\"[^>]*>7 行目: Axial load \\(kN\\): '0,5' [^<（]*小数点[^<（]*<");
    }

    private static JsonNode queued(String name, byte[] content) {
        int id = lab.manager.upload("imports/queue", Map.of(name, content)).id();
        return await().atMost(Jar.PATIENCE)
                .until(
                        () -> lab.manager.get("imports/" + id).json(),
                        now -> !now.get("state").asString().equals("importing"));
    }

    /** As an earlier release left it, with English words alone. */
    private static void removeCodes(JsonNode upload) {
        lab.jdbc
                .sql("update upload set reasons = null where id = ?")
                .param(upload.get("id").asInt())
                .update();
    }

    @Test
    void aStoredFailureIsWordedForWhoeverReadsIt() {
        JsonNode upload =
                queued("a.xml", Sheets.dataSheet().replace(">850<", ">x<").getBytes(UTF_8));
        String path = "/imports/" + upload.get("id");
        String english = "a.xml: specimen 2: line 26, <軸圧縮力>: 'x' is not a number";

        assertThat(upload.get("problem").asString()).isEqualTo(english);
        assertThat(page(path, "en")).contains(english);
        assertThat(page(path, "ja")).contains("a.xml: 供試体 2: 26 行目の <軸圧縮力>: 'x' は数値ではありません");
        removeCodes(upload);
        assertThat(page(path, "ja")).contains(english);
    }

    @Test
    void aFailureThatQuotesANulCharacterIsStoredToo() throws IOException {
        String log = logWith(1, 6, "CH\u00005");
        int id = lab.manager
                .upload("imports/queue?" + encoded(Logs.fields(CD)), Map.of("a.csv", log.getBytes(UTF_8)))
                .id();

        assertThat(page("/imports/" + id, "ja")).contains("取り込まれませんでした。", "の列が見つかりません");
    }

    @Test
    void theSkippedSheetsOfADeliveryAreWordedForWhoeverReadsThem() throws IOException {
        String sheet = Sheets.dataSheet().replace("T-9", UUID.randomUUID().toString());
        JsonNode upload = queued(
                "delivery.zip",
                Logs.zip(
                        Map.of(
                                "D/1.XML",
                                sheet.getBytes(UTF_8),
                                "D/2.XML",
                                sheet.replace(">5.08<", "><").getBytes(UTF_8)),
                        UTF_8));
        String path = "/imports/" + upload.get("id");
        String english = "D/2.XML: specimen 1: line 7, <供試体>: <初期状態> <初期状態_平均直径> has no value";

        assertThat(upload.at("/outcome/problems/0").asString()).isEqualTo(english);
        assertThat(page(path, "ja")).contains("D/2.XML: 供試体 1: 7 行目の <供試体>: <初期状態> <初期状態_平均直径> に値がありません");
        removeCodes(upload);
        assertThat(page(path, "ja")).contains(english);
    }
}
