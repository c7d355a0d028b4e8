package org.sanjiku.service.account;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.authentication.dao.DaoAuthenticationProvider;
import org.springframework.security.core.Authentication;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.web.authentication.WebAuthenticationDetails;
import org.springframework.stereotype.Component;

/**
 * Checks passwords, and stops checking for an address that keeps guessing. A name is locked from that address alone, so that a
 * stranger cannot keep an operator from a rig. Tokens are too long to guess, and are not throttled.
 */
@Component
class Throttle implements AuthenticationProvider {
    static final Duration WINDOW = Duration.ofMinutes(15);
    private static final int FOR_A_NAME = 10;
    private static final int FOR_AN_ADDRESS = 100;

    private final DaoAuthenticationProvider passwords;
    private final JdbcClient jdbc;

    Throttle(Accounts accounts, PasswordEncoder encoder, JdbcClient jdbc) {
        passwords = new DaoAuthenticationProvider(accounts);
        passwords.setPasswordEncoder(encoder);
        this.jdbc = jdbc;
    }

    @Override
    public @Nullable Authentication authenticate(Authentication attempt) {
        String name = Accounts.canonical(attempt.getName()).orElse("");
        String address = attempt.getDetails() instanceof WebAuthenticationDetails from ? from.getRemoteAddress() : "";
        Failures failures = jdbc.sql(
                        "select count(*) filter (where username = ?) as of_name, count(*) as of_all from sign_in_failure where address = ? and at > now() - ?::interval")
                .params(name, address, WINDOW.toString())
                .query(Failures.class)
                .single();
        if (failures.ofName >= FOR_A_NAME || failures.ofAll >= FOR_AN_ADDRESS) {
            throw new LockedException("too many wrong passwords");
        }
        try {
            Authentication signedIn = passwords.authenticate(attempt);
            if (failures.ofName > 0) {
                jdbc.sql("delete from sign_in_failure where username = ? and address = ?")
                        .params(name, address)
                        .update();
            }
            return signedIn;
        } catch (BadCredentialsException e) {
            jdbc.sql("insert into sign_in_failure (username, address) values (?, ?)")
                    .params(name, address)
                    .update();
            jdbc.sql("delete from sign_in_failure where at < now() - ?::interval")
                    .param(WINDOW.toString())
                    .update();
            throw e;
        }
    }

    record Failures(int ofName, int ofAll) {}

    @Override
    public boolean supports(Class<?> kind) {
        return passwords.supports(kind);
    }
}
