package org.sanjiku.service.commissioning;

import java.security.Principal;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.web.Forms;
import org.sanjiku.service.web.Paging;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

@Controller
class CommissioningPages {
    private final Rigs rigs;
    private final Runs runs;
    private final Commissionings checks;
    private final Commissioner commissioner;
    private final Adopter adopter;

    CommissioningPages(Rigs rigs, Runs runs, Commissionings checks, Commissioner commissioner, Adopter adopter) {
        this.rigs = rigs;
        this.runs = runs;
        this.checks = checks;
        this.commissioner = commissioner;
        this.adopter = adopter;
    }

    @GetMapping("/rigs/{id}/commissionings")
    String all(@PathVariable int id, Paging paging, Model model) {
        model.addAttribute("rig", rigs.get(id));
        model.addAttribute(
                "testing", runs.on(id).filter(run -> !run.awaitsMounting()).isPresent());
        model.addAttribute("underWay", checks.underWay(id).orElse(null));
        model.addAttribute("rows", adopter.rows(id, null));
        model.addAttribute("adopted", adopter.adopted(id).isPresent());
        model.addAttribute("inForce", adopter.inForce(id).isPresent());
        model.addAttribute("adoptions", checks.adoptions(id));
        model.addAttribute("checks", checks.history(id, paging));
        model.addAttribute("paging", paging);
        model.addAttribute("kinds", CellContents.values());
        return "commissioning/all";
    }

    @PostMapping("/rigs/{id}/commissionings")
    String start(
            @PathVariable int id,
            Commissioner.NewCheck form,
            BindingResult binding,
            Paging paging,
            Principal principal,
            Model model) {
        return Forms.submit(
                binding,
                model,
                () -> pageOf(commissioner.start(id, form, principal.getName())),
                () -> all(id, paging, model));
    }

    @PostMapping("/rigs/{id}/apparatus/withdraw")
    String withdraw(@PathVariable int id, Paging paging, Principal principal, Model model) {
        return Forms.submit(
                null,
                model,
                "/rigs/" + id + "/commissionings",
                () -> adopter.withdraw(id, principal.getName()),
                () -> all(id, paging, model));
    }

    @GetMapping("/commissionings/{id}")
    String one(@PathVariable int id, Model model) {
        Commissioning check = checks.get(id);
        model.addAttribute("check", check);
        model.addAttribute("rig", rigs.get(check.rigId()));
        model.addAttribute("rows", adopter.rows(check.rigId(), check.measured()));
        model.addAttribute("whyNot", adopter.whyNot(check).orElse(null));
        return "commissioning/one";
    }

    @PostMapping("/commissionings/{id}/stop")
    String stop(@PathVariable int id, Principal principal) {
        return pageOf(commissioner.stop(id, principal.getName()));
    }

    @PostMapping("/commissionings/{id}/adopt")
    String adopt(@PathVariable int id, Principal principal, Model model) {
        return Forms.submit(null, model, () -> pageOf(adopter.adopt(id, principal.getName())), () -> one(id, model));
    }

    private static String pageOf(Commissioning check) {
        return "redirect:/commissionings/" + check.id();
    }
}
