package org.sanjiku.service.bench;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import org.sanjiku.service.testing.Api;

/** Watches every rig, and notes for each reading how long after it was taken the viewer had it or a later one. */
final class LightViewer implements WebSocket.Listener {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .executor(Runnable::run)
            .build();
    private static final String CLOCK = "\"" + LightAgent.CLOCK + "\":";

    private final Api api;
    private final Percentiles latencies;
    private final Map<Integer, Long> seenMs = new HashMap<>();
    private final StringBuilder partial = new StringBuilder();
    private volatile WebSocket socket;
    private volatile boolean closed;

    LightViewer(Api api, Percentiles latencies) {
        this.api = api;
        this.latencies = latencies;
        connect();
    }

    private void connect() {
        var unused = HTTP.newWebSocketBuilder()
                .header("Authorization", api.authorization())
                .buildAsync(URI.create("ws://" + api.address().getAuthority() + "/api/v1/live"), this);
    }

    @Override
    public void onOpen(WebSocket opened) {
        socket = opened;
        opened.request(1);
    }

    @Override
    public synchronized CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
        partial.append(part);
        if (last) {
            String text = partial.toString();
            partial.setLength(0);
            long nowMs = LightAgent.nowMs();
            for (int at = text.indexOf(CLOCK); at >= 0; at = text.indexOf(CLOCK, at + 1)) {
                int id = text.lastIndexOf("{\"id\":", at) + 6;
                int end = at + CLOCK.length();
                while (text.charAt(end) != ',' && text.charAt(end) != '}') {
                    end++;
                }
                long takenMs = (long) Double.parseDouble(text.substring(at + CLOCK.length(), end));
                Long before = seenMs.put(Integer.valueOf(text.substring(id, text.indexOf(',', id))), takenMs);
                for (long ms = takenMs; before != null && ms > before; ms -= 100) {
                    latencies.add(nowMs - ms);
                }
            }
        }
        from.request(1);
        return null;
    }

    /** The service hangs up after a minute, and a page then connects again. */
    @Override
    public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
        if (!closed) {
            connect();
        }
        return null;
    }

    void close() {
        closed = true;
        socket.abort();
    }
}
