package org.sanjiku.service.notice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.settings.LabSettings;
import org.sanjiku.service.settings.Settings;
import org.springframework.mail.MailException;
import org.springframework.mail.SimpleMailMessage;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Sends what is due in the outbox. A crash between sending and committing sends a notice twice, never not at all. */
@Service
class Courier {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration FIRST_RETRY = Duration.ofSeconds(30);
    private static final Duration LONGEST_RETRY = Duration.ofHours(1);

    /** About a day. */
    private static final int MOST_ATTEMPTS = 30;

    private static final int LONGEST_PROBLEM = 300;
    private static final int SMTP_PORT = 25;

    private final Outbox outbox;
    private final LabSettings settings;
    private final TransactionTemplate transaction;
    private final HttpClient http = HttpClient.newBuilder()
            .connectTimeout(PATIENCE)
            .version(HttpClient.Version.HTTP_1_1)
            .build();

    Courier(Outbox outbox, LabSettings settings, TransactionTemplate transaction) {
        this.outbox = outbox;
        this.settings = settings;
        this.transaction = transaction;
    }

    @Scheduled(fixedDelay = 1000)
    void sendDue() {
        boolean more = true;
        while (more && !Thread.currentThread().isInterrupted()) {
            more = transaction.execute(
                    status -> outbox.takeDue().map(this::attempt).isPresent());
        }
    }

    private Outbox.Notice attempt(Outbox.Notice notice) {
        try {
            if (notice.recipient() == null) {
                post(settings.get(), notice);
            } else {
                mail(settings.get(), notice.recipient(), notice);
            }
            outbox.sent(notice);
        } catch (IOException | MailException | IllegalArgumentException e) {
            String problem = requireNonNullElse(e.getMessage(), e.getClass().getSimpleName())
                    .replaceAll("[\\s\\p{Cc}]+", " ");
            outbox.failed(
                    notice,
                    problem.substring(0, Math.min(LONGEST_PROBLEM, problem.length())),
                    retryAfter(notice.attempts() + 1));
        }
        return notice;
    }

    /** Null when it is time to give up. */
    static @Nullable Duration retryAfter(int attempts) {
        return attempts >= MOST_ATTEMPTS
                ? null
                : Collections.min(List.of(LONGEST_RETRY, FIRST_RETRY.multipliedBy(1L << (attempts - 1))));
    }

    private static void mail(Settings settings, String recipient, Outbox.Notice notice) throws IOException {
        if (settings.smtpHost() == null) {
            throw new IOException("no mail server is set");
        }
        JavaMailSenderImpl sender = new JavaMailSenderImpl();
        sender.setHost(settings.smtpHost());
        sender.setPort(requireNonNullElse(settings.smtpPort(), SMTP_PORT));
        sender.setDefaultEncoding(UTF_8.name());
        if (settings.smtpUser() != null) {
            sender.setUsername(settings.smtpUser());
            sender.setPassword(requireNonNullElse(System.getenv("SANJIKU_SMTP_PASSWORD"), ""));
        }
        Properties properties = sender.getJavaMailProperties();
        Stream.of("connectiontimeout", "timeout", "writetimeout")
                .forEach(name -> properties.put("mail.smtp." + name, Long.toString(PATIENCE.toMillis())));
        Stream.of("starttls.enable", "starttls.required")
                .forEach(name -> properties.put(
                        "mail.smtp." + name, String.valueOf(Boolean.TRUE.equals(settings.smtpStarttls()))));
        properties.put("mail.from", requireNonNull(settings.mailFrom()));
        SimpleMailMessage message = new SimpleMailMessage();
        message.setFrom(settings.mailFrom());
        message.setTo(recipient);
        message.setSubject(notice.subject());
        message.setText(notice.body());
        sender.send(message);
    }

    /** It follows no redirect. The receiver can tell a repeat by the notice's id. */
    private void post(Settings settings, Outbox.Notice notice) throws IOException {
        if (settings.webhookUrl() == null) {
            throw new IOException("no webhook is set");
        }
        HttpRequest request = HttpRequest.newBuilder(URI.create(settings.webhookUrl()))
                .timeout(PATIENCE)
                .header("Content-Type", "application/json")
                .header("Sanjiku-Notice", Integer.toString(notice.id()))
                .POST(HttpRequest.BodyPublishers.ofString(notice.body()))
                .build();
        try {
            HttpResponse<InputStream> response = http.send(request, HttpResponse.BodyHandlers.ofInputStream());
            response.body().close();
            if (response.statusCode() / 100 != 2) {
                throw new IOException("the webhook answered " + response.statusCode());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the service was stopping", e);
        }
    }
}
