package org.sanjiku.service.schedule;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import java.security.Principal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.project.Priority;
import org.sanjiku.service.project.SpecimenSeries;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.settings.LabSettings;
import org.sanjiku.service.settings.WorkingHours;
import org.sanjiku.service.web.Forms;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.ResponseStatus;

@Controller
@Tag(name = "Schedule")
class BookingRoutes {
    private static final int MOST_DAYS = 92;
    private static final int LISTED = 50;
    private final Bookings bookings;
    private final Placements placements;
    private final Rigs rigs;
    private final Catalogue catalogue;
    private final LabSettings settings;

    record TermsJson(
            int id,
            int version,
            Priority priority,
            @Nullable LocalDate dueOn) {
        static TermsJson of(SpecimenSeries series) {
            return new TermsJson(series.id(), series.version(), series.priority(), series.dueOn());
        }
    }

    BookingRoutes(Bookings bookings, Placements placements, Rigs rigs, Catalogue catalogue, LabSettings settings) {
        this.bookings = bookings;
        this.placements = placements;
        this.rigs = rigs;
        this.catalogue = catalogue;
        this.settings = settings;
    }

    @GetMapping("/api/v1/schedule")
    @ResponseBody
    @Operation(
            summary =
                    "Bookings that are not over, the earliest first; with late=true, those that will be late or run into maintenance")
    List<Booking> schedule(@RequestParam(defaultValue = "false") boolean late, @ParameterObject Paging paging) {
        return bookings.page(late, paging);
    }

    @GetMapping("/api/v1/schedule/runs/{id}")
    @ResponseBody
    @Operation(summary = "The booking of a run that has not ended")
    Booking booking(@PathVariable int id) {
        return bookings.ofRun(id);
    }

    @PostMapping("/api/v1/schedule/runs/{id}")
    @ResponseBody
    @Operation(summary = "Place a test that is not yet mounted, by hand or at the earliest free slot")
    Booking place(@PathVariable int id, @Valid @RequestBody Placements.Placement request, Principal principal) {
        return placements.place(id, request, principal.getName());
    }

    @GetMapping("/api/v1/series/{id}")
    @ResponseBody
    @Operation(summary = "A series' priority and due date")
    TermsJson terms(@PathVariable int id) {
        return TermsJson.of(catalogue.series(id));
    }

    @PostMapping("/api/v1/series/{id}")
    @ResponseBody
    @Operation(summary = "Change them")
    TermsJson setTerms(@PathVariable int id, @Valid @RequestBody Placements.NewTerms request) {
        return TermsJson.of(placements.setTerms(id, request));
    }

    @PostMapping("/api/v1/maintenance")
    @ResponseStatus(HttpStatus.CREATED)
    @ResponseBody
    @Operation(summary = "Keep a rig free for maintenance")
    Booking addMaintenance(@Valid @RequestBody Placements.NewMaintenance request) {
        return placements.addMaintenance(request);
    }

    @DeleteMapping("/api/v1/maintenance/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @ResponseBody
    @Operation(summary = "Give the time back")
    void removeMaintenance(@PathVariable int id) {
        placements.removeMaintenance(id);
    }

    @GetMapping("/schedule")
    String timeline(
            @RequestParam(required = false) @Nullable LocalDate from,
            @RequestParam(defaultValue = "7") int days,
            @RequestParam(defaultValue = "false") boolean late,
            Paging paging,
            Model model) {
        if (days < 1 || days > MOST_DAYS) {
            throw Refusal.of("days", Sentence.of("field.range", 1, MOST_DAYS));
        }
        WorkingHours hours = settings.get().hours();
        LocalDate first = requireNonNullElse(from, LocalDate.now(hours.zone()));
        Span span = Timeline.span(first, days, hours.zone());
        Paging listed = paging.size() == null ? new Paging(paging.page(), LISTED) : paging;
        model.addAttribute(
                "timeline", Timeline.of(first, days, hours, Instant.now(), rigs.all(), bookings.endedOrBooked(span)));
        model.addAttribute("paging", listed);
        model.addAttribute("late", late);
        model.addAttribute("trouble", bookings.countTrouble());
        model.addAttribute("bookings", bookings.page(late, listed));
        model.addAttribute("rigs", rigs.names());
        return "schedule/timeline";
    }

    private String timeline(Model model) {
        return timeline(null, 7, false, Paging.FIRST, model);
    }

    @PostMapping("/maintenance")
    String block(@Valid Placements.NewMaintenance form, BindingResult binding, Model model) {
        return Forms.submit(binding, model, "/schedule", () -> placements.addMaintenance(form), () -> timeline(model));
    }

    @PostMapping("/maintenance/{id}/remove")
    String unblock(@PathVariable int id) {
        placements.removeMaintenance(id);
        return "redirect:/schedule";
    }

    @GetMapping("/schedule/runs/{id}")
    String one(@PathVariable int id, Model model) {
        Booking booking = bookings.ofRun(id);
        model.addAttribute("booking", booking);
        model.addAttribute("series", catalogue.series(requireNonNull(booking.seriesId())));
        model.addAttribute("rigs", rigs.names());
        return "schedule/booking";
    }

    @PostMapping("/schedule/runs/{id}")
    String move(
            @PathVariable int id,
            @Valid Placements.Placement form,
            BindingResult binding,
            Principal principal,
            Model model) {
        return Forms.submit(
                binding, model, "/schedule/runs/" + id, () -> place(id, form, principal), () -> one(id, model));
    }

    @PostMapping("/schedule/runs/{id}/terms")
    String changeTerms(@PathVariable int id, @Valid Placements.NewTerms form, BindingResult binding, Model model) {
        return Forms.submit(
                binding,
                model,
                "/schedule/runs/" + id,
                () -> placements.setTerms(requireNonNull(bookings.ofRun(id).seriesId()), form),
                () -> one(id, model));
    }
}
