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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.SheetForm;
import org.sanjiku.service.exchange.logger.Column;
import org.sanjiku.service.exchange.logger.LoggerFile;
import org.sanjiku.service.exchange.logger.Mapping;
import org.sanjiku.service.exchange.logger.Role;
import org.sanjiku.service.report.Words;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.series.Heading;
import org.sanjiku.standards.series.Series;

/** A preview as the fields of a form. An empty field means what was recognised, and shows it. */
final class PreviewForm {
    private final Preview preview;
    private final Answers answers;
    private final Words words;
    private final String method;
    private final Map<String, String> unplaced = new LinkedHashMap<>();

    record Channel(
            String name,
            Field column,
            @Nullable Field unit,
            @Nullable Field sign,
            String examples) {}

    record View(
            List<Field> test,
            List<Field> heading,
            List<Field> files,
            List<Channel> channels,
            List<Field> reading,
            List<SpecimenForm.View> specimens,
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
                .forEach(question -> unplaced.putIfAbsent(question.field(), words.say(question.sentence()))));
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
                        SpecimenForm.fact(files(), "heading." + each.key()),
                        null))
                .toList();
        List<Channel> channels = Stream.of(Role.values())
                .filter(role -> role.isUsedBy(method) || column(role).isPresent())
                .filter(role -> !role.isOfStressTable()
                        || column(Role.LOAD).isEmpty()
                        || column(Role.DISPLACEMENT).isEmpty())
                .map(this::channel)
                .toList();
        List<Field> reading = reading();
        placed.removeAll(unplaced.keySet());
        SpecimenForm specimens = new SpecimenForm(answers, words, placed);
        return new View(
                test,
                heading,
                grouping(),
                channels,
                reading,
                preview.specimens().stream().map(specimens::view).toList(),
                !preview.specimens().isEmpty()
                        && preview.specimens().stream().allMatch(specimen -> specimen.series() != null));
    }

    private List<LoggerFile> files() {
        return preview.specimens().stream()
                .flatMap(specimen -> specimen.files().stream())
                .toList();
    }

    private Field shared(String path, String label, String otherwise, @Nullable Map<String, String> choices) {
        return new Field(path, label, answers.get(path), otherwise, choices, unplaced.remove(path));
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
                Field.choices(
                        Methods.all().stream().map(Method::code),
                        code -> Method.cited(code) + " " + words.say("plan." + code))));
        for (SheetForm.Choice choice : SheetForm.choices(method)) {
            fields.add(shared(
                    choice.path(),
                    words.plain(choice.name()),
                    words.say("import.not_given"),
                    Field.choices(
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
        Map<String, String> numbers = Field.choices(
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
        Map<String, String> labels =
                Field.choices(files().stream().flatMap(file -> file.labels().stream()), label -> label);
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
                                Field.choices(role.units().stream(), unit -> unit))
                        : null,
                role.hasSign() && column.isPresent()
                        ? shared(
                                "signs." + key,
                                name + ", " + words.say("import.sign"),
                                found(
                                        "signs." + key,
                                        words.say(column.get().reversed() ? "import.reversed" : "import.as_is")),
                                Field.choices(Stream.of("as_is", "reversed"), sign -> words.say("import." + sign)))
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
                Field.choices(Stream.of("point", "comma"), mark -> words.say("import." + mark))));
        if (unplaced.containsKey(Mapping.HEADINGS)
                || !answers.get(Mapping.HEADINGS).isEmpty()) {
            fields.add(shared(Mapping.HEADINGS, words.say("import.headings"), "", null));
        }
        first.map(LoggerFile::worksheets)
                .filter(sheets -> sheets.size() > 1)
                .ifPresent(sheets -> fields.add(shared(
                        "worksheet",
                        words.say("import.worksheet"),
                        found("worksheet", sheets.get(0)),
                        Field.choices(sheets.stream(), sheet -> sheet))));
        return fields;
    }
}
