package org.sanjiku.service.exchange.logger;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;
import org.sanjiku.standards.reduction.Stage;

/** Says which stage of the test each row of a logger's files belongs to. */
public final class Stages {
    /** Before a number: the stage begins at this line of the file, whatever the file says. */
    public static final String LINE = "line:";

    private static final Pattern RANGE = Pattern.compile("(\\d{1,9}) ?[-–~] ?(\\d{1,9})");
    private static final Map<Stage, Pattern> WORDS = new EnumMap<>(Map.of(
            Stage.SATURATION, Pattern.compile("saturation|sat|飽和|通水"),
            Stage.B_CHECK, Pattern.compile("b[ _-]?(check|value)|b値(の?(測定|確認))?"),
            Stage.CONSOLIDATION, Pattern.compile("consolidation|consol|cons|(等方|異方|k0)?圧密"),
            Stage.SHEAR, Pattern.compile("shear(ing)?|compression|torsion|(ねじり)?(せん|剪)断|軸?圧縮"),
            Stage.UNLOADING, Pattern.compile("unload(ing)?|除荷")));

    /** By a stage's key or {@link Mapping#IGNORED}: labels, ranges of them, and files. */
    private final Map<String, List<String>> said = new LinkedHashMap<>();

    private final NavigableMap<Stage, Long> starts = new TreeMap<>();

    Stages(Mapping mapping) {
        for (String part : mapping.get("stages")
                .map(all -> Numbers.tidy(all).split("[,;] *(?=[\\w -]+=)", -1))
                .orElse(new String[0])) {
            String[] pair = part.split("=", 2);
            String key = pair[0].strip().toLowerCase(Locale.ROOT).replace('-', '_');
            if (pair.length < 2 || !Mapping.STAGES.contains(key)) {
                throw wrong(Sentence.of("logger.stages_syntax", Numbers.quote(part)));
            }
            add(key, pair[1]);
        }
        Mapping.STAGES.forEach(key -> mapping.get("stages." + key).ifPresent(entries -> add(key, entries)));
        if (!List.copyOf(starts.values())
                .equals(starts.values().stream().distinct().sorted().toList())) {
            throw wrong(Sentence.of("logger.stages_order"));
        }
    }

    private static InvalidInput wrong(Sentence sentence) {
        return new Question("stages", sentence).asComplaint();
    }

    private void add(String key, String entries) {
        for (String entry : Numbers.tidy(entries).split(Mapping.AND + "|(?<=\\d) *[+,] *(?=\\d)", -1)) {
            if (entry.matches(LINE + "\\d{1,15}") && Stage.withKey(key).isPresent()) {
                starts.put(Stage.withKey(key).orElseThrow(), Long.valueOf(entry.substring(LINE.length())));
            } else {
                said.computeIfAbsent(key, any -> new ArrayList<>()).add(entry.strip());
            }
        }
    }

    boolean isEmpty() {
        return said.isEmpty() && starts.isEmpty();
    }

    boolean hasStarts() {
        return !starts.isEmpty();
    }

    private static boolean names(String entry, String file, String label) {
        Matcher range = RANGE.matcher(entry);
        String tidy = Numbers.tidy(file);
        String base = tidy.substring(Math.max(tidy.lastIndexOf('/'), tidy.lastIndexOf('\\')) + 1);
        return Stream.of(label, tidy, base, tidy + ":" + label, base + ":" + label)
                        .anyMatch(entry::equalsIgnoreCase)
                || (range.matches()
                        && label.matches("\\d{1,9}")
                        && Long.parseLong(range.group(1)) <= Long.parseLong(label)
                        && Long.parseLong(label) <= Long.parseLong(range.group(2)));
    }

    /**
     * By its label and its file alone; null if it is none.
     *
     * @param byName whether the file's own name may say so, as that of one among several
     */
    @Nullable
    Stage of(String file, String label, boolean byName) {
        List<String> keys = said.entrySet().stream()
                .filter(each -> each.getValue().stream().anyMatch(entry -> names(entry, file, label)))
                .map(Map.Entry::getKey)
                .toList();
        if (keys.size() > 1) {
            throw wrong(Sentence.of("logger.stage_twice", Numbers.quote(label), Terms.and(keys)));
        }
        if (!keys.isEmpty()) {
            return Stage.withKey(keys.get(0)).orElse(null);
        }
        String word = label.toLowerCase(Locale.ROOT).replaceFirst("([ _-]?(stage|phase)|過程|試験)?[ _-]?\\d*$", "");
        return WORDS.keySet().stream()
                .filter(stage -> requireNonNull(WORDS.get(stage)).matcher(word).matches())
                .findFirst()
                .or(() -> byName ? inName(file) : Optional.empty())
                .orElse(null);
    }

    /** The one stage that a file's name holds, as in {@code T1_圧密.csv}. */
    public static Optional<Stage> inName(String file) {
        List<Stage> found = WORDS.keySet().stream()
                .filter(stage -> inName(stage).matcher(plain(file)).find())
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** What is left of it without that word, and so is the same for all files of a specimen. */
    public static String stem(String file) {
        return inName(file)
                .map(stage -> inName(stage).matcher(plain(file)).replaceFirst(""))
                .orElse(file);
    }

    private static Pattern inName(Stage stage) {
        return Pattern.compile("(?<![a-z])(" + WORDS.get(stage) + ")(?![a-z])(?=[^/]*$)");
    }

    private static String plain(String file) {
        return Numbers.tidy(file).toLowerCase(Locale.ROOT).replace('\\', '/');
    }

    /** A row's stage, corrected by the lines at which a person has said that stages begin. */
    @Nullable
    Stage at(long line, @Nullable Stage labelled) {
        Stage stage = labelled;
        for (var start : starts.descendingMap().entrySet()) {
            if (line >= start.getValue()) {
                return stage == null || stage.compareTo(start.getKey()) < 0 ? start.getKey() : stage;
            }
            if (stage != null && stage.compareTo(start.getKey()) >= 0) {
                stage = start.getKey() == Stage.UNLOADING
                        ? Stage.SHEAR
                        : start.getKey() == Stage.SHEAR ? Stage.CONSOLIDATION : Stage.SATURATION;
            }
        }
        return stage;
    }

    /** Asks about an entry that matches no rows, since it is probably mistyped. */
    Optional<Question> unused(List<Segment> segments) {
        String all = segments.stream().map(Segment::title).distinct().limit(20).collect(Collectors.joining(", "));
        return said.values().stream()
                .flatMap(List::stream)
                .filter(entry -> segments.stream().noneMatch(segment -> names(entry, segment.file(), segment.label())))
                .findFirst()
                .map(entry -> new Question("stages", Sentence.of("logger.no_such_stage", Numbers.quote(entry), all)));
    }
}
