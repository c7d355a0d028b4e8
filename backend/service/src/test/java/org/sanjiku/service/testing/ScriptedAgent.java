package org.sanjiku.service.testing;

import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Reading;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.rig.Rigs;

/** The far end of a real WebSocket, saying what a test tells it to. */
public final class ScriptedAgent implements WebSocket.Listener, AutoCloseable {
    public static final Capabilities RIG = new Capabilities(
            Names.TRIAXIAL_CHANNELS,
            Map.of(Names.CELL_REGULATOR, 1000.0, Names.BACK_REGULATOR, 500.0),
            Map.of(Names.AXIAL_MOTOR, 2.0),
            List.of(Names.DRAINAGE_VALVE),
            false);

    public final Message.Stream stream = new Message.Stream(
            UUID.randomUUID(),
            Names.TRIAXIAL_CHANNELS.stream()
                    .map(name -> new Channel(name, 0.001, 0.1, 0))
                    .toList());
    private final List<Message> received = new CopyOnWriteArrayList<>();
    private final CompletableFuture<String> closed = new CompletableFuture<>();
    private final StringBuilder partial = new StringBuilder();
    private final WebSocket socket;

    public ScriptedAgent(String token) {
        this(TestLab.get().lab.agentAddress(), token);
    }

    public ScriptedAgent(URI service, String token) {
        socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .header("Authorization", "Bearer " + token)
                .buildAsync(service, this)
                .join();
    }

    public static ScriptedAgent online(Rigs.RigToken rig) {
        return online(rig, RIG);
    }

    public static ScriptedAgent online(Rigs.RigToken rig, Capabilities has) {
        ScriptedAgent agent = new ScriptedAgent(rig.token());
        agent.send(new Message.Hello(Wire.PROTOCOL, has));
        agent.send(agent.stream);
        agent.send(new Message.Status(0, Map.of(), null));
        TestLab.get().awaitOnline(rig, true);
        return agent;
    }

    public void send(Message message) {
        sendText(Wire.encode(message));
    }

    /** Reports values and the newest setpoint, until the service has them. */
    public void report(Rigs.RigToken rig, Map<String, Double> values) {
        Message.Status status = new Message.Status(
                all(Message.Setpoint.class).stream()
                        .mapToLong(Message.Setpoint::revision)
                        .max()
                        .orElse(0),
                values,
                null);
        await().atMost(Jar.PATIENCE).until(() -> {
            send(status);
            return status.equals(
                    TestLab.get().lab.bean(Rigs.class).get(rig.id()).status());
        });
    }

    /** The service may hang up in mid-message, which is what some tests are after. */
    public void sendText(String text) {
        socket.sendText(text, true).exceptionally(failure -> socket).join();
    }

    public static Reading reading(long seq, long revision, Integer cellCount) {
        return new Reading(seq, 1000 * seq, revision, Arrays.asList(cellCount, 0, 0, 0, 0, 0), null);
    }

    /** Sends a batch and waits for its acknowledgement. */
    public void deliver(Reading... readings) {
        int before = all(Message.Ack.class).size();
        send(new Message.Readings(stream.id(), List.of(readings)));
        await().atMost(Jar.PATIENCE).until(() -> all(Message.Ack.class).size() > before);
    }

    public <T extends Message> List<T> all(Class<T> kind) {
        return received.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    public long awaitRevisionAfter(long revision) {
        return await().atMost(Jar.PATIENCE)
                .until(
                        () -> all(Message.Setpoint.class).stream()
                                .mapToLong(Message.Setpoint::revision)
                                .max()
                                .orElse(0),
                        newest -> newest > revision);
    }

    public String awaitClose() {
        return closed.orTimeout(1, TimeUnit.MINUTES).join();
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence data, boolean last) {
        partial.append(data);
        if (last) {
            received.add(Wire.decode(partial.toString(), Message.class));
            partial.setLength(0);
        }
        from.request(1);
        return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
        closed.complete(code + " " + reason);
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
        closed.complete("broken");
    }

    @Override
    public void close() {
        socket.abort();
    }
}
