package org.sanjiku.service.web;

import jakarta.servlet.http.HttpServletRequest;
import java.beans.PropertyEditorSupport;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.standards.calc.InvalidInput;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;

/** Lets forms take stray spaces and full-width digits, and keep what was typed. */
@ControllerAdvice
class FormBinding {
    private final LabZone zone;

    FormBinding(LabZone zone) {
        this.zone = zone;
    }

    /** An empty field is null. */
    private static <T> void parse(WebDataBinder binder, Class<T> type, Function<String, T> parser) {
        binder.registerCustomEditor(type, new PropertyEditorSupport() {
            @Override
            public void setAsText(String text) {
                try {
                    setValue(Numbers.tidy(text).isEmpty() ? null : parser.apply(Numbers.tidy(text)));
                } catch (DateTimeException e) {
                    throw new IllegalArgumentException(e);
                }
            }
        });
    }

    private static LocalDate date(String text) {
        return LocalDate.parse(
                text.replace('/', '-'),
                DateTimeFormatter.ofPattern("uuuu-M-d", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT));
    }

    /** What was posted, for templates to refill a form with. Several values of one name are joined by commas. */
    @ModelAttribute("typed")
    Map<String, String> typed(HttpServletRequest request) {
        Map<String, String> typed = new HashMap<>();
        request.getParameterMap().forEach((name, values) -> typed.put(name, String.join(",", values)));
        return typed;
    }

    @InitBinder
    void register(WebDataBinder binder) {
        binder.registerCustomEditor(String.class, new StringTrimmerEditor(true));
        for (String field : List.of("password", "current")) { // A password is taken as it is typed.
            binder.registerCustomEditor(String.class, field, new PropertyEditorSupport() {
                @Override
                public void setAsText(String text) {
                    setValue(text);
                }
            });
        }
        parse(binder, Integer.class, Integer::valueOf);
        parse(binder, LocalTime.class, LocalTime::parse);
        parse(binder, LocalDate.class, FormBinding::date);
        parse(binder, Instant.class, text -> LocalDateTime.parse(text.replace(' ', 'T'))
                .atZone(zone.get())
                .toInstant());
        binder.registerCustomEditor(Double.class, new PropertyEditorSupport() {
            @Override
            public void setAsText(String text) {
                try {
                    setValue(Numbers.tidy(text).isEmpty() ? null : Numbers.parse(text));
                } catch (InvalidInput e) {
                    setValue(Double.NaN); // It fails its range check, and so is reported together with the other
                    // fields' errors.
                }
            }
        });
    }
}
