package org.sanjiku.service.notice;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import java.security.Principal;
import java.util.List;
import java.util.Optional;
import org.sanjiku.service.account.Accounts;
import org.sanjiku.service.settings.LabSettings;
import org.sanjiku.service.settings.Settings;
import org.sanjiku.service.web.Forms;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import tools.jackson.databind.node.JsonNodeFactory;

/** The lab's settings, with the notices that show whether they work. */
@Controller
@Tag(name = "Settings")
class SettingsRoutes {
    private static final Paging RECENT = new Paging(1, 20);

    private final LabSettings settings;
    private final Outbox outbox;
    private final Accounts accounts;

    SettingsRoutes(LabSettings settings, Outbox outbox, Accounts accounts) {
        this.settings = settings;
        this.outbox = outbox;
        this.accounts = accounts;
    }

    @GetMapping("/api/v1/settings")
    @ResponseBody
    @Operation(summary = "The settings for review, mail and the webhook")
    Settings settings() {
        return settings.get();
    }

    @PostMapping("/api/v1/settings")
    @ResponseBody
    @Operation(summary = "Replace them all; a field that is left out is cleared")
    Settings replaceSettings(@Valid @RequestBody Settings request) {
        if (request.reviewRequired() == null) {
            throw Refusal.of("reviewRequired", Sentence.of("field.required"));
        }
        return settings.save(request);
    }

    @GetMapping("/api/v1/notices")
    @ResponseBody
    @Operation(summary = "E-mails and webhook calls, newest first, and how each has fared")
    List<Outbox.Notice> notices(@ParameterObject Paging paging) {
        return outbox.page(paging);
    }

    @PostMapping("/api/v1/notices")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @ResponseBody
    @Operation(summary = "Send a test notice to your own address and to the webhook")
    void sendTest(Principal principal) {
        Settings now = settings.get();
        String email = now.smtpHost() == null ? null : accounts.of(principal).email();
        if (email == null && now.webhookUrl() == null) {
            throw Refusal.conflict(Sentence.of("refusal.no_recipient"));
        }
        String words = "A test from Sanjiku";
        Optional.ofNullable(email).ifPresent(address -> outbox.mail(address, words, "Notices reach this address.\n"));
        outbox.post(
                words, JsonNodeFactory.instance.objectNode().put("type", "test").put("text", words));
    }

    @GetMapping("/settings")
    String page(Model model) {
        model.addAttribute("settings", settings.get());
        model.addAttribute("notices", outbox.page(RECENT));
        return "settings";
    }

    @PostMapping("/settings")
    String save(@Valid Settings form, BindingResult binding, Model model, RedirectAttributes next) {
        return Forms.submit(
                binding,
                model,
                () -> {
                    if (form.workDays() == null) {
                        throw Refusal.of("workDays", Sentence.of("field.no_day_chosen"));
                    }
                    settings.save(form);
                    Forms.done(next, Sentence.of("done.settings_saved"));
                    return "redirect:/settings";
                },
                () -> page(model));
    }

    @PostMapping("/notices")
    String test(Principal principal, Model model) {
        return Forms.submit(null, model, "/settings#notices", () -> sendTest(principal), () -> page(model));
    }
}
