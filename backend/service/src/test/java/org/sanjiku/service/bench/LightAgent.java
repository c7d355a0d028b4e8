package org.sanjiku.service.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Reading;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.LongRun;
import org.sanjiku.service.testing.ScriptedAgent;
import tools.jackson.databind.JsonNode;

/**
 * An agent without its Modbus and its disk, so that hundreds fit beside the service. It sends what the real one does at the same
 * pace, and its pressures follow their setpoints at once. Its last channel is its clock.
 */
final class LightAgent implements WebSocket.Listener {
    static final long ORIGIN_NANOS = System.nanoTime();
    static final String CLOCK = "spare_15";

    private static final HttpClient HTTP = HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .executor(Runnable::run)
            .build();
    private static final List<Channel> CHANNELS = LongRun.channels();

    final int rigId;
    final int runId;
    private final Message.Stream stream = new Message.Stream(UUID.randomUUID(), CHANNELS);
    private final SplittableRandom noise;
    private final WebSocket socket;
    private final StringBuilder partial = new StringBuilder();
    private final List<Reading> unsent = new ArrayList<>();
    private final Queue<String> backlog = new ArrayDeque<>();
    private CompletableFuture<WebSocket> sending;
    private double cellKpa;
    private double backKpa;
    private long ticks;
    private long sentSeq;
    private long sentMs;
    volatile long revision;
    volatile long seq;
    volatile long acknowledged;
    volatile boolean dropped;

    LightAgent(Api manager, int number) {
        JsonNode rig = manager.post("rigs", "{\"name\":\"Rig " + number + "\"}").json();
        rigId = rig.get("id").asInt();
        runId = manager.queue(rigId, "\"log_saturation_s\":0.1,\"log_consolidation_s\":0.1,", 100)
                .at("/run_ids/0")
                .asInt();
        noise = new SplittableRandom(number);
        socket = HTTP.newWebSocketBuilder()
                .header("Authorization", "Bearer " + rig.get("token").asString())
                .subprotocols(Wire.LONG_BLOCKS)
                .buildAsync(URI.create("ws://" + manager.address().getAuthority() + Wire.PATH), this)
                .join();
        assertThat(socket.getSubprotocol()).isEqualTo(Wire.LONG_BLOCKS);
        sending = CompletableFuture.completedFuture(socket);
        Capabilities has = ScriptedAgent.RIG;
        send(Wire.encode(new Message.Hello(
                Wire.PROTOCOL,
                new Capabilities(stream.scales().names(), has.regulators(), has.motors(), has.valves(), true))));
        send(Wire.encode(stream));
        await().atMost(Jar.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(40))
                .until(() -> {
                    send(status(counts(), 0));
                    return manager.post("runs/" + runId + "/mount", "").status == 200;
                });
    }

    static long nowMs() {
        return (System.nanoTime() - ORIGIN_NANOS) / 1_000_000;
    }

    private synchronized void send(String text) {
        sending = sending.thenCompose(open -> open.sendText(text, true));
    }

    synchronized int[] counts() {
        double[] kpa = {cellKpa, backKpa, backKpa};
        return IntStream.range(0, CHANNELS.size())
                .map(i -> i < 6
                        ? (i < 3 ? (int) (1000 * kpa[i]) : 0) + noise.nextInt(-20, 21)
                        : noise.nextInt(-8_000_000, 8_000_000))
                .toArray();
    }

    private String status(int[] counts, long nowMs) {
        StringBuilder values = new StringBuilder();
        StringBuilder raw = new StringBuilder();
        for (int i = 0; i < counts.length; i++) {
            String name = (i == 0 ? "\"" : ",\"") + CHANNELS.get(i).name() + "\":";
            values.append(name)
                    .append(i == counts.length - 1 ? String.valueOf(nowMs) : counts[i] + (i == 4 ? "e-5" : "e-3"));
            raw.append(name).append(counts[i]).append(".3");
        }
        return "{\"type\":\"status\",\"revision\":" + revision + ",\"values\":{" + values + "},\"counts\":{" + raw
                + "},\"backlog\":{\"readings\":" + (seq - acknowledged) + ",\"seconds\":1}}";
    }

    private Reading reading(int[] counts) {
        long number = seq + 1;
        seq = number;
        return new Reading(
                number,
                1_800_000_000_000L + 100 * number,
                revision,
                IntStream.of(counts).boxed().toList(),
                null);
    }

    private String batch(List<Reading> readings) {
        Message.Readings batch = new Message.Readings(stream.id(), readings);
        return Wire.encode(Message.Block.of(batch).map(Message.class::cast).orElse(batch));
    }

    /** One control cycle, which was due at this time. */
    synchronized void tick(long dueMs) {
        int[] counts = counts();
        if (revision > 0) {
            unsent.add(reading(counts));
        }
        if (ticks++ % 2 == 0) {
            send(status(counts, dueMs));
        }
        if (acknowledged == sentSeq && !unsent.isEmpty() && (dueMs - sentMs >= 1000 || unsent.size() >= 50)) {
            List<Reading> next = unsent.subList(0, Math.min(unsent.size(), Wire.MAX_BATCH));
            sentSeq += next.size();
            sentMs = dueMs;
            send(batch(next));
            next.clear();
        }
    }

    /** Readings under the latest setpoint, as after an outage, ready to be sent. Returns their counts. */
    synchronized List<int[]> fallBehind(int readings) {
        List<int[]> counts = Stream.generate(this::counts).limit(readings).toList();
        counts.forEach(each -> unsent.add(reading(each)));
        for (int from = 0, size = Wire.MAX_BATCH;
                from < unsent.size();
                from += size, size = Math.min(Wire.MAX_BLOCK, 2 * size)) {
            backlog.add(batch(unsent.subList(from, Math.min(unsent.size(), from + size))));
        }
        unsent.clear();
        return counts;
    }

    /** Each acknowledgement sends the next batch. */
    synchronized void drain() {
        Optional.ofNullable(backlog.poll()).ifPresent(this::send);
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
        partial.append(text);
        if (last) {
            take(Wire.decode(partial.toString(), Message.class));
            partial.setLength(0);
        }
        from.request(1);
        return null;
    }

    private synchronized void take(Message message) {
        if (message instanceof Message.Ack ack) {
            acknowledged = ack.seq();
            drain();
        } else if (message instanceof Message.Setpoint setpoint && setpoint.revision() > revision) {
            revision = setpoint.revision();
            cellKpa = setpoint.command().action(Names.CELL_REGULATOR) instanceof Action.Ramp ramp
                    ? ramp.target()
                    : cellKpa;
            backKpa = setpoint.command().action(Names.BACK_REGULATOR) instanceof Action.Ramp ramp
                    ? ramp.target()
                    : backKpa;
        }
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
        dropped = true;
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
        dropped = true;
    }

    void close() {
        socket.abort();
    }
}
