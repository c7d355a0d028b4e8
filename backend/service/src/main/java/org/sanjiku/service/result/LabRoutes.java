package org.sanjiku.service.result;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Picture;
import org.sanjiku.service.report.Letterhead;
import org.sanjiku.service.web.Forms;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.standards.calc.Sentence;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
@Tag(name = "Settings")
class LabRoutes {
    private final LabProfile profile;

    /** @param version as it was read, if a change made since then is not to be overwritten */
    record LabForm(
            @NotBlank @OneLine(max = 80) String name,
            @Nullable Boolean removeLogo,
            @Nullable Integer version) {}

    /** @param logo as a data URI */
    record LabJson(String name, @Nullable String logo, int version) {}

    LabRoutes(LabProfile profile) {
        this.profile = profile;
    }

    @GetMapping("/api/v1/lab")
    @ResponseBody
    @Operation(summary = "The lab's name and logo")
    LabJson letterhead() {
        int version = profile.version();
        Letterhead letterhead = profile.letterhead();
        return new LabJson(
                letterhead.labName(),
                letterhead.logo() == null ? null : letterhead.logo().dataUri(),
                version);
    }

    @PostMapping(path = "/api/v1/lab", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @ResponseBody
    @Operation(summary = "Change them; without a file the logo stays")
    LabJson changeLetterhead(
            @Valid @ParameterObject LabForm form, @RequestPart(required = false) @Nullable MultipartFile file) {
        byte[] content = Forms.content(file);
        Picture kept = Boolean.TRUE.equals(form.removeLogo())
                ? null
                : profile.letterhead().logo();
        profile.save(new Letterhead(form.name(), content == null ? kept : Picture.logo(content)), form.version());
        return letterhead();
    }

    @GetMapping("/lab")
    String lab(Model model) {
        model.addAttribute("lab", letterhead());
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
                "/lab",
                () -> {
                    changeLetterhead(form, logo);
                    Forms.done(next, Sentence.of("done.lab_saved"));
                },
                () -> lab(model));
    }
}
