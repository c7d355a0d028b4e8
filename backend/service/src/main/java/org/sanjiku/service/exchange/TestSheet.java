package org.sanjiku.service.exchange;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.sanjiku.service.exchange.logger.Log;
import org.sanjiku.service.exchange.logger.LoggerFile;
import org.sanjiku.service.exchange.logger.Mapping;
import org.sanjiku.service.exchange.logger.Question;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.series.Heading;
import org.sanjiku.standards.series.Published;

/** Reads the fields of {@code sheet.json}: one specimen, and how to read its readings. */
final class TestSheet {
    private static final int MOST_FILES = 50;

    /** The fields not yet used, by path. What is left at the end is misspelt. */
    private final Map<String, String> fields;

    private final Set<String> known = new TreeSet<>();

    /** The lines of the logger's file that gave fields which the sheet left out. */
    private final Map<String, Long> fromTitles = new HashMap<>();

    private TestSheet(Map<String, String> fields) {
        this.fields = new TreeMap<>(fields);
    }

    /** @param naming whether an error in a file of readings names the file; false if that file is itself the input */
    static Dataset read(Map<String, String> fields, Folder folder, String fallbackName, boolean naming) {
        return new TestSheet(fields).dataset(folder, fallbackName, naming);
    }

    private <T> Optional<T> take(String path, Function<String, T> meaning) {
        known.add(path);
        try {
            return Optional.ofNullable(fields.remove(path)).map(meaning);
        } catch (InvalidInput e) {
            throw e.in(path);
        }
    }

    private <T> T need(String path, Function<String, T> meaning) {
        return take(path, meaning).orElseThrow(() -> new InvalidInput(Sentence.of("import.field_missing", path)));
    }

    private static <T> T oneOf(Map<String, T> choices, String text) {
        T chosen = choices.get(Numbers.tidy(text).toLowerCase(Locale.ROOT));
        if (chosen == null) {
            throw new InvalidInput(Sentence.of(
                    "import.unknown_choice", Numbers.quote(text), Terms.or(new TreeSet<>(choices.keySet()))));
        }
        return chosen;
    }

    private boolean flag(String path) {
        return take(path, text -> oneOf(Map.of("true", true, "false", false), text))
                .orElse(false);
    }

    private static <T> T in(String place, Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInput e) {
            throw place.isEmpty() ? e : e.in(place);
        }
    }

    private Dataset dataset(Folder folder, String fallbackName, boolean naming) {
        Method method = need("method", code -> Methods.withCode(Numbers.tidy(code)));
        Map<String, String> said = new HashMap<>();
        Mapping.PATHS.forEach(path -> take(path, text -> text).ifPresent(text -> said.put(path, text)));
        Mapping mapping = new Mapping(method.code(), said);
        List<String> names =
                take("readings", text -> List.of(text.split(Mapping.AND, -1))).orElse(List.of());
        if (Set.copyOf(names).size() < names.size() || names.size() > MOST_FILES) {
            throw new InvalidInput(Sentence.of("import.readings_repeated", MOST_FILES));
        }
        List<LoggerFile> files = names.stream()
                .map(name -> in(
                        naming || names.size() > 1 ? name : "", () -> new LoggerFile(folder, name, mapping).settled()))
                .toList();
        files.forEach(this::takeTitles);
        boolean table = !files.isEmpty() && files.stream().allMatch(LoggerFile::isStressTable);
        if (table) {
            refuseCorrections();
        }
        Set<Option> options = options(method);
        Map<Quantity, Value> given = given(options);
        Map<Detail, String> details = new EnumMap<>(Detail.class);
        SheetFields.DETAILS.forEach(
                (path, detail) -> take(path, text -> text).ifPresent(text -> details.put(detail, text)));
        Map<Heading, String> heading = new EnumMap<>(Heading.class);
        for (Heading field : Heading.values()) {
            take("heading." + field.key(), text -> text).ifPresent(text -> heading.put(field, text));
        }
        List<Finding> findings = new ArrayList<>();
        take("deviations", text -> new Finding("5", new Text.Literal(text))).ifPresent(findings::add);
        take("remarks", text -> new Finding(null, new Text.Literal(text))).ifPresent(findings::add);
        Setup setup = new Setup(
                take("specimen.name", text -> text).orElse(fallbackName),
                given,
                options,
                details,
                findings,
                Setup.Numbering.LINE);
        Picture photograph = take("failure.photograph", name -> Picture.photograph(folder.bytes(name)))
                .orElse(null);
        boolean simulated = flag("simulated");
        refuseTheRest();
        if (files.isEmpty()) {
            throw new InvalidInput(Sentence.of("import.readings_missing"));
        }
        for (String path : List.of("specimen.diameter_mm", "specimen.height_mm")) {
            if (!table && !given.containsKey(SheetFields.NUMBERS.get(path))) {
                throw naming
                        ? new InvalidInput(Sentence.of("import.field_missing", path))
                        : new Question(path, Sentence.of("import.no_size")).asComplaint();
            }
        }
        if (!table) {
            method.reducer(setup); // Checks the sheet first, so that its errors do not name the file of readings.
        }
        String place = naming && names.size() == 1 ? names.get(0) : "";
        Log log = in(place, () -> new Log(files, mapping, (segment, line, values) -> {}));
        Dataset.Specimen specimen =
                new Dataset.Specimen(place, in(place, () -> log.complete(method, setup)), log::forEach, photograph);
        return new Dataset(method, heading, List.of(specimen), List.of(), Published.NONE, simulated);
    }

    /** A table of stress and strain is not recomputed, so these fields would have no effect. */
    private void refuseCorrections() {
        for (String path : fields.keySet()) {
            if (path.matches("(corrections|before_consolidation|after_consolidation|after_test)\\..*")) {
                throw new Question(path, Sentence.of("import.not_for_table", path)).asComplaint();
            }
        }
    }

    private void takeTitles(LoggerFile file) {
        file.facts().forEach((path, fact) -> {
            if (fields.putIfAbsent(path, fact.value()) == null) {
                fromTitles.put(path, fact.line());
            }
        });
    }

    private Set<Option> options(Method method) {
        Set<Option> options = EnumSet.noneOf(Option.class);
        for (String path : fields.keySet()) {
            List<String> codes = SheetFields.methodsWith(path);
            if (!codes.contains(method.code())) {
                throw new InvalidInput(
                        Sentence.of("import.other_method", Numbers.quote(path), Terms.and(codes), method.code()));
            }
            SheetFields.IMPLIED.forEach(
                    (start, option) -> options.addAll(path.startsWith(start) ? Set.of(option) : Set.of()));
        }
        SheetFields.CHOICES.forEach(
                (path, choices) -> take(path, text -> oneOf(choices, text)).ifPresent(options::add));
        for (Option drainage : List.of(Option.DRAINED, Option.UNDRAINED)) {
            if (options.contains(drainage) && !method.drainages().contains(drainage)) {
                throw new InvalidInput((drainage == Option.DRAINED
                                ? Sentence.of("import.never_drained", method.code())
                                : Sentence.of("import.never_undrained", method.code()))
                        .at("drainage"));
            }
        }
        if (options.contains(Option.DUAL_CELL)
                && (options.contains(Option.DIRECT_LATERAL) || options.contains(Option.BURETTE))) {
            throw new InvalidInput(Sentence.of("import.lateral_strain"));
        }
        if (flag("before_consolidation.from_readings")) {
            options.add(Option.SETUP_FROM_READINGS);
        }
        return options;
    }

    private Map<Quantity, Value> given(Set<Option> options) {
        if (SheetFields.AFTER_TEST.stream().anyMatch(fields::containsKey)
                && !fields.keySet().containsAll(SheetFields.AFTER_TEST)) {
            throw new InvalidInput(Sentence.of("import.after_test", String.join(", ", SheetFields.AFTER_TEST)));
        }
        Map<Quantity, Value> given = new EnumMap<>(Quantity.class);
        new TreeMap<>(SheetFields.NUMBERS).forEach((path, quantity) -> take(
                        path,
                        text -> Value.of(
                                quantity,
                                Numbers.parse(text),
                                fromTitles.containsKey(path)
                                        ? Text.phrase("source.titles", fromTitles.get(path))
                                        : Text.phrase("source.sheet", path)))
                .ifPresent(value -> given.put(quantity, value)));
        if (options.contains(Option.SETUP_FROM_READINGS)
                && (given.containsKey(Quantity.SETUP_HEIGHT_CHANGE)
                        || given.containsKey(Quantity.SETUP_VOLUME_CHANGE))) {
            throw new InvalidInput(Sentence.of("import.before_consolidation"));
        }
        Value loosest = given.get(Quantity.LOOSEST_VOID_RATIO);
        Value densest = given.get(Quantity.DENSEST_VOID_RATIO);
        if (loosest != null && densest != null && loosest.number() <= densest.number()) {
            throw new InvalidInput(Sentence.of("import.void_ratios"));
        }
        return given;
    }

    /** A misspelt correction must not pass as no correction. */
    private void refuseTheRest() {
        if (!fields.isEmpty()) {
            String path = fields.keySet().iterator().next();
            String parent = path.substring(0, path.indexOf('.') + 1);
            String prefix = known.stream().anyMatch(name -> name.startsWith(parent)) ? parent : "";
            throw new InvalidInput(Sentence.of(
                    "import.unknown_field",
                    Numbers.quote(path),
                    known.stream()
                            .filter(name -> name.startsWith(prefix))
                            .map(name -> name.substring(prefix.length()).replaceFirst("\\..*", ""))
                            .distinct()
                            .collect(Collectors.joining(", "))));
        }
    }
}
