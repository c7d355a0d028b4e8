package org.sanjiku.service.monitor;

import static java.util.Objects.requireNonNull;

import jakarta.websocket.Session;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.web.socket.CloseStatus;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.adapter.NativeWebSocketSession;
import org.springframework.web.socket.config.annotation.WebSocketConfigurer;
import org.springframework.web.socket.config.annotation.WebSocketHandlerRegistry;
import org.springframework.web.socket.handler.TextWebSocketHandler;

/** A WebSocket and not an event stream, since six of those would use up a browser's connections and hold back its stop button. */
@Component
class LiveFeed extends TextWebSocketHandler implements WebSocketConfigurer {
    private static final Logger LOG = LoggerFactory.getLogger(LiveFeed.class);
    private static final int MOST_VIEWERS = 500;
    private static final Pattern ONE_RIG = Pattern.compile("rig=(\\d{1,9})");
    private final Map<WebSocketSession, Viewer> viewers = new ConcurrentHashMap<>();
    private final Pulse.Source source;

    LiveFeed(Pulse.Source source) {
        this.source = source;
    }

    /** The security filters turn away other sites, in a way that also works behind a proxy. */
    @Override
    public void registerWebSocketHandlers(WebSocketHandlerRegistry registry) {
        registry.addHandler(this, "/live", "/api/v1/live").setAllowedOriginPatterns("*");
    }

    @Override
    public void afterConnectionEstablished(WebSocketSession session) throws IOException {
        if (viewers.size() >= MOST_VIEWERS) {
            session.close(CloseStatus.SERVICE_OVERLOAD);
            return;
        }
        Matcher rig =
                ONE_RIG.matcher(String.valueOf(requireNonNull(session.getUri()).getQuery()));
        viewers.put(
                session,
                new Viewer(
                        requireNonNull(((NativeWebSocketSession) session).getNativeSession(Session.class)),
                        rig.matches() ? Integer.valueOf(rig.group(1)) : null));
    }

    @Override
    public void afterConnectionClosed(WebSocketSession session, CloseStatus status) {
        viewers.remove(session);
    }

    @Scheduled(fixedDelay = 70)
    void beat() {
        if (!viewers.isEmpty()) {
            Pulse pulse = source.take();
            Instant now = Instant.now();
            viewers.forEach((session, viewer) -> {
                try {
                    if (viewer.isExpired(now)) {
                        viewers.remove(session);
                        session.close();
                    } else {
                        viewer.send(pulse, now);
                    }
                } catch (IOException | IllegalStateException e) {
                    LOG.debug("A viewer has gone", e);
                    viewers.remove(session);
                }
            });
        }
    }
}
