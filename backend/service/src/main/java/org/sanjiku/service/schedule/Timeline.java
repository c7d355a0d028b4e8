package org.sanjiku.service.schedule;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.settings.WorkingHours;

/** Days of all rigs as a template draws them. Positions are percentages of the width. */
record Timeline(LocalDate first, int length, List<Day> days, Mark now, List<Lane> lanes) {
    /** So that the shortest booking can be seen. */
    private static final double THINNEST = 0.3;

    record Mark(String x, String width, boolean shown) {}

    /** @param working hidden on a day off */
    record Day(LocalDate date, Mark whole, Mark working, boolean labelled) {}

    record Bar(Booking booking, Mark at) {
        public String kind() {
            return booking.runId() == null
                    ? "maintenance"
                    : booking.id() == 0 ? "ended" : booking.mounted() ? "running" : "queued";
        }
    }

    record Lane(Rig rig, List<Bar> bars) {}

    static Span span(LocalDate first, int length, ZoneId zone) {
        return new Span(
                first.atStartOfDay(zone).toInstant(),
                first.plusDays(length).atStartOfDay(zone).toInstant());
    }

    static Timeline of(
            LocalDate first, int length, WorkingHours hours, Instant now, List<Rig> rigs, List<Booking> bookings) {
        Span all = span(first, length, hours.zone());
        Map<Integer, List<Bar>> bars = bookings.stream()
                .map(booking -> new Bar(booking, mark(all, new Span(booking.startsAt(), booking.endsAt()), true)))
                .collect(Collectors.groupingBy(bar -> bar.booking.rigId()));
        return new Timeline(
                first,
                length,
                first.datesUntil(first.plusDays(length))
                        .map(day -> new Day(
                                day,
                                mark(all, span(day, 1, hours.zone()), true),
                                mark(
                                        all,
                                        new Span(hours.opens(day), hours.closes(day)),
                                        hours.days().contains(day.getDayOfWeek())),
                                length <= 14 || day.getDayOfWeek() == DayOfWeek.MONDAY))
                        .toList(),
                mark(all, new Span(now, now), true),
                rigs.stream()
                        .map(rig -> new Lane(rig, bars.getOrDefault(rig.id(), List.of())))
                        .toList());
    }

    private static Mark mark(Span all, Span part, boolean shown) {
        ToDoubleFunction<Instant> percent = time -> Math.max(
                0,
                Math.min(
                        100,
                        100.0
                                * Duration.between(all.start(), time).toSeconds()
                                / Duration.between(all.start(), all.end()).toSeconds()));
        double from = percent.applyAsDouble(part.start());
        return new Mark(
                String.format(Locale.ROOT, "%.3f%%", from),
                String.format(Locale.ROOT, "%.3f%%", Math.max(THINNEST, percent.applyAsDouble(part.end()) - from)),
                shown && part.overlaps(all));
    }
}
