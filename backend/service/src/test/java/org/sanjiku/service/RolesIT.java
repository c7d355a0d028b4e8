package org.sanjiku.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Browser;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.Pdfs;

/** The rest of each role's day, and every page in both languages, in Chromium against the built jar's demo. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RolesIT {
    private static final String PASSWORD = "pw";

    @TempDir
    static Path folder;

    private static Browser browser;
    private static Jar demo;
    private static URI address;

    private static void startDemo(int port) throws IOException {
        demo = Jar.service(
                folder,
                Map.of(),
                "demo",
                "--port",
                String.valueOf(port),
                "--data",
                "lab",
                "--password",
                PASSWORD,
                "--speed",
                "300");
        address = demo.address();
    }

    @BeforeAll
    static void start() throws IOException {
        browser = new Browser(folder);
        startDemo(0);
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable each :
                Stream.of(browser, demo).filter(Objects::nonNull).toList()) {
            each.close();
        }
    }

    @AfterEach
    void nothingWentWrongOrLeftTheHost() {
        browser.resize(1440);
        assertThat(browser.consoleComplaints()).isEmpty();
        assertThat(browser.hostsAsked()).containsExactly(address.getAuthority());
    }

    private static void open(String path) {
        browser.open(address.resolve(path));
    }

    /** In English on a desk, and in Japanese on a phone. axe-core is slow, and sees each page in one of the two. */
    private static void inspect(String paths) throws IOException {
        for (String language : List.of("ja", "en")) {
            browser.resize(language.equals("en") ? 1440 : 390);
            open("/account?language=" + language);
            for (String path : paths.split("\\s+", -1)) {
                open(path);
                assertThat(browser.script("return document.documentElement.lang"))
                        .isEqualTo(language);
                boolean axe = (path.hashCode() % 2 == 0) == language.equals("en");
                assertThat(axe ? browser.flaws() : browser.slips())
                        .as("%s in %s", path, language)
                        .isEmpty();
            }
        }
    }

    @Test
    @Order(1)
    void aClientDownloadsItsOwnWorkAtOnce() throws IOException {
        browser.signIn(address, "client", PASSWORD);
        assertThat(browser.text("main"))
                .containsPattern("T-2.*\\s+testing 0 of 3")
                .containsPattern("C-1.*\\s+released")
                .doesNotContain("Q-1", "Quay");
        assertThat(Pdfs.text(browser.download("PDF, Japanese"))).contains("C-1").doesNotContain("DRAFT");
        assertThat(new String(browser.download("All released reports and data, as a zip"), UTF_8))
                .startsWith("PK")
                .contains("readings-3.csv", "SHA256SUMS");
        browser.press("日本語");
        browser.press("報告書");
        assertThat(browser.text("main")).contains("C-1", "発行済み").doesNotContain("Q-1");
        inspect("/progress /reports /reports/1 /account /login");
    }

    @Test
    @Order(2)
    void aManagerPlansFromATemplateMovesWorkAndFindsItInTheTrail() throws IOException {
        browser.signIn(address, "manager", PASSWORD);
        open("/settings");
        browser.type("settings-timeZone", "Asia/Tokio");
        browser.press("Save");
        assertThat(browser.text(".invalid-feedback")).contains("time zone");
        browser.type("settings-timeZone", " Asia/Tokyo ");
        browser.press("Save");

        browser.press("Projects");
        browser.type("q", "ｔ－２");
        browser.press("Search");
        browser.press("T-2");
        browser.choose("like", "T-3, JGS 0525");
        browser.press("Copy");
        browser.press("One fewer");
        browser.click("details summary");
        browser.type("series-templateName", "Our K0\n");
        browser.awaitText(".alert", "The series is not queued yet");
        open("/samples/1");
        browser.press("Fill in");
        assertThat(browser.typed("series-specimens[1].consolidationStressKpa")).isEqualTo("225");
        browser.choose("series-specimens[0].rigId", "Simulated K0 rig");
        browser.choose("series-priority", "urgent");
        browser.set("series-dueOn", "2020-01-31");
        browser.press("Queue the series");
        assertThat(browser.text(".alert-warning")).contains("after the due date");

        browser.press("Schedule");
        LocalDate day = LocalDate.now(ZoneOffset.UTC).plusDays(40);
        browser.type("maintenance-what", "New seals");
        browser.choose("maintenance-rigId", "Simulated K0 rig");
        browser.set("maintenance-startsAt", day + "T09:00");
        browser.set("maintenance-endsAt", day + "T12:00");
        browser.press("Block the time");
        assertThat(new String(browser.download("Download as a calendar"), UTF_8).replace("\r\n ", ""))
                .contains("DTSTART:" + day.toString().replace("-", "") + "T000000Z");
        browser.screenshot("timeline");
        browser.press("Tests that will be late, or run into maintenance: 2");
        open(
                String.valueOf(
                        browser.script(
                                "return [...document.querySelectorAll('#list tr')].find(row => row.innerText.includes('K0 rig')).querySelector('a').pathname")));
        browser.set("place-startsAt", day + "T10:00");
        browser.press("Place");
        assertThat(browser.text(".alert")).contains("is taken for some of that time");
        browser.set("place-startsAt", day + "T12:00");
        browser.type("place-reason", "After the seals");
        browser.press("Place");
        assertThat(browser.text("main")).contains("placed by hand", day + " 12:00");

        open("/audit?actor=manager");
        assertThat(browser.texts("tbody tr").get(0)).contains("booking", "not_before", "After the seals");
        inspect("""
                /schedule /schedule/runs/6 /projects /projects/1 /clients /corrections/projects/1 /corrections/samples/1 /samples/1?method=JGS0551 /samples/1?method=JGS0521
                /results /results/6 /results/6/specimens/1 /reports /rigs /accounts /accounts/1 /lab /settings /audit?size=10""");
    }

    @Test
    @Order(3)
    void anOperatorWatchesZoomsStopsAndSteers() throws IOException {
        browser.signIn(address, "operator", PASSWORD);
        assertThat(browser.text(".bench:nth-child(4)"))
                .containsPattern(
                        "(?s)Simulated CD rig.*T-2 No. 1.*about .* left.*Cell pressure.*Age of the reading: \\d s");
        await().atMost(Jar.PATIENCE)
                .until(
                        () -> (Boolean)
                                browser.script(
                                        "return performance.getEntriesByType('resource').filter(each => each.initiatorType === 'fetch').length > 1"));
        browser.script("window.fetch = () => new Promise(() => {})");
        String before = browser.text(".values");
        await("values that are pushed").atMost(Jar.PATIENCE).until(() -> !browser.text(".values")
                .equals(before));

        Api manager = Api.basic(address, "manager", PASSWORD);
        manager.post("runs/4/actions", "{\"action\":\"pause\"}").json();
        browser.awaitText("#stale", "slow to answer");

        open("/runs/4");
        browser.click("#override summary");
        browser.type("override-reason", "Half a thought");
        manager.post("runs/4/actions", "{\"action\":\"resume\"}").json();
        browser.awaitText("#stop", "running");
        assertThat(browser.typed("override-reason")).isEqualTo("Half a thought");
        browser.type("note-text", "Burette topped up");
        browser.press("Add note");
        browser.script("scrollTo(0, 1e6)");
        assertThat(
                        (Boolean)
                                browser.script(
                                        "const stop = document.querySelector('#stop .btn-danger'), at = stop.getBoundingClientRect(); return document.elementFromPoint(at.x + 9, at.y + 9) === stop"))
                .isTrue();
        browser.press("Stop and hold");
        await().atMost(Jar.PATIENCE).untilAsserted(() -> assertThat(browser.text("#log"))
                .containsPattern("Paused.*\\s+obeyed")
                .contains("Note: Burette topped up"));
        browser.click("#controls summary");
        browser.type("rate-strainRatePctPerMin", "０．００５");
        browser.type("rate-reason", "A tight clay");
        browser.press("Set the rate");
        assertThat(browser.text("#log")).contains("to 0.005 %/min: A tight clay");
        browser.press("Resume");

        String plot = "const plot = Chart.getChart(document.querySelector('#figure-1 canvas')); ";
        browser.drag("#figure-1 canvas", 0, 20);
        browser.click("#figure-1 [data-zoom=in]");
        await("single readings").atMost(Jar.PATIENCE).until(() -> (Boolean)
                browser.script(plot + "return plot.scales.x.min > 0 && plot.data.datasets[0].pointRadius > 0"));
        assertThat(browser.script(plot + "return plot.getDatasetMeta(0).dataset.options.borderJoinStyle"))
                .as("corners that stay at their readings")
                .isEqualTo("round");
        browser.screenshot("zoom");
        browser.click("#figure-1 [data-zoom=whole]");
        assertThat((Boolean) browser.script(plot + "return plot.scales.x.min === 0"))
                .isTrue();

        open("/rigs/1");
        browser.awaitText("#manual", "Send");
        browser.type("manual-pressuresKpa[cell_pressure]", "5000");
        browser.press("Send");
        assertThat(browser.text(".invalid-feedback")).startsWith("must be from 0 to");
        browser.type("manual-pressuresKpa[cell_pressure]", "15");
        browser.choose("manual-valves[drainage]", "Close");
        browser.press("Send");
        await().atMost(Jar.PATIENCE).untilAsserted(() -> assertThat(browser.text("main"))
                .containsPattern("(?s)Cell pressure\\s+1[45]\\.\\d kN.*drainage closed\\s+obeyed"));

        calibrate();

        manager.delete("rigs/7/token");
        browser.press("Overview");
        browser.awaitText("#alarms", "Silent");
        assertThat(browser.text(".bench:nth-child(7)")).contains("silent since", "— kN/m²");
        inspect("/ /alarms /runs /runs/4 /rigs/1");
        browser.press("Overview");
        browser.press("Acknowledge");
        assertThat(browser.text("#alarms")).containsPattern("still there\\s+operator");
    }

    /** The first point is captured at the 15 kPa that the rig holds, and the others are typed. */
    private void calibrate() throws IOException {
        browser.press("Calibration and zeroing");
        browser.click("#axial_load_n button");
        browser.awaitText("#history", "Zeroed; it read");
        browser.click("#cell_pressure_kpa a.btn");
        browser.awaitText("h1", "Calibration: Cell pressure");
        browser.press("Capture the count");
        assertThat(browser.text(".alert-danger")).contains("Type the value of the reference");
        browser.type("fit-points[0].reference", "15");
        browser.press("Capture the count");
        assertThat(Double.parseDouble(browser.typed("fit-points[0].count"))).isBetween(1400.0, 1600.0);
        for (int row = 1; row <= 3; row++) {
            browser.type("fit-points[" + row + "].reference", row == 2 ? "４１５" : String.valueOf(202 * row));
            browser.type("fit-points[" + row + "].count", String.valueOf(20_000 * row));
            browser.press("Fit");
        }
        assertThat(browser.text("#residuals")).containsPattern("415\\s+40000\\s+[−-][\\d.]+\\s+4.15\\s+outside");
        assertThat(browser.flaws()).isEmpty();
        browser.screenshot("calibration");
        browser.type("fit-certificate", "<i>P-7</i>");
        browser.press("Save");
        assertThat(browser.text(".invalid-feedback")).startsWith("a residual is outside its tolerance");
        browser.type("fit-points[2].reference", "404");
        browser.press("Save");
        assertThat(browser.text("h1")).contains("<i>P-7</i>", "in force");
        assertThat(browser.text("#verdict")).containsPattern("0.010\\d+ x.*within");
        inspect("/rigs/1/calibrations " + browser.address().getPath());
    }

    @Test
    @Order(4)
    void aLivePageSaysThatItIsStaleAndComesBackByItself() throws IOException {
        browser.signIn(address, "operator", PASSWORD);
        demo.close();
        browser.awaitText("#stale", "The service cannot be reached. This page shows 2");
        startDemo(address.getPort());
        await().atMost(Jar.PATIENCE)
                .until(() -> browser.text("#stale").isEmpty()
                        && browser.texts(".age").size() == 7);
        assertThat(browser.consoleComplaints())
                .allMatch(line -> line.matches(".*(ERR_CONNECTION|ERR_EMPTY|ERR_SOCKET|WebSocket|status of 50).*"));
    }
}
