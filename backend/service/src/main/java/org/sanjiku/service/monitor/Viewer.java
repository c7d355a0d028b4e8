package org.sanjiku.service.monitor;

import jakarta.websocket.Session;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Wire;

/** One browser. It is sent what has changed since its last message, and nothing while that one is on its way, so a slow one holds up no other. */
final class Viewer {
    private static final Duration HEARTBEAT = Duration.ofSeconds(1);

    /** It then connects again, and so shows that it is still signed in. */
    private static final Duration LIFETIME = Duration.ofMinutes(1);

    private final Session session;
    private final @Nullable Integer rigId;
    private final Instant opened = Instant.now();
    private Map<Integer, String> seen = Map.of();
    private String mark = "";
    private Instant sent = Instant.EPOCH;
    private volatile boolean busy;

    /** @param rigId the only rig that it wants, if any */
    Viewer(Session session, @Nullable Integer rigId) {
        this.session = session;
        this.rigId = rigId;
    }

    boolean isExpired(Instant now) {
        return opened.plus(LIFETIME).isBefore(now);
    }

    void send(Pulse pulse, Instant now) {
        List<String> changed = pulse.rigs().entrySet().stream()
                .filter(rig -> (rigId == null || rigId.equals(rig.getKey()))
                        && !rig.getValue().equals(seen.get(rig.getKey())))
                .map(Map.Entry::getValue)
                .toList();
        if (busy
                || (changed.isEmpty()
                        && mark.equals(pulse.mark())
                        && sent.plus(HEARTBEAT).isAfter(now))) {
            return;
        }
        busy = true;
        sent = now;
        mark = pulse.mark();
        seen = pulse.rigs();
        session.getAsyncRemote()
                .sendText(
                        "{\"now\":" + now.toEpochMilli() + ",\"mark\":" + Wire.encode(mark) + ",\"rigs\":["
                                + String.join(",", changed) + "]}",
                        result -> busy = !result.isOK());
    }
}
