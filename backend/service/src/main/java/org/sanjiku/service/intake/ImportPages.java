package org.sanjiku.service.intake;

import jakarta.servlet.http.HttpServletResponse;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.web.Forms;
import org.sanjiku.service.web.PageLanguage;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;

@Controller
class ImportPages {
    private final Intake intake;
    private final Uploads uploads;
    private final Previews previews;
    private final Mappings mappings;
    private final Catalogue catalogue;

    ImportPages(Intake intake, Uploads uploads, Previews previews, Mappings mappings, Catalogue catalogue) {
        this.intake = intake;
        this.uploads = uploads;
        this.previews = previews;
        this.mappings = mappings;
        this.catalogue = catalogue;
    }

    @GetMapping("/imports")
    String all(Model model) {
        model.addAttribute("projects", catalogue.projectNames()).addAttribute("mappings", mappings.all());
        return "intake/all";
    }

    @PostMapping("/imports")
    String receive(
            @RequestParam List<MultipartFile> file,
            @RequestParam(required = false) @Nullable Integer projectId,
            Principal principal,
            Model model) {
        return Forms.submit(
                null,
                model,
                () -> "redirect:" + intake.receive(file, projectId, principal.getName()),
                () -> all(model));
    }

    @GetMapping("/imports/{id}")
    String one(@PathVariable int id, Model model, HttpServletResponse response) {
        Uploads.Draft draft = uploads.get(id);
        model.addAttribute("draft", draft);
        Importer.Outcome outcome = draft.outcome();
        if (outcome != null) {
            return outcome.results().size() == 1 && outcome.problems().isEmpty()
                    ? "redirect:/results/" + outcome.resultId()
                    : "intake/done";
        }
        if (draft.state().equals("importing")) {
            return waiting(id, intake.percent(id).orElse(null), model, response);
        }
        Previews.Job job = previews.of(draft);
        Optional<Preview> preview;
        try {
            preview = job.await();
        } catch (RuntimeException e) {
            previews.forget(id);
            throw e;
        }
        if (preview.isEmpty()) {
            return waiting(id, job.meter().percent(), model, response);
        }
        model.addAttribute("repeats", preview.get().repeats());
        model.addAttribute(
                "view",
                preview.get().logs().isEmpty()
                        ? null
                        : PreviewForm.of(preview.get(), draft.answers(), PageLanguage.words()));
        model.addAttribute("projects", catalogue.projectNames());
        model.addAttribute("mappings", mappings.all())
                .addAttribute("mapping", draft.answers().get(Answers.MAPPING));
        return "intake/one";
    }

    private static String waiting(int id, @Nullable Integer percent, Model model, HttpServletResponse response) {
        response.setHeader("Refresh", "1; url=/imports/" + id);
        model.addAttribute("percent", percent);
        return "intake/waiting";
    }

    /** @param action preview, import, or use for a saved mapping */
    @PostMapping("/imports/{id}")
    String answer(
            @PathVariable int id,
            @RequestParam(defaultValue = "preview") String action,
            @RequestParam(required = false) @Nullable Integer projectId,
            @RequestParam(required = false) @Nullable String saveAs,
            @RequestParam Map<String, String> form,
            Principal principal,
            Model model,
            HttpServletResponse response) {
        return Forms.submit(
                null,
                model,
                "/imports/" + id,
                () -> {
                    Answers said = new Answers(Forms.without(form, "_csrf", "form", "action", "projectId", "saveAs"));
                    Answers answers = action.equals("use") ? mappings.named(said.get(Answers.MAPPING)) : said;
                    intake.answer(id, projectId, answers, saveAs, action.equals("import"), principal.getName());
                },
                () -> one(id, model, response));
    }

    @PostMapping("/imports/{id}/discard")
    String discard(@PathVariable int id) {
        uploads.discard(id);
        previews.forget(id);
        return "redirect:/imports";
    }

    @PostMapping("/mappings/{id}/remove")
    String remove(@PathVariable int id) {
        mappings.remove(id);
        return "redirect:/imports";
    }
}
