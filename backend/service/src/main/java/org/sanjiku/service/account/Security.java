package org.sanjiku.service.account;

import static org.springframework.http.HttpMethod.GET;
import static org.springframework.http.HttpMethod.POST;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Function;
import org.sanjiku.protocol.Wire;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AuthorizeHttpRequestsConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.LoginUrlAuthenticationEntryPoint;
import org.springframework.security.web.authentication.www.BasicAuthenticationFilter;
import org.springframework.security.web.savedrequest.HttpSessionRequestCache;

/** Who may reach what. Pages and the API share one table of paths, and whatever is not in it is the manager's alone. */
@Configuration(proxyBeanMethods = false)
class Security {
    private static final String API = "/api/v1";
    private static final String POLICY =
            "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    @Bean
    PasswordEncoder passwordEncoder() {
        return PasswordEncoderFactories.createDelegatingPasswordEncoder();
    }

    private static void roles(
            AuthorizeHttpRequestsConfigurer<HttpSecurity>.AuthorizationManagerRequestMatcherRegistry routes,
            String root) {
        Function<String, String[]> under = paths ->
                Arrays.stream(paths.split(" ", -1)).map(path -> root + path).toArray(String[]::new);
        String manager = Role.MANAGER.name();
        String operator = Role.OPERATOR.name();
        // Reports are narrowed to the client's own where they are read.
        routes.requestMatchers(under.apply("/account/** /tokens/**"))
                .authenticated()
                .requestMatchers(GET, under.apply("/reports/** /progress/**"))
                .authenticated()
                .requestMatchers(
                        GET,
                        under.apply(
                                "/runs/** /clients /projects/** /samples/** /results/** /alarms /metrics /rigs/** /live /schedule/** /series/* /calibrations/* /commissionings/*"))
                .hasAnyRole(manager, operator)
                .requestMatchers(
                        POST,
                        under.apply(
                                "/runs/*/* /results/*/specimens/* /alarms/*/acknowledge /rigs/*/commands /rigs/*/calibrations /rigs/*/calibrations/fit /rigs/*/calibrations/zero /rigs/*/commissionings /commissionings/*/stop /commissionings/*/adopt /schedule/feed"))
                .hasAnyRole(manager, operator)
                .anyRequest()
                .hasRole(manager);
    }

    private static void refuseProgram(
            HttpServletRequest request, HttpServletResponse response, AuthenticationException failure)
            throws IOException {
        if (failure instanceof LockedException) {
            response.setHeader(HttpHeaders.RETRY_AFTER, Long.toString(Throttle.WINDOW.toSeconds()));
            response.sendError(HttpStatus.TOO_MANY_REQUESTS.value());
        } else {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Basic realm=\"Sanjiku\"");
            response.sendError(HttpStatus.UNAUTHORIZED.value());
        }
    }

    @Bean
    @Order(1)
    SecurityFilterChain api(HttpSecurity http, ApiTokens tokens, Accounts accounts) {
        return http.securityMatcher("/api/**")
                .authorizeHttpRequests(routes -> roles(routes, API))
                .httpBasic(basic -> basic.authenticationEntryPoint(Security::refuseProgram))
                .addFilterBefore(new ApiGate(tokens, accounts), BasicAuthenticationFilter.class)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .csrf(csrf -> csrf.disable())
                .build();
    }

    @Bean
    @Order(2)
    SecurityFilterChain pages(HttpSecurity http) {
        HttpSessionRequestCache afterSignIn = new HttpSessionRequestCache();
        afterSignIn.setRequestMatcher(request -> request.getMethod().equals("GET")
                && String.valueOf(request.getHeader(HttpHeaders.ACCEPT)).contains("text/html"));
        LoginUrlAuthenticationEntryPoint signIn = new LoginUrlAuthenticationEntryPoint("/login");
        return http.authorizeHttpRequests(routes -> {
                    routes.dispatcherTypeMatchers(DispatcherType.ERROR)
                            .permitAll()
                            // A WebSocket has no CSRF token.
                            .requestMatchers(request ->
                                    request.getHeader(HttpHeaders.UPGRADE) != null && ApiGate.isForeign(request))
                            .denyAll()
                            // A feed's address holds its key.
                            .requestMatchers("/login", "/health", "/static/**", "/webjars/**", "/feed/*")
                            .permitAll()
                            // An agent shows its rig's token in the WebSocket handshake.
                            .requestMatchers(GET, Wire.PATH)
                            .permitAll()
                            .requestMatchers(GET, "/", "/swagger-ui.html", "/swagger-ui/**", "/v3/api-docs/**")
                            .authenticated();
                    roles(routes, "");
                })
                .formLogin(form -> form.loginPage("/login")
                        .failureHandler((request, response, failure) -> response.sendRedirect(
                                failure instanceof LockedException ? "/login?throttled" : "/login?error")))
                .httpBasic(basic ->
                        basic.authenticationEntryPoint(signIn)) // So that a program can fetch the OpenAPI document.
                .exceptionHandling(failures -> failures.authenticationEntryPoint(signIn))
                .requestCache(cache -> cache.requestCache(afterSignIn))
                .headers(headers -> headers.contentSecurityPolicy(policy -> policy.policyDirectives(POLICY)))
                .build();
    }
}
