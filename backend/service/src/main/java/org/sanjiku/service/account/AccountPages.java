package org.sanjiku.service.account;

import jakarta.servlet.http.HttpSession;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.security.Principal;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.web.Forms;
import org.sanjiku.service.web.Paging;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
class AccountPages {
    private final Accounts accounts;
    private final ApiTokens tokens;
    private final Catalogue catalogue;
    private final AccountAdmin admin;

    record NewPassword(@NotNull String current, @NotNull String password) {}

    AccountPages(Accounts accounts, ApiTokens tokens, Catalogue catalogue, AccountAdmin admin) {
        this.admin = admin;
        this.accounts = accounts;
        this.tokens = tokens;
        this.catalogue = catalogue;
    }

    @GetMapping("/login")
    String signIn() {
        return "account/login";
    }

    @GetMapping("/account")
    String own(Principal principal, Model model) {
        model.addAttribute("tokens", tokens.of(accounts.of(principal), Paging.FIRST));
        return "account/own";
    }

    @PostMapping("/account/password")
    String changePassword(
            @Valid NewPassword form,
            BindingResult binding,
            HttpSession session,
            Principal principal,
            Model model,
            RedirectAttributes next) {
        return Forms.submit(
                binding,
                model,
                () -> {
                    accounts.changePassword(principal, form.current(), form.password(), session.getId());
                    Forms.done(next, Sentence.of("done.password_changed"));
                    return "redirect:/account";
                },
                () -> own(principal, model));
    }

    /** Answers with the page itself, since a redirect would park the token in the session. */
    @PostMapping("/tokens")
    String issue(@Valid ApiTokens.NewToken form, BindingResult binding, Principal principal, Model model) {
        return Forms.submit(
                binding,
                model,
                () -> {
                    model.addAttribute("issued", tokens.issue(accounts.of(principal), form));
                    return own(principal, model);
                },
                () -> own(principal, model));
    }

    @PostMapping("/tokens/{id}/revoke")
    String revoke(@PathVariable int id, Principal principal) {
        tokens.revoke(accounts.of(principal), id);
        return "redirect:/account";
    }

    @GetMapping("/accounts")
    String all(Model model) {
        model.addAttribute("accounts", accounts.all());
        model.addAttribute("clients", catalogue.clientNames());
        return "account/all";
    }

    @GetMapping("/accounts/{id}")
    String one(@PathVariable int id, Model model) {
        model.addAttribute("account", admin.get(id));
        return "account/one";
    }

    @PostMapping("/accounts/{id}")
    String change(
            @PathVariable int id,
            @Valid AccountAdmin.AccountChange form,
            BindingResult binding,
            Principal principal,
            Model model) {
        return Forms.submit(binding, model, "/accounts", () -> admin.change(id, form, principal), () -> one(id, model));
    }

    @PostMapping("/accounts/{id}/password")
    String reset(
            @PathVariable int id,
            @Valid AccountAdmin.PasswordReset form,
            BindingResult binding,
            Model model,
            RedirectAttributes next) {
        return Forms.submit(
                binding,
                model,
                () -> {
                    admin.reset(id, form);
                    Forms.done(next, Sentence.of("done.password_reset"));
                    return "redirect:/accounts";
                },
                () -> one(id, model));
    }

    @PostMapping("/accounts")
    String create(@Valid Accounts.NewAccount form, BindingResult binding, Model model) {
        return Forms.submit(binding, model, "/accounts", () -> accounts.create(form), () -> all(model));
    }
}
