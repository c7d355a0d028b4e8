package org.sanjiku.service.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.boot.ssl.pem.PemSslStoreDetails;
import tools.jackson.databind.JsonNode;

/** A program that uses the lab over HTTP. */
public record Api(URI address, String authorization) {
    private static final AtomicReference<HttpClient> HTTP = new AtomicReference<>(client().build());

    private static HttpClient.Builder client() {
        return HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).version(HttpClient.Version.HTTP_1_1);
    }

    /** From now on, https is trusted with this certificate alone. */
    public static void trust(Path certificate) {
        var store = PemSslStoreDetails.forCertificate("file:" + certificate);
        HTTP.set(client().sslContext(
                        SslBundle.of(new PemSslStoreBundle(null, store)).createSslContext())
                .build());
    }

    /** What came back. */
    public static final class Answer {
        public final int status;
        public final HttpHeaders headers;
        public final byte[] bytes;

        Answer(HttpResponse<byte[]> response) {
            status = response.statusCode();
            headers = response.headers();
            bytes = response.body();
        }

        public String text() {
            return new String(bytes, UTF_8);
        }

        /** The body of a success. */
        public JsonNode json() {
            assertThat(status).as(text()).isBetween(200, 299);
            return Sheets.JSON.readTree(bytes);
        }

        public int id() {
            return json().get("id").asInt();
        }

        /** The detail of a problem with this status. */
        public String problem(int expected) {
            assertThat(status).as(text()).isEqualTo(expected);
            assertThat(headers.firstValue("Content-Type")).hasValue("application/problem+json");
            return Sheets.JSON.readTree(bytes).get("detail").asString();
        }
    }

    public static Api basic(URI address, String user, String password) {
        return new Api(address, "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
    }

    /** The same account by a token, which spares each request a password hash. */
    public Api withToken() {
        return new Api(
                address,
                "Bearer "
                        + post("tokens", "{\"name\":\"test\"}")
                                .json()
                                .get("token")
                                .asString());
    }

    /** @param path under /api/v1 unless it starts with a slash */
    public HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        address.resolve(path.startsWith("/") ? path : "/api/v1/" + path))
                .timeout(Duration.ofMinutes(1));
        return authorization.isEmpty() ? request : request.header("Authorization", authorization);
    }

    public static Answer send(HttpRequest.Builder request) {
        try {
            return new Answer(HTTP.get().send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public Answer get(String path) {
        return send(request(path));
    }

    public Answer post(String path, String json) {
        return send(request(path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json)));
    }

    public Answer upload(String path, Map<String, byte[]> files) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        files.forEach((name, content) -> {
            body.writeBytes(
                    ("--part\r\nContent-Disposition: form-data; name=\"file\"; filename=\"" + name + "\"\r\n\r\n")
                            .getBytes(UTF_8));
            body.writeBytes(content);
            body.writeBytes("\r\n".getBytes(UTF_8));
        });
        body.writeBytes("--part--\r\n".getBytes(UTF_8));
        return send(request(path)
                .header("Content-Type", "multipart/form-data; boundary=part")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body.toByteArray())));
    }

    /** A new client's project. */
    public JsonNode newProject() {
        int client = post("clients", "{\"name\":\"" + UUID.randomUUID() + "\"}").id();
        return post("projects", "{\"client_id\":" + client + ",\"name\":\"Quay\"}")
                .json();
    }

    /** Of a new project. */
    public int newSample() {
        return post("projects/" + newProject().get("id") + "/samples", "{\"name\":\"S\",\"particle_density\":2.68}")
                .id();
    }

    /** @param made a series or an import */
    public JsonNode awaitReport(JsonNode made, int revision) {
        return await().atMost(Jar.PATIENCE)
                .until(
                        () -> get("reports?size=500")
                                .json()
                                .valueStream()
                                .filter(each -> each.get("result_id").equals(made.get("result_id"))
                                        && each.get("revision").asInt() == revision)
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    /** @param project null keeps it to the lab */
    public JsonNode importSheet(JsonNode project) {
        return upload(
                        "imports" + (project == null ? "" : "?project_id=" + project.get("id")),
                        Map.of("s.xml", Sheets.dataSheet().getBytes(UTF_8)))
                .json();
    }

    /** Approves and releases an import's draft, and returns its id. */
    public int release(JsonNode imported) {
        post("reports/" + imported.get("report_id") + "/approve", "{}").json();
        return post("reports/" + imported.get("report_id") + "/release", "").id();
    }

    public Answer delete(String path) {
        return send(request(path).DELETE());
    }

    /** A browser's session: its cookie and its CSRF token. */
    public record Session(String cookie, String csrf) {}

    public Session session(String path, String cookie) {
        Answer page = send(new Api(address, "").request(path).header("Cookie", cookie));
        Matcher token = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"").matcher(page.text());
        assertThat(token.find()).isTrue();
        return new Session(page.headers.firstValue("Set-Cookie").orElse(cookie).split(";", -1)[0], token.group(1));
    }

    /** By the form. */
    public Session signIn(String user, String password) {
        Session before = session("/login", "none=0");
        Answer answer = send(new Api(address, "")
                .request("/login")
                .header("Cookie", before.cookie())
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString("username=" + user + "&password="
                        + URLEncoder.encode(password, UTF_8) + "&_csrf=" + before.csrf())));
        return session(
                "/account",
                answer.headers.firstValue("Set-Cookie").orElseThrow().split(";", -1)[0]);
    }

    /** The name of an account that signs in by password. */
    public String username() {
        return new String(Base64.getDecoder().decode(authorization.substring("Basic ".length())), UTF_8)
                .split(":", -1)[0];
    }

    /** Queues 50 by 100 mm specimens of a new sample on one rig. */
    public JsonNode queue(int rigId, double... stressesKpa) {
        return queue(rigId, "", stressesKpa);
    }

    /** @param settings JSON fields, each with a comma after it */
    public JsonNode queue(int rigId, String settings, double... stressesKpa) {
        String specimens = Arrays.stream(stressesKpa)
                .mapToObj(kpa -> "{\"diameter_mm\":50,\"height_mm\":100,\"consolidation_stress_kpa\":" + kpa
                        + ",\"rig_id\":" + rigId + "}")
                .collect(Collectors.joining(","));
        return post(
                        "samples/" + newSample() + "/series",
                        "{" + settings + "\"preparation\":\"Trimming\",\"specimens\":[" + specimens + "]}")
                .json();
    }

    public String state(int runId) {
        return get("runs/" + runId).json().get("state").asString();
    }

    /** The rows of a run's readings, by column. */
    public List<Map<String, String>> readings(int runId) {
        List<String[]> lines = get("runs/" + runId + "/readings.csv")
                .text()
                .lines()
                .map(line -> line.split(",", -1))
                .toList();
        String[] header = lines.get(0);
        return lines.stream()
                .skip(1)
                .map(row -> IntStream.range(0, header.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> header[i], i -> row[i])))
                .toList();
    }
}
