package org.sanjiku.service.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.validation.constraints.NotNull;
import java.security.Principal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.data.domain.Sort;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Accounts and their passwords. */
@Service
@Transactional
public class Accounts implements UserDetailsService {
    /** bcrypt reads no further. */
    public static final int LONGEST_PASSWORD_BYTES = 72;

    private static final int SHORTEST_PASSWORD = 10;
    private static final String USERNAME = "[A-Za-z0-9._@-]{1,100}";

    private final AccountRepository accounts;
    private final PasswordEncoder encoder;
    private final Catalogue catalogue;
    private final JdbcClient jdbc;

    /** @param clientId for a client's account alone */
    public record NewAccount(
            @NotNull @jakarta.validation.constraints.Pattern(regexp = USERNAME, message = "field.username")
            String username,

            @NotNull String password,
            @NotNull Role role,
            @Nullable Integer clientId) {}

    Accounts(AccountRepository accounts, PasswordEncoder encoder, Catalogue catalogue, JdbcClient jdbc) {
        this.jdbc = jdbc;
        this.accounts = accounts;
        this.encoder = encoder;
        this.catalogue = catalogue;
    }

    @Override
    public UserDetails loadUserByUsername(String username) {
        Account account = find(username)
                .filter(found -> !found.disabled())
                .orElseThrow(() -> new UsernameNotFoundException("unknown account"));
        return User.withUsername(account.username())
                .password(account.passwordHash())
                .roles(account.role().name())
                .build();
    }

    private Optional<Account> find(String username) {
        return canonical(username).flatMap(accounts::findByUsername);
    }

    /** A name as it is stored; empty if no account could have it. */
    static Optional<String> canonical(String typed) {
        return Optional.of(Numbers.tidy(typed).toLowerCase(Locale.ROOT)).filter(name -> name.matches(USERNAME));
    }

    /** Those who can be sent an e-mail: one client's people, or with null the lab's staff. */
    public List<Account> reachable(@Nullable Integer clientId) {
        return accounts.findByClientIdAndDisabledFalseAndEmailNotNull(clientId);
    }

    public Account of(Principal principal) {
        return find(principal.getName()).orElseThrow();
    }

    List<Account> all() {
        return accounts.findAll(Sort.by("username"));
    }

    public Account create(NewAccount request) {
        if (find(request.username()).isPresent()) {
            throw Refusal.of("username", Sentence.of("field.taken"));
        }
        Integer clientId = request.role() == Role.CLIENT ? request.clientId() : null;
        if (request.role() == Role.CLIENT
                && (clientId == null || catalogue.client(clientId).isEmpty())) {
            throw Refusal.of("clientId", Sentence.of("field.client_needed"));
        }
        return accounts.save(new Account(
                request.username().toLowerCase(Locale.ROOT), hash(request.password()), request.role(), clientId));
    }

    /** Creates {@code manager} if there is no account at all, and says whether it did. */
    public boolean createFirstManager(String password) {
        // Two nodes may start on a new database at once.
        jdbc.sql("select 1 from pg_advisory_xact_lock(hashtext('first manager'), 0)")
                .query(Integer.class)
                .single();
        if (accounts.count() > 0) {
            return false;
        }
        try {
            create(new NewAccount(Role.MANAGER.key(), password, Role.MANAGER, null));
        } catch (Refusal e) {
            throw new InvalidInput("the first manager's password " + e.getMessage());
        }
        return true;
    }

    /** The demo's account for a role, with whatever password it was given. */
    public void resetDemoAccount(Role role, String password, int clientId) {
        String hash = requireNonNull(encoder.encode(password));
        find(role.key())
                .ifPresentOrElse(
                        account -> account.setPasswordHash(hash),
                        () -> accounts.save(
                                new Account(role.key(), hash, role, role == Role.CLIENT ? clientId : null)));
    }

    /** @param sessionId the only session that stays signed in, if any */
    void changePassword(Principal principal, String current, String password, String sessionId) {
        Account account = of(principal);
        if (!encoder.matches(current, account.passwordHash())) {
            throw Refusal.of("current", Sentence.of("field.wrong_password"));
        }
        account.setPasswordHash(hash(password));
        signOut(account, sessionId);
    }

    void signOut(Account account, String exceptSessionId) {
        jdbc.sql("delete from spring_session where principal_name = ? and session_id <> ?")
                .params(account.username(), exceptSessionId)
                .update();
    }

    String hash(String password) {
        if (password.length() < SHORTEST_PASSWORD || password.getBytes(UTF_8).length > LONGEST_PASSWORD_BYTES) {
            throw Refusal.of(
                    "password", Sentence.of("field.password_length", SHORTEST_PASSWORD, LONGEST_PASSWORD_BYTES));
        }
        return requireNonNull(encoder.encode(password));
    }
}
