package org.sanjiku.service.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.service.testing.Outside;
import org.sanjiku.simulator.Soil;
import tools.jackson.databind.JsonNode;

/**
 * Every fault in mid-consolidation and again in mid-shear, with the service, PostgreSQL and each agent as processes. {@link Watch}
 * guards the specimen throughout, and {@link Station#finish} accounts for every reading. The rigs run side by side, as in a lab.
 */
class FaultsIT {
    @TempDir
    static Path folder;

    private static final ExecutorService RIGS = Executors.newCachedThreadPool();
    private static Server server;
    private static Future<Outcome> undisturbed;
    private static Future<Outcome> link;
    private static Future<Outcome> day;
    private static Future<Outcome> rig;

    private record Outcome(double strengthKpa, int resumed, List<String> log, JsonNode specimen) {}

    @BeforeAll
    static void start() throws IOException {
        Outside.program("prlimit");
        server = new Server(folder);
        undisturbed = RIGS.submit(() -> test("undisturbed"));
        link = RIGS.submit(() -> test(
                "link",
                Mishap.LINK_CUT,
                Mishap.LINK_HALF_OPEN,
                Mishap.MESSAGES_DOUBLED,
                Mishap.HOSTILE_NEIGHBOUR,
                Mishap.SECOND_AGENT));
        day = RIGS.submit(() -> test("day", Mishap.LINK_DOWN_FOR_A_DAY));
        rig = RIGS.submit(() -> test(
                "rig",
                Mishap.AGENT_KILLED,
                Mishap.SPOOL_TORN,
                Mishap.SPOOL_DISK_FULL,
                Mishap.AGENT_CLOCK_STEPPED,
                Mishap.BOARD_SILENT,
                Mishap.BOARD_LATE,
                Mishap.BOARD_REFUSING,
                Mishap.TOKEN_REVOKED));
    }

    @AfterAll
    static void stop() throws InterruptedException {
        RIGS.shutdown();
        assertThat(RIGS.awaitTermination(20, TimeUnit.MINUTES)).isTrue();
        Optional.ofNullable(server).ifPresent(Server::close);
    }

    private static Outcome test(String name, Mishap... mishaps) throws Exception {
        try (Station station =
                new Station(server, name, Stream.of(mishaps).anyMatch(mishap -> mishap.reach == Mishap.Reach.RIG))) {
            station.mount();
            for (String step : List.of("consolidation", "shear")) {
                station.runTo(step);
                station.runOn(30);
                for (Mishap mishap : mishaps) {
                    assertThat(station.step()).as("before %s", mishap).isEqualTo(step);
                    mishap.befall(station);
                }
            }
            station.finish();
            return new Outcome(
                    station.strengthKpa(),
                    station.resumed,
                    station.log(),
                    station.get("results/" + station.resultId()).at("/specimens/0"));
        }
    }

    private static void assertUnharmed(String name, Outcome outcome) throws Exception {
        System.out.printf(
                "%s: %+.3f %% from the undisturbed strength%n",
                name, 100 * (outcome.strengthKpa / undisturbed.get().strengthKpa - 1));
        assertThat(outcome.strengthKpa).isCloseTo(undisturbed.get().strengthKpa, withinPercentage(0.5));
        assertThat(outcome.resumed).as("%s", outcome.log).isZero();
    }

    @Test
    void anUndisturbedRunFindsTheSoilsStrengthAndLogsNoGap() throws Exception {
        assertThat(undisturbed.get().strengthKpa)
                .isCloseTo(Soil.SILT.drainedStrengthKpa(Station.STRESS_KPA), withinPercentage(1));
        assertThat(undisturbed.get().log)
                .noneMatch(line -> line.matches(".*(never arrived|started again|could not read).*"));
    }

    @Test
    void noFaultOfTheLinkOrOfAnotherAgentLeavesATrace() throws Exception {
        assertUnharmed("link", link.get());
        assertThat(link.get().log).noneMatch(line -> line.contains("never arrived"));
        // At one cycle a second, the silt drains ahead of the piston when its valve opens, with a fault or without.
        assertThat(link.get().specimen.get("deviations").findValuesAsString("clause"))
                .isEqualTo(undisturbed.get().specimen.get("deviations").findValuesAsString("clause"))
                .containsExactly("5.2 b)");
    }

    @Test
    void aDayWithoutTheServiceEndsAtTheSetpointsOwnLimit() throws Exception {
        assertUnharmed("day", day.get());
        assertThat(day.get().log).noneMatch(line -> line.contains("never arrived"));
    }

    @Test
    void faultsOfTheAgentAndItsBoardLoseOnlyWhatWasTornAndTheReportSaysSo() throws Exception {
        assertUnharmed("rig", rig.get());
        assertThat(rig.get().log)
                .filteredOn(line -> line.contains("never arrived"))
                .hasSize(2);
        assertThat(rig.get().specimen.toString())
                .contains("controller was restarted", "could not be read", "never arrived");
    }

    @Test
    void theServiceAndItsDatabaseAreKilledAndItsClockIsSet() throws Exception {
        undisturbed.get();
        Outcome outcome = test("service", Mishap.SERVICE_KILLED, Mishap.DATABASE_KILLED, Mishap.SERVICE_CLOCK_SET_BACK);
        assertUnharmed("service", outcome);
        assertThat(outcome.log).noneMatch(line -> line.contains("never arrived"));
    }
}
