package org.sanjiku.service.schedule;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.Valid;
import java.security.Principal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.web.Forms;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.jgs0524.CdTriaxial;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.series.Series;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
class SchedulePages {
    private static final int USUAL_SPECIMENS = 3;

    private final Catalogue catalogue;
    private final Rigs rigs;
    private final Runs runs;
    private final Scheduler scheduler;

    SchedulePages(Catalogue catalogue, Rigs rigs, Runs runs, Scheduler scheduler) {
        this.catalogue = catalogue;
        this.rigs = rigs;
        this.runs = runs;
        this.scheduler = scheduler;
    }

    @GetMapping("/samples/{id}")
    String sample(@PathVariable int id, @RequestParam(defaultValue = CdTriaxial.CODE) String method, Model model) {
        return page(id, method, USUAL_SPECIMENS, model);
    }

    /** Shows the form again with more or fewer specimens, keeping what was typed. */
    @PostMapping(path = "/samples/{id}/series", params = "resize")
    String resize(
            @PathVariable int id,
            @RequestParam int resize,
            @RequestParam(defaultValue = CdTriaxial.CODE) String method,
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
                    List<String> warnings =
                            scheduler.queue(id, form, principal.getName()).warnings();
                    next.addFlashAttribute("warnings", warnings);
                    next.addFlashAttribute(
                            "done",
                            "The series is queued. Each test starts when an operator confirms that its specimen is mounted.");
                    return "redirect:/samples/" + id;
                },
                () -> page(id, requireNonNullElse(form.method(), CdTriaxial.CODE), rows, model));
    }

    private String page(int id, String method, int rows, Model model) {
        Map<Integer, String> rigNames = new LinkedHashMap<>();
        rigs.all().forEach(rig -> rigNames.put(rig.id(), rig.name()));
        model.addAttribute("sample", catalogue.sample(id));
        model.addAttribute("runs", runs.ofSample(id));
        model.addAttribute("rigs", rigNames);
        model.addAttribute("rows", Math.max(1, Math.min(Series.MOST_SPECIMENS, rows)));
        model.addAttribute("mostRows", Series.MOST_SPECIMENS);
        model.addAttribute("methods", Methods.all().stream().map(Method::code).toList());
        model.addAttribute("plan", PlanForm.of(Methods.withCode(method)));
        return "schedule/sample";
    }
}
