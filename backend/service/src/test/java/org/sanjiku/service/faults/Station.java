package org.sanjiku.service.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.testing.Jar;
import tools.jackson.databind.JsonNode;

/** One rig with an agent in its own process, a clock that runs as fast as the service follows, and a record of each reading taken. */
final class Station implements AutoCloseable {
    static final double STRESS_KPA = 100;

    final Server server;
    final Path folder;
    final FlakyBoard board = new FlakyBoard();
    final Link link;
    final FakeClock clock;
    final Watch watch = new Watch(board);
    final int rigId;

    /** The axial load of each reading that the agent took, by its time. */
    final NavigableMap<Long, Double> taken = new TreeMap<>();

    private final boolean guarded;
    private long timeMs = System.currentTimeMillis();
    private boolean commandIsNew;
    private JsonNode series;
    String token;
    AgentProcess agent;
    int resumed;

    /** @param guarded whether its board has a watchdog and a short time-out, which a rig needs whose board is to fail */
    Station(Server server, String name, boolean guarded) throws IOException {
        this.server = server;
        this.guarded = guarded;
        folder = Files.createDirectory(server.folder.resolve(name));
        link = new Link(server.manager.address().getPort());
        clock = new FakeClock(folder);
        JsonNode rig = server.ask(
                api -> api.post("rigs", "{\"name\":\"" + name + "\"}").json());
        rigId = rig.get("id").asInt();
        token = rig.get("token").asString();
        startAgent();
    }

    Path writeRigFile() throws IOException {
        String guards =
                "timeout_ms: " + FlakyBoard.TIMEOUT_MS + ", watchdog: {address: " + FlakyBoard.WATCHDOG_ADDRESS + "}";
        return Files.writeString(
                folder.resolve("rig.yaml"),
                board.rigFile(link.address(), token)
                        .replace("timeout_ms: 20000", guarded ? guards : "timeout_ms: 20000"));
    }

    void startAgent() throws IOException {
        agent = new AgentProcess(writeRigFile());
    }

    /** A new specimen, always the same one. */
    void mount() throws IOException, InterruptedException {
        series = server.ask(api -> api.queue(rigId, STRESS_KPA));
        dawdleUntil(() -> server.ask(api -> api.post(run() + "/mount", "").status) == 200);
        board.apparatus.mount(50, 100, 1);
        taken.clear();
        dawdleUntil(() -> !taken.isEmpty());
        deliver();
    }

    String run() {
        return "runs/" + series.at("/run_ids/0");
    }

    JsonNode get(String path) {
        return server.ask(api -> api.get(path).json());
    }

    JsonNode rig() {
        return get("rigs?size=500")
                .valueStream()
                .filter(rig -> rig.get("id").asInt() == rigId)
                .findFirst()
                .orElseThrow();
    }

    /** Empty once the run is over. */
    String step() {
        return get(run()).path("step").asString("");
    }

    List<String> log() {
        return get(run() + "/events").findValuesAsString("text");
    }

    List<Map<String, String>> stored() {
        return server.ask(api -> api.readings(series.at("/run_ids/0").asInt()));
    }

    int resultId() {
        return series.get("result_id").asInt();
    }

    double strengthKpa() {
        return get("results/" + resultId())
                .at("/specimens/0/results/compressive_strength_kpa/value")
                .asDouble();
    }

    /** The load at each scan that may still be logged. */
    private final NavigableMap<Long, Double> scanned = new TreeMap<>();

    /** One cycle of the agent and one second of the rig. Returns whether a reading was taken. */
    boolean tick() throws IOException {
        String[] answer = agent.ask(Long.toString(timeMs)).split(" ", 2);
        if (answer.length > 1) {
            watch.command = Wire.decode(answer[1], Message.Setpoint.class).command();
            commandIsNew = true;
        }
        scanned.put(timeMs, board.values().get(Names.AXIAL_LOAD_N));
        List<Long> logged = Stream.of(Wire.decode(answer[0], Long[].class)).toList();
        for (long atMs : logged) {
            taken.put(atMs, scanned.get(atMs));
            scanned.headMap(atMs).clear();
        }
        pass(1);
        watch.limits();
        return !logged.isEmpty();
    }

    /** The rig by itself. */
    void pass(int seconds) {
        for (int i = 0; i < seconds; i++) {
            board.advance(1000);
            timeMs += 1000;
            watch.pressures();
        }
    }

    /** Takes up the clock of an agent that has run in real time, and the readings that it took. */
    void catchUp() {
        long originMs = taken.firstKey();
        for (Map<String, String> row : stored()) {
            taken.putIfAbsent(originMs + Math.round(1000 * Double.parseDouble(row.get("time_s"))), Double.NaN);
        }
        timeMs = Math.max(timeMs, taken.lastKey() + 60_000);
    }

    private boolean logs() {
        return watch.command.logging() != null;
    }

    /** Takes readings without waiting for the service. */
    void runAhead(int readings) throws IOException {
        for (int left = readings; left > 0 && logs(); ) {
            left -= tick() ? 1 : 0;
        }
    }

    /** Waits, with the rig's time standing still, until the service has every reading. */
    void deliver() throws IOException {
        long deadline = System.nanoTime() + Jar.PATIENCE.toNanos();
        while (!agent.ask("wait").equals("true")) {
            assertThat(deadline - System.nanoTime()).as(agent.output()).isPositive();
        }
    }

    /** Takes readings in step with the service. */
    void runOn(int readings) throws IOException {
        for (int i = 0; i < readings && logs(); i++) {
            runAhead(1);
            deliver();
        }
    }

    /** Lets the rig's time pass slowly, for what the service does in real time. */
    void dawdleUntil(Callable<Boolean> done) {
        await().atMost(Jar.PATIENCE)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(300))
                .until(() -> {
                    boolean found = done.call();
                    if (!found) {
                        tick();
                    }
                    return found;
                });
    }

    /** As an operator would: a run that stands still must say why, and is resumed. */
    void runTo(String step) throws IOException {
        for (int readings = 0; ; readings++) {
            if (commandIsNew || readings % 50 == 0 || !logs()) {
                commandIsNew = false;
                if (attend().equals(step)) {
                    return;
                }
                assertThat(logs() && readings < 20_000)
                        .as("on the way to %s: %s", step, logs() ? "" : log())
                        .isTrue();
            }
            runOn(1);
        }
    }

    /** Returns the run's step. */
    String attend() {
        JsonNode run = get(run());
        if (run.get("state").asString().matches("paused|waiting")) {
            assertThat(run.get("needs").asString()).isNotBlank();
            resumed++;
            server.ask(api ->
                    api.post(run() + "/actions", "{\"action\":\"resume\"}").json());
        }
        return run.path("step").asString("");
    }

    /** Runs to the end. Every reading must then be stored once, with its value, and every missing number be in the log. */
    void finish() throws IOException {
        runTo("");
        tick();
        deliver();
        assertThat(get(run()).get("state").asString()).isEqualTo("finished");
        List<Map<String, String>> rows = stored();
        assertThat(rows)
                .extracting(row -> taken.firstKey() + Math.round(1000 * Double.parseDouble(row.get("time_s"))))
                .isEqualTo(List.copyOf(taken.keySet()));
        List<String> log = log();
        Iterator<Double> loads = taken.values().iterator();
        long next = Long.parseLong(rows.get(0).get("seq"));
        for (Map<String, String> row : rows) {
            long seq = Long.parseLong(row.get("seq"));
            if (seq != next) {
                assertThat(log).contains("Readings " + next + " to " + (seq - 1) + " never arrived from the rig.");
            }
            next = seq + 1;
            double load = loads.next();
            if (!Double.isNaN(load) && !row.get(Names.AXIAL_LOAD_N).isEmpty()) {
                assertThat(Double.parseDouble(row.get(Names.AXIAL_LOAD_N))).isCloseTo(load, within(1e-6));
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (board;
                link) {
            agent.close();
        }
    }
}
