package org.sanjiku.service.export;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.service.exchange.logger.Question;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.series.Heading;

/** What a delivery asks for and a test's files seldom hold. Its name is the message {@code particular.KEY}. */
public enum Particular {
    PROJECT("調査件名", Heading.PROJECT),
    CLIENT("発注機関名称", Heading.CLIENT),
    CONTRACTOR("調査業者名", Heading.CONTRACTOR),
    TESTED_BY("試験者", Heading.TESTED_BY),
    STARTED_ON("試験開始年月日", null),
    ENDED_ON("試験終了年月日", null),
    LOCATION("地点名", Heading.LOCATION),
    SAMPLE("試料番号", Heading.SAMPLE),
    TOP_M("上端深度", null),
    BOTTOM_M("下端深度", null),
    FOLDER("フォルダ名", null),
    LONGITUDE("経度", null),
    LATITUDE("緯度", null),
    POSITION_METHOD("経緯度取得方法_コード", null),
    POSITION_ACCURACY("経緯度読取精度", null),
    DATUM("測地系", null),
    ELEVATION_M("標高", null),
    PROJECT_ID("", null),
    LOCATION_ID("", null),
    SAMPLE_REF("", null),
    PRODUCER("", null),
    RECIPIENT("", null);

    /** Those that AGS takes and the XML does not. */
    public static final Set<Particular> AGS_ONLY = Collections.unmodifiableSet(EnumSet.range(PROJECT_ID, RECIPIENT));

    private static final int LONGEST = 200;
    private static final Pattern DEPTHS = Pattern.compile(
            "(?i)(?:GL ?-? ?)?(\\d{1,4}(?:[.,]\\d{1,2})?)0* ?m?(?: ?[-–~〜] ?(\\d{1,4}(?:[.,]\\d{1,2})?)0* ?m?)?");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern DEGREES =
            Pattern.compile("(\\d{1,3})[ °度]+([0-5]?\\d)[ '′分]+([0-5]?\\d(?:\\.\\d{1,8})?)[\"′秒]*");

    final String element;
    private final @Nullable Heading heading;

    Particular(String element, @Nullable Heading heading) {
        this.element = element;
        this.heading = heading;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The key of the particular that a question asks for. */
    public static String keyOf(Question asked) {
        return asked.field().replace("delivery.", "");
    }

    public static Particular withKey(String key) {
        return Stream.of(values())
                .filter(particular -> particular.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new InvalidInput(Sentence.of(
                        "export.unknown_particular",
                        Numbers.quote(key),
                        Stream.of(values()).map(Particular::key).collect(Collectors.joining(", ")))));
    }

    /** For use in a sentence. In English it is the key. */
    Sentence term() {
        return Sentence.labelled(key(), "pages", "particular." + key());
    }

    InvalidInput ask(Sentence sentence) {
        return new Question("delivery." + key(), sentence).asComplaint();
    }

    /** The text in its plain form: a date as 2024-01-31, and a position as degrees, minutes and seconds with spaces between. */
    public String check(String text) {
        String tidy = Numbers.tidy(text);
        if (tidy.length() > LONGEST || tidy.chars().anyMatch(Character::isISOControl)) {
            throw ask(Sentence.of("export.one_line", LONGEST));
        }
        try {
            return tidy.isEmpty()
                    ? ""
                    : switch (this) {
                        case STARTED_ON, ENDED_ON ->
                            LocalDate.parse(
                                            tidy.replace('/', '-'),
                                            DateTimeFormatter.ofPattern("uuuu-M-d", Locale.ROOT)
                                                    .withResolverStyle(ResolverStyle.STRICT))
                                    .toString();
                        case TOP_M, BOTTOM_M, ELEVATION_M ->
                            Rounding.decimals(2).format(Numbers.parse(tidy));
                        case LONGITUDE, LATITUDE -> position(tidy);
                        default -> text.strip();
                    };
        } catch (DateTimeException e) {
            throw ask(Sentence.of("export.not_a_date", Numbers.quote(text)));
        } catch (InvalidInput e) {
            throw ask(e.sentence());
        }
    }

    private String position(String text) {
        Matcher parts = DEGREES.matcher(text);
        double degrees = Numbers.parse(parts.matches() ? parts.group(1) : text);
        if (degrees < 0 || degrees > (this == LONGITUDE ? 180 : 90)) {
            throw new InvalidInput(Sentence.of("export.not_a_position", Numbers.quote(text)));
        }
        long tenThousandths = Math.round(degrees * 36_000_000);
        return parts.matches()
                ? parts.replaceFirst("$1 $2 $3")
                : String.format(
                        Locale.ROOT,
                        "%d %02d %07.4f",
                        tenThousandths / 36_000_000,
                        tenThousandths / 600_000 % 60,
                        tenThousandths % 600_000 / 1e4);
    }

    String usual(Export export) {
        Map<String, String> sheet = export.dataset().delivery();
        if (sheet.containsKey(element)) {
            return requireNonNull(sheet.get(element));
        }
        Matcher depths = DEPTHS.matcher(Numbers.tidy(export.heading(Heading.DEPTH)));
        List<String> days = DATE.matcher(export.heading(Heading.TESTED_ON))
                .results()
                .map(MatchResult::group)
                .sorted()
                .toList();
        return switch (this) {
            case CONTRACTOR ->
                export.heading(Heading.CONTRACTOR).isEmpty() ? export.lab() : export.heading(Heading.CONTRACTOR);
            case STARTED_ON, ENDED_ON -> days.isEmpty() ? "" : days.get(this == STARTED_ON ? 0 : days.size() - 1);
            case TOP_M, BOTTOM_M ->
                depths.matches()
                        ? check(requireNonNullElse(depths.group(this == TOP_M ? 1 : 2), "")
                                .replace(',', '.'))
                        : "";
            case LONGITUDE, LATITUDE ->
                Stream.of("_度", "_分", "_秒")
                        .map(part -> sheet.getOrDefault(element + part, ""))
                        .collect(Collectors.joining(" "))
                        .strip();
            case PROJECT_ID -> AgsFile.plain(export.get(PROJECT)).orElse("");
            case LOCATION_ID -> export.get(LOCATION);
            case SAMPLE_REF -> export.get(SAMPLE);
            case PRODUCER -> export.lab().isEmpty() ? export.get(CONTRACTOR) : export.lab();
            case RECIPIENT -> export.get(CLIENT);
            default -> heading == null ? "" : export.heading(heading);
        };
    }
}
