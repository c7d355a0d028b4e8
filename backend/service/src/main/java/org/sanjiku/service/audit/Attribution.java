package org.sanjiku.service.audit;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.web.filter.OncePerRequestFilter;

/** Tells the database, for the length of each transaction, whose it is. A change outside a transaction counts as the service's. */
@Component
public class Attribution implements TransactionExecutionListener {
    /** Noted before a request is handled. Asking the security context instead would load its session, in another transaction. */
    private static final ThreadLocal<@Nullable Principal> ACTOR = new ThreadLocal<>();

    private static final int LONGEST_REASON = 500;
    private final JdbcClient jdbc;

    @Component
    static class NoteActor extends OncePerRequestFilter {
        @Override
        protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws ServletException, IOException {
            ACTOR.set(request.getMethod().equals("GET") ? null : request.getUserPrincipal());
            try {
                chain.doFilter(request, response);
            } finally {
                ACTOR.remove();
            }
        }
    }

    Attribution(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @Override
    public void afterBegin(TransactionExecution transaction, @Nullable Throwable failure) {
        Principal who = ACTOR.get();
        if (failure == null && who != null) {
            set("sanjiku.actor", who.getName());
        }
    }

    /** For work that someone has asked for earlier. */
    public void by(String actor) {
        set("sanjiku.actor", actor);
    }

    /** The reason for whatever else this transaction changes. */
    public void because(@Nullable String reason) {
        if (!OneLine.Check.fits(reason, LONGEST_REASON)) {
            throw Refusal.of("reason", Sentence.of("field.one_line", LONGEST_REASON));
        }
        if (reason != null && !reason.isBlank()) {
            set("sanjiku.reason", reason.strip());
        }
    }

    private void set(String name, String value) {
        jdbc.sql("select set_config(?, ?, true)")
                .params(name, value)
                .query(String.class)
                .single();
    }
}
