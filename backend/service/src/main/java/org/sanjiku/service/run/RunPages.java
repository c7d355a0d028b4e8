package org.sanjiku.service.run;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Valid;
import java.security.Principal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Message;
import org.sanjiku.service.account.Role;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.PlanWords;
import org.sanjiku.service.report.Words;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.web.Forms;
import org.sanjiku.service.web.Paging;
import org.sanjiku.standards.procedure.Intervention;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

@Controller
class RunPages {
    private final Runs runs;
    private final Rigs rigs;
    private final RunControl control;
    private final RunData data;
    private final RunLog log;
    private final Setpoints setpoints;

    /** A rig with the run that is on it, and how many are queued behind. */
    record Bench(Rig rig, @Nullable Run run, long queued) {}

    RunPages(Runs runs, Rigs rigs, RunControl control, RunData data, RunLog log, Setpoints setpoints) {
        this.runs = runs;
        this.rigs = rigs;
        this.control = control;
        this.data = data;
        this.log = log;
        this.setpoints = setpoints;
    }

    @GetMapping("/")
    String overview(HttpServletRequest request, Model model) {
        if (request.isUserInRole(Role.CLIENT.name())) {
            return "redirect:/progress";
        }
        List<Run> open = runs.open();
        model.addAttribute(
                "benches",
                rigs.all().stream()
                        .map(rig -> bench(
                                rig,
                                open.stream()
                                        .filter(run -> run.rigId() == rig.id())
                                        .toList()))
                        .toList());
        model.addAttribute(
                "calling", open.stream().filter(run -> run.needs() != null).toList());
        model.addAttribute("unobserved", runs.unobserved());
        return "run/overview";
    }

    private static Bench bench(Rig rig, List<Run> open) {
        Run current = open.stream()
                .filter(run -> run.state() != RunState.QUEUED)
                .findFirst()
                .orElse(null);
        return new Bench(rig, current, open.size() - (current == null ? 0 : 1));
    }

    @GetMapping("/runs")
    String all(Paging paging, Model model) {
        model.addAttribute("paging", paging);
        model.addAttribute("runs", runs.page(null, paging));
        return "run/all";
    }

    @GetMapping("/runs/{id}")
    String one(@PathVariable int id, Model model) {
        Run run = runs.get(id);
        Rig rig = rigs.get(run.rigId());
        model.addAttribute("run", run);
        model.addAttribute("rig", rig);
        Message.Status status = rig.status();
        model.addAttribute(
                "obeyed",
                status != null
                        && setpoints
                                .latest(rig.id())
                                .map(latest -> latest.revision() == status.revision())
                                .orElse(true));
        model.addAttribute(
                "allowed",
                run.allowed().stream().sorted().map(Intervention::key).toList());
        model.addAttribute("live", LiveCurves.of(run, data.of(run)));
        model.addAttribute("facts", PlanWords.of(run.plan(), Words.in(Language.EN)));
        model.addAttribute("events", log.of(id));
        return "run/one";
    }

    @PostMapping("/runs/{id}/mount")
    String mount(@PathVariable int id, Principal principal, Model model) {
        return Forms.submit(
                null,
                model,
                () -> {
                    control.confirmMounted(id, principal.getName());
                    return "redirect:/runs/" + id;
                },
                () -> one(id, model));
    }

    @PostMapping("/runs/{id}/actions")
    String intervene(
            @PathVariable int id,
            @Valid RunApi.RunAction form,
            BindingResult binding,
            Principal principal,
            Model model) {
        return Forms.submit(
                binding,
                model,
                () -> {
                    control.intervene(id, form.intervention(), form.reason(), form.step(), principal.getName());
                    return "redirect:/runs/" + id;
                },
                () -> one(id, model));
    }
}
