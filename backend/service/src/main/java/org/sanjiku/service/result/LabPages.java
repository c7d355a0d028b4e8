package org.sanjiku.service.result;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Picture;
import org.sanjiku.service.report.Letterhead;
import org.sanjiku.service.web.Forms;
import org.sanjiku.service.web.OneLine;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
class LabPages {
    private final LabProfile profile;

    record LabForm(
            @NotBlank @OneLine(max = 80) String name,
            @Nullable Boolean removeLogo) {}

    LabPages(LabProfile profile) {
        this.profile = profile;
    }

    @GetMapping("/lab")
    String lab(Model model) {
        model.addAttribute("letterhead", profile.letterhead());
        return "result/lab";
    }

    @PostMapping("/lab")
    String save(
            @Valid LabForm form,
            BindingResult binding,
            @RequestParam(required = false) @Nullable MultipartFile logo,
            Model model,
            RedirectAttributes next) {
        return Forms.submit(
                binding,
                model,
                () -> {
                    byte[] file = Forms.content(logo);
                    Picture kept = Boolean.TRUE.equals(form.removeLogo())
                            ? null
                            : profile.letterhead().logo();
                    profile.save(new Letterhead(form.name(), file == null ? kept : Picture.logo(file)));
                    next.addFlashAttribute("done", "Saved. Reports issued from now on carry this.");
                    return "redirect:/lab";
                },
                () -> lab(model));
    }
}
