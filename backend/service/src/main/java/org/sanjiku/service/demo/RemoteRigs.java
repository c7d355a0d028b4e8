package org.sanjiku.service.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.account.Role;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.simulator.Fittings;
import org.sanjiku.simulator.Soil;
import org.sanjiku.standards.procedure.Plan;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/** Simulated rigs for a service in another process. They learn through its API what an operator would have mounted. */
public final class RemoteRigs implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RemoteRigs.class);

    private final HttpClient http = HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .version(HttpClient.Version.HTTP_1_1)
            .build();
    private final List<SimulatedRig> rigs = new CopyOnWriteArrayList<>();
    private final URI service;
    private String authorization;

    public RemoteRigs(URI service, String managerPassword) {
        this.service = service;
        authorization = "Basic "
                + Base64.getEncoder().encodeToString((Role.MANAGER.key() + ":" + managerPassword).getBytes(UTF_8));
    }

    /** One of each kind. They are registered at the first start, and the folder then keeps their tokens. */
    public void open(Path folder, double speed) throws IOException {
        authorization = "Bearer "
                + kept(folder.resolve("api.json"), "tokens", "Simulated rigs").token();
        URI agents = URI.create(service.resolve(Wire.PATH).toString().replaceFirst("http", "ws"));
        for (Fittings.Kind kind : Fittings.Kind.values()) {
            String name = kind.name().toLowerCase(Locale.ROOT);
            Rigs.RigToken rig = kept(folder.resolve(name + ".json"), "rigs", "Simulated " + name + " rig");
            rigs.add(new SimulatedRig(
                    agents, rig, Soil.SILT, kind, folder.resolve(name), speed, revision -> sceneOn(rig.id())));
        }
    }

    private record Made(@Nullable Integer id, String name, String token) {}

    private Rigs.RigToken kept(Path file, String route, String name) throws IOException {
        if (!Files.exists(file)) {
            // A temporary file is its owner's alone, as a token must be.
            Path draft = Files.createTempFile(Files.createDirectories(file.getParent()), "token", ".tmp");
            try {
                Files.writeString(
                        draft,
                        send(request(route)
                                .header("Content-Type", "application/json")
                                .POST(HttpRequest.BodyPublishers.ofString(Wire.encode(Map.of("name", name))))));
                Files.move(draft, file);
            } finally {
                Files.deleteIfExists(draft);
            }
        }
        Made made = Wire.decode(Files.readString(file), Made.class);
        return new Rigs.RigToken(requireNonNullElse(made.id, 0), made.name, made.token);
    }

    /** The rig's time stands still until the service answers. */
    private Optional<SimulatedRig.Scene> sceneOn(int rigId) {
        while (true) {
            try {
                return Wire.decode(send(request("rigs/" + rigId + "/run")), JsonNode.class)
                        .valueStream()
                        .filter(run -> run.hasNonNull("step"))
                        .findFirst()
                        .map(run -> new SimulatedRig.Scene(
                                run.get("id").asInt(),
                                Wire.decode(run.get("plan").toString(), Plan.class),
                                run.get("specimen").asInt(),
                                run.get("step").asString(),
                                !run.get("checklist").isEmpty()));
            } catch (IOException e) {
                LOG.warn("A simulated rig waits: {}", e.getMessage());
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(2));
                if (rigs.isEmpty()) {
                    return Optional.empty();
                }
            }
        }
    }

    private HttpRequest.Builder request(String route) {
        return HttpRequest.newBuilder(service.resolve("/api/v1/" + route))
                .timeout(Duration.ofSeconds(30))
                .header("Authorization", authorization);
    }

    private String send(HttpRequest.Builder request) throws IOException {
        HttpResponse<String> response;
        try {
            response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new IOException("nothing answers at " + service, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        if (response.statusCode() / 100 != 2) {
            throw new IOException(
                    response.statusCode() == 401
                            ? "the service does not accept the manager's password, or the token kept from it"
                            : "the service answers " + response.body());
        }
        return response.body();
    }

    @Override
    public void close() throws IOException {
        List<SimulatedRig> all = List.copyOf(rigs);
        rigs.clear();
        for (SimulatedRig rig : all) {
            rig.close();
        }
    }
}
