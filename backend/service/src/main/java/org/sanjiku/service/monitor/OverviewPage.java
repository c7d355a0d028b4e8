package org.sanjiku.service.monitor;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.account.Role;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.Runs;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;

@Controller
class OverviewPage {
    private final Runs runs;
    private final Rigs rigs;

    /** A rig with the run that is on it, and how many are queued behind. */
    record Bench(Rig rig, @Nullable Run run, int queued) {}

    OverviewPage(Runs runs, Rigs rigs) {
        this.runs = runs;
        this.rigs = rigs;
    }

    @GetMapping("/")
    String overview(HttpServletRequest request, Model model) {
        if (request.isUserInRole(Role.CLIENT.name())) {
            return "redirect:/progress";
        }
        Map<Integer, Run> current = runs.onRigs().stream().collect(Collectors.toMap(Run::rigId, run -> run));
        Map<Integer, Integer> queued = runs.queuedByRig();
        model.addAttribute(
                "benches",
                rigs.all().stream()
                        .map(rig -> new Bench(rig, current.get(rig.id()), queued.getOrDefault(rig.id(), 0)))
                        .toList());
        model.addAttribute("unobserved", runs.unobserved());
        return "run/overview";
    }
}
