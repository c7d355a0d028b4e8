package org.sanjiku.service.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.Logs;
import org.sanjiku.service.testing.Sheets;
import org.sanjiku.service.testing.TestLab;
import tools.jackson.databind.JsonNode;

class IntakeTest {
    private static final String CD = "cd-200";

    private final TestLab lab = TestLab.get();

    /** Its remark makes it a file that no other test has. */
    private static byte[] unique(String csv) {
        return ("# " + UUID.randomUUID() + "\n" + csv).getBytes(UTF_8);
    }

    private static String query(String example) throws IOException {
        return Logs.fields(example).entrySet().stream().map(String::valueOf).collect(Collectors.joining("&", "?", ""));
    }

    private double strength(JsonNode outcome, int specimen) {
        return lab.manager
                .get("results/" + outcome.get("result_id"))
                .json()
                .at("/specimens/" + specimen + "/results/compressive_strength_kpa/value")
                .asDouble();
    }

    private JsonNode awaited(JsonNode upload) {
        return await().atMost(Jar.PATIENCE)
                .until(
                        () -> lab.manager.get("imports/" + upload.get("id")).json(),
                        now -> !now.get("state").asString().equals("importing"));
    }

    @Test
    void aLoggersFileIsKeptWithItsHashAndWithHowItWasReadAndARepeatIsNoticed() throws Exception {
        byte[] log = unique(Logs.numbered(Logs.of(CD, Logs.JAPANESE.replace("軸荷重(kgf)", "軸荷重"))));
        String path = "imports" + query(CD) + "&stages=b_check=3,consolidation=4,shear=5";
        assertThat(lab.manager.upload(path, Map.of("記録.csv", log)).problem(422))
                .startsWith("記録.csv: the column '軸荷重' has no unit")
                .endsWith("(set units.axial_load_n)");
        JsonNode first = lab.manager
                .upload(path + "&units.axial_load_n=kgf", Map.of("記録.csv", log))
                .json();
        assertThat(strength(first, 0)).isCloseTo(Logs.expected(CD, "compressive_strength_kpa"), withinPercentage(1e-4));
        assertThat(first.get("repeats")).isEmpty();
        assertThat(lab.manager.get("reports/" + first.get("report_id") + "/files/4").bytes)
                .isEqualTo(log);
        assertThat(lab.manager
                        .get("reports/" + first.get("report_id") + "/files/5")
                        .json()
                        .at("/units/pore_pressure_kpa")
                        .asString())
                .isEqualTo("MPa");
        assertThat(lab.managerByPassword
                        .get("/results/" + first.get("result_id"))
                        .text())
                .contains(HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256").digest(log)));
        assertThat(lab.manager
                        .upload(path + "&units.axial_load_n=kgf", Map.of("renamed.csv", log))
                        .json()
                        .at("/repeats/0/result_ids/0"))
                .isEqualTo(first.get("result_id"));
    }

    @Test
    void filesAreSpecimensUnlessTheirNamesDifferOnlyInAStage() throws IOException {
        Map<String, byte[]> files = new HashMap<>(Map.of("B.csv", unique(Logs.of(CD, Logs.ENGLISH))));
        Map.of("せん断", "shear", "圧密", "consolidation")
                .forEach((name, stage) -> files.put(
                        "A_" + name + ".csv",
                        new String(files.get("B.csv"), UTF_8)
                                .lines()
                                .filter(line -> line.matches("(Stage|" + stage + "),.*"))
                                .map(line -> line.substring(line.indexOf(',') + 1))
                                .collect(Collectors.joining("\n"))
                                .getBytes(UTF_8)));
        JsonNode outcome = lab.manager
                .upload(
                        "imports" + query(CD) + "&2.specimen.diameter_mm=98.78&2.specimen.dry_mass_g=1000",
                        Map.of("logs.zip", Logs.zip(files, UTF_8)))
                .json();
        assertThat(strength(outcome, 0))
                .isCloseTo(Logs.expected(CD, "compressive_strength_kpa"), withinPercentage(1e-4));
        assertThat(strength(outcome, 1))
                .as("four times the area")
                .isBetween(strength(outcome, 0) / 5, strength(outcome, 0) / 4);
    }

    @Test
    void aDeliveryGivesAResultForEachSheetAndNamesTheBrokenOne() throws IOException {
        String sheet = Sheets.dataSheet();
        byte[] zip = Logs.zip(
                Map.of(
                        "D/1.XML",
                        sheet.replace("T-9", "first").getBytes(UTF_8),
                        "D/2.XML",
                        sheet.replace(">10.1<", ">0<").getBytes(UTF_8),
                        "D/3.XML",
                        sheet.replace("T-9", "third").getBytes(UTF_8)),
                UTF_8);
        JsonNode upload = awaited(
                lab.manager.upload("imports/queue", Map.of("delivery.zip", zip)).json());
        assertThat(upload.at("/outcome/results").findValuesAsString("title")).containsExactly("first", "third");
        assertThat(upload.at("/outcome/problems/0").asString()).startsWith("D/2.XML: specimen 1: line 10");
        assertThat(strength(upload.at("/outcome/results/1"), 1)).isCloseTo(382.5, within(1e-9));
        assertThat(lab.managerByPassword.get("/imports/" + upload.get("id")).text())
                .contains("Skipped files", "third");
        assertThat(lab.manager
                        .get("audit?record=result&size=1")
                        .json()
                        .at("/0/actor")
                        .asString())
                .isEqualTo("manager");
    }

    @Test
    void aQueuedImportThatFailsSaysWhyAndIsForgottenAfterAWeekWithItsFileAlone() throws IOException {
        JsonNode kept = lab.manager.importSheet(null);
        JsonNode upload = awaited(lab.manager
                .upload("imports/queue", Map.of("log.csv", unique(Logs.of(CD, Logs.ENGLISH))))
                .json());
        assertThat(upload.get("problem").asString()).endsWith("(set method)");
        assertThatThrownBy(() -> lab.jdbc.sql("delete from stored_part").update())
                .hasMessageContaining("append-only");
        lab.lab.bean(Uploads.class).forget();
        long parts = lab.count("stored_part");
        lab.jdbc
                .sql("update upload set at = now() - interval '8 days' where id = ?")
                .param(upload.get("id").asInt())
                .update();
        lab.lab.bean(Uploads.class).forget();
        assertThat(lab.count("stored_part")).isEqualTo(parts - 1);
        assertThat(lab.manager
                        .get("reports/" + kept.get("report_id") + "/files/4")
                        .text())
                .isEqualTo(Sheets.dataSheet());
    }

    @Test
    void aFileOfTooManyRowsIsRefusedBeforeAnyIsRead() throws IOException {
        assertThat(lab.manager
                        .upload(
                                "imports",
                                Map.of(
                                        "a.zip",
                                        Logs.zip(
                                                Map.of(
                                                        "log.csv",
                                                        "x\n".repeat(5_000_001).getBytes(UTF_8)),
                                                UTF_8)))
                        .problem(422))
                .isEqualTo("log.csv: it has more than 5 million rows");
    }

    @Test
    void anUploadThatIsTooLargeIsRefusedByItsLengthAlone() throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), lab.lab.address().getPort())) {
            socket.getOutputStream()
                    .write(
                            ("POST /api/v1/imports HTTP/1.1\r\nHost: lab\r\nContent-Type: multipart/form-data; boundary=x\r\nContent-Length: "
                                            + (502 << 20) + "\r\n\r\n")
                                    .getBytes(UTF_8));
            socket.shutdownOutput();
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 413")
                    .contains("limited to 500 MB");
        }
    }

    @Test
    void aClientGetsTheExportsOfItsReportOnlyWhileTheyHaveItsNumbers() {
        JsonNode project = lab.manager.newProject();
        JsonNode imported = lab.manager.importSheet(project);
        String export = "results/" + imported.get("result_id") + "/export";
        Api client = lab.newAccount("client", project.get("client_id"));
        String report = "reports/" + lab.manager.release(imported) + "/export";
        assertThat(lab.manager.post(export, "{\"started_on\":\"2024-02-30\"}").problem(422))
                .startsWith("started_on: '2024-02-30' is not a date");
        assertThat(lab.manager
                        .post(export, "{\"location_id\":\"堤\"}")
                        .json()
                        .at("/formats/1/field")
                        .asString())
                .isEqualTo("location_id");
        assertThat(client.get(report + ".ags").problem(422)).contains("is a key in AGS");
        lab.manager.post(export, "{\"location_id\":\"B-1\"}").json();
        Api.Answer ags = client.get(report + ".ags");
        assertThat(ags.text()).contains("\"B-1\"", "\"Final\"", "\"383\"");
        assertThat(ags.headers.allValues("Sanjiku-Warning"))
                .anyMatch(warning -> warning.startsWith("Text that is not ASCII is left out of PROJ_NAME"));
        assertThat(lab.operator.get(export + ".ags?location_id=B-2").text()).contains("\"B-2\"", "\"Draft\"");
        lab.manager
                .post("results/" + imported.get("result_id") + "/envelopes/effective", "{\"kind\":\"through_origin\"}")
                .json();
        assertThat(client.get(report + ".csv").problem(409)).contains("has changed since");
    }
}
