package org.sanjiku.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.agent.Agent;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.testing.Browser;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.TestLab;

/** A load frame that a person works, with its two gauges on a data logger: booked, run and reported in the browser. */
class HandWorkedRigIT {
    private static final double STRENGTH_KPA = 80;
    private static final double PCT_PER_MIN = 5;

    @TempDir
    Path folder;

    private final TestLab lab = TestLab.get();
    private volatile long motorStartedNanos;

    /** A reply of the logger. The specimen is 50 by 100 mm, bears its strength from 0.3 to 1.1 % of strain, and then breaks. */
    private String scan() {
        double pct = motorStartedNanos == 0 ? 0 : PCT_PER_MIN * (System.nanoTime() - motorStartedNanos) / 60e9;
        double share = Math.max(0, Math.min(1, Math.min(pct / 0.3, (1.7 - pct) / 0.6)));
        double loadN = 3 + share * STRENGTH_KPA * Math.PI / 4 * 2.5 / (1 - pct / 100);
        return String.format(
                Locale.ROOT, "2026/01/01 09:30:00\r\nM003  %+.2f\r\nM004  %+.3f\r\nEND       \r\n", 2 * loadN, 1 + pct);
    }

    private Void answer(ServerSocket logger) throws IOException {
        try (Socket client = logger.accept()) {
            BufferedReader requests = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
            while ("ST".equals(requests.readLine())) {
                client.getOutputStream().write(scan().getBytes(UTF_8));
            }
        }
        return null;
    }

    @Test
    void isLoggedAndReported() throws IOException {
        Rigs.RigToken rig = lab.newRig();
        ScheduledExecutorService threads = Executors.newScheduledThreadPool(2);
        try (ServerSocket logger = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Agent agent = Agent.start(Files.writeString(folder.resolve("rig.yaml"), """
                        service: %s
                        token: "%s"
                        devices: {logger: {profile: tds-530, host: 127.0.0.1, port: %d, timeout_ms: 20000}}
                        channels:
                          axial_load_n: {device: logger, terminal: ch3, b: 0.5, resolution: 0.01}
                          axial_displacement_mm: {device: logger, terminal: ch4, b: 1}
                        """.formatted(
                                lab.lab.agentAddress(), rig.token(), logger.getLocalPort())));
                Browser browser = new Browser(folder)) {
            Future<?> answering = threads.submit(() -> answer(logger));
            Future<?> cycling = threads.scheduleWithFixedDelay(
                    () -> agent.cycle(System.currentTimeMillis()), 0, 100, TimeUnit.MILLISECONDS);
            lab.awaitOnline(rig, true);
            browser.signIn(lab.lab.address(), "manager", TestLab.PASSWORD);
            book(browser, rig);
            work(browser, rig);

            assertThat(List.of(answering, cycling)).noneMatch(Future::isDone);
            assertThat(browser.consoleComplaints()).isEmpty();
        } finally {
            threads.shutdownNow();
        }
    }

    private void book(Browser browser, Rigs.RigToken rig) throws IOException {
        browser.open(lab.lab.address().resolve("/samples/" + lab.manager.newSample() + "?method=JGS0511"));
        browser.press("One fewer");
        browser.press("One fewer");
        browser.type("series-preparation", "Trimming");
        browser.type("series-strainRatePctPerMin", "5");
        browser.type("series-specimens[0].diameterMm", "50");
        browser.type("series-specimens[0].heightMm", "100");
        browser.choose("series-specimens[0].settings[remoulded]", "Remoulded");
        browser.choose("series-specimens[0].rigId", rig.name());
        browser.press("Queue the series");
        assertThat(browser.text(".invalid-feedback")).contains("at most 1.25 %/min");
        assertThat(browser.flaws()).isEmpty();
        browser.screenshot("unconfined-form");
        browser.type("series-deviationReason", "A quick look");
        browser.press("Queue the series");
        browser.awaitText(".alert-warning", "must work axial by hand");
    }

    private void work(Browser browser, Rigs.RigToken rig) throws IOException {
        int id = lab.jdbc
                .sql("select id from run where rig_id = ?")
                .param(rig.id())
                .query(Integer.class)
                .single();
        browser.open(lab.lab.address().resolve("/runs/" + id));
        browser.awaitText(".calls", "upper platen");
        browser.press("The specimen is mounted");
        browser.awaitText(".checklist", "run the axial motor at 5.00 mm/min");
        lab.operator.post("runs/" + id + "/actions", "{\"action\":\"confirm\"}").json();
        await().atMost(Jar.PATIENCE).until(() -> lab.operator.readings(id).stream()
                .anyMatch(row -> row.get("stage").equals("shear")));
        motorStartedNanos = System.nanoTime();
        browser.awaitText(".figures", "Compressive stress");
        browser.screenshot("unconfined-run");
        browser.awaitText(".checklist", "Stop the axial motor now");
        lab.operator.post("runs/" + id + "/actions", "{\"action\":\"confirm\"}").json();
        await().atMost(Jar.PATIENCE).until(() -> lab.operator.state(id).equals("finished"));

        String result = "results/" + lab.operator.get("runs/" + id).json().get("result_id");
        assertThat(lab.operator
                        .get(result)
                        .json()
                        .at("/specimens/0/results/compressive_strength_kpa/reported")
                        .asString())
                .isEqualTo("80.0");
        browser.open(lab.lab.address().resolve("/" + result));
        assertThat(browser.text("main")).contains("Unconfined compressive strength", "Remoulded");
        assertThat(browser.flaws()).isEmpty();
        browser.screenshot("unconfined-result");
    }
}
