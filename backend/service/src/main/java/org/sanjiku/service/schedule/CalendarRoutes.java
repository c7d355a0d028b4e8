package org.sanjiku.service.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.Principal;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import net.fortuna.ical4j.data.CalendarOutputter;
import net.fortuna.ical4j.model.Calendar;
import net.fortuna.ical4j.model.component.VEvent;
import net.fortuna.ical4j.model.property.Description;
import net.fortuna.ical4j.model.property.Location;
import net.fortuna.ical4j.model.property.Uid;
import org.sanjiku.service.account.Accounts;
import org.sanjiku.service.account.Secrets;
import org.sanjiku.service.settings.LabSettings;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** The schedule as iCalendar. A calendar program cannot sign in, so it is given an address with a key that opens nothing else. */
@Controller
@Tag(name = "Schedule")
class CalendarRoutes {
    private static final Duration PAST = Duration.ofDays(30);
    private static final Duration AHEAD = Duration.ofDays(366);
    private final Bookings bookings;
    private final Accounts accounts;
    private final LabSettings settings;
    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;

    record Feed(String address) {}

    CalendarRoutes(
            Bookings bookings,
            Accounts accounts,
            LabSettings settings,
            JdbcClient jdbc,
            TransactionTemplate transaction) {
        this.bookings = bookings;
        this.accounts = accounts;
        this.settings = settings;
        this.jdbc = jdbc;
        this.transaction = transaction;
    }

    @GetMapping({"/api/v1/schedule/calendar.ics", "/schedule/calendar.ics"})
    @Operation(summary = "The bookings from a month ago to a year ahead")
    ResponseEntity<byte[]> calendar() throws IOException {
        Span span = new Span(Instant.now().minus(PAST), Instant.now().plus(AHEAD));
        Calendar calendar = new Calendar()
                .withProdId("-//Sanjiku//Schedule//EN")
                .withDefaults()
                .getFluentTarget();
        bookings.endedOrBooked(span).forEach(booking -> calendar.add(event(booking)));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        // Lines are limited to 75 bytes, and this length counts characters, which take up to three.
        new CalendarOutputter(false, 24).output(calendar, out);
        return ResponseEntity.ok()
                .contentType(new MediaType("text", "calendar", UTF_8))
                .body(out.toByteArray());
    }

    private static VEvent event(Booking booking) {
        VEvent event = new VEvent(
                booking.startsAt().truncatedTo(ChronoUnit.SECONDS),
                booking.endsAt().truncatedTo(ChronoUnit.SECONDS),
                booking.rig() + ": " + booking.title());
        event.add(new Uid(
                (booking.runId() == null ? "maintenance-" + booking.id() : "run-" + booking.runId()) + "@sanjiku"));
        event.add(new Location(booking.rig()));
        if (booking.runId() != null) {
            event.add(new Description(booking.method() + ", " + booking.project()
                    + (booking.late() ? ", late for " + booking.dueOn() : "")));
        }
        return event;
    }

    @GetMapping("/feed/{key}.ics")
    ResponseEntity<byte[]> feed(@PathVariable String key) throws IOException {
        if (!jdbc.sql(
                        "select exists (select from calendar_key join account using (id) where token_hash = ? and not disabled)")
                .param(Secrets.hash(key))
                .query(Boolean.class)
                .single()) {
            throw Refusal.notFound(Sentence.of("missing.feed"));
        }
        return calendar();
    }

    @PostMapping("/api/v1/schedule/feed")
    @ResponseBody
    @Operation(summary = "A private address for a calendar program, in place of your last; it is shown only once")
    Feed issueFeed(Principal principal) {
        String key = Secrets.create();
        int accountId = accounts.of(principal).id();
        transaction.executeWithoutResult(status -> jdbc.sql(
                        "insert into calendar_key values (?, ?) on conflict (id) do update set token_hash = excluded.token_hash")
                .params(accountId, Secrets.hash(key))
                .update());
        String path = "/feed/" + key + ".ics";
        String known = settings.get().link(path);
        return new Feed(
                known.isEmpty()
                        ? ServletUriComponentsBuilder.fromCurrentContextPath()
                                .path(path)
                                .toUriString()
                        : known);
    }

    @PostMapping("/schedule/feed")
    String feedPage(Principal principal, Model model) {
        model.addAttribute("feed", issueFeed(principal));
        return "schedule/feed";
    }
}
