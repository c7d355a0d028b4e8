package org.sanjiku.service.account;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;

/** Signs in the bearer of an API token, and turns away requests that another site made a browser send. */
final class ApiGate extends OncePerRequestFilter {
    private final ApiTokens tokens;
    private final Accounts accounts;

    ApiGate(ApiTokens tokens, Accounts accounts) {
        this.tokens = tokens;
        this.accounts = accounts;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (isForeign(request)) {
            response.sendError(HttpStatus.FORBIDDEN.value());
            return;
        }
        Secrets.bearer(request.getHeader(HttpHeaders.AUTHORIZATION))
                .flatMap(tokens::username)
                .map(accounts::loadUserByUsername)
                .ifPresent(user -> SecurityContextHolder.getContext()
                        .setAuthentication(UsernamePasswordAuthenticationToken.authenticated(
                                user.getUsername(), null, user.getAuthorities())));
        chain.doFilter(request, response);
    }

    /** The API has no CSRF token, and a browser repeats a Basic password by itself. Programs send no Origin. */
    static boolean isForeign(HttpServletRequest request) {
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        return origin != null
                && !"same-origin".equals(request.getHeader("Sec-Fetch-Site"))
                && !origin.endsWith("://" + request.getHeader(HttpHeaders.HOST));
    }
}
