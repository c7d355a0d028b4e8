package org.sanjiku.service.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sanjiku.service.project.Priority;
import org.sanjiku.service.schedule.Timetable.Job;
import org.sanjiku.service.settings.WorkingHours;

/** A lab in Tokyo that mounts from 9 to 17 on weekdays. Each job takes an hour more than its test, for handling. */
class TimetableTest {
    private static final ZoneId TOKYO = ZoneId.of("Asia/Tokyo");
    private static final WorkingHours HOURS = new WorkingHours(
            TOKYO, LocalTime.of(9, 0), LocalTime.of(17, 0), EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY));

    /** 1 March 2027 is a Monday. */
    private static Instant at(int day, int hour) {
        return LocalDateTime.of(2027, 3, day, hour, 0).atZone(TOKYO).toInstant();
    }

    private static Job job(int id, int hours, Priority priority, Integer dueDay) {
        return new Job(
                id,
                Duration.ofHours(hours),
                null,
                null,
                priority,
                dueDay == null ? null : LocalDate.of(2027, 3, dueDay));
    }

    private static Job job(int id, int hours) {
        return job(id, hours, Priority.NORMAL, null);
    }

    private static Job running(int hoursLeft) {
        return new Job(1, Duration.ofHours(hoursLeft).minusMinutes(1), at(1, 9), null, Priority.LOW, null);
    }

    private static List<String> laidOut(Timetable timetable) {
        DateTimeFormatter time =
                DateTimeFormatter.ofPattern("EEE H:mm", Locale.ENGLISH).withZone(TOKYO);
        return timetable.slots().stream()
                .map(slot -> slot.job().runId() + " " + time.format(slot.span().start()) + " to "
                        + time.format(slot.span().end()))
                .toList();
    }

    @Test
    void testsGoByPriorityThenDueDateAndAreMountedInWorkingHours() {
        Timetable timetable = new Timetable(
                at(4, 10),
                HOURS,
                List.of(),
                List.of(
                        job(1, 3, Priority.LOW, 1),
                        job(2, 9),
                        job(3, 7, Priority.NORMAL, 9),
                        job(4, 2, Priority.URGENT, null)));
        assertThat(laidOut(timetable))
                .containsExactly(
                        "4 Thu 10:00 to Thu 13:00",
                        "3 Thu 13:00 to Thu 21:00",
                        "2 Fri 9:00 to Fri 19:00",
                        "1 Mon 9:00 to Mon 13:00");
    }

    @Test
    void laterBookingsFollowTheTestUnderWay() {
        assertThat(laidOut(new Timetable(at(1, 12), HOURS, List.of(), List.of(running(2), job(2, 3)))))
                .containsExactly("1 Mon 9:00 to Mon 14:00", "2 Mon 14:00 to Mon 18:00");
        assertThat(laidOut(new Timetable(at(1, 12), HOURS, List.of(), List.of(running(6), job(2, 3)))))
                .containsExactly("1 Mon 9:00 to Mon 18:00", "2 Tue 9:00 to Tue 13:00");
    }

    @Test
    void aLongTestWaitsForMaintenanceAndAShortOneFillsTheGap() {
        Timetable timetable =
                new Timetable(at(1, 9), HOURS, List.of(new Span(at(1, 14), at(2, 12))), List.of(job(1, 10)));
        assertThat(timetable.next(timetable.slots())).isEmpty();
        Timetable filled = timetable.with(job(2, 4));
        assertThat(laidOut(filled)).containsExactly("2 Mon 9:00 to Mon 14:00", "1 Tue 12:00 to Tue 23:00");
        assertThat(filled.next(filled.slots())).hasValue(2);
    }

    @Test
    void aTestThatWouldBeOverBeforeMaintenanceMayBeMountedOnASunday() {
        Timetable sunday = new Timetable(at(7, 10), HOURS, List.of(new Span(at(8, 9), at(8, 10))), List.of(job(1, 6)));
        assertThat(sunday.next(sunday.slots())).hasValue(1);
        Timetable longer = sunday.with(job(1, 30));
        assertThat(longer.next(longer.slots())).isEmpty();
    }

    @Test
    void aTestThatOverrunsIntoMaintenanceKeepsItsTrueEnd() {
        Timetable.Slot slot =
                new Timetable(at(1, 12), HOURS, List.of(new Span(at(1, 14), at(1, 15))), List.of(running(4))).slotOf(1);
        assertThat(List.of(slot.booked().end(), slot.span().end())).containsExactly(at(1, 14), at(1, 16));
    }

    @Test
    void aTimeChosenByHandHoldsOnASaturdayAndIsNotCalledEarly() {
        List<Job> jobs = List.of(
                new Job(1, Duration.ofHours(2), null, at(6, 7), Priority.LOW, null), job(2, 30, Priority.URGENT, null));
        Timetable friday = new Timetable(at(5, 10), HOURS, List.of(), jobs);
        assertThat(laidOut(friday)).containsExactly("1 Sat 7:00 to Sat 10:00", "2 Mon 9:00 to Tue 16:00");
        assertThat(friday.next(friday.slots())).isEmpty();
        Timetable saturday = new Timetable(at(6, 7), HOURS, List.of(), jobs);
        assertThat(saturday.next(saturday.slots())).hasValue(1);
    }

    @Test
    void nothingEverOverlaps() {
        Random random = new Random(5);
        for (int trial = 0; trial < 300; trial++) {
            Instant now = at(1, 9).plusSeconds(random.nextInt(7 * 86_400));
            List<Span> maintenance = IntStream.range(0, random.nextInt(6))
                    .mapToObj(day -> at(1, 0).plusSeconds(3L * 86_400 * day + random.nextInt(86_400)))
                    .map(start -> new Span(start, start.plusSeconds(1 + random.nextInt(2 * 86_400))))
                    .toList();
            List<Job> jobs = IntStream.range(0, 12)
                    .mapToObj(id -> new Job(
                            id,
                            Duration.ofMinutes(random.nextInt(4000)),
                            id == 0 && random.nextBoolean() ? at(1, 9) : null,
                            random.nextInt(4) == 0 ? now.plusSeconds(random.nextInt(900_000) - 90_000) : null,
                            List.of(Priority.values()).get(random.nextInt(3)),
                            null))
                    .toList();
            List<Timetable.Slot> slots = new Timetable(now, HOURS, maintenance, jobs).slots();
            List<Span> all = Stream.concat(maintenance.stream(), slots.stream().map(Timetable.Slot::booked))
                    .filter(span -> span.end().isAfter(span.start()))
                    .sorted(Comparator.comparing(Span::start))
                    .toList();
            IntStream.range(1, all.size()).forEach(i -> assertThat(all.get(i).start())
                    .isAfterOrEqualTo(all.get(i - 1).end()));
            assertThat(slots)
                    .hasSize(12)
                    .filteredOn(
                            slot -> slot.job().startedAt() == null && slot.job().notBefore() == null)
                    .allSatisfy(slot -> {
                        ZonedDateTime start = slot.span().start().atZone(TOKYO);
                        assertThat(start.getHour()).isBetween(9, 16);
                        assertThat(start.getDayOfWeek().getValue()).isLessThan(6);
                    });
        }
    }
}
