package org.sanjiku.service.result;

import java.security.Principal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.account.Account;
import org.sanjiku.service.account.Accounts;
import org.sanjiku.service.web.Paging;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
class ReportPages {
    private final Reports reports;
    private final Accounts accounts;

    ReportPages(Reports reports, Accounts accounts) {
        this.reports = reports;
        this.accounts = accounts;
    }

    @GetMapping("/reports")
    String reports(
            @RequestParam(required = false) @Nullable String q, Paging paging, Principal principal, Model model) {
        Account reader = accounts.of(principal);
        model.addAttribute("paging", paging).addAttribute("q", q);
        model.addAttribute(
                "waiting",
                reader.clientId() == null && paging.number() == 1 && q == null ? reports.waiting() : List.of());
        model.addAttribute("reports", reports.page(reader, q, paging));
        return "result/reports";
    }
}
