package org.sanjiku.service.health;

import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Message;
import org.sanjiku.service.database.Node;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Health")
class HealthRoutes {
    private final Node node;
    private final Rigs rigs;
    private final JdbcClient jdbc;
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<String, MultiGauge> gauges = new HashMap<>();

    HealthRoutes(Node node, Rigs rigs, JdbcClient jdbc) {
        this.node = node;
        this.rigs = rigs;
        this.jdbc = jdbc;
        new JvmMemoryMetrics().bindTo(registry);
        new UptimeMetrics().bindTo(registry);
    }

    @GetMapping("/health")
    ResponseEntity<Map<String, String>> health() {
        return node.reachesDatabase()
                ? ResponseEntity.ok(Map.of("status", "UP"))
                : ResponseEntity.status(HttpStatus.SERVICE_UNAVAILABLE).body(Map.of("status", "DOWN"));
    }

    @GetMapping("/api/v1/metrics")
    @Operation(summary = "For Prometheus. Every node gives those of the whole lab")
    synchronized ResponseEntity<String> metrics() {
        List<Rig> all = rigs.all();
        ofRigs(all, "online", "1 while its agent is heard", rig -> rig.online() ? 1 : 0);
        ofRigs(
                all,
                "lag.seconds",
                "How far the database is behind the rig, or how long the rig has been silent",
                rig -> rig.online()
                        ? backlog(rig).map(Message.Backlog::seconds).orElse(null)
                        : rig.heardAt() == null ? null : Double.valueOf((double) rig.ageS()));
        ofRigs(all, "spool.readings", "Readings that wait at its agent", rig -> backlog(rig)
                .map(Message.Backlog::readings)
                .orElse(null));
        counted("alarms", "Open alarms", "state", """
select 'standing', count(*) filter (where cleared_at is null) from alarm where cleared_at is null or acknowledged_at is null
union all select 'unacknowledged', count(*) from alarm where (cleared_at is null or acknowledged_at is null) and acknowledged_at is null
""");
        counted(
                "runs",
                "Runs that have not ended",
                "state",
                "select name, (select count(*) from run where state = name and ended_at is null) from unnest('{queued,waiting,running,paused}'::text[]) name");
        return ResponseEntity.ok()
                .header(HttpHeaders.CONTENT_TYPE, "text/plain;version=0.0.4;charset=utf-8")
                .body(registry.scrape());
    }

    private static Optional<Message.Backlog> backlog(Rig rig) {
        return Optional.ofNullable(rig.status()).filter(any -> rig.online()).map(Message.Status::backlog);
    }

    /** A rig whose value is not known has no line. */
    private void ofRigs(List<Rig> all, String name, String help, Function<Rig, @Nullable Number> value) {
        gauge("rig." + name, help)
                .register(
                        all.stream()
                                .flatMap(rig -> Stream.ofNullable(value.apply(rig))
                                        .<MultiGauge.Row<?>>map(
                                                number -> MultiGauge.Row.of(Tags.of("rig", rig.name()), number)))
                                .toList(),
                        true);
    }

    private void counted(String name, String help, String label, String sql) {
        gauge(name, help)
                .register(
                        jdbc.sql(sql)
                                .<MultiGauge.Row<?>>query((row, index) ->
                                        MultiGauge.Row.of(Tags.of(label, row.getString(1)), row.getLong(2)))
                                .list(),
                        true);
    }

    private MultiGauge gauge(String name, String help) {
        return gauges.computeIfAbsent(
                name,
                any -> MultiGauge.builder("sanjiku." + name).description(help).register(registry));
    }
}
