package org.sanjiku.service.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.simulator.Apparatus;
import org.sanjiku.simulator.SimulatedBoard;
import org.sanjiku.simulator.Soil;
import tools.jackson.databind.JsonNode;

/** Many rigs at 10 Hz with their procedures running and 20 viewers, while an operator keeps stopping one more, which is the agent's own jar on Modbus TCP. */
final class LiveLoad {
    private static final int RIGS = Integer.getInteger("sanjiku.rigs", 200);
    private static final int VIEWERS = 20;
    private static final int WARM_S = 30;
    private static final int HELD_S = Integer.getInteger("sanjiku.seconds", 120);

    /** An agent sends a second's readings together, so up to two seconds' are on their way when all is well. */
    private static final int BEHIND = 30;

    private final List<LightAgent> agents = new CopyOnWriteArrayList<>();
    private final Map<LightAgent, Long> worstBehind = new ConcurrentHashMap<>();
    private final Apparatus apparatus = new Apparatus(Soil.SILT);
    private long nextMs = LightAgent.nowMs();
    private volatile boolean over;

    private LiveLoad() {}

    static void measure(Api manager, Path folder, Map<String, Object> figures) throws Exception {
        new LiveLoad().run(manager, folder, figures);
    }

    /** A tenth of the rigs every 10 ms. A cycle that this thread is late for still counts from when it was due. */
    private void cycle() {
        for (int phase = 0; !over; phase = (phase + 1) % 10, nextMs += 10) {
            LockSupport.parkNanos(1_000_000 * (nextMs - LightAgent.nowMs()));
            for (int i = phase; i < agents.size(); i += 10) {
                LightAgent agent = agents.get(i);
                agent.tick(Math.min(nextMs, LightAgent.nowMs()));
                worstBehind.merge(agent, agent.seq - agent.acknowledged, Math::max);
            }
        }
    }

    private void run(Api manager, Path folder, Map<String, Object> figures) throws Exception {
        Thread cycles = new Thread(this::cycle);
        cycles.setDaemon(true);
        cycles.start();
        JsonNode rig = manager.post("rigs", "{\"name\":\"Real agent\"}").json();
        try (SimulatedBoard board = new SimulatedBoard(apparatus)) {
            Files.writeString(
                    folder.resolve("rig.yaml"),
                    board.rigFile(
                                    URI.create("ws://" + manager.address().getAuthority() + Wire.PATH),
                                    rig.get("token").asString())
                            .replace("cycle_s: 1", "cycle_s: 0.1")
                            .replace(", stuck_s: 20", ""));
            try (Jar real = Jar.agent(folder, "rig.yaml")) {
                IntStream.range(0, RIGS).forEach(number -> agents.add(new LightAgent(manager, number)));
                real.awaitOutput(Pattern.compile("Connected"));
                Percentiles live = new Percentiles();
                List<LightViewer> viewers = Stream.generate(() -> new LightViewer(manager, live))
                        .limit(VIEWERS)
                        .toList();
                String commands = "rigs/" + rig.get("id") + "/commands";
                stopAgainAndAgain(manager, commands, WARM_S);
                live.clear();
                worstBehind.clear();
                Percentiles stops = stopAgainAndAgain(manager, commands, HELD_S);
                Map<LightAgent, Long> behind = Map.copyOf(worstBehind);
                figures.put("live_p99_ms", live.at(0.99));
                figures.put("stop_p99_ms", stops.at(0.99));
                figures.put(
                        "live",
                        Map.of(
                                "median_ms",
                                live.at(0.5),
                                "readings_seen",
                                live.count(),
                                "stop_median_ms",
                                stops.at(0.5),
                                "stops",
                                stops.count(),
                                "most_readings_behind",
                                Collections.max(behind.values())));
                assertThat(live.count()).as("readings seen").isGreaterThan(9L * RIGS * VIEWERS * HELD_S);
                figures.put(
                        "rigs_held",
                        agents.stream()
                                .filter(agent -> !agent.dropped
                                        && behind.get(agent) <= BEHIND
                                        && manager.state(agent.runId).equals("running"))
                                .count());
                viewers.forEach(LightViewer::close);
            }
        } finally {
            over = true;
            agents.forEach(LightAgent::close);
        }
    }

    private Percentiles stopAgainAndAgain(Api operator, String commands, int seconds) throws InterruptedException {
        Percentiles stops = new Percentiles();
        SplittableRandom random = new SplittableRandom(1);
        for (long endMs = LightAgent.nowMs() + 1000L * seconds; LightAgent.nowMs() < endMs; ) {
            operator.post(commands, "{\"moves\":{\"axial\":5}}").json();
            awaitMotor(true);
            Thread.sleep(200 + random.nextInt(100));

            long beganMs = LightAgent.nowMs();
            CompletableFuture<?> asked = CompletableFuture.runAsync(
                    () -> operator.post(commands, "{}").json(), work -> new Thread(work).start());
            awaitMotor(false);
            stops.add(LightAgent.nowMs() - beganMs);
            asked.join();
        }
        return stops;
    }

    private void awaitMotor(boolean running) throws InterruptedException {
        for (long endMs = LightAgent.nowMs() + 60_000;
                (apparatus.registers().read(3, 2, 1)[0] != 0) != running;
                Thread.sleep(2)) {
            assertThat(LightAgent.nowMs()).isLessThan(endMs);
        }
    }
}
