package org.sanjiku.service.intake;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sanjiku.service.exchange.SheetForm;
import org.sanjiku.service.exchange.logger.LoggerFile;
import org.sanjiku.service.exchange.logger.Mapping;
import org.sanjiku.service.exchange.logger.Question;
import org.sanjiku.service.exchange.logger.Role;
import org.sanjiku.service.exchange.logger.Segment;
import org.sanjiku.service.exchange.logger.Titles;
import org.sanjiku.service.report.FigureView;
import org.sanjiku.service.report.Words;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Stage;

/** The part of a preview's form that each specimen has for itself. */
final class SpecimenForm {
    private static final Set<String> USUAL = Set.of(
            "specimen.diameter_mm",
            "specimen.inner_diameter_mm",
            "specimen.height_mm",
            "specimen.particle_density",
            "specimen.wet_mass_g",
            "specimen.dry_mass_g");
    private static final int MOST_LABELS = 40;

    private final Answers answers;
    private final Words words;
    private final String method;
    private final Set<String> placed;
    private int figures;

    record Part(Field stage, String lines) {}

    record View(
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

    /** @param placed the fields whose questions already stand beside them */
    SpecimenForm(Answers answers, Words words, Set<String> placed) {
        this.answers = answers;
        this.words = words;
        this.method = answers.get("method");
        this.placed = placed;
    }

    static String fact(List<LoggerFile> files, String path) {
        return files.stream()
                .flatMap(file -> Stream.ofNullable(file.facts().get(path)))
                .map(Titles.Fact::value)
                .findFirst()
                .orElse("");
    }

    View view(Preview.Specimen specimen) {
        Map<String, String> own = answers.of(specimen.number());
        Map<String, String> errors = new LinkedHashMap<>();
        for (Question question : specimen.questions()) {
            // An error whose place is a field of this form stands beside that field.
            Sentence sentence = question.sentence();
            String place = sentence.firstPlace();
            boolean beside = question.field().isEmpty()
                    && (own.containsKey(place) || SheetForm.numbers(method).containsKey(place));
            errors.merge(
                    beside ? place : question.field(),
                    words.say(beside ? sentence.withoutFirstPlace() : sentence),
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
        return new View(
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
        Map<String, String> stages =
                Field.choices(Mapping.STAGES.stream(), stage -> words.say("export.stage." + stage));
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
