package org.sanjiku.service.audit;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.web.Paging;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
@Tag(name = "Audit")
class AuditRoutes {
    private final AuditTrail trail;

    AuditRoutes(AuditTrail trail) {
        this.trail = trail;
    }

    @GetMapping("/api/v1/audit")
    @ResponseBody
    @Operation(summary = "Changes, newest first, each with the old and new values of the fields that changed")
    List<AuditTrail.Entry> entries(
            @RequestParam(required = false) @Nullable String record,
            @RequestParam(name = "record_id", required = false) @Nullable Integer recordId,
            @RequestParam(required = false) @Nullable String actor,
            @ParameterObject Paging paging) {
        return trail.page(new AuditTrail.Filter(record, recordId, actor), paging);
    }

    @GetMapping("/audit")
    String page(AuditTrail.Filter filter, Paging paging, Model model) {
        model.addAttribute("paging", paging);
        model.addAttribute("filter", filter);
        model.addAttribute("records", trail.records());
        model.addAttribute("entries", trail.page(filter, paging));
        return "audit";
    }
}
