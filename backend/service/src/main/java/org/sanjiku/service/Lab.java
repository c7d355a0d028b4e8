package org.sanjiku.service;

import java.net.InetAddress;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.DatabaseAccess;
import org.sanjiku.service.database.Node;
import org.sanjiku.service.report.PdfReport;
import org.sanjiku.service.web.Tls;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.scheduling.annotation.EnableScheduling;

/** A running service. */
public final class Lab implements AutoCloseable {
    private final ConfigurableApplicationContext context;
    private final Settings settings;

    /** @param port 0 takes a free one */
    public record Settings(
            InetAddress host,
            int port,
            PdfReport pdfReport,
            @Nullable Tls tls) {
        public Settings(InetAddress host, int port, PdfReport pdfReport) {
            this(host, port, pdfReport, null);
        }
    }

    @SpringBootApplication(proxyBeanMethods = false)
    @EnableScheduling
    static class Application {}

    private Lab(ConfigurableApplicationContext context, Settings settings) {
        this.context = context;
        this.settings = settings;
    }

    public static Lab start(Settings settings, DatabaseAccess database) {
        Node node = Node.join(database);
        Map<String, Object> properties = new HashMap<>(Map.of(
                "spring.datasource.hikari.data-source-properties.ApplicationName",
                node.name(),
                "server.address",
                settings.host().getHostAddress(),
                "server.port",
                settings.port(),
                "spring.datasource.url",
                database.url()));
        Optional.ofNullable(settings.tls()).map(Tls::properties).ifPresent(properties::putAll);
        Optional.ofNullable(database.user()).ifPresent(user -> properties.put("spring.datasource.username", user));
        Optional.ofNullable(database.password())
                .ifPresent(password -> properties.put("spring.datasource.password", password));
        SpringApplication application = new SpringApplication(Application.class);
        application.setRegisterShutdownHook(false); // It must stop before its database does, so the caller closes both.
        application.addInitializers((ApplicationContextInitializer<GenericApplicationContext>) context -> {
            context.getEnvironment().getPropertySources().addFirst(new MapPropertySource("lab", properties));
            context.registerBean(PdfReport.class, settings::pdfReport);
            context.registerBean(Node.class, () -> node);
        });
        try {
            return new Lab(application.run(), settings);
        } catch (RuntimeException e) {
            node.close();
            throw e;
        }
    }

    public URI address() {
        InetAddress host = settings.host();
        String name = host.isAnyLocalAddress() ? "localhost" : host.getHostAddress();
        return URI.create(
                (settings.tls() == null ? "http://" : "https://") + (name.contains(":") ? "[" + name + "]" : name) + ":"
                        + context.getEnvironment().getProperty("local.server.port") + "/");
    }

    public URI agentAddress() {
        return URI.create(
                (settings.tls() == null ? "ws://" : "wss://") + address().getAuthority() + Wire.PATH);
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    @Override
    public void close() {
        context.close();
    }
}
