package org.sanjiku.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Browser;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.Logs;
import org.sanjiku.service.testing.TestLab;
import tools.jackson.databind.JsonNode;

/** A logger's files through the page, against the built jar in the heap that it is promised to fit. */
class ImportIT {
    private static final int ROWS = 2_000_000;

    @TempDir
    Path folder;

    private Browser browser;

    @Test
    void aMappingIsCorrectedAndSavedAndThenReadsALogOfTwoMillionRows() throws IOException {
        try (Browser opened = new Browser(folder);
                Jar service = Jar.optimised(
                        folder, Map.of("SANJIKU_MANAGER_PASSWORD", TestLab.PASSWORD), "serve", "--port", "0")) {
            browser = opened;
            browser.signIn(service.address(), "manager", TestLab.PASSWORD);
            String csv = "Height (mm),101.08\nDiameter (mm),49.39\n"
                    + Logs.numbered(Logs.of("cd-200", Logs.ENGLISH.replace("Axial load (kN)=1000", "<b>CH5=-1000")));
            Path small = Files.writeString(folder.resolve("small.csv"), csv);
            upload(small);
            assertThat(browser.text("#specimen-1")).contains("proposed from its curves");
            browser.choose("answer-method", "0524");
            browser.choose("answer-columns.axial_load_n", "<b>CH5");
            browser.type("answer-1.specimen.dry_mass_g", "272,19x");
            browser.press("Update the preview");
            assertThat(browser.text(".channels .invalid-feedback")).contains("has no unit", "falls in shear");
            browser.choose("answer-units.axial_load_n", "kN");
            browser.choose("answer-signs.axial_load_n", "reversed");
            browser.press("Update the preview");
            assertThat(browser.text("#specimen-1 .invalid-feedback")).contains("'272,19x' is not a number");
            browser.type("answer-1.specimen.dry_mass_g", "272.19");
            browser.click("summary");
            browser.type("answer-1.before_consolidation.height_change_mm", "0.19");
            browser.type("answer-1.before_consolidation.volume_change_mm3", "606");
            browser.type("answers-saveAs", "Old logger");
            browser.press("Update the preview");
            assertThat(browser.text("#specimen-1 .facts")).contains("Compressive strength 500 kN/m²");
            assertThat(
                            browser.script(
                                    "return Chart.getChart(document.querySelector('#specimen-1 canvas')).data.datasets[0].data.length"))
                    .isEqualTo(135L);
            assertThat(browser.flaws()).isEmpty();
            browser.press("Import");
            browser.awaitText("[data-key=compressive_strength_kpa]", "500");
            browser.press("Export");
            assertThat(browser.text("#xml")).contains("left empty");
            assertThat(browser.flaws()).isEmpty();

            upload(small);
            assertThat(browser.text("#repeats")).contains("small.csv has been imported before");
            browser.press("Discard");

            Api manager =
                    Api.basic(service.address(), "manager", TestLab.PASSWORD).withToken();
            byte[] log = lengthened(csv);
            JsonNode queued = manager.upload(
                            "imports/queue?mapping=Old+logger&before_consolidation.height_change_mm=0.19&before_consolidation.volume_change_mm3=606",
                            Map.of("long.csv", log))
                    .json();
            browser.open(service.address().resolve("/imports/" + queued.get("id")));
            await().atMost(Jar.PATIENCE).ignoreExceptions().until(() -> browser.text("main")
                    .matches("(?s).*Importing [1-9]\\d? %.*"));
            await().atMost(Jar.PATIENCE.multipliedBy(2)).until(() -> !manager.get("imports/" + queued.get("id"))
                    .json()
                    .get("state")
                    .asString()
                    .equals("importing"));
            JsonNode specimen = manager.get("results/"
                            + manager.get("imports/" + queued.get("id")).json().requiredAt("/outcome/result_id"))
                    .json()
                    .at("/specimens/0");
            assertThat(specimen.at("/readings/count").asInt()).isGreaterThanOrEqualTo(ROWS);
            assertThat(specimen.at("/results/compressive_strength_kpa/value").asDouble())
                    .isCloseTo(Logs.expected("cd-200", "compressive_strength_kpa"), withinPercentage(1e-4));
            assertThat(browser.consoleComplaints()).isEmpty();
        }
    }

    private void upload(Path file) {
        browser.press("Results");
        browser.type("import-file", file.toString());
        browser.press("Import");
        browser.awaitText("main", "Update the preview");
    }

    /** Each row of shear many times over, a millisecond apart. */
    private static byte[] lengthened(String csv) {
        long times = ROWS / csv.lines().filter(line -> line.startsWith("5,")).count() + 1;
        StringBuilder all = new StringBuilder();
        csv.lines().map(line -> line.split(",", 3)).forEach(cells -> {
            if (!cells[0].equals("5")) {
                all.append(String.join(",", cells)).append('\n');
                return;
            }
            long ms = Math.round(1000 * Double.parseDouble(cells[1]));
            LongStream.range(ms, ms + times).forEach(at -> all.append("5,")
                    .append(BigDecimal.valueOf(at, 3))
                    .append(',')
                    .append(cells[2])
                    .append('\n'));
        });
        return all.toString().getBytes(UTF_8);
    }
}
