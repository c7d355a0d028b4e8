package org.sanjiku.service.intake;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.web.Forms;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Imports")
class ImportApi {
    private final Intake intake;
    private final Uploads uploads;
    private final Mappings mappings;

    /** @param state importing, done, or open if it has failed or still waits for a person */
    record UploadJson(
            int id,
            String state,
            @Nullable Integer percent,
            @Nullable String problem,
            Importer.@Nullable Outcome outcome) {}

    ImportApi(Intake intake, Uploads uploads, Mappings mappings) {
        this.intake = intake;
        this.uploads = uploads;
        this.mappings = mappings;
    }

    @PostMapping(path = "/imports", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Import data sheets, test sheets with their readings, or a logger's files, loose or zipped",
            description =
                    "For a logger's files any field of a test sheet is a parameter, such as method, stages or specimen.height_mm.")
    Importer.Outcome importNow(
            @RequestPart List<MultipartFile> file,
            @RequestParam(name = "project_id", required = false) @Nullable Integer projectId,
            @Parameter(hidden = true) @RequestParam Map<String, String> fields) {
        return intake.importNow(file, projectId, answers(fields));
    }

    @PostMapping(path = "/imports/queue", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "The same, answered as soon as the files are stored")
    UploadJson importLater(
            @RequestPart List<MultipartFile> file,
            @RequestParam(name = "project_id", required = false) @Nullable Integer projectId,
            @Parameter(hidden = true) @RequestParam Map<String, String> fields,
            Principal principal) {
        return upload(intake.importLater(file, projectId, answers(fields), principal.getName()));
    }

    private Answers answers(Map<String, String> fields) {
        Answers said = new Answers(Forms.without(fields, "project_id"));
        return said.get(Answers.MAPPING).isEmpty() ? said : said.over(mappings.named(said.get(Answers.MAPPING)));
    }

    @GetMapping("/imports/{id}")
    @Operation(summary = "How far a queued import has come")
    UploadJson upload(@PathVariable int id) {
        Uploads.Draft draft = uploads.get(id);
        return new UploadJson(id, draft.state(), intake.percent(id).orElse(null), draft.problem(), draft.outcome());
    }

    @GetMapping("/mappings")
    @Operation(summary = "Saved ways to read a logger's files, which an import names as mapping")
    List<Mappings.Saved> mappings() {
        return mappings.all();
    }

    @DeleteMapping("/mappings/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Remove one")
    void remove(@PathVariable int id) {
        mappings.remove(id);
    }
}
