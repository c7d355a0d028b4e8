package org.sanjiku.service.intake;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.service.exchange.logger.Mapping;
import org.sanjiku.service.exchange.logger.Question;
import org.sanjiku.service.exchange.logger.Stages;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.reduction.Stage;

/**
 * What a person has said of an upload's logger files. A key is a path of a test sheet, for every specimen; or that after a
 * specimen's number and a dot, for it alone. Beside those paths there are {@code stage:LABEL}, {@code from:STAGE} for the line at
 * which one begins, {@code file:N} for the specimen that the Nth file belongs to, and {@code join}.
 */
record Answers(Map<String, String> fields) {
    static final String STAGE = "stage:";
    static final String FROM = "from:";
    static final String FILE = "file:";

    /** The name of the saved mapping that they began from. */
    static final String MAPPING = "mapping";

    private static final String JOIN = "join";
    private static final Pattern OF_SPECIMEN = Pattern.compile("(?s)(\\d{1,2})\\.(.+)");
    private static final int LONGEST = 1000;

    /** An empty answer is none. */
    Answers {
        Map<String, String> given = new TreeMap<>();
        fields.forEach((key, text) -> {
            if (!OneLine.Check.fits(key, LONGEST) || !OneLine.Check.fits(text, LONGEST)) {
                throw new InvalidInput(Sentence.of("import.one_line_answer", Numbers.quote(key), LONGEST));
            }
            if (!text.isBlank()) {
                given.put(key, text.strip());
            }
        });
        given.computeIfPresent(
                "method", (key, code) -> Methods.withCode(Numbers.tidy(code)).code());
        fields = Collections.unmodifiableMap(given);
    }

    String get(String key) {
        return fields.getOrDefault(key, "");
    }

    Answers over(Answers earlier) {
        Map<String, String> all = new HashMap<>(earlier.fields);
        all.putAll(fields);
        return new Answers(all);
    }

    /** Each specimen's files, by its number. Files whose names differ only in a stage are one specimen's. */
    SortedMap<Integer, List<String>> specimens(List<String> files) {
        List<String> stems = files.stream().map(Stages::stem).distinct().toList();
        SortedMap<Integer, List<String>> specimens = new TreeMap<>();
        for (int i = 0; i < files.size(); i++) {
            String said = get(FILE + (i + 1));
            if (!said.equals(Mapping.NONE)) {
                int number = said.matches("[1-9]\\d?")
                        ? Integer.parseInt(said)
                        : get(JOIN).equals("true") ? 1 : 1 + stems.indexOf(Stages.stem(files.get(i)));
                specimens.computeIfAbsent(number, any -> new ArrayList<>()).add(files.get(i));
            }
        }
        specimens.forEach((number, own) -> own.sort(
                Comparator.comparing((String file) -> stageOf(number, file)).thenComparing(Answers::sortKey)));
        return specimens;
    }

    /** Pads numbers, so that a sorts before a-2, and a-2 before a-10. */
    private static String sortKey(String file) {
        return Pattern.compile("\\d{1,19}")
                .matcher(file.replaceFirst("\\.\\w+$", ""))
                .replaceAll(digits -> "0".repeat(19 - digits.group().length()) + "$0");
    }

    /** These were entered beside the specimens as they were grouped before. Each specimen's own go with its first file. */
    Answers regrouped(Answers before, List<String> files) {
        Map<String, String> moved = new TreeMap<>(fields);
        moved.keySet().removeIf(key -> OF_SPECIMEN.matcher(key).matches());
        Set<Integer> taken = new HashSet<>();
        before.specimens(files).forEach((old, own) -> specimens(files).entrySet().stream()
                .filter(now -> now.getValue().contains(own.get(0)) && taken.add(now.getKey()))
                .forEach(now -> fields.forEach((key, text) -> moved.putAll(
                        key.startsWith(old + ".")
                                ? Map.of(now.getKey() + key.substring(key.indexOf('.')), text)
                                : Map.of()))));
        return new Answers(moved);
    }

    /** Puts a specimen's files in the order of the test, where their stages are known. */
    private Stage stageOf(int specimen, String file) {
        return Stage.withKey(of(specimen).getOrDefault(STAGE + file, ""))
                .or(() -> Stages.inName(file))
                .orElse(Stage.SATURATION);
    }

    /** All that hold for a specimen, without its number. */
    Map<String, String> of(int specimen) {
        Map<String, String> all = new TreeMap<>(fields);
        all.keySet()
                .removeIf(key -> OF_SPECIMEN.matcher(key).matches()
                        || key.startsWith(FILE)
                        || key.equals(JOIN)
                        || key.equals(MAPPING));
        fields.forEach((key, text) -> {
            Matcher own = OF_SPECIMEN.matcher(key);
            if (own.matches() && Integer.parseInt(own.group(1)) == specimen) {
                all.put(own.group(2), text);
            }
        });
        return all;
    }

    /** As the fields of its test sheet. */
    Map<String, String> sheet(int specimen) {
        Map<String, String> sheet = new TreeMap<>();
        BinaryOperator<String> list = (first, second) -> first + Mapping.AND + second;
        of(specimen).forEach((key, text) -> {
            if (key.startsWith(STAGE)) {
                sheet.merge("stages." + text, key.substring(STAGE.length()), list);
            } else if (key.startsWith(FROM)) {
                if (isLine(text)) {
                    sheet.merge("stages." + key.substring(FROM.length()), Stages.LINE + Numbers.tidy(text), list);
                }
            } else {
                sheet.merge(key, text, list);
            }
        });
        return sheet;
    }

    private static boolean isLine(String text) {
        return Numbers.tidy(text).matches("\\d{1,15}");
    }

    /** Asks again for each start line that is not a number. Its sheet leaves those out. */
    List<Question> invalidLines(int specimen) {
        return of(specimen).entrySet().stream()
                .filter(field -> field.getKey().startsWith(FROM) && !isLine(field.getValue()))
                .map(field ->
                        new Question(field.getKey(), Sentence.of("logger.not_a_line", Numbers.quote(field.getValue()))))
                .toList();
    }

    /** What will hold for the logger's next file too: not the sample, its size, its pressures or its lines. */
    Answers reusable(int specimen) {
        Map<String, String> kept = of(specimen);
        kept.keySet()
                .removeIf(key -> !key.matches(
                        "(?s)method|drainage|decimal|worksheet|(columns|units|signs)\\..*|" + STAGE + ".*"));
        return new Answers(kept);
    }
}
