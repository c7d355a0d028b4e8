package org.sanjiku.service.schedule;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.project.Priority;
import org.sanjiku.service.settings.WorkingHours;

/** Lays out one rig's tests around its maintenance. It reads no clock and no database. */
record Timetable(Instant now, WorkingHours hours, List<Span> maintenance, List<Job> jobs) {
    /** Times are rounded to it, so that bookings do not move with every reading. */
    static final Duration GRID = Duration.ofMinutes(15);

    /** To mount a specimen, and to take it out again. */
    private static final Duration HANDLING = Duration.ofHours(1);

    private static final Comparator<Job> ORDER = Comparator.comparing(
                    Job::startedAt, Comparator.nullsLast(Comparator.<Instant>naturalOrder()))
            .thenComparing(Job::notBefore, Comparator.nullsLast(Comparator.<Instant>naturalOrder()))
            .thenComparing(Job::priority)
            .thenComparing(Job::dueOn, Comparator.nullsLast(Comparator.<LocalDate>naturalOrder()))
            .thenComparingInt(Job::runId);

    /**
     * @param takes what is left of it
     * @param startedAt null until it is mounted
     * @param notBefore where a manager has placed it
     */
    record Job(
            int runId,
            Duration takes,
            @Nullable Instant startedAt,
            @Nullable Instant notBefore,
            Priority priority,
            @Nullable LocalDate dueOn) {
        Span from(Instant start) {
            return new Span(start, gridAfter(start.plus(takes).plus(HANDLING)));
        }
    }

    /** @param booked ends before {@code span} does where a test under way runs into maintenance */
    record Slot(Job job, Span span, Span booked) {}

    private static Instant gridBefore(Instant time) {
        return Instant.ofEpochSecond(Math.floorDiv(time.getEpochSecond(), GRID.toSeconds()) * GRID.toSeconds());
    }

    private static Instant gridAfter(Instant time) {
        return gridBefore(time.plus(GRID).minusNanos(1));
    }

    Timetable with(Job job) {
        return new Timetable(
                now,
                hours,
                maintenance,
                Stream.concat(jobs.stream().filter(other -> other.runId != job.runId), Stream.of(job))
                        .toList());
    }

    /** In the order of their starts. */
    List<Slot> slots() {
        NavigableSet<Span> taken =
                new TreeSet<>(Comparator.comparing(Span::start).thenComparing(Span::end));
        taken.addAll(maintenance);
        List<Slot> slots = new ArrayList<>();
        Instant free = gridBefore(now);
        for (Job job : jobs.stream().sorted(ORDER).toList()) {
            if (job.startedAt != null) {
                slots.add(underWay(job, job.startedAt));
                free = slots.get(0).span.end();
            } else {
                Span span = firstGap(job, free, taken);
                taken.add(span);
                slots.add(new Slot(job, span, span));
            }
        }
        slots.sort(Comparator.comparing(slot -> slot.span.start()));
        return slots;
    }

    private Slot underWay(Job job, Instant start) {
        Span span = new Span(
                start,
                gridAfter(Collections.max(List.of(start, now)).plus(job.takes).plusSeconds(1)));
        Instant end = maintenance.stream()
                .filter(span::overlaps)
                .map(Span::start)
                .min(Comparator.naturalOrder())
                .orElse(span.end());
        return new Slot(job, span, new Span(start, Collections.max(List.of(start, end))));
    }

    /** A manager's own time holds even outside working hours, and for as long as mounting takes. */
    private Span firstGap(Job job, Instant free, Collection<Span> taken) {
        Instant wanted = job.notBefore == null ? free : Collections.max(List.of(free, job.notBefore));
        Span span = job.from(
                job.notBefore != null && wanted.isBefore(job.notBefore.plus(HANDLING)) ? wanted : hours.next(wanted));
        for (Span other : taken) {
            if (other.overlaps(span)) {
                span = job.from(hours.next(other.end()));
            }
        }
        return span;
    }

    Slot slotOf(int runId) {
        return slots().stream()
                .filter(slot -> slot.job.runId == runId)
                .findFirst()
                .orElseThrow();
    }

    /** The run to mount now: the first whose time has come, if nothing stands before it or it would be over by then. Anyone may work after hours. */
    Optional<Integer> next(List<Slot> slots) {
        return slots.stream()
                .filter(slot -> slot.job.notBefore == null || !slot.job.notBefore.isAfter(now))
                .findFirst()
                .filter(slot -> !clashes(
                                slots,
                                new Span(now, Collections.max(List.of(now.plusNanos(1), slot.span.start()))),
                                slot.job.runId)
                        || !clashes(slots, slot.job.from(now), slot.job.runId))
                .map(slot -> slot.job.runId);
    }

    /** Whether it meets what does not give way: maintenance, a test under way, or one that was placed by hand. */
    boolean clashes(Span span, int exceptRunId) {
        return clashes(slots(), span, exceptRunId);
    }

    private boolean clashes(List<Slot> slots, Span span, int exceptRunId) {
        return maintenance.stream().anyMatch(span::overlaps)
                || slots.stream()
                        .anyMatch(slot -> slot.job.runId != exceptRunId
                                && (slot.job.startedAt != null || slot.job.notBefore != null)
                                && slot.span.overlaps(span));
    }
}
