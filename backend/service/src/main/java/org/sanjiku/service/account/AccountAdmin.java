package org.sanjiku.service.account;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import java.security.Principal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.audit.Attribution;
import org.sanjiku.service.settings.Settings;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.service.web.Version;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** What a manager does to other people's accounts. */
@Service
@Transactional
class AccountAdmin {
    private final AccountRepository repository;
    private final Accounts accounts;
    private final Attribution attribution;
    private final JdbcClient jdbc;

    record AccountChange(
            @NotNull @Schema(description = Version.AS_READ) Integer version,

            @Pattern(regexp = Settings.ADDRESS, message = "field.email")
            @Schema(description = "Staff get alarms there, and clients word of a release")
            @Nullable
            String email,

            @Pattern(regexp = "en|ja", message = "field.language") @Schema(defaultValue = "en") @Nullable
            String language,

            @Nullable Boolean disabled,
            @OneLine(max = 500) @Nullable String reason) {}

    record PasswordReset(
            @NotNull String password,
            @OneLine(max = 500) @Nullable String reason) {}

    AccountAdmin(AccountRepository repository, Accounts accounts, Attribution attribution, JdbcClient jdbc) {
        this.repository = repository;
        this.accounts = accounts;
        this.attribution = attribution;
        this.jdbc = jdbc;
    }

    Account get(int id) {
        return repository.findById(id).orElseThrow(() -> Refusal.notFound(Sentence.of("missing.account", id)));
    }

    List<Account> page(Paging paging) {
        return repository
                .findAll(PageRequest.of(
                        paging.number() - 1, paging.limit(), Sort.by("id").descending()))
                .getContent();
    }

    Account change(int id, AccountChange change, Principal manager) {
        Account account = get(id);
        Version.require(change.version(), account.version());
        boolean disabled = Boolean.TRUE.equals(change.disabled());
        if (disabled && account.username().equals(manager.getName())) {
            throw Refusal.conflict(Sentence.of("refusal.own_account"));
        }
        attribution.because(change.reason());
        account.change(change.email(), requireNonNullElse(change.language(), "en"), disabled);
        if (disabled) {
            accounts.signOut(account, "");
        }
        return repository.saveAndFlush(account);
    }

    /** Whoever had the old password is signed out, and loses the tokens that they could have issued with it. */
    void reset(int id, PasswordReset reset) {
        Account account = get(id);
        attribution.because(reset.reason());
        account.setPasswordHash(accounts.hash(reset.password()));
        accounts.signOut(account, "");
        jdbc.sql("delete from calendar_key where id = ?").param(id).update();
        jdbc.sql("delete from api_token where account_id = ?").param(id).update();
        jdbc.sql("delete from sign_in_failure where username = ?")
                .param(account.username())
                .update();
    }
}
