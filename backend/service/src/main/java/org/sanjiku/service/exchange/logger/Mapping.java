package org.sanjiku.service.exchange.logger;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;
import org.sanjiku.standards.procedure.MethodRegistry;
import org.sanjiku.standards.reduction.Stage;

/**
 * What a person has said of a logger's files, by the paths of a test sheet. Whatever it leaves out is recognised, or asked.
 *
 * @param method its code; empty while it is not chosen
 */
public record Mapping(String method, Map<String, String> fields) {
    /** In place of a column: the file has none for this channel. */
    public static final String NONE = "none";

    /** In place of a stage: these rows are not used. */
    public static final String IGNORED = "ignored";

    /** The field that lists the headings of columns separated by spaces. */
    public static final String HEADINGS = "headings";

    /** Separates the entries of a list. */
    public static final String AND = "\n";

    public static final List<String> STAGES = Stream.concat(
                    Stream.of(Stage.values()).map(Stage::key), Stream.of(IGNORED))
            .toList();

    public static final List<String> PATHS = Stream.of(
                    Stream.of("stages", "decimal", "worksheet", HEADINGS, "pressures.cell_kpa", "pressures.back_kpa"),
                    STAGES.stream().map(stage -> "stages." + stage),
                    Stream.of(Role.values()).map(role -> "columns." + role.key()),
                    Role.CHANNELS.stream().map(role -> "units." + role.key()),
                    Role.CHANNELS.stream().filter(Role::hasSign).map(role -> "signs." + role.key()))
            .flatMap(paths -> paths)
            .toList();

    /** Taken as true while the method is not chosen. */
    boolean consolidates() {
        return method.isEmpty() || MethodRegistry.withCode(method).facts().consolidates();
    }

    Optional<String> get(String path) {
        return Optional.ofNullable(fields.get(path));
    }

    /** Empty if it is not given. */
    Optional<String> oneOf(String path, String... choices) {
        return get(path).map(given -> Stream.of(choices)
                .filter(Numbers.tidy(given)::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new Question(
                                path,
                                Sentence.of("import.unknown_choice", Numbers.quote(given), Terms.or(List.of(choices))))
                        .asComplaint()));
    }

    /** A pressure that was held but not logged. */
    Optional<Double> stated(Role role) {
        String path = role == Role.CELL ? "pressures.cell_kpa" : role == Role.BACK ? "pressures.back_kpa" : "";
        try {
            return get(path).map(Numbers::parse);
        } catch (InvalidInput e) {
            throw new Question(path, e.sentence()).asComplaint();
        }
    }
}
