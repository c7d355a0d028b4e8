package org.sanjiku.service.web;

import jakarta.servlet.http.HttpServletRequest;
import java.text.MessageFormat;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Words;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.support.AbstractMessageSource;
import org.springframework.http.HttpHeaders;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.i18n.CookieLocaleResolver;
import org.springframework.web.servlet.i18n.LocaleChangeInterceptor;

/** A page is in the language that was last chosen with {@code ?language=}, or else in the browser's. The API is in English. */
@Configuration(proxyBeanMethods = false)
public class PageLanguage implements WebMvcConfigurer {
    public static Words words() {
        return Words.in(of(LocaleContextHolder.getLocale()));
    }

    private static Language of(@Nullable Locale locale) {
        return locale != null && locale.getLanguage().equals(Language.JA.code()) ? Language.JA : Language.EN;
    }

    @Bean
    LocaleResolver localeResolver() {
        CookieLocaleResolver resolver = new CookieLocaleResolver("language") {
            @Override
            public LocaleContext resolveLocaleContext(HttpServletRequest request) {
                return request.getRequestURI().startsWith("/api/")
                        ? () -> Locale.ENGLISH
                        : super.resolveLocaleContext(request);
            }
        };
        resolver.setCookieMaxAge(Duration.ofDays(365));
        resolver.setRejectInvalidCookies(false);
        resolver.setDefaultLocaleFunction(request ->
                request.getHeader(HttpHeaders.ACCEPT_LANGUAGE) == null ? Locale.ENGLISH : request.getLocale());
        return resolver;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        LocaleChangeInterceptor change = new LocaleChangeInterceptor();
        change.setParamName("language");
        change.setHttpMethods("GET");
        change.setIgnoreInvalidLocale(true);
        registry.addInterceptor(change);
    }

    /** Gives templates the messages of {@link Words}, whose arguments stay as they are: run 1234 is not run 1,234. */
    @Bean
    MessageSource messageSource() {
        return new AbstractMessageSource() {
            @Override
            protected @Nullable String getMessageInternal(
                    @Nullable String code, @Nullable Object @Nullable [] args, @Nullable Locale locale) {
                Words words = Words.in(of(locale));
                return code != null && words.has(code) ? words.say(code, args == null ? new Object[0] : args) : null;
            }

            @Override
            protected @Nullable MessageFormat resolveCode(String code, Locale locale) {
                return null;
            }
        };
    }
}
