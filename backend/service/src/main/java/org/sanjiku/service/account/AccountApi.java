package org.sanjiku.service.account;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import java.security.Principal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.web.Paging;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Accounts")
class AccountApi {
    private final Accounts accounts;
    private final ApiTokens tokens;

    private final AccountAdmin admin;

    record AccountJson(
            int id,
            String username,
            Role role,
            @Nullable Integer clientId,
            @Nullable String email,
            String language,
            boolean disabled,
            int version) {
        static AccountJson of(Account a) {
            return new AccountJson(
                    a.id(), a.username(), a.role(), a.clientId(), a.email(), a.language(), a.disabled(), a.version());
        }
    }

    AccountApi(Accounts accounts, ApiTokens tokens, AccountAdmin admin) {
        this.accounts = accounts;
        this.tokens = tokens;
        this.admin = admin;
    }

    @GetMapping("/accounts")
    @Operation(summary = "Accounts, newest first")
    List<AccountJson> accounts(@ParameterObject Paging paging) {
        return admin.page(paging).stream().map(AccountJson::of).toList();
    }

    @PostMapping("/accounts/{id}")
    @Operation(
            summary =
                    "Set an account's e-mail address and language, or disable it; a field that is left out is cleared")
    AccountJson changeAccount(
            @PathVariable int id, @Valid @RequestBody AccountAdmin.AccountChange request, Principal principal) {
        return AccountJson.of(admin.change(id, request, principal));
    }

    @PostMapping("/accounts/{id}/password")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Reset an account's password, which ends its sessions and revokes its tokens")
    void resetPassword(@PathVariable int id, @Valid @RequestBody AccountAdmin.PasswordReset request) {
        admin.reset(id, request);
    }

    @PostMapping("/account/password")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Change your own password")
    void changePassword(@Valid @RequestBody AccountPages.NewPassword request, Principal principal) {
        accounts.changePassword(principal, request.current(), request.password(), "");
    }

    @PostMapping("/accounts")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Create an account")
    AccountJson createAccount(@Valid @RequestBody Accounts.NewAccount request) {
        return AccountJson.of(accounts.create(request));
    }

    @GetMapping("/tokens")
    @Operation(summary = "Your API tokens")
    List<ApiTokens.Token> tokens(Principal principal, @ParameterObject Paging paging) {
        return tokens.of(accounts.of(principal), paging);
    }

    @PostMapping("/tokens")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Issue an API token with your role; it is shown only once")
    ApiTokens.IssuedToken issueToken(@Valid @RequestBody ApiTokens.NewToken request, Principal principal) {
        return tokens.issue(accounts.of(principal), request);
    }

    @DeleteMapping("/tokens/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Revoke one of your API tokens")
    void revokeToken(@PathVariable int id, Principal principal) {
        tokens.revoke(accounts.of(principal), id);
    }
}
