package org.sanjiku.service.alarm;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.security.Principal;
import java.util.List;
import org.sanjiku.service.web.Paging;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
@Tag(name = "Alarms")
class AlarmRoutes {
    private final Alarms alarms;

    AlarmRoutes(Alarms alarms) {
        this.alarms = alarms;
    }

    @GetMapping("/api/v1/alarms")
    @ResponseBody
    @Operation(summary = "Alarms, newest first; with open=true, all that still stand or are not acknowledged")
    List<Alarms.Alarm> alarms(@RequestParam(defaultValue = "false") boolean open, @ParameterObject Paging paging) {
        return open ? alarms.open() : alarms.page(paging);
    }

    @PostMapping("/api/v1/alarms/{id}/acknowledge")
    @ResponseBody
    @Operation(summary = "Say that you have seen an alarm")
    Alarms.Alarm acknowledge(@PathVariable int id, Principal principal) {
        return alarms.acknowledge(id, principal.getName());
    }

    @GetMapping("/alarms")
    String page(Paging paging, Model model) {
        model.addAttribute("paging", paging);
        model.addAttribute("open", alarms.open());
        model.addAttribute("history", alarms.page(paging));
        return "alarms";
    }

    @PostMapping("/alarms/{id}/acknowledge")
    String seen(@PathVariable int id, @RequestParam(defaultValue = "false") boolean overview, Principal principal) {
        acknowledge(id, principal);
        return overview ? "redirect:/" : "redirect:/alarms";
    }
}
