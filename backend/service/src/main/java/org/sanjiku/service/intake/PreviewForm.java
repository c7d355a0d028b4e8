package org.sanjiku.service.intake;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.SheetForm;
import org.sanjiku.service.exchange.logger.Column;
import org.sanjiku.service.exchange.logger.LoggerFile;
import org.sanjiku.service.exchange.logger.Mapping;
import org.sanjiku.service.exchange.logger.Question;
import org.sanjiku.service.exchange.logger.Role;
import org.sanjiku.service.exchange.logger.Segment;
import org.sanjiku.service.exchange.logger.Titles;
import org.sanjiku.service.report.FigureView;
import org.sanjiku.service.report.Words;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Stage;
import org.sanjiku.standards.series.Heading;
import org.sanjiku.standards.series.Series;

/** A preview as the fields of a form. An empty field means what was recognised, and shows it. */
final class PreviewForm {
    private static final Set<String> USUAL = Set.of(
            "specimen.diameter_mm",
            "specimen.inner_diameter_mm",
            "specimen.height_mm",
            "specimen.particle_density",
            "specimen.wet_mass_g",
            "specimen.dry_mass_g");
    private static final int MOST_LABELS = 40;

    private final Preview preview;
    private final Answers answers;
    private final Words words;
    private final String method;
    private final Map<String, String> unplaced = new LinkedHashMap<>();
    private int figures;

    /** @param otherwise what holds if it is left empty
     * @param choices null for a text */
    record Field(
            String name,
            String label,
            String value,
            String otherwise,
            @Nullable Map<String, String> choices,
            @Nullable String error) {
        /** An answer that is not among the choices stays in view. */
        Field {
            if (choices != null && !value.isEmpty()) {
                choices = new LinkedHashMap<>(choices);
                choices.putIfAbsent(value, value);
            }
        }
    }

    record Channel(
            String name,
            Field column,
            @Nullable Field unit,
            @Nullable Field sign,
            String examples) {}

    record Part(Field stage, String lines) {}

    record SpecimenView(
            int number,
            String files,
            List<Field> usual,
            List<Field> more,
            List<Part> parts,
            boolean proposed,
            List<Field> starts,
            List<FigureView> figures,
            List<String> problems,
            List<String> results,
            List<String> findings) {}

    record View(
            List<Field> test,
            List<Field> heading,
            List<Field> files,
            List<Channel> channels,
            List<Field> reading,
            List<SpecimenView> specimens,
            boolean ready) {}

    private PreviewForm(Preview preview, Answers answers, Words words) {
        this.preview = preview;
        this.answers = answers;
        this.words = words;
        method = answers.get("method");
    }

    static View of(Preview preview, Answers answers, Words words) {
        return new PreviewForm(preview, answers, words).view();
    }

    private View view() {

        preview.specimens().forEach(specimen -> specimen.questions()
                .forEach(question -> unplaced.putIfAbsent(question.field(), question.text())));
        Set<String> placed = new HashSet<>(unplaced.keySet());
        List<Field> test = test();
        List<Field> heading = Stream.of(
                        Heading.LOCATION,
                        Heading.SAMPLE,
                        Heading.DEPTH,
                        Heading.SOIL,
                        Heading.TESTED_ON,
                        Heading.TESTED_BY)
                .map(each -> shared(
                        "heading." + each.key(),
                        words.say("heading." + each.key()),
                        fact(files(), "heading." + each.key()),
                        null))
                .toList();
        List<Channel> channels = Stream.of(Role.values())
                .filter(role -> role.isUsedBy(method) || column(role).isPresent())
                .map(this::channel)
                .toList();
        List<Field> reading = reading();
        placed.removeAll(unplaced.keySet());
        return new View(
                test,
                heading,
                grouping(),
                channels,
                reading,
                preview.specimens().stream()
                        .map(specimen -> specimen(specimen, placed))
                        .toList(),
                !preview.specimens().isEmpty()
                        && preview.specimens().stream().allMatch(specimen -> specimen.series() != null));
    }

    private List<LoggerFile> files() {
        return preview.specimens().stream()
                .flatMap(specimen -> specimen.files().stream())
                .toList();
    }

    private static String fact(List<LoggerFile> files, String path) {
        return files.stream()
                .flatMap(file -> Stream.ofNullable(file.facts().get(path)))
                .map(Titles.Fact::value)
                .findFirst()
                .orElse("");
    }

    private Field shared(String path, String label, String otherwise, @Nullable Map<String, String> choices) {
        return new Field(path, label, answers.get(path), otherwise, choices, unplaced.remove(path));
    }

    private static Map<String, String> choices(Stream<String> values, UnaryOperator<String> names) {
        return values.collect(Collectors.toMap(value -> value, names, (first, again) -> first, LinkedHashMap::new));
    }

    private String found(String path, String what) {
        return what.isEmpty() || !answers.get(path).isEmpty()
                ? words.say("import.automatic")
                : words.say("import.found", what);
    }

    private List<Field> test() {
        List<Field> fields = new ArrayList<>();
        fields.add(shared(
                "method",
                words.say("page.method"),
                words.say("import.choose"),
                choices(
                        Methods.all().stream().map(Method::code),
                        code -> code.replace("JGS", "JGS ") + " " + words.say("plan." + code))));
        for (SheetForm.Choice choice : SheetForm.choices(method)) {
            fields.add(shared(
                    choice.path(),
                    words.plain(choice.name()),
                    words.say("import.not_given"),
                    choices(
                            choice.options().keySet().stream(),
                            value -> words.say("option."
                                    + requireNonNull(choice.options().get(value))
                                            .name()
                                            .toLowerCase(Locale.ROOT)))));
        }
        fields.add(shared("specimen.preparation", words.say("import.preparation"), "", null));
        return fields;
    }

    private List<Field> grouping() {
        Map<String, String> numbers = choices(
                IntStream.rangeClosed(1, Math.min(preview.logs().size(), Series.MOST_SPECIMENS))
                        .mapToObj(String::valueOf),
                number -> "No. " + number);
        numbers.put(Mapping.NONE, words.say("export.stage.ignored"));
        return IntStream.range(0, preview.logs().size() > 1 ? preview.logs().size() : 0)
                .mapToObj(i -> {
                    String name = preview.logs().get(i);
                    String number = preview.specimens().stream()
                            .filter(specimen -> specimen.names().contains(name))
                            .map(specimen -> "No. " + specimen.number())
                            .findFirst()
                            .orElse("");
                    return shared(Answers.FILE + (i + 1), name, found(Answers.FILE + (i + 1), number), numbers);
                })
                .toList();
    }

    private Optional<LoggerFile> holding(Role role) {
        return files().stream().filter(file -> file.columns().containsKey(role)).findFirst();
    }

    private Optional<Column> column(Role role) {
        return holding(role).map(file -> file.columns().get(role));
    }

    private Channel channel(Role role) {
        String name = role.isChannel() ? words.plain(role.quantity().title()) : words.say("import.role." + role.key());
        Optional<Column> column = column(role);
        Map<String, String> labels = choices(files().stream().flatMap(file -> file.labels().stream()), label -> label);
        labels.put(Mapping.NONE, words.say("import.no_column"));
        String key = role.key();
        return new Channel(
                name,
                shared(
                        "columns." + key,
                        name,
                        found("columns." + key, column.map(Column::label).orElse(words.say("import.no_column"))),
                        labels),
                role.isChannel() && column.isPresent()
                        ? shared(
                                "units." + key,
                                name + ", " + words.say("export.unit"),
                                found("units." + key, column.get().unit()),
                                choices(role.units().stream(), unit -> unit))
                        : null,
                role.isGauge() && column.isPresent()
                        ? shared(
                                "signs." + key,
                                name + ", " + words.say("import.sign"),
                                found(
                                        "signs." + key,
                                        words.say(column.get().reversed() ? "import.reversed" : "import.as_is")),
                                choices(Stream.of("as_is", "reversed"), sign -> words.say("import." + sign)))
                        : null,
                column.map(its ->
                                String.join("  ·  ", holding(role).orElseThrow().examples(its)))
                        .orElse(""));
    }

    private List<Field> reading() {
        List<Field> fields = new ArrayList<>();
        Optional<LoggerFile> first = files().stream().findFirst();
        fields.add(shared(
                "decimal",
                words.say("import.decimal"),
                found(
                        "decimal",
                        first.map(file -> words.say("import." + file.decimalMark()))
                                .orElse("")),
                choices(Stream.of("point", "comma"), mark -> words.say("import." + mark))));
        first.map(LoggerFile::worksheets)
                .filter(sheets -> sheets.size() > 1)
                .ifPresent(sheets -> fields.add(shared(
                        "worksheet",
                        words.say("import.worksheet"),
                        found("worksheet", sheets.get(0)),
                        choices(sheets.stream(), sheet -> sheet))));
        return fields;
    }

    /** @param placed the fields whose questions already stand beside them */
    private SpecimenView specimen(Preview.Specimen specimen, Set<String> placed) {
        Map<String, String> own = answers.of(specimen.number());
        Map<String, String> errors = new LinkedHashMap<>();
        for (Question question : specimen.questions()) {
            String[] named = question.text().split(": | (?=is missing)", 2);
            boolean beside = question.field().isEmpty()
                    && named.length == 2
                    && (own.containsKey(named[0]) || SheetForm.numbers(method).containsKey(named[0]));
            errors.merge(
                    beside ? named[0] : question.field(),
                    beside ? named[1] : question.text(),
                    (first, second) -> first + "; " + second);
        }
        errors.keySet().removeAll(placed);
        boolean proposed = !specimen.guess().isEmpty();
        if (proposed) {
            errors.remove("stages");
        }
        BiFunction<String, String, Field> text = (path, label) -> new Field(
                specimen.number() + "." + path,
                label,
                own.getOrDefault(path, ""),
                fact(specimen.files(), path),
                null,
                errors.remove(path));
        List<Field> usual = new ArrayList<>();
        List<Field> more = new ArrayList<>();
        SheetForm.numbers(method)
                .forEach((path, quantity) -> (USUAL.contains(path) || errors.containsKey(path) || own.containsKey(path)
                                ? usual
                                : more)
                        .add(text.apply(path, label(quantity))));
        Map.of("pressures.cell_kpa", Role.CELL, "pressures.back_kpa", Role.BACK).entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .filter(pressure -> specimen.files().stream()
                        .anyMatch(file -> !file.columns().containsKey(pressure.getValue())))
                .forEach(pressure -> usual.add(
                        text.apply(pressure.getKey(), label(pressure.getValue().quantity()))));
        List<Field> starts = Stream.of(Stage.values())
                .skip(specimen.names().size() == 1 ? 1 : Stage.values().length)
                .map(stage -> text.apply(Answers.FROM + stage.key(), words.say("export.stage." + stage.key())))
                .toList();
        List<Reduced> reduced =
                specimen.series() == null ? List.of() : specimen.series().specimens();
        return new SpecimenView(
                specimen.number(),
                String.join(" + ", specimen.names()),
                usual,
                more,
                parts(specimen, own),
                proposed,
                starts,
                specimen.figures().stream()
                        .map(figure -> FigureView.of(++figures, figure, words))
                        .toList(),
                List.copyOf(errors.values()),
                reduced.stream()
                        .flatMap(its -> Stream.of(
                                        Quantity.COMPRESSIVE_STRENGTH, Quantity.TORSIONAL_STRENGTH, Quantity.B_VALUE)
                                .flatMap(quantity ->
                                        Stream.ofNullable(its.results().find(quantity))))
                        .map(value -> words.plain(value.quantity().title()) + " " + value.reported() + " "
                                + value.quantity().unit().symbol())
                        .toList(),
                reduced.stream()
                        .flatMap(its -> its.findings().stream())
                        .map(finding ->
                                (finding.clause() == null ? "" : words.say("export.deviation", finding.clause()) + ": ")
                                        + words.plain(finding.text()))
                        .toList());
    }

    private String label(Quantity quantity) {
        return words.plain(quantity.title())
                + (quantity.unit() == Unit.NONE ? "" : " (" + quantity.unit().symbol() + ")");
    }

    /** One for each label in the file. A stage that only looks likely is filled in, so that it counts once a person has sent it. */
    private List<Part> parts(Preview.Specimen specimen, Map<String, String> own) {
        Map<String, String> stages = choices(Mapping.STAGES.stream(), stage -> words.say("export.stage." + stage));
        return specimen.segments().stream()
                .collect(Collectors.groupingBy(Segment::title, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .limit(MOST_LABELS)
                .map(label -> {
                    String key = Answers.STAGE + label.getKey();
                    List<Segment> all = label.getValue();
                    String known = all.stream()
                            .flatMap(segment -> Stream.ofNullable(segment.stage()))
                            .distinct()
                            .map(stage -> stages.get(stage.key()))
                            .collect(Collectors.joining(", "));
                    boolean early = specimen.segments().stream()
                            .takeWhile(segment ->
                                    segment.stage() == null && !specimen.guess().containsKey(segment.title()))
                            .anyMatch(all::contains);
                    String value = own.getOrDefault(
                            key,
                            Optional.ofNullable(specimen.guess().get(label.getKey()))
                                    .map(Stage::key)
                                    .orElse(""));
                    return new Part(
                            new Field(
                                    specimen.number() + "." + key,
                                    label.getKey(),
                                    value,
                                    !value.isEmpty()
                                            ? words.say("import.automatic")
                                            : words.say(
                                                    "import.found",
                                                    known.isEmpty()
                                                            ? words.say(
                                                                    early
                                                                            ? "export.stage.saturation"
                                                                            : "export.stage.ignored")
                                                            : known),
                                    stages,
                                    null),
                            all.get(0).firstLine() + "–"
                                    + all.get(all.size() - 1).lastLine());
                })
                .toList();
    }
}
