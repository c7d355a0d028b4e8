package org.sanjiku.service.export;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.report.Language;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Reducer;
import org.sanjiku.standards.series.Heading;
import org.sanjiku.standards.series.Series;

/**
 * A series to be written out.
 *
 * @param dataset what it was reduced from, specimen for specimen
 * @param particulars what a person has added or put right, by {@link Particular#key()}
 * @param lab the laboratory's name, or empty
 * @param released whether these are the numbers of a released report
 */
public record Export(
        Dataset dataset,
        Series series,
        Map<String, String> particulars,
        String lab,
        Language language,
        boolean released) {
    public Export {
        particulars.forEach((key, text) -> Particular.withKey(key).check(text));
    }

    /** As it was given; or else as the data sheet or the heading has it; or else empty. */
    public String get(Particular particular) {
        String given = particulars.getOrDefault(particular.key(), "").strip();
        return given.isEmpty() ? particular.usual(this) : particular.check(given);
    }

    String heading(Heading heading) {
        return series.heading().getOrDefault(heading, "");
    }

    /** Every finding, with the label of the specimen that it concerns; the series' own have an empty one. */
    List<Map.Entry<String, Finding>> findings() {
        Stream<Map.Entry<String, Finding>> own = IntStream.range(
                        0, series.specimens().size())
                .boxed()
                .flatMap(i -> series.specimens().get(i).findings().stream()
                        .map(finding -> Map.entry(series.label(i), finding)));
        Stream<Finding> shared = Stream.concat(
                series.allFindings().stream(),
                series.envelopes().stream().flatMap(envelope -> envelope.findings().stream()));
        return Stream.concat(own, shared.distinct().map(finding -> Map.entry("", finding)))
                .toList();
    }

    /** Reduces a specimen again, handing on each reading with what was computed for it. Outside consolidation and shear that is nothing. */
    void rows(int index, BiConsumer<Measurement, Ledger> sink) {
        Dataset.Specimen specimen = dataset.specimens().get(index);
        if (specimen.setup().has(Option.RESULTS_ONLY)) {
            return;
        }
        Reducer reducer = series.method().reducer(specimen.setup());
        Ledger none = new Ledger();
        Ledger[] computed = {none};
        reducer.tell((stage, row) -> computed[0] = row);
        specimen.readings().accept(measurement -> {
            computed[0] = none;
            reducer.accept(measurement);
            sink.accept(measurement, computed[0]);
        });
    }
}
