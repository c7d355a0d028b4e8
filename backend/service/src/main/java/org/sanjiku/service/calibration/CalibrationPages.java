package org.sanjiku.service.calibration;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.Valid;
import java.security.Principal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Scales;
import org.sanjiku.service.report.FigureView;
import org.sanjiku.service.rig.Calibration;
import org.sanjiku.service.rig.Calibrations;
import org.sanjiku.service.rig.Gauge;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.web.Forms;
import org.sanjiku.service.web.LabZone;
import org.sanjiku.service.web.PageLanguage;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.MethodRegistry;
import org.sanjiku.standards.procedure.RunnableMethod;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
class CalibrationPages {
    /** One choice for the methods that ask the same accuracy, by the code of the standard that sets it. */
    private static final Map<String, String> METHODS = MethodRegistry.all().stream()
            .sorted(Comparator.comparing(each -> each.method().code()))
            .collect(Collectors.groupingBy(
                    CalibrationPages::accuracySource,
                    TreeMap::new,
                    Collectors.mapping(each -> Method.cited(each.method().code()), Collectors.joining(", "))));

    private final Rigs rigs;
    private final Calibrations calibrations;
    private final Calibrator calibrator;
    private final Corrector corrector;
    private final LabZone zone;

    /** @param inForce null where the rig file's scale is */
    record Line(Gauge gauge, Channel scale, @Nullable Calibration inForce) {}

    CalibrationPages(Rigs rigs, Calibrations calibrations, Calibrator calibrator, Corrector corrector, LabZone zone) {
        this.rigs = rigs;
        this.calibrations = calibrations;
        this.calibrator = calibrator;
        this.corrector = corrector;
        this.zone = zone;
    }

    private static String listOf(int rigId) {
        return "/rigs/" + rigId + "/calibrations";
    }

    @GetMapping("/rigs/{id}/calibrations")
    String all(@PathVariable int id, Paging paging, Model model) {
        model.addAttribute("rig", rigs.get(id));
        Map<String, Calibration> inForce = calibrations.inForce(id);
        model.addAttribute(
                "lines",
                calibrator.scales(id).map(Scales::channels).orElse(List.of()).stream()
                        .map(scale -> new Line(Gauge.of(scale.name()), scale, inForce.get(scale.name())))
                        .toList());
        model.addAttribute("today", LocalDate.now(zone.get()));
        model.addAttribute("paging", paging);
        model.addAttribute("history", calibrations.history(id, paging));
        return "calibration/all";
    }

    @PostMapping("/rigs/{id}/calibrations/zero")
    String zero(@PathVariable int id, @RequestParam String channel, Paging paging, Principal principal, Model model) {
        return Forms.submit(
                null,
                model,
                listOf(id),
                () -> calibrator.zero(id, channel, principal.getName()),
                () -> all(id, paging, model));
    }

    @PostMapping("/rigs/{id}/calibrations/withdraw")
    String withdraw(
            @PathVariable int id, @RequestParam String channel, Paging paging, Principal principal, Model model) {
        return Forms.submit(
                null,
                model,
                listOf(id),
                () -> calibrator.withdraw(id, channel, principal.getName()),
                () -> all(id, paging, model));
    }

    /** @param from a fit whose points are to be put right */
    @GetMapping("/rigs/{id}/calibrations/fit")
    String begin(
            @PathVariable int id,
            @RequestParam(defaultValue = "") String channel,
            @RequestParam(required = false) @Nullable Integer from,
            Model model) {
        Calibration earlier = from == null ? null : calibrations.get(from);
        return sheet(
                rigs.get(id),
                earlier == null
                        ? Sheet.blank(channel)
                        : calibrator.trialOf(earlier).asSheet(earlier),
                model);
    }

    /** The points stay in the form until they are saved. */
    @PostMapping("/rigs/{id}/calibrations/fit")
    String step(
            @PathVariable int id,
            @Valid Sheet form,
            BindingResult binding,
            @RequestParam(defaultValue = "fit") String step,
            Principal principal,
            Model model) {
        Rig rig = rigs.get(id);
        return Forms.submit(
                binding,
                model,
                () -> switch (step) {
                    case "capture" -> sheet(rig, form.capturing(calibrator.count(id, form.channel())), model);
                    case "save" ->
                        "redirect:/calibrations/"
                                + calibrator.save(id, form, principal.getName()).id();
                    default -> sheet(rig, form, model);
                },
                () -> sheet(
                        rig,
                        requireNonNullElse(form, Sheet.blank(String.valueOf(binding.getFieldValue("channel")))),
                        model));
    }

    private String sheet(Rig rig, Sheet sheet, Model model) {
        Channel inForce = calibrator.scale(rig.id(), String.valueOf(sheet.channel()));
        List<Sheet.Row> rows = new ArrayList<>(sheet.rows());
        if (rows.size() < Sheet.MOST_POINTS
                && (rows.isEmpty() || !rows.get(rows.size() - 1).equals(Sheet.Row.BLANK))) {
            rows.add(Sheet.Row.BLANK);
        }
        model.addAttribute("rig", rig)
                .addAttribute("gauge", Gauge.of(inForce.name()))
                .addAttribute("sheet", sheet)
                .addAttribute("rows", rows);
        model.addAttribute("today", LocalDate.now(zone.get()));
        model.addAttribute("methods", METHODS);
        try {
            if (!sheet.pairs().isEmpty()
                    && sheet.pairs().stream().allMatch(pair -> Double.isFinite(pair.reference() + pair.count()))) {
                show(Trial.of(sheet, inForce), model);
            }
        } catch (InvalidInput e) {
            model.addAttribute("unfit", e.sentence());
        } catch (Refusal e) {
            model.addAttribute("unfit", e.sentence());
        }
        return "calibration/sheet";
    }

    private static void show(Trial trial, Model model) {
        model.addAttribute("trial", trial)
                .addAttribute("figure", FigureView.of(1, trial.figure(), PageLanguage.words()));
    }

    @GetMapping("/calibrations/{id}")
    String one(@PathVariable int id, Paging paging, Model model) {
        Calibration fit = calibrations.get(id);
        show(calibrator.trialOf(fit), model);
        Calibration inForce = calibrations.inForce(fit.rigId()).get(fit.channel());
        model.addAttribute("fit", fit)
                .addAttribute("rig", rigs.get(fit.rigId()))
                .addAttribute("gauge", Gauge.of(fit.channel()));
        model.addAttribute("inForce", inForce != null && Objects.equals(inForce.fitId(), id));
        model.addAttribute("today", LocalDate.now(zone.get()));
        model.addAttribute("paging", paging).addAttribute("candidates", corrector.candidates(fit, paging));
        return "calibration/one";
    }

    @PostMapping("/calibrations/{id}/corrections")
    String correct(
            @PathVariable int id,
            @Valid Corrector.Request form,
            BindingResult binding,
            Paging paging,
            Principal principal,
            Model model,
            RedirectAttributes next) {
        Runnable correct = () -> {
            corrector.correct(id, form, principal.getName());
            Forms.done(next, Sentence.of("done.recomputed"));
        };
        return Forms.submit(binding, model, "/calibrations/" + id, correct, () -> one(id, paging, model));
    }

    private static String accuracySource(RunnableMethod rules) {
        return Methods.all().stream()
                .map(Method::code)
                .filter(code -> rules.facts().accuracy().clause().startsWith(Method.cited(code)))
                .findFirst()
                .orElse(rules.method().code());
    }
}
