package org.sanjiku.service.project;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.web.Paging;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Projects")
class ProjectApi {
    private final Catalogue catalogue;
    private final Corrections corrections;

    record ClientJson(int id, String name, int version) {
        static ClientJson of(Client client) {
            return new ClientJson(client.id(), client.name(), client.version());
        }
    }

    record ProjectJson(int id, int clientId, String name, int version) {
        static ProjectJson of(Project project) {
            return new ProjectJson(project.id(), project.client().id(), project.name(), project.version());
        }
    }

    record SampleJson(
            int id,
            int projectId,
            String name,
            @Nullable String location,
            @Nullable Double topDepthM,
            @Nullable Double bottomDepthM,
            @Nullable String soil,
            @Nullable Double particleDensity,
            int version) {
        static SampleJson of(Sample s) {
            return new SampleJson(
                    s.id(),
                    s.project().id(),
                    s.name(),
                    s.location(),
                    s.topDepthM(),
                    s.bottomDepthM(),
                    s.soil(),
                    s.particleDensity(),
                    s.version());
        }
    }

    ProjectApi(Catalogue catalogue, Corrections corrections) {
        this.corrections = corrections;
        this.catalogue = catalogue;
    }

    @GetMapping("/clients")
    @Operation(summary = "Clients, newest first")
    List<ClientJson> clients(@RequestParam(required = false) @Nullable String q, @ParameterObject Paging paging) {
        return catalogue.clients(q, paging).stream().map(ClientJson::of).toList();
    }

    @PostMapping("/clients")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add a client")
    ClientJson addClient(@Valid @RequestBody Catalogue.NewClient request) {
        return ClientJson.of(catalogue.add(request));
    }

    @GetMapping("/projects")
    @Operation(summary = "Projects, newest first; q is a part of the name or the client's")
    List<ProjectJson> projects(@RequestParam(required = false) @Nullable String q, @ParameterObject Paging paging) {
        return catalogue.projects(q, paging).stream().map(ProjectJson::of).toList();
    }

    @PostMapping("/projects")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add a project")
    ProjectJson addProject(@Valid @RequestBody Catalogue.NewProject request) {
        return ProjectJson.of(catalogue.add(request));
    }

    @GetMapping("/projects/{id}/samples")
    @Operation(summary = "A project's samples, newest first")
    List<SampleJson> samples(@PathVariable int id, @ParameterObject Paging paging) {
        return catalogue.samples(id, paging).stream().map(SampleJson::of).toList();
    }

    @GetMapping("/samples")
    @Operation(summary = "Samples of all projects, newest first; q is a part of the name, location or soil")
    List<SampleJson> findSamples(@RequestParam(required = false) @Nullable String q, @ParameterObject Paging paging) {
        return catalogue.samples(null, q, paging).stream().map(SampleJson::of).toList();
    }

    @PostMapping("/clients/{id}")
    @Operation(summary = "Rename a client")
    ClientJson renameClient(@PathVariable int id, @Valid @RequestBody Corrections.Renaming request) {
        return ClientJson.of(corrections.renameClient(id, request));
    }

    @PostMapping("/projects/{id}")
    @Operation(summary = "Rename a project")
    ProjectJson renameProject(@PathVariable int id, @Valid @RequestBody Corrections.Renaming request) {
        return ProjectJson.of(corrections.renameProject(id, request));
    }

    @PostMapping("/samples/{id}")
    @Operation(summary = "Correct a sample")
    SampleJson changeSample(@PathVariable int id, @Valid @RequestBody Corrections.SampleChange request) {
        return SampleJson.of(corrections.changeSample(id, request));
    }

    @PostMapping("/projects/{id}/samples")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add a sample")
    SampleJson addSample(@PathVariable int id, @Valid @RequestBody Catalogue.NewSample request) {
        return SampleJson.of(catalogue.add(id, request));
    }
}
