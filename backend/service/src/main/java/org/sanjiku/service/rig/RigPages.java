package org.sanjiku.service.rig;

import jakarta.validation.Valid;
import java.time.LocalDate;
import org.sanjiku.service.web.Forms;
import org.sanjiku.service.web.LabZone;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
class RigPages {
    private final Rigs rigs;
    private final Calibrations calibrations;
    private final LabZone zone;

    RigPages(Rigs rigs, Calibrations calibrations, LabZone zone) {
        this.calibrations = calibrations;
        this.zone = zone;
        this.rigs = rigs;
    }

    @GetMapping("/rigs")
    String all(Model model) {
        model.addAttribute("rigs", rigs.all());
        model.addAttribute(
                "expired", calibrations.expiredBy(LocalDate.now(zone.get())).keySet());
        return "rig/all";
    }

    @PostMapping("/rigs")
    String register(@Valid Rigs.NewRig form, BindingResult binding, Model model) {
        return Forms.submit(
                binding, model, () -> all(model.addAttribute("issued", rigs.register(form))), () -> all(model));
    }

    /** The token that takes its place is shown to no one. */
    @PostMapping("/rigs/{id}/revoke")
    String revokeToken(@PathVariable int id, RedirectAttributes next) {
        Forms.done(next, Sentence.of("done.token_revoked", rigs.replaceToken(id).name()));
        return "redirect:/rigs";
    }

    @PostMapping("/rigs/{id}/token")
    String replaceToken(@PathVariable int id, Model model) {
        return all(model.addAttribute("issued", rigs.replaceToken(id)));
    }
}
