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

    record AccountJson(
            int id, String username, Role role, @Nullable Integer clientId) {}

    AccountApi(Accounts accounts, ApiTokens tokens) {
        this.accounts = accounts;
        this.tokens = tokens;
    }

    @PostMapping("/accounts")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Create an account")
    AccountJson createAccount(@Valid @RequestBody Accounts.NewAccount request) {
        Account account = accounts.create(request);
        return new AccountJson(account.id(), account.username(), account.role(), account.clientId());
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
