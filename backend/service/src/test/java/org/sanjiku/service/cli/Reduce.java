package org.sanjiku.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sanjiku.service.testing.Sheets;
import tools.jackson.databind.JsonNode;

/** One run of {@code reduce}. */
record Reduce(int status, String out, List<String> errors) {
    static Reduce run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Sanjiku.run(
                out,
                err,
                Stream.concat(Stream.of("reduce"), Arrays.stream(args).map(String::valueOf))
                        .toArray(String[]::new));
        return new Reduce(status, out.toString(), err.toString().lines().toList());
    }

    static JsonNode json(Object... args) {
        Reduce run = run(Stream.concat(Stream.of("--json"), Arrays.stream(args)).toArray());
        assertThat(run.errors).isEmpty();
        assertThat(run.status).isZero();
        assertThat(run.out.lines()).hasSize(1);
        return Sheets.JSON.readTree(run.out);
    }

    /** The one line that a bad input gets, after the file's name. */
    static String complaint(Path input) {
        Reduce run = run("--json", input);
        assertThat(run.status).isEqualTo(2);
        assertThat(run.out).isEmpty();
        assertThat(run.errors).singleElement().asString().startsWith(input + ": ");
        return run.errors.get(0).substring(input.toString().length() + 2);
    }

    static JsonNode results(Path input) {
        return json(input).at("/specimens/0/results");
    }
}
