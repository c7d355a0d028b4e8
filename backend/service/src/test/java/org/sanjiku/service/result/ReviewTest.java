package org.sanjiku.service.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sanjiku.service.report.Software;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Pdfs;
import org.sanjiku.service.testing.Sheets;
import org.sanjiku.service.testing.TestLab;
import tools.jackson.databind.JsonNode;

class ReviewTest {
    private final TestLab lab = TestLab.get();
    private final JsonNode project = lab.manager.newProject();
    private final Api client =
            lab.newAccount("client", project.get("client_id")).withToken();

    @AfterEach
    void restoreSettings() {
        lab.settings("{}");
    }

    private static String sha256(byte[] content) throws NoSuchAlgorithmException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
    }

    private void correct(JsonNode imported) {
        lab.operator
                .post("results/" + imported.get("result_id") + "/specimens/1", "{\"failure\":\"Barrel\"}")
                .json();
    }

    @Test
    void aDraftIsMarkedAndMustBeApprovedBeforeItIsReleasedWithItsHash() throws IOException, NoSuchAlgorithmException {
        String report = "reports/" + lab.manager.importSheet(project).get("report_id");
        assertThat(Pdfs.text(lab.manager.get(report + "/pdf").bytes)).contains("DRAFT");
        assertThat(lab.manager.post(report + "/release", "").problem(409)).contains("approved first");
        assertThat(lab.manager
                        .post(report + "/approve", "{}")
                        .json()
                        .get("state")
                        .asString())
                .isEqualTo("approved");
        assertThat(client.get(report + "/pdf").status).isEqualTo(404);
        JsonNode released = lab.manager.post(report + "/release", "").json();
        byte[] pdf = client.get(report + "/pdf").bytes;
        assertThat(Pdfs.text(pdf)).contains("Approvedbymanager").doesNotContain("DRAFT");
        assertThat(released.get("sha256_en").asString()).isEqualTo(sha256(pdf));
        assertThat(released.get("sha256_ja").asString()).isEqualTo(sha256(client.get(report + "/pdf?lang=ja").bytes));
        assertThat(lab.manager.post(report + "/release", "").problem(409)).contains("already released");
    }

    @Test
    void aCorrectionSaysWhatItSupersedesAndWhyAndLeavesTheOldPdfAsItWas() throws IOException {
        JsonNode imported = lab.manager.importSheet(project);
        String first = "reports/" + lab.manager.release(imported);
        byte[] pdf = client.get(first + "/pdf").bytes;
        correct(imported);
        String second = "reports/" + lab.manager.awaitReport(imported, 2).get("id");
        assertThat(client.get("reports").json()).singleElement().matches(report -> !report.get("superseded")
                .asBoolean());
        assertThat(lab.manager.post(second + "/approve", "{}").problem(422)).startsWith("reason: ");
        lab.manager
                .post(second + "/approve", "{\"reason\":\"The shape was misread\"}")
                .json();
        lab.manager.post(second + "/release", "").json();
        assertThat(client.get("reports").json())
                .extracting(report -> report.get("superseded").asBoolean())
                .containsExactly(false, true);
        assertThat(Pdfs.text(client.get(second + "/pdf").bytes)).contains("supersedesrevision1", "Theshapewasmisread");
        assertThat(client.get(first + "/pdf").bytes).isEqualTo(pdf);
    }

    @Test
    void whatChangesAfterItsApprovalCannotBeReleased() {
        JsonNode imported = lab.manager.importSheet(project);
        String report = "reports/" + imported.get("report_id");
        lab.manager.post(report + "/approve", "{}").json();
        correct(imported);
        assertThat(lab.manager.post(report + "/release", "").problem(409)).contains("has changed");
    }

    @Test
    void aLabThatDoesNotReviewReleasesAtOnce() throws IOException {
        lab.settings("{\"review_required\":false}");
        assertThat(Pdfs.text(
                        client.get("reports/" + lab.manager.importSheet(project).get("report_id") + "/pdf").bytes))
                .doesNotContain("DRAFT", "Approvedby");
    }

    @Test
    void aProjectsZipHoldsEachReportInForceWithItsDataAndTrueHashes() throws IOException, NoSuchAlgorithmException {
        JsonNode released = lab.manager.importSheet(project);
        lab.manager.release(released);
        lab.manager.importSheet(project);
        Map<String, byte[]> files = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(
                new ByteArrayInputStream(client.get("progress/" + project.get("id") + "/zip").bytes))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), zip.readAllBytes());
            }
        }
        String stem = "report-" + released.get("result_id") + "-rev1";
        List<String> sums =
                new String(files.remove("SHA256SUMS"), UTF_8).lines().toList();
        assertThat(files.keySet())
                .extracting(name -> name.replace(stem, "R"))
                .containsExactly("R/R-en.pdf", "R/R-ja.pdf", "R/results.json", "R/original-1-s.xml");
        assertThat(files.get(stem + "/original-1-s.xml"))
                .isEqualTo(Sheets.dataSheet().getBytes(UTF_8));
        for (var file : files.entrySet()) {
            assertThat(sums).contains(sha256(file.getValue()) + "  " + file.getKey());
        }
    }

    @Test
    void aNewNameReachesDraftsAndLeavesWhatIsReleased() {
        JsonNode released = lab.manager.importSheet(project);
        lab.manager.release(released);
        JsonNode draft = lab.manager.importSheet(project);
        lab.manager
                .post("projects/" + project.get("id"), "{\"version\":0,\"name\":\"Breakwater\"}")
                .json();
        assertThat(lab.manager.awaitReport(draft, 2).get("project").asString()).isEqualTo("Breakwater");
        assertThat(lab.manager.get("reports").json())
                .filteredOn(report -> report.get("result_id").equals(released.get("result_id")))
                .extracting(report -> report.get("project").asString())
                .containsExactly("Quay");
    }

    @Test
    void withoutReviewACorrectionCarriesItsOwnReasonAndTheTrailHasTheOldValue() throws IOException {
        lab.settings("{\"review_required\":false}");
        JsonNode imported = lab.manager.importSheet(project);
        correct(imported);
        lab.manager.awaitReport(imported, 2);
        lab.operator
                .post(
                        "results/" + imported.get("result_id") + "/specimens/1?reason=A+second+look",
                        "{\"failure\":\"Wedge\"}")
                .json();
        assertThat(Pdfs.text(client.get("reports/"
                                + lab.manager.awaitReport(imported, 3).get("id") + "/pdf")
                        .bytes))
                .contains("supersedesrevision2", "Asecondlook");
        JsonNode entry = lab.manager
                .get("audit?record=observation&record_id=" + imported.get("result_id"))
                .json()
                .get(0);
        assertThat(Stream.of("/before/failure", "/after/failure", "/after/position", "/reason")
                        .map(path -> entry.at(path).asString()))
                .containsExactly("Barrel", "Wedge", "1", "A second look");
    }

    @Test
    void whoeverChangedAnImportsFindingsCannotApproveItAndAFirstReleaseSupersedesNothing() {
        JsonNode imported = lab.manager.importSheet(project);
        lab.manager
                .post("results/" + imported.get("result_id") + "/specimens/1", "{\"failure\":\"Barrel\"}")
                .json();
        String approve = "reports/" + lab.manager.awaitReport(imported, 2).get("id") + "/approve";
        assertThat(lab.manager.post(approve, "{}").problem(409)).contains("someone else");
        assertThat(lab.newAccount("manager", null)
                        .post(approve, "{\"reason\":\"Fine\"}")
                        .json()
                        .get("reason")
                        .isNull())
                .isTrue();
    }

    @Test
    void aReportOfAnEarlierVersionIsExportedOnlyWhileItsNumbersStand() {
        JsonNode imported = lab.manager.importSheet(null);
        String issued = lab.manager.get("reports/" + imported.get("report_id")).text();
        Evaluation now = lab.lab
                .bean(Evaluator.class)
                .evaluate(lab.lab
                        .bean(Results.class)
                        .get(imported.get("result_id").asInt()));
        String reworded = issued.replace(Software.NAME, "Sanjiku 0.0.1");

        assertThat(now.gives(issued)).isTrue();
        assertThat(now.gives(reworded)).isFalse();
        assertThat(now.givesNumbersOf(reworded)).isTrue();
        assertThat(now.givesNumbersOf(reworded.replace("\"reported\":\"203\"", "\"reported\":\"204\"")))
                .isFalse();
    }
}
