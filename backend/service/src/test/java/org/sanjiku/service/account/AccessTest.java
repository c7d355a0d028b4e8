package org.sanjiku.service.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Api.Session;
import org.sanjiku.service.testing.TestLab;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.socket.server.support.WebSocketHandlerMapping;
import tools.jackson.databind.JsonNode;

class AccessTest {
    /** The least role for every route, the same on pages and under /api/v1. A route that is not here fails the test. */
    private static final Map<String, String> LEAST_ROLE = Map.of(
            "client", """
            GET / GET /account POST /account/password GET /tokens POST /tokens DELETE /tokens/9 POST /tokens/9/revoke
            GET /reports GET /reports/9 GET /reports/9/pdf GET /reports/9/files GET /reports/9/files/9 GET /reports/9/zip GET /reports/9/export.9
            GET /progress GET /progress/9/zip GET /v3/api-docs GET /v3/api-docs/swagger-config GET /swagger-ui.html
            """,
            "operator", """
            GET /rigs GET /runs GET /runs/9 GET /runs/9/readings.csv GET /runs/9/conformance POST /runs/9/mount POST /runs/9/actions
            GET /clients GET /projects GET /projects/9 GET /projects/9/samples GET /samples GET /samples/9
            GET /results GET /results/9 GET /results/9/files/9 GET /results/9/specimens/9 POST /results/9/specimens/9
            GET /metrics GET /rigs/9/run GET /alarms POST /alarms/9/acknowledge GET /runs/9/events GET /runs/9/figures/9 POST /runs/9/notes POST /runs/9/rate
            GET /rigs/9 GET /rigs/9/commands POST /rigs/9/commands GET /results/9/versions GET /results/9/export GET /results/9/export.9 GET /live
            GET /rigs/9/calibrations POST /rigs/9/calibrations GET /rigs/9/calibrations/fit POST /rigs/9/calibrations/fit
                    POST /rigs/9/calibrations/zero GET /calibrations/9
            GET /rigs/9/commissionings POST /rigs/9/commissionings GET /rigs/9/apparatus
            GET /commissionings/9 POST /commissionings/9/stop POST /commissionings/9/adopt
                    GET /schedule GET /schedule/runs/9 GET /schedule/calendar.ics POST /schedule/feed GET /series/9
            """,
            "manager", """
            POST /rigs POST /rigs/9/token DELETE /rigs/9/token POST /rigs/9/revoke POST /rigs/9/calibrations/withdraw POST /calibrations/9/corrections
            POST /rigs/9/apparatus/withdraw
            POST /clients POST /clients/9 POST /projects POST /projects/9 POST /projects/9/samples POST /samples/9 POST /samples/9/series
            GET /corrections/projects/9 POST /corrections/projects/9 GET /corrections/samples/9 POST /corrections/samples/9
            GET /imports POST /imports/queue GET /imports/9 POST /imports/9 POST /imports/9/discard GET /mappings DELETE /mappings/9 POST /mappings/9/remove
                    POST /results/9/export POST /imports POST /results/9/envelopes/9 POST /results/9/reports POST /reports/9/approve POST /reports/9/release
            POST /schedule/runs/9 POST /schedule/runs/9/terms POST /series/9 GET /series/9/request
            POST /maintenance DELETE /maintenance/9 POST /maintenance/9/remove
            GET /templates POST /templates DELETE /templates/9 POST /samples/9/templates/9/remove
            GET /accounts POST /accounts GET /accounts/9 POST /accounts/9 POST /accounts/9/password
            GET /lab POST /lab GET /settings POST /settings GET /notices POST /notices GET /audit GET /v3/api-docs.yaml
            """);

    private static final Map<String, Integer> WITHOUT_ACCOUNT =
            Map.of("GET /login", 200, "GET /health", 200, "GET /agent", 401, "GET /feed/9.ics", 404);
    private static final List<String> ROLES = List.of("client", "operator", "manager");

    private final TestLab lab = TestLab.get();
    private final Api stranger = new Api(lab.lab.address(), "");

    private Session signIn(Api account) {
        return stranger.signIn(account.username(), TestLab.PASSWORD);
    }

    /** Pages are asked for with the session, and the API with the account's own header. */
    private int status(Api account, Session session, String route) {
        String[] parts = route.replace("/9", "/999999").split(" ", -1);
        HttpRequest.Builder request = parts[1].startsWith("/api/")
                ? account.request(parts[1])
                : stranger.request(parts[1]).header("Cookie", session.cookie()).header("X-CSRF-TOKEN", session.csrf());
        Api.Answer answer = Api.send(request.method(parts[0], HttpRequest.BodyPublishers.noBody()));
        return answer.headers.firstValue("Location").orElse("").endsWith("/login") ? 401 : answer.status;
    }

    private List<String> routes() {
        Stream<String> handled = lab.lab.bean(RequestMappingHandlerMapping.class).getHandlerMethods().keySet().stream()
                .flatMap(mapping -> mapping.getMethodsCondition().getMethods().stream()
                        .flatMap(verb -> mapping.getPatternValues().stream()
                                .map(path -> verb + " " + path.replaceAll("\\{\\w+}", "9"))));
        Stream<String> sockets = lab.lab.bean(WebSocketHandlerMapping.class).getUrlMap().keySet().stream()
                .map(path -> "GET " + path);
        return Stream.concat(handled, sockets)
                .filter(route -> !WITHOUT_ACCOUNT.containsKey(route))
                .distinct()
                .toList();
    }

    @Test
    void theRoutesThatTakeNoAccountGiveNothingWithoutTheirOwnKey() {
        Session session = signIn(lab.managerByPassword);
        WITHOUT_ACCOUNT.forEach((route, expected) -> assertThat(List.of(session, stranger.session("/login", "none=0")))
                .as(route)
                .allMatch(each -> status(stranger, each, route) == expected));
    }

    @Test
    void everyRouteAdmitsItsRolesAndNoOthers() {
        List<String> routes = routes();
        assertThat(routes).hasSizeGreaterThan(100);
        Session anonymous = stranger.session("/login", "none=0");
        assertThat(routes)
                .allSatisfy(route ->
                        assertThat(status(stranger, anonymous, route)).as(route).isEqualTo(401));
        for (String role : ROLES) {
            Api account = lab.newAccount(role, lab.manager.newProject().get("client_id"));
            Session session = signIn(account);
            Api bearer = account.withToken();
            assertThat(routes).allSatisfy(route -> {
                List<String> least = ROLES.stream()
                        .filter(each ->
                                LEAST_ROLE.get(each).replace("\n", " ").contains(route.replace("/api/v1", "") + " "))
                        .toList();
                assertThat(least).as("the rule for " + route).hasSize(1);
                int status = status(bearer, session, route);
                assertThat(status == 403)
                        .as("%s refused %s (%d)", role, route, status)
                        .isEqualTo(ROLES.indexOf(role) < ROLES.indexOf(least.get(0)));
                assertThat(status).as(route).isNotIn(401, 500);
            });
        }
    }

    @Test
    void aClientSeesItsOwnReleasedReportsAndNothingOfAnyOther() {
        JsonNode own = lab.manager.newProject();
        JsonNode other = lab.manager.newProject();
        int released = lab.manager.release(lab.manager.importSheet(own));
        List<Integer> hidden = List.of(
                lab.manager.importSheet(own).get("report_id").asInt(),
                lab.manager.release(lab.manager.importSheet(other)),
                lab.manager.release(lab.manager.importSheet(null)));
        Api client = lab.newAccount("client", own.get("client_id"));
        Session session = signIn(client);
        assertThat(client.get("reports").json())
                .extracting(each -> each.get("id").asInt())
                .containsExactly(released);
        assertThat(client.get("progress").json())
                .extracting(
                        each -> each.get("project_id") + " " + each.get("stage").asString())
                .containsExactly(own.get("id") + " released", own.get("id") + " reporting");
        List<String> byId = routes().stream()
                .filter(route -> route.matches("GET .*/(reports|progress)/9.*"))
                .toList();
        assertThat(byId).hasSizeGreaterThan(10).allSatisfy(route -> {
            boolean project = route.contains("progress");
            IntFunction<Integer> status = id -> status(
                    client,
                    session,
                    route.replace("files/9", "files/1")
                            .replace("export.9", "export.csv")
                            .replace("/9", "/0" + id));
            assertThat(status.apply(project ? own.get("id").asInt() : released))
                    .as(route)
                    .isEqualTo(200);
            assertThat(project ? List.of(other.get("id").asInt()) : hidden)
                    .as(route)
                    .allMatch(id -> status.apply(id) == 404);
        });
        for (String page : List.of("/reports", "/progress")) {
            assertThat(client.get(page).text())
                    .contains("/reports/" + released + "/")
                    .doesNotContain(
                            hidden.stream().map(id -> "/reports/" + id + "/").toList());
        }
    }

    @Test
    void aWrongPasswordARevokedTokenAndARigsTokenOpenNothing() {
        Api account = lab.newAccount("operator", null);
        Api bearer = account.withToken();
        assertThat(bearer.get("runs").status).isEqualTo(200);
        Api.send(account.request("tokens/" + account.get("tokens").json().at("/0/id"))
                .DELETE());

        for (Api refused : List.of(
                bearer,
                Api.basic(lab.lab.address(), "manager", "wrong"),
                new Api(lab.lab.address(), "Bearer " + lab.newRig().token()),
                stranger)) {
            assertThat(refused.get("runs").problem(401)).contains("Sign in");
        }
    }

    @Test
    void aNewPasswordSignsOutEveryOtherSession() {
        Api account = lab.newAccount("operator", null);
        Session here = signIn(account);
        Session elsewhere = signIn(account);
        assertThat(status(
                        account,
                        here,
                        "POST /account/password?password=a+better+password&current="
                                + URLEncoder.encode(TestLab.PASSWORD, UTF_8)))
                .isEqualTo(302);
        assertThat(Stream.of(here, elsewhere).map(session -> status(account, session, "GET /runs")))
                .containsExactly(200, 401);
    }

    @Test
    void aPostFromAnotherSiteIsRefused() {
        Api manager = lab.managerByPassword;
        long rigs = lab.count("rig");
        Api.Answer page = Api.send(manager.request("/rigs")
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString("name=forged")));
        Api.Answer api = Api.send(manager.request("rigs")
                .header("Origin", "http://127.0.0.1:1")
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString("{\"name\":\"forged\"}")));

        assertThat(List.of(page.status, api.status)).containsOnly(403);
        assertThat(lab.count("rig")).isEqualTo(rigs);
    }
}
