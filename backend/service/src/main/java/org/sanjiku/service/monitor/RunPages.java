package org.sanjiku.service.monitor;

import jakarta.validation.Valid;
import java.security.Principal;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Message;
import org.sanjiku.service.report.PlanWords;
import org.sanjiku.service.rig.Calibrations;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Amendments;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.RunAction;
import org.sanjiku.service.run.RunControl;
import org.sanjiku.service.run.RunLog;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.run.Setpoints;
import org.sanjiku.service.run.Turns;
import org.sanjiku.service.web.Forms;
import org.sanjiku.service.web.LabZone;
import org.sanjiku.service.web.PageLanguage;
import org.sanjiku.service.web.Paging;
import org.sanjiku.standards.procedure.Intervention;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
class RunPages {
    private final Runs runs;
    private final Rigs rigs;
    private final RunControl control;
    private final RunCurves curves;
    private final RunLog log;
    private final Amendments amendments;
    private final Turns turns;
    private final Calibrations calibrations;
    private final LabZone zone;
    private final Setpoints setpoints;

    RunPages(
            Runs runs,
            Rigs rigs,
            RunControl control,
            RunCurves curves,
            RunLog log,
            Setpoints setpoints,
            Amendments amendments,
            Turns turns,
            Calibrations calibrations,
            LabZone zone) {
        this.calibrations = calibrations;
        this.zone = zone;
        this.amendments = amendments;
        this.turns = turns;
        this.runs = runs;
        this.rigs = rigs;
        this.control = control;
        this.curves = curves;
        this.log = log;
        this.setpoints = setpoints;
    }

    @GetMapping("/runs")
    String all(@RequestParam(required = false) @Nullable String q, Paging paging, Model model) {
        model.addAttribute("q", q);
        model.addAttribute("paging", paging);
        model.addAttribute("runs", runs.page(null, q, paging));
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
        model.addAttribute("live", curves.forPage(run));
        model.addAttribute("facts", PlanWords.of(run.plan(), PageLanguage.words()));
        boolean mountable = run.awaitsMounting() || turns.mayStillGoFirst(run);
        model.addAttribute("mountable", mountable).addAttribute("moved", mountable && turns.wasMoved(run));
        model.addAttribute("pressurised", mountable && control.findsPressurised(run, rig));
        model.addAttribute(
                "expired",
                mountable
                        ? calibrations
                                .expiredBy(LocalDate.ofInstant(Instant.now().plus(run.timeLeft()), zone.get()))
                                .get(rig.id())
                        : null);
        model.addAttribute("events", log.of(id));
        return "run/one";
    }

    @PostMapping("/runs/{id}/mount")
    String mount(
            @PathVariable int id,
            @RequestParam(name = "rig_id", required = false) @Nullable Integer rigId,
            Principal principal,
            Model model) {
        return submit(id, null, model, "", () -> control.confirmMounted(id, rigId, principal.getName()));
    }

    @PostMapping("/runs/{id}/actions")
    String intervene(
            @PathVariable int id, @Valid RunAction form, BindingResult binding, Principal principal, Model model) {
        return submit(
                id,
                binding,
                model,
                "",
                () -> control.intervene(id, form.intervention(), form.reason(), form.step(), principal.getName()));
    }

    @PostMapping("/runs/{id}/rate")
    String changeRate(
            @PathVariable int id,
            @Valid Amendments.NewRate form,
            BindingResult binding,
            Principal principal,
            Model model) {
        return submit(id, binding, model, "", () -> amendments.changeRate(id, form, principal.getName()));
    }

    @PostMapping("/runs/{id}/notes")
    String note(
            @PathVariable int id,
            @Valid Amendments.Note form,
            BindingResult binding,
            Principal principal,
            Model model) {
        return submit(id, binding, model, "#notes", () -> amendments.note(id, form, principal.getName()));
    }

    private String submit(int id, @Nullable BindingResult binding, Model model, String anchor, Runnable action) {
        return Forms.submit(binding, model, "/runs/" + id + anchor, action, () -> one(id, model));
    }
}
