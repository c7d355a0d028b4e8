package org.sanjiku.service.manual;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.security.Principal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sanjiku.protocol.Names;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.web.Forms;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.ResponseStatus;

@Controller
@Tag(name = "Rigs")
class ManualRoutes {
    private final ManualControl control;
    private final Rigs rigs;
    private final Runs runs;

    ManualRoutes(ManualControl control, Rigs rigs, Runs runs) {
        this.control = control;
        this.rigs = rigs;
        this.runs = runs;
    }

    @GetMapping("/api/v1/rigs/{id}/commands")
    @ResponseBody
    @Operation(summary = "A rig's last 20 manual commands, and whether it obeyed each")
    List<ManualControl.Given> commands(@PathVariable int id) {
        return control.log(id);
    }

    @PostMapping("/api/v1/rigs/{id}/commands")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @ResponseBody
    @Operation(summary = "Control an idle rig. What is not named holds, so {} stops it")
    void command(@PathVariable int id, @RequestBody ManualCommand request, Principal principal) {
        control.give(id, request, principal.getName());
    }

    @GetMapping("/rigs/{id}")
    String page(@PathVariable int id, Model model) {
        Rig rig = rigs.get(id);
        model.addAttribute("rig", rig);
        model.addAttribute("refusal", rigs.whyRefused(id).orElse(null));
        model.addAttribute("doubt", rigs.whyInDoubt(id).orElse(null));
        model.addAttribute("check", rigs.checkUnderWay(id).orElse(null));
        model.addAttribute("run", runs.on(id).orElse(null));
        Map<String, Double> regulators =
                new TreeMap<>(Comparator.comparing((String name) -> !name.equals(Names.CELL_REGULATOR))
                        .thenComparing(name -> name));
        regulators.putAll(
                rig.capabilities() == null ? Map.of() : rig.capabilities().regulators());
        model.addAttribute("regulators", regulators);
        model.addAttribute(
                "motors", rig.capabilities() == null ? List.of() : ManualCommand.motorsOf(rig.capabilities()));
        model.addAttribute("commands", control.log(id));
        return "rig/one";
    }

    @PostMapping("/rigs/{id}/commands")
    String give(@PathVariable int id, ManualCommand form, BindingResult binding, Principal principal, Model model) {
        return Forms.submit(binding, model, "/rigs/" + id, () -> command(id, form, principal), () -> page(id, model));
    }
}
