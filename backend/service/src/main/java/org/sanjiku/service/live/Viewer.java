package org.sanjiku.service.live;

import jakarta.websocket.Session;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
    private final Set<Pulse.RigPulse> seen = new HashSet<>();
    private String mark = "";
    private Instant sent = Instant.EPOCH;
    private volatile boolean busy;

    /** @param now the service's clock, in ms since 1970 */
    record Update(long now, String mark, List<Pulse.RigPulse> rigs) {}

    /** @param rigId the only rig that it wants, if any */
    Viewer(Session session, @Nullable Integer rigId) {
        this.session = session;
        this.rigId = rigId;
    }

    boolean isExpired(Instant now) {
        return opened.plus(LIFETIME).isBefore(now);
    }

    void send(Pulse pulse, Instant now) {
        List<Pulse.RigPulse> changed = pulse.rigs().stream()
                .filter(rig -> (rigId == null || rigId == rig.id()) && !seen.contains(rig))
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
        seen.clear();
        seen.addAll(pulse.rigs());
        session.getAsyncRemote()
                .sendText(Wire.encode(new Update(now.toEpochMilli(), mark, changed)), result -> busy = !result.isOK());
    }
}
