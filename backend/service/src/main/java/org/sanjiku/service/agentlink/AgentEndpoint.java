package org.sanjiku.service.agentlink;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.account.Secrets;
import org.sanjiku.service.rig.Rigs;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.socket.WebSocketHandler;
import org.springframework.web.socket.config.annotation.EnableWebSocket;
import org.springframework.web.socket.config.annotation.WebSocketConfigurer;
import org.springframework.web.socket.config.annotation.WebSocketHandlerRegistry;
import org.springframework.web.socket.server.HandshakeInterceptor;

/** Lets in an agent that bears a rig's token. */
@Configuration(proxyBeanMethods = false)
@EnableWebSocket
class AgentEndpoint implements WebSocketConfigurer, HandshakeInterceptor {
    static final String RIG_ID = "rigId";
    static final String TOKEN = "token";

    private final AgentLinks links;
    private final Rigs rigs;

    AgentEndpoint(AgentLinks links, Rigs rigs) {
        this.links = links;
        this.rigs = rigs;
    }

    @Override
    public void registerWebSocketHandlers(WebSocketHandlerRegistry registry) {
        registry.addHandler(links, Wire.PATH).addInterceptors(this);
    }

    @Override
    public boolean beforeHandshake(
            ServerHttpRequest request,
            ServerHttpResponse response,
            WebSocketHandler handler,
            Map<String, Object> attributes) {
        Secrets.bearer(request.getHeaders().getFirst(HttpHeaders.AUTHORIZATION))
                .ifPresent(token -> rigs.withToken(token)
                        .ifPresent(rigId -> attributes.putAll(Map.of(RIG_ID, rigId, TOKEN, token))));
        if (!attributes.containsKey(RIG_ID)) {
            response.setStatusCode(HttpStatus.UNAUTHORIZED);
        }
        return attributes.containsKey(RIG_ID);
    }

    @Override
    public void afterHandshake(
            ServerHttpRequest request,
            ServerHttpResponse response,
            WebSocketHandler handler,
            @Nullable Exception exception) {}
}
