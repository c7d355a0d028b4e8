package org.sanjiku.service.exchange.logger;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.MethodRegistry;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Recipe;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.Stage;

/** One specimen's readings, in one or more files. Making it reads them once, to learn their stages and courses. */
public final class Log {
    private static final int MOST_SEGMENTS = 1000;
    private static final String CONSOLIDATION_VOLUME = "after_consolidation.volume_change_mm3";

    private final List<LoggerFile> files;
    private final Mapping mapping;
    private final Stages stages;
    private final List<Segment> segments = new ArrayList<>();
    private final Map<Quantity, Double> stated = new EnumMap<>(Quantity.class);

    /** Sees each row as it is first read. */
    public interface Watcher {
        void accept(Segment segment, long line, Map<Quantity, Double> values);
    }

    /** @throws InvalidInput naming the line, and among several the file */
    public Log(List<LoggerFile> files, Mapping mapping, Watcher watcher) {
        this.files = files;
        this.mapping = mapping;
        stages = new Stages(mapping);
        Stream.of(Role.CELL, Role.BACK)
                .forEach(role -> mapping.stated(role).ifPresent(kpa -> stated.put(role.quantity(), kpa)));
        for (LoggerFile file : files) {
            Map<String, Optional<Stage>> labelled = new HashMap<>();
            // With no consolidation, or in a stress table, a file that names no stages is all shear.
            Stage unnamed = (!mapping.consolidates() || file.isStressTable())
                            && stages.isEmpty()
                            && !file.columns().containsKey(Role.STAGE)
                    ? Stage.SHEAR
                    : null;
            boolean byName = files.size() > 1 && !file.columns().containsKey(Role.STAGE);
            read(file, (line, label, values, garbage) -> {
                Stage stage = stages.at(
                        line,
                        labelled.computeIfAbsent(
                                        label, any -> Optional.ofNullable(stages.of(file.name(), label, byName)))
                                .orElse(unnamed));
                Segment segment = segments.isEmpty() ? null : segments.get(segments.size() - 1);
                if (segment == null
                        || segment.stage() != stage
                        || !segment.label().equals(label)
                        || !segment.file().equals(file.name())) {
                    segment = new Segment(
                            file.name(),
                            label,
                            files.size() == 1
                                    ? label
                                    : byName && label.equals("1") ? file.name() : file.name() + ":" + label,
                            stage,
                            line);
                    segments.add(segment);
                }
                if (segments.size() > MOST_SEGMENTS) {
                    throw new Question("columns.stage", Sentence.of("logger.many_stages", MOST_SEGMENTS)).asComplaint();
                }
                values.keySet().removeAll(garbage);
                segment.add(line, values);
                watcher.accept(segment, line, values);
            });
        }
    }

    private void read(LoggerFile file, LoggerFile.Sink sink) {
        Map<Quantity, Double> filled = new HashMap<>(stated);
        file.columns().keySet().stream()
                .filter(Role::isChannel)
                .map(Role::quantity)
                .forEach(filled::remove);
        Optional<Role> derived = derived(file);
        try {
            file.read((line, label, values, garbage) -> {
                values.putAll(filled);
                derived.ifPresent(role -> derive(role, values));
                sink.accept(line, label, values, garbage);
            });
        } catch (InvalidInput e) {
            throw files.size() > 1 ? e.in(file.name()) : e;
        }
    }

    private boolean gives(LoggerFile file, Role role) {
        return file.columns().containsKey(role) || stated.containsKey(role.quantity());
    }

    /** The pressure that a log lacks, and that follows from its effective cell pressure and the other. */
    private Optional<Role> derived(LoggerFile file) {
        return file.isStressTable()
                        || !gives(file, Role.EFFECTIVE_CELL_PRESSURE)
                        || gives(file, Role.CELL) == gives(file, Role.PORE)
                ? Optional.empty()
                : Optional.of(gives(file, Role.CELL) ? Role.PORE : Role.CELL);
    }

    private static void derive(Role role, Map<Quantity, Double> values) {
        Double effective = values.get(Quantity.EFFECTIVE_LATERAL);
        Double other = values.get(role == Role.PORE ? Quantity.CELL_PRESSURE : Quantity.PORE_PRESSURE);
        if (effective != null && other != null) {
            double kpa = role == Role.PORE ? other - effective : other + effective;
            values.put(role.quantity(), Math.rint(1e9 * kpa) / 1e9);
        }
    }

    private boolean isStressTable() {
        return files.stream().allMatch(LoggerFile::isStressTable);
    }

    public List<Segment> segments() {
        return Collections.unmodifiableList(segments);
    }

    /** Empty where the file or a person has said which stage is which. */
    public Map<String, Stage> guess() {
        return stages.isEmpty() && segments.stream().allMatch(segment -> segment.stage() == null)
                ? StageGuess.of(segments, mapping.consolidates())
                : Map.of();
    }

    /** What must be settled about its stages, signs and named columns, before it can be reduced. */
    public List<Question> questions() {
        List<Question> questions = new ArrayList<>();
        for (Role role : Role.values()) {
            mapping.get("columns." + role.key())
                    .filter(name -> !name.equalsIgnoreCase(Mapping.NONE)
                            && files.stream().noneMatch(file -> file.columns().containsKey(role)))
                    .ifPresent(name -> questions.add(new Question(
                            "columns." + role.key(),
                            Sentence.of("logger.no_such_column", Numbers.quote(name), labels()))));
        }
        stages.unused(segments).ifPresent(questions::add);
        Suspicions.outOfOrder(segments).ifPresent(questions::add);
        if (stages.hasStarts() && files.size() > 1) {
            questions.add(new Question("stages", Sentence.of("logger.lines_need_one_file")));
        }
        if (stages.isEmpty()) {
            segments.stream()
                    .filter(segment -> segment.stage() == null)
                    .findFirst()
                    .map(this::unknown)
                    .ifPresent(questions::add);
        }
        if (files.stream().noneMatch(LoggerFile::isOwn)) {
            Suspicions.falling(segments, Role.TORQUE.isUsedBy(mapping.method()))
                    .forEach(role -> questions.add(
                            new Question("signs." + role.key(), Sentence.of("logger.falls", role.term()))));
        }
        return questions;
    }

    private String labels() {
        return files.stream()
                .flatMap(file -> file.labels().stream())
                .distinct()
                .limit(20)
                .collect(Collectors.joining(", "));
    }

    private Question unknown(Segment segment) {
        if (segments.stream().anyMatch(each -> each.stage() != null)) {
            return new Question(
                    "stages",
                    Sentence.of(
                                    "logger.unknown_stage",
                                    Numbers.quote(segment.title()),
                                    String.join(", ", Mapping.STAGES.subList(0, Stage.values().length)))
                            .at(Terms.line(segment.firstLine())));
        }
        String proposal = guess().entrySet().stream()
                .map(each -> each.getValue().key() + "=" + each.getKey())
                .collect(Collectors.joining(","));
        return new Question(
                "stages",
                proposal.isEmpty() ? Sentence.of("logger.where_stages") : Sentence.of("logger.which_stages", proposal));
    }

    private boolean has(Stage stage) {
        return segments.stream().anyMatch(segment -> segment.stage() == stage);
    }

    /** Rows of no stage count as saturation until the first that has one, and are left out after it. */
    private List<Segment> used() {
        long before =
                segments.stream().takeWhile(segment -> segment.stage() == null).count();
        return Stream.concat(
                        segments.stream().limit(before),
                        segments.stream().skip(before).filter(segment -> segment.stage() != null))
                .toList();
    }

    /**
     * The setup with what these readings add to it: warnings, and the pressures of a consolidation that was not logged.
     *
     * @throws InvalidInput for the first question, or a channel that the method needs and no column gives
     */
    public Setup complete(Method method, Setup setup) {
        questions().stream().findFirst().ifPresent(question -> {
            throw question.asComplaint();
        });
        List<Finding> otherUnits = files.stream()
                .flatMap(file -> file.overridden().stream())
                .distinct()
                .toList();
        if (isStressTable()) {
            require(Stage.SHEAR, method.tableRecipe().shear.needs());
            return new StressTable(segments, mapping).complete(method, setup, otherUnits);
        }
        Recipe recipe = method.recipe(setup).given(setup);
        require(Stage.CONSOLIDATION, recipe.consolidation.needs());
        require(Stage.SHEAR, recipe.shear.needs());
        if (mapping.consolidates()
                && has(Stage.SHEAR)
                && !has(Stage.CONSOLIDATION)
                && !setup.has(Quantity.CONSOLIDATION_VOLUME_CHANGE)) {
            throw askForConsolidation(method).asComplaint();
        }
        Map<Quantity, Value> given = new HashMap<>(setup.given());
        Set<Option> options = new HashSet<>(setup.options());
        if (!has(Stage.CONSOLIDATION) && setup.has(Quantity.CONSOLIDATION_VOLUME_CHANGE)) {
            for (var pressure : Map.of(Role.CELL, Quantity.CONSOLIDATION_CELL, Role.BACK, Quantity.CONSOLIDATION_BACK)
                    .entrySet()) {
                Segment shear = segments.stream()
                        .filter(segment -> segment.stage() == Stage.SHEAR)
                        .findFirst()
                        .orElseThrow(() -> new InvalidInput(Sentence.of("logger.no_shear")));
                double kpa = shear.course(pressure.getKey()).orElseThrow(() -> lacking(pressure.getKey())).first;
                given.put(
                        pressure.getValue(),
                        Value.of(pressure.getValue(), kpa, Text.phrase("source.line", shear.firstLine())));
            }
        }
        if (stated.containsKey(Quantity.CELL_PRESSURE)
                && files.stream().anyMatch(file -> !file.columns().containsKey(Role.CELL))) {
            options.add(Option.STATED_PRESSURES);
        }
        List<Finding> findings = Stream.of(
                        setup.findings(),
                        otherUnits,
                        files.stream()
                                .flatMap(file -> derived(file).stream())
                                .distinct()
                                .map(role -> role == Role.PORE
                                        ? Finding.remark("pore_derived")
                                        : Finding.remark("cell_derived"))
                                .toList(),
                        joins().findings,
                        new Suspicions(segments, setup)
                                .findings(recipe.shear.needs(), method.drainage(setup) == Option.DRAINED))
                .flatMap(List::stream)
                .toList();
        return new Setup(setup.name(), given, options, setup.details(), findings, setup.numbering());
    }

    private static Question askForConsolidation(Method method) {
        return MethodRegistry.withCode(method.code()).files().sheetFields().stream()
                        .anyMatch(CONSOLIDATION_VOLUME::startsWith)
                ? new Question(CONSOLIDATION_VOLUME, Sentence.of("logger.shear_alone"))
                : new Question("stages", Sentence.of("logger.needs_consolidation", Method.cited(method.code())));
    }

    private void require(Stage stage, Set<Quantity> needs) {
        for (Role role : Role.CHANNELS) {
            boolean absent = files.stream()
                    .filter(file -> segments.stream()
                            .anyMatch(segment ->
                                    segment.stage() == stage && segment.file().equals(file.name())))
                    .anyMatch(file ->
                            !file.columns().containsKey(role) && !derived(file).equals(Optional.of(role)));
            if (needs.contains(role.quantity()) && absent && !stated.containsKey(role.quantity())) {
                throw lacking(role);
            }
        }
    }

    private InvalidInput lacking(Role role) {
        Sentence sentence = role == Role.CELL || role == Role.BACK
                ? Sentence.of(
                        "logger.no_pressure_column",
                        role.term(),
                        labels(),
                        role == Role.CELL ? "pressures.cell_kpa" : "pressures.back_kpa")
                : Sentence.of("logger.no_column", role.term(), labels());
        return new Question("columns." + role.key(), sentence).asComplaint();
    }

    /** One of our own files is cumulative throughout. */
    private Joins joins() {
        return new Joins(files.size() == 1 && files.get(0).isOwn() && stages.isEmpty() ? List.of() : used());
    }

    /** Reads the files again. */
    public void forEach(Consumer<Measurement> sink) {
        Joins joins = joins();
        boolean table = isStressTable();
        boolean keepsEffective =
                table && new StressTable(segments, mapping).consolidationKpa().isEmpty();
        Deque<Segment> left = new ArrayDeque<>(used());
        for (LoggerFile file : files) {
            read(file, (line, label, values, garbage) -> {
                Segment segment = left.peek();
                if (segment != null && segment.file().equals(file.name()) && line >= segment.firstLine()) {
                    joins.apply(segment, values);
                    if (!keepsEffective) {
                        values.remove(Quantity.EFFECTIVE_LATERAL);
                    }
                    if (!table || segment.stage() == Stage.SHEAR) {
                        sink.accept(new Measurement(
                                requireNonNullElse(segment.stage(), Stage.SATURATION), line, values, garbage));
                    }
                    if (line >= segment.lastLine()) {
                        left.remove();
                    }
                }
            });
        }
    }
}
