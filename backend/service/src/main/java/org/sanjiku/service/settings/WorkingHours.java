package org.sanjiku.service.settings;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Set;

/** When someone is there to mount a specimen. */
public record WorkingHours(ZoneId zone, LocalTime from, LocalTime to, Set<DayOfWeek> days) {
    /** The first working moment that is not before this one. */
    public Instant next(Instant time) {
        for (LocalDate day = LocalDate.ofInstant(time, zone); ; day = day.plusDays(1)) {
            if (days.contains(day.getDayOfWeek()) && closes(day).isAfter(time)) {
                return opens(day).isAfter(time) ? opens(day) : time;
            }
        }
    }

    public boolean include(Instant time) {
        return next(time).equals(time);
    }

    public Instant opens(LocalDate day) {
        return day.atTime(from).atZone(zone).toInstant();
    }

    public Instant closes(LocalDate day) {
        return day.atTime(to).atZone(zone).toInstant();
    }
}
