package org.sanjiku.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.service.testing.Browser;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.Pdfs;
import org.sanjiku.service.testing.Sheets;
import org.sanjiku.simulator.Soil;

/** The main job, from signing in to the downloaded report, in Chromium against the built jar. */
class BrowserIT {
    private static final String PASSWORD = "pw";
    private static final double[] STRESSES = {60, 120, 240};

    @TempDir
    Path folder;

    private Browser browser;
    private URI address;

    @Test
    void aSeriesGoesFromSchedulingThroughTheLiveChartToAReportWithTheSoilsOwnNumbers() throws IOException {
        try (Browser opened = new Browser(folder);
                Jar demo = Jar.service(
                        folder, Map.of(), "demo", "--port", "0", "--password", PASSWORD, "--speed", "1000")) {
            browser = opened;
            address = demo.address();
            browser.signIn(address, "manager", "wrong");
            assertThat(browser.text(".alert")).contains("wrong");

            browser.signIn(address, "manager", PASSWORD);
            URI sample = schedule();
            browser.signIn(address, "operator", PASSWORD);
            run(sample);
            List<String> strengths = enterFindingsAndReadResult();
            String constants = "cdkN/m²" + browser.text("[data-key=cohesion_kpa]") + "7j)Angleofshearresistanceφd°"
                    + browser.text("[data-key=friction_angle_deg]");
            URI result = browser.address();

            browser.signIn(address, "manager", PASSWORD);
            browser.open(result);
            browser.press("Approve");
            browser.press("Release to the client");
            browser.signIn(address, "quay", "the client's password");
            browser.press("Reports");
            assertThat(browser.texts("tbody tr")).singleElement().asString().contains("B-7 <i>", "simulated");
            assertThat(Pdfs.text(browser.download("PDF, English")))
                    .contains(
                            "(σa−σr)maxkN/m²" + String.join("", strengths),
                            constants,
                            "Quaywall",
                            "B-7<i>",
                            "284.40",
                            "Slipsurface2",
                            "SIMULATED");

            browser.signIn(address, "manager", PASSWORD);
            chooseEnvelope(result);
            importSheet();
            overruleAnObjection(sample);
            browser.open(address.resolve("/swagger-ui/index.html"));
            browser.awaitText(".opblock-summary-description", "Runs, newest first");
            assertThat(browser.consoleComplaints()).isEmpty();
            assertThat(browser.hostsAsked()).containsExactly(address.getAuthority());

            browser.open(address);
            demo.close();
            browser.awaitText("#stale", "cannot be reached");
            assertThat(browser.script(
                            "return getComputedStyle(document.querySelector('.values b')).textDecorationLine"))
                    .isEqualTo("line-through");
        }
    }

    private URI schedule() throws IOException {
        browser.press("Projects");
        browser.type("client-name", "港湾局");
        browser.press("Add client");
        browser.type("project-name", "Quay wall");
        browser.press("Add project");
        browser.type("sample-name", "B-7 <i>");
        browser.type("sample-particleDensity", " ２．６８ ");
        browser.press("Add sample");
        URI sample = browser.address();
        for (int i = 0; i < STRESSES.length; i++) {
            browser.type("series-specimens[" + i + "].diameterMm", "50");
            browser.type("series-specimens[" + i + "].heightMm", i == 1 ? "0" : "100");
            browser.type(
                    "series-specimens[" + i + "].consolidationStressKpa",
                    i == 2 ? "lots" : String.valueOf(STRESSES[i]));
        }
        browser.press("One more specimen");
        browser.press("One fewer");
        browser.press("Queue the series");
        assertThat(browser.texts(".invalid-feedback"))
                .containsExactly("must be at least 20", "must be a number, such as 12.5");
        assertThat(browser.typed("series-specimens[2].consolidationStressKpa")).isEqualTo("lots");
        browser.screenshot("schedule");
        browser.type("series-specimens[1].heightMm", "100");
        browser.type("series-specimens[2].consolidationStressKpa", "240");
        browser.press("Queue the series");
        assertThat(browser.text(".alert")).contains("The series is queued");

        browser.press("Setup");
        browser.press("Accounts");
        browser.type("account-username", "quay");
        browser.type("account-password", "the client's password");
        browser.choose("account-role", "client");
        browser.choose("account-clientId", "港湾局");
        browser.press("Add account");
        return sample;
    }

    private void run(URI sample) throws IOException {
        browser.open(sample);
        for (String run : browser.texts("tbody td:first-child a")) {
            browser.open(sample);
            browser.press(run);
            browser.awaitText("#controls", "The specimen is mounted");
            browser.press("The specimen is mounted");
        }
        browser.awaitText("#step", "Shearing");
        Callable<Long> points = () -> (Long) browser.script(
                "return Chart.getChart(document.querySelector('#figure-3 canvas')).data.datasets[0].data.length");
        long seen = await().atMost(Jar.PATIENCE).until(points, count -> count > 0);
        await().atMost(Jar.PATIENCE).until(points, count -> count > seen);
        assertThat(browser.text("#values")).containsPattern("Cell pressure\\s+4(39|40)\\.\\d kN/m²");
        browser.screenshot("run");

        browser.press("Stop and hold");
        assertThat(browser.text("#summary")).contains("paused", "the pressures are held");
        browser.press("Resume");
        browser.press("Overview");
        await().atMost(Jar.PATIENCE)
                .until(() -> browser.texts("#calls li").stream()
                                .filter(call -> call.startsWith("B-7") && call.contains("dry mass"))
                                .count()
                        == 3);
        browser.screenshot("overview");
    }

    private List<String> enterFindingsAndReadResult() throws IOException {
        Path photograph = Files.write(folder.resolve("after.jpg"), Sheets.picture(300, 500, "jpg"));
        for (int position = 1; position <= 3; position++) {
            browser.open(address);
            browser.press("B-7 <i> No. " + position);
            browser.type("after-dryMassG", "284.4");
            browser.type("after-failure", "Slip surface " + position);
            browser.type("after-photograph", photograph.toString());
            browser.press("Save");
        }
        browser.awaitText("#issued", "Revision 1");
        List<String> strengths = browser.texts("[data-key=compressive_strength_kpa]");
        for (int i = 0; i < STRESSES.length; i++) {
            assertThat(Double.parseDouble(strengths.get(i)))
                    .isCloseTo(Soil.SILT.drainedStrengthKpa(STRESSES[i]), withinPercentage(1));
        }
        assertThat(browser.texts(".photographs img")).hasSize(3);
        browser.click("[data-key=compressive_strength_kpa]");
        assertThat(browser.text(".working:popover-open")).contains("JGS 0524 6.3 c)", "q = Pn / Ac ×", "Reading no.");
        browser.screenshot("working");
        return strengths;
    }

    private void chooseEnvelope(URI result) throws IOException {
        browser.open(result);
        await().atMost(Jar.PATIENCE).untilAsserted(() -> assertThat(((Number) browser.script("""
                const {x, y} = Chart.getChart(document.querySelector('.wide canvas')).scales;
                return (x.getPixelForValue(100) - x.getPixelForValue(0)) / (y.getPixelForValue(0) - y.getPixelForValue(100))
                """)).doubleValue())
                .as("circles are round")
                .isCloseTo(1, within(0.01)));
        browser.choose("effective-kind", "with c = 0");
        browser.click("input[name=leftOut]");
        browser.press("Preview");
        assertThat(browser.text("[data-key=cohesion_kpa]")).isEqualTo("0.0");
        assertThat(browser.text("#issued")).doesNotContain("Revision 2");
        browser.screenshot("envelope");
        browser.press("Save the envelope");
        browser.awaitText("#issued", "Revision 2");
        assertThat(browser.text("#strength")).contains("c fixed at 0", "Left out by the engineer: No. 1.");
    }

    private void overruleAnObjection(URI sample) throws IOException {
        browser.open(sample);
        browser.press("JGS 0527 Unsaturated");
        browser.press("One fewer");
        browser.press("One fewer");
        browser.choose("series-soil", "Sand");
        Map.of(
                        "airEntryKpa",
                        "50",
                        "specimens[0].diameterMm",
                        "50",
                        "specimens[0].heightMm",
                        "100",
                        "specimens[0].consolidationStressKpa",
                        "100",
                        "specimens[0].suctionKpa",
                        "45")
                .forEach((field, text) -> browser.type("series-" + field, text));
        browser.press("Queue the series");
        assertThat(browser.text("#series-airEntryKpa-error"))
                .startsWith("must be at least 54 kPa, 120 % of the suction (JGS 0527 4 h))");
        browser.screenshot("objection");
        browser.type("series-deviationReason", "The only filter left");
        browser.press("Queue the series");
        assertThat(browser.text(".alert-warning")).contains("Specimen 1: air_entry_kpa must be at least 54");
        browser.press(browser.texts("tbody td:first-child a").get(0));
        assertThat(browser.text("#summary"))
                .contains("suction 45 kN/m² by the pressure method", "Simulated unsaturated rig");
        assertThat(browser.text("#log")).contains("The only filter left");
        assertThat(browser.text("#conformance"))
                .containsPattern("Height over diameter.*2.0\\s+met")
                .containsPattern("Strain at the end of shear.*not yet");
    }

    private void importSheet() throws IOException {
        browser.press("Results");
        browser.type(
                "import-file",
                Files.writeString(folder.resolve("cut.xml"), Sheets.dataSheet().substring(0, 900))
                        .toString());
        browser.press("Import");
        assertThat(browser.text(".alert")).contains("cut.xml: line 20: the XML is cut off");
        browser.type(
                "import-file",
                Files.writeString(folder.resolve("whole.xml"), Sheets.dataSheet())
                        .toString());
        browser.press("Import");
        browser.open(URI.create(browser.address() + "?lang=ja"));
        assertThat(Pdfs.squeezed(browser.text("#comparison"))).contains("maxkN/m²203383同データシート記載値kN/m²203383");
    }
}
