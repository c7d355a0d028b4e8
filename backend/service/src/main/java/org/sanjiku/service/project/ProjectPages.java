package org.sanjiku.service.project;

import jakarta.validation.Valid;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.web.Forms;
import org.sanjiku.service.web.Paging;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
class ProjectPages {
    private final Catalogue catalogue;

    ProjectPages(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @GetMapping("/projects")
    String projects(@RequestParam(required = false) @Nullable String q, Paging paging, Model model) {
        model.addAttribute("paging", paging);
        model.addAttribute("projects", catalogue.projects(q, paging));
        model.addAttribute("q", q);
        model.addAttribute("samples", q == null ? List.of() : catalogue.samples(null, q, paging));
        model.addAttribute("clients", catalogue.clientNames());
        return "project/all";
    }

    @GetMapping("/clients")
    String clients(@RequestParam(required = false) @Nullable String q, Paging paging, Model model) {
        model.addAttribute("paging", paging).addAttribute("q", q).addAttribute("clients", catalogue.clients(q, paging));
        return "project/clients";
    }

    @PostMapping("/clients")
    String addClient(@Valid Catalogue.NewClient form, BindingResult binding, Model model, RedirectAttributes next) {
        return Forms.submit(
                binding,
                model,
                () -> {
                    Client client = catalogue.add(form);
                    Forms.done(next, Sentence.of("done.client_added", client.name()));
                    next.addFlashAttribute("newClientId", client.id());
                    return "redirect:/projects";
                },
                () -> projects(null, Paging.FIRST, model));
    }

    @PostMapping("/projects")
    String addProject(@Valid Catalogue.NewProject form, BindingResult binding, Model model) {
        return Forms.submit(
                binding,
                model,
                () -> "redirect:/projects/" + catalogue.add(form).id(),
                () -> projects(null, Paging.FIRST, model));
    }

    @GetMapping("/projects/{id}")
    String project(@PathVariable int id, Paging paging, Model model) {
        model.addAttribute("paging", paging);
        model.addAttribute("project", catalogue.project(id));
        model.addAttribute("samples", catalogue.samples(id, paging));
        return "project/one";
    }

    @PostMapping("/projects/{id}/samples")
    String addSample(@PathVariable int id, @Valid Catalogue.NewSample form, BindingResult binding, Model model) {
        return Forms.submit(
                binding,
                model,
                () -> "redirect:/samples/" + catalogue.add(id, form).id(),
                () -> project(id, Paging.FIRST, model));
    }
}
