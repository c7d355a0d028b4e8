package org.sanjiku.service.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sanjiku.service.exchange.logger.Question;
import org.sanjiku.standards.calc.InvalidInput;
import picocli.CommandLine.Option;

/** What a logger's file does not say itself. Each option is a field of a test sheet. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class LoggerOptions {
    private static final String DELIVERY = "delivery.";
    private static final Map<String, String> FLAGS = Map.of(
            "method",
            "--method",
            "stages",
            "--stages",
            "specimen.diameter_mm",
            "--diameter",
            "specimen.height_mm",
            "--height");

    private final Map<String, String> named = new TreeMap<>();

    @Option(
            names = "--set",
            paramLabel = "FIELD=VALUE",
            description =
                    "Any field of a test sheet, such as units.axial_load_n=kN; or for --out a particular, such as delivery.location_id=B1.")
    private Map<String, String> set = Map.of();

    @Option(names = "--join", description = "The logger files are the stages of one specimen, in order.")
    private boolean join;

    @Option(
            names = "--method",
            paramLabel = "CODE",
            completionCandidates = PlanOptions.Codes.class,
            description = "The standard by which a logger's file was tested: ${COMPLETION-CANDIDATES}.")
    void method(String text) {
        named.put("method", text);
    }

    @Option(
            names = "--stages",
            paramLabel = "LIST",
            description = "As in b_check=3,consolidation=1-2,shear=5, or shear=line:120.")
    void stages(String text) {
        named.put("stages", text);
    }

    @Option(names = "--drainage", paramLabel = "drained|undrained", description = "Where the method has both.")
    void drainage(String text) {
        named.put("drainage", text);
    }

    @Option(names = "--diameter", paramLabel = "MM", description = "Of the specimen, unless the file's titles give it.")
    void diameter(String text) {
        named.put("specimen.diameter_mm", text);
    }

    @Option(names = "--height", paramLabel = "MM", description = "Likewise.")
    void height(String text) {
        named.put("specimen.height_mm", text);
    }

    Map<String, String> fields() {
        Map<String, String> fields = new TreeMap<>(set);
        fields.keySet().removeIf(path -> path.startsWith(DELIVERY));
        fields.putAll(named);
        return fields;
    }

    Map<String, String> particulars() {
        Map<String, String> particulars = new TreeMap<>();
        set.forEach((path, text) -> particulars.putAll(
                path.startsWith(DELIVERY) ? Map.of(path.substring(DELIVERY.length()), text) : Map.of()));
        return particulars;
    }

    /** Also where the stages name one of the files. */
    boolean joins(List<String> files) {
        String stages = named.getOrDefault("stages", "");
        return files.size() > 1
                && (join
                        || files.stream()
                                .anyMatch(file ->
                                        stages.contains("=" + Path.of(file).getFileName())
                                                || stages.contains("=" + file)));
    }

    /** An error in English. One that asks for a field names the option that sets it. */
    static String withOption(InvalidInput error) {
        Question question = Question.of(error);
        return question.field().isEmpty()
                ? question.text()
                : question.text() + " (" + FLAGS.getOrDefault(question.field(), "--set " + question.field() + "=...")
                        + ")";
    }
}
