package org.sanjiku.service.project;

import jakarta.validation.Valid;
import org.sanjiku.service.web.Forms;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** A page to correct a project or its client, and one for a sample. */
@Controller
class CorrectionPages {
    private final Catalogue catalogue;
    private final Corrections corrections;

    CorrectionPages(Catalogue catalogue, Corrections corrections) {
        this.catalogue = catalogue;
        this.corrections = corrections;
    }

    @GetMapping("/corrections/projects/{id}")
    String project(@PathVariable int id, Model model) {
        model.addAttribute("project", catalogue.project(id));
        return "project/correct";
    }

    /** The page has two forms, which say which they are. */
    @PostMapping("/corrections/projects/{id}")
    String rename(
            @PathVariable int id,
            @RequestParam(name = "form", defaultValue = "project") String which,
            @Valid Corrections.Renaming renaming,
            BindingResult binding,
            Model model) {
        return Forms.submit(
                binding,
                model,
                () -> {
                    if (which.equals("client")) {
                        corrections.renameClient(catalogue.project(id).client().id(), renaming);
                    } else {
                        corrections.renameProject(id, renaming);
                    }
                    return "redirect:/projects/" + id;
                },
                () -> project(id, model));
    }

    @GetMapping("/corrections/samples/{id}")
    String sample(@PathVariable int id, Model model) {
        model.addAttribute("sample", catalogue.sample(id));
        return "project/correct-sample";
    }

    @PostMapping("/corrections/samples/{id}")
    String change(@PathVariable int id, @Valid Corrections.SampleChange change, BindingResult binding, Model model) {
        return Forms.submit(
                binding,
                model,
                () -> "redirect:/samples/"
                        + corrections.changeSample(id, change).id(),
                () -> sample(id, model));
    }
}
