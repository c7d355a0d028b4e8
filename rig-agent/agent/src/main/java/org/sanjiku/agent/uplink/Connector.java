package org.sanjiku.agent.uplink;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpTimeoutException;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.TrustManagerFactory;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.protocol.Wire;

/** Opens WebSockets to the service, and says in plain words why one did not open. */
public final class Connector {
    private final RigConfig.Service service;
    private final HttpClient http;

    public Connector(RigConfig.Service service) {
        this.service = service;
        HttpClient.Builder client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY);
        http = (service.trusted().isEmpty() ? client : client.sslContext(trusting(service.trusted()))).build();
    }

    private static SSLContext trusting(List<Certificate> authorities) {
        try {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate authority : authorities) {
                store.setCertificateEntry("trusted " + store.size(), authority);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    WebSocket connect(URI address, WebSocket.Listener listener, Duration timeout)
            throws ExecutionException, InterruptedException {
        return http.newWebSocketBuilder()
                .header("Authorization", "Bearer " + service.token())
                .subprotocols(Wire.LONG_BLOCKS, Wire.BLOCKS)
                .connectTimeout(timeout)
                .buildAsync(address, listener)
                .get();
    }

    /** Hangs up before saying hello, so that it is given no setpoint. */
    public String probe(URI address) throws InterruptedException {
        try {
            connect(address, new WebSocket.Listener() {}, Duration.ofSeconds(3)).abort();
            return "it accepts this rig's token";
        } catch (ExecutionException e) {
            return describe(e);
        }
    }

    static String describe(Exception e) {
        Throwable cause = e instanceof ExecutionException ? requireNonNullElse(e.getCause(), e) : e;
        if (cause instanceof WebSocketHandshakeException refusal) {
            int status = refusal.getResponse().statusCode();
            return status == 401
                    ? "the service does not accept this rig's token"
                    : "the service answers HTTP " + status + "; check ws or wss, and the path " + Wire.PATH;
        }
        if (cause instanceof SSLHandshakeException) {
            return "its certificate is not accepted (" + cause.getMessage()
                    + "); trust must name it or its authority, and it must name this host";
        }
        return cause instanceof ConnectException || cause instanceof HttpTimeoutException
                ? "nothing answers there"
                : cause.toString();
    }
}
