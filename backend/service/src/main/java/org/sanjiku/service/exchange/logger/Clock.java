package org.sanjiku.service.exchange.logger;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;

/** Reads one pass of a column of times of day, timestamps or h:min:s, as seconds from the first. */
final class Clock {
    static final String AS_WRITTEN = "h:min:s";
    private static final List<String> ORDERS = List.of("year/month/day", "day/month/year", "month/day/year");
    static final List<String> FORMS = Stream.concat(Stream.of(AS_WRITTEN, "h:min", "min:s"), ORDERS.stream())
            .toList();

    private static final Pattern TIME = Pattern.compile(
            "(?:(\\d{1,4})[-/.年](\\d{1,2})[-/.月](\\d{1,4})日?[ T_,]*)?"
                    + "(?:(\\d{1,7})[:時](\\d{1,2}(?:[.,]\\d{1,9})?)(?:[:分](\\d{1,2}(?:[.,]\\d{1,9})?)秒?|分)? ?([AP]M)? ?(Z|[+-](?:0\\d|1[0-4]):?[0-5]\\d)?)?",
            Pattern.CASE_INSENSITIVE);
    private static final int DAY_S = 86_400;

    /** A time of day that falls back by more has passed midnight. */
    private static final int MIDNIGHT_S = 3600;

    private final String form;

    /** The first date under each order that every date so far is possible in. */
    private final Map<String, LocalDate> firstDays = new LinkedHashMap<>();

    private boolean dated;
    private double firstS = Double.NaN;
    private double lastS;
    private long passedS;

    Clock(String form) {
        this.form = form;
    }

    static boolean reads(String cell) {
        return cell.matches(".*\\d[:時]\\d.*") && TIME.matcher(cell).matches();
    }

    /** A logger may count each stage from zero, which is no midnight. */
    void newStage() {
        lastS = 0;
    }

    /** @param date from a column of its own, or empty */
    double seconds(String date, String time) {
        Matcher own = TIME.matcher(time);
        Matcher day = own.matches() && own.group(1) == null && !date.isEmpty() ? TIME.matcher(date) : own;
        if (!own.matches() || !day.matches()) {
            throw new InvalidInput(Sentence.of("logger.not_a_time", Numbers.quote(own.matches() ? date : time)));
        }
        double seconds = own.group(4) == null ? 0 : ofDay(own, day.group(1) != null);
        if (day.group(1) != null) {
            seconds += (double) DAY_S * days(day);
        } else {
            passedS += lastS < DAY_S && seconds < lastS - MIDNIGHT_S ? DAY_S : 0;
            lastS = seconds;
            seconds += (double) passedS;
        }
        firstS = Double.isNaN(firstS) ? seconds : firstS;
        return Math.round(1e6 * (seconds - firstS)) / 1e6;
    }

    private double ofDay(Matcher time, boolean onDate) {
        double first = Double.parseDouble(time.group(4));
        double second = Double.parseDouble(time.group(5).replace(',', '.'));
        if (time.group(6) == null && time.group(7) == null && !onDate && !form.equals("h:min")) {
            if (!form.equals("min:s")) {
                throw ambiguous(time.group(), List.of("h:min", "min:s"));
            }
            return 60 * first + second;
        }
        double hours =
                time.group(7) == null ? first : first % 12 + (time.group(7).equalsIgnoreCase("PM") ? 12 : 0);
        int zoneS = time.group(8) == null
                ? 0
                : ZoneOffset.of(time.group(8).toUpperCase(Locale.ROOT)).getTotalSeconds();
        return 3600 * hours
                + 60 * second
                + (time.group(6) == null ? 0 : Double.parseDouble(time.group(6).replace(',', '.')))
                - zoneS;
    }

    /** Which part is the day matters only once the date changes, and not if every possible order agrees. */
    private long days(Matcher date) {
        Set<Long> found = new HashSet<>();
        for (String order : dated ? List.copyOf(firstDays.keySet()) : ORDERS.contains(form) ? List.of(form) : ORDERS) {
            List<String> parts = List.of(order.split("/", -1));
            Function<String, String> part = name -> date.group(1 + parts.indexOf(name));
            try {
                int year = Integer.parseInt(part.apply("year"));
                LocalDate day = LocalDate.of(
                        year < 100 ? 2000 + year : year,
                        Integer.parseInt(part.apply("month")),
                        Integer.parseInt(part.apply("day")));
                found.add(day.toEpochDay()
                        - firstDays.computeIfAbsent(order, first -> day).toEpochDay());
            } catch (DateTimeException e) {
                firstDays.remove(order);
            }
        }
        dated = true;
        if (found.size() != 1) {
            throw found.isEmpty()
                    ? new InvalidInput(Sentence.of("logger.date_order", Numbers.quote(date.group())))
                    : ambiguous(date.group(), firstDays.keySet());
        }
        return found.iterator().next();
    }

    private static InvalidInput ambiguous(String cell, Collection<String> choices) {
        return new Question(
                        "units." + Role.TIME.key(),
                        Sentence.of("logger.which_time", Numbers.quote(cell), Terms.or(choices)))
                .asComplaint();
    }
}
