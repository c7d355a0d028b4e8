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
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Projects")
class ProjectApi {
    private final Catalogue catalogue;

    record ClientJson(int id, String name) {
        static ClientJson of(Client client) {
            return new ClientJson(client.id(), client.name());
        }
    }

    record ProjectJson(int id, int clientId, String name) {
        static ProjectJson of(Project project) {
            return new ProjectJson(project.id(), project.client().id(), project.name());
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
            @Nullable Double particleDensity) {
        static SampleJson of(Sample s) {
            return new SampleJson(
                    s.id(),
                    s.project().id(),
                    s.name(),
                    s.location(),
                    s.topDepthM(),
                    s.bottomDepthM(),
                    s.soil(),
                    s.particleDensity());
        }
    }

    ProjectApi(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @GetMapping("/clients")
    @Operation(summary = "Clients, newest first")
    List<ClientJson> clients(@ParameterObject Paging paging) {
        return catalogue.clients(paging).stream().map(ClientJson::of).toList();
    }

    @PostMapping("/clients")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add a client")
    ClientJson addClient(@Valid @RequestBody Catalogue.NewClient request) {
        return ClientJson.of(catalogue.add(request));
    }

    @GetMapping("/projects")
    @Operation(summary = "Projects, newest first")
    List<ProjectJson> projects(@ParameterObject Paging paging) {
        return catalogue.projects(paging).stream().map(ProjectJson::of).toList();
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

    @PostMapping("/projects/{id}/samples")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add a sample")
    SampleJson addSample(@PathVariable int id, @Valid @RequestBody Catalogue.NewSample request) {
        return SampleJson.of(catalogue.add(id, request));
    }
}
