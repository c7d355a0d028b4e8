package org.sanjiku.service.schedule;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.project.Sample;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.web.Forms;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.PageLanguage;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.series.Series;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import tools.jackson.databind.JsonNode;

@Controller
class SchedulePages {
    private static final int USUAL_SPECIMENS = 3;

    private final Catalogue catalogue;
    private final Rigs rigs;
    private final Runs runs;
    private final Scheduler scheduler;
    private final Templates templates;

    record TemplateName(@NotBlank @OneLine String templateName) {}

    SchedulePages(Catalogue catalogue, Rigs rigs, Runs runs, Scheduler scheduler, Templates templates) {
        this.templates = templates;
        this.catalogue = catalogue;
        this.rigs = rigs;
        this.runs = runs;
        this.scheduler = scheduler;
    }

    @GetMapping("/samples/{id}")
    String sample(
            @PathVariable int id,
            @RequestParam(defaultValue = Plan.DEFAULT_METHOD) String method,
            @RequestParam(required = false) @Nullable Integer template,
            @RequestParam(required = false) @Nullable Integer like,
            Model model) {
        JsonNode start =
                template != null ? templates.get(template).series() : like != null ? templates.like(like) : null;
        if (start == null) {
            return page(id, method, USUAL_SPECIMENS, model);
        }
        model.addAttribute("typed", Templates.typed(start))
                .addAttribute("errors", Map.of())
                .addAttribute("template", template)
                .addAttribute("like", like);
        return page(
                id,
                start.required("method").asString(),
                start.required("specimens").size(),
                model);
    }

    /** Keeps the form as it is, so that the series can still be queued. */
    @PostMapping(path = "/samples/{id}/series", params = "saveTemplate")
    String saveTemplate(
            @PathVariable int id,
            @RequestParam int rows,
            @Valid NewSeries form,
            BindingResult binding,
            @Valid TemplateName name,
            BindingResult nameBinding,
            Model model) {
        nameBinding.getFieldErrors().forEach(binding::addError);
        Supplier<String> again = () -> page(id, requireNonNullElse(form.method(), Plan.DEFAULT_METHOD), rows, model);
        return Forms.submit(
                binding,
                model,
                () -> {
                    templates.save(name.templateName(), "templateName", form);
                    model.addAttribute("errors", Map.of())
                            .addAttribute("done", PageLanguage.words().say(Sentence.of("done.template_saved")));
                    return again.get();
                },
                again);
    }

    @PostMapping("/samples/{id}/templates/{template}/remove")
    String removeTemplate(@PathVariable int id, @PathVariable int template) {
        templates.remove(template);
        return "redirect:/samples/" + id + "#new";
    }

    /** Shows the form again with more or fewer specimens, keeping what was typed. */
    @PostMapping(path = "/samples/{id}/series", params = "resize")
    String resize(
            @PathVariable int id,
            @RequestParam int resize,
            @RequestParam(defaultValue = Plan.DEFAULT_METHOD) String method,
            Model model) {
        return page(id, method, resize, model.addAttribute("errors", Map.of()));
    }

    @PostMapping("/samples/{id}/series")
    String queue(
            @PathVariable int id,
            @RequestParam int rows,
            @Valid NewSeries form,
            BindingResult binding,
            Principal principal,
            Model model,
            RedirectAttributes next) {
        return Forms.submit(
                binding,
                model,
                () -> {
                    List<String> warnings = scheduler.checkAndQueue(id, form, principal.getName()).warnings().stream()
                            .map(PageLanguage.words()::say)
                            .toList();
                    next.addFlashAttribute("warnings", warnings);
                    Forms.done(next, Sentence.of("done.series_queued"));
                    return "redirect:/samples/" + id;
                },
                () -> page(id, requireNonNullElse(form.method(), Plan.DEFAULT_METHOD), rows, model));
    }

    private String page(int id, String method, int rows, Model model) {
        Sample sample = catalogue.sample(id);
        model.addAttribute("sample", sample);
        model.addAttribute("templates", templates.all());
        model.addAttribute("earlier", templates.earlier(sample.project().id()));
        model.addAttribute("runs", runs.ofSample(id));
        model.addAttribute("rigs", rigs.names());
        model.addAttribute("rows", Math.max(1, Math.min(Series.MOST_SPECIMENS, rows)));
        model.addAttribute("mostRows", Series.MOST_SPECIMENS);
        model.addAttribute(
                "methods", Methods.all().stream().map(Method::code).sorted().toList());
        model.addAttribute("plan", PlanForm.of(Methods.withCode(method)));
        return "schedule/sample";
    }
}
