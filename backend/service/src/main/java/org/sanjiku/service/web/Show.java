package org.sanjiku.service.web;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Halt;
import org.sanjiku.service.report.HaltWords;
import org.sanjiku.service.report.Words;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.method.Method;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.util.UriComponentsBuilder;
import org.thymeleaf.spring6.view.ThymeleafViewResolver;

/** What templates need to show a value; they call it as {@code show}. */
@Component
public class Show {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);
    private final Supplier<ZoneId> zone;

    /** Outside a lab, in this machine's time zone. */
    public Show() {
        zone = ZoneId::systemDefault;
    }

    /** A variable, since templates may not name a bean in an attribute or a fragment's argument. */
    @Autowired
    Show(LabZone zone, ThymeleafViewResolver views) {
        views.addStaticVariable("show", this);
        this.zone = zone::get;
    }

    public String zone() {
        return zone.get().getId();
    }

    /** In the lab's time zone. */
    public String time(@Nullable Instant instant) {
        return instant == null ? "" : TIME.format(instant.atZone(zone.get()));
    }

    /** A value from the database, which gives its times in another zone. */
    public String stored(String value) {
        try {
            return time(OffsetDateTime.parse(value).toInstant());
        } catch (DateTimeException e) {
            return value;
        }
    }

    public String day(LocalDate date) {
        Words words = PageLanguage.words();
        return words.say(
                "time.day",
                date.getMonthValue(),
                date.getDayOfMonth(),
                words.say("day." + date.getDayOfWeek().getValue()));
    }

    /** No finer than an estimate deserves. */
    public String about(Duration time) {
        Words words = PageLanguage.words();
        long minutes = time.toMinutes();
        return minutes < 90
                ? words.say("time.minutes", Math.max(5, 5 * Math.round(minutes / 5.0)))
                : minutes < 48 * 60
                        ? words.say("time.hours", Math.round(minutes / 60.0))
                        : words.say("time.days", Math.round(minutes / 1440.0));
    }

    public String number(@Nullable Double value) {
        return value == null ? "" : Rounding.working(value);
    }

    /** A text, a number or a time as a form's field holds it. */
    public String field(@Nullable Object value) {
        return value instanceof Double number
                ? number(number)
                : value instanceof Instant instant ? time(instant).replace(' ', 'T') : Objects.toString(value, "");
    }

    public String fixed(@Nullable Double value, int decimals) {
        return value == null ? "—" : Rounding.decimals(decimals).format(value);
    }

    /** A calibration as its formula. */
    public String scale(Channel scale) {
        DoubleFunction<String> digits = value -> new BigDecimal(value, new MathContext(7))
                .stripTrailingZeros()
                .toString()
                .replace("E+", "e")
                .replace("E-", "e−")
                .replace('-', '−');
        DoubleFunction<String> term = value -> (value < 0 ? " − " : " + ")
                + Rounding.working(new BigDecimal(Math.abs(value), new MathContext(7)).doubleValue());
        return (scale.a() == 0
                        ? term.apply(scale.b()).replace(" + ", "").replace(" ", "")
                        : digits.apply(scale.a()) + " x²" + term.apply(scale.b()))
                + " x" + (scale.c() == 0 ? "" : term.apply(scale.c()));
    }

    public String standard(String methodCode) {
        return Method.cited(methodCode);
    }

    public String language() {
        return PageLanguage.words().language().code();
    }

    public String words(Text text) {
        return PageLanguage.words().plain(text);
    }

    /** Escaped, with subscripts. */
    public String html(Text text) {
        return PageLanguage.words().html(text);
    }

    public String say(String key) {
        return PageLanguage.words().say(key);
    }

    /** The name of a channel, a part of a rig or a stored field: ours if we have one, and otherwise as the rig or table has it. */
    public String named(String kind, String name) {
        return PageLanguage.words().has(kind + "." + name) ? say(kind + "." + name) : name.replace('_', ' ');
    }

    /** A form's choices, each with the message {@code kind.value}. */
    public Map<String, String> choices(String kind, String... values) {
        Map<String, String> choices = new LinkedHashMap<>();
        Stream.of(values).forEach(value -> choices.put(value, say(kind + "." + value.toLowerCase(Locale.ROOT))));
        return choices;
    }

    /** In the page's language; empty for null. */
    public String sentence(@Nullable Sentence sentence) {
        return sentence == null ? "" : PageLanguage.words().say(sentence);
    }

    /** What is wrong at a rig, in the page's language. */
    public String faults(List<Halt> faults) {
        return sentence(HaltWords.of(faults));
    }

    /**
     * Translates the English text of an agent's halts and faults. Any other text stays as it is.
     *
     * @deprecated use {@link #sentence} or {@link #faults}
     */
    @Deprecated
    public String translated(@Nullable String sentence) {
        return sentence == null ? "" : PageLanguage.words().translate(sentence);
    }

    /** This page in another language; or the start page, if this one is the answer to a form. */
    public String switchTo(String language) {
        HttpServletRequest request =
                ((ServletRequestAttributes) RequestContextHolder.currentRequestAttributes()).getRequest();
        return request.getMethod().equals("GET") && request.getDispatcherType() == DispatcherType.REQUEST
                ? UriComponentsBuilder.newInstance()
                        .query(request.getQueryString())
                        .replaceQueryParam("lang")
                        .replaceQueryParam("language", language)
                        .build()
                        .toUriString()
                : "/?language=" + language;
    }

    /** The name of whoever is signed in, or empty. */
    public String user() {
        Authentication who = SecurityContextHolder.getContext().getAuthentication();
        return who == null || is("ANONYMOUS") ? "" : who.getName();
    }

    /** For hiding what a role cannot use. The routes enforce it. */
    public boolean is(String role) {
        Authentication who = SecurityContextHolder.getContext().getAuthentication();
        return who != null
                && who.getAuthorities().stream()
                        .anyMatch(authority -> ("ROLE_" + role).equals(authority.getAuthority()));
    }
}
