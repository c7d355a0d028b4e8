package org.sanjiku.service.web;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Words;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Text;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.stereotype.Component;

/** What templates need to show a value; they call it as {@code @show}. */
@Component
public class Show {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT).withZone(ZoneId.systemDefault());

    /** In the lab's time zone, which is the service's. */
    public String time(@Nullable Instant instant) {
        return instant == null ? "" : TIME.format(instant);
    }

    public String number(@Nullable Double value) {
        return value == null ? "" : Rounding.working(value);
    }

    /** A text or a number as a form's field holds it. */
    public String field(@Nullable Object value) {
        return value instanceof Double number ? number(number) : Objects.toString(value, "");
    }

    public String fixed(@Nullable Double value, int decimals) {
        return value == null ? "—" : Rounding.decimals(decimals).format(value);
    }

    public String standard(String methodCode) {
        return methodCode.replace("JGS", "JGS ");
    }

    public String words(Text text) {
        return Words.in(Language.EN).plain(text);
    }

    public String say(String key) {
        return Words.in(Language.EN).say(key);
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
