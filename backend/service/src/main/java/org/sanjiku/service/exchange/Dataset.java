package org.sanjiku.service.exchange;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.series.Heading;
import org.sanjiku.standards.series.Published;
import org.sanjiku.standards.series.Series;

/**
 * A series as it was read, before it is reduced.
 *
 * @param delivery what its data sheet says beyond the heading, by the name of its element, to be written out again
 */
public record Dataset(
        Method method,
        Map<Heading, String> heading,
        List<Specimen> specimens,
        List<Finding> findings,
        Published published,
        boolean simulated,
        Map<String, String> delivery) {

    /** Begins the comment by which a data sheet of ours says that it is simulated. */
    public static final String SIMULATED = "[SIMULATED] ";

    public Dataset(
            Method method,
            Map<Heading, String> heading,
            List<Specimen> specimens,
            List<Finding> findings,
            Published published,
            boolean simulated) {
        this(method, heading, specimens, findings, published, simulated, Map.of());
    }

    /**
     * @param where names it in an error; null if it needs no name
     * @param readings gives every reading, in order, to the consumer that it is handed
     */
    public record Specimen(
            @Nullable Sentence where,
            Setup setup,
            Consumer<Consumer<Measurement>> readings,
            @Nullable Picture photograph) {
        /** @param place needs no translation, as a file's name; may be empty */
        public Specimen(
                String place, Setup setup, Consumer<Consumer<Measurement>> readings, @Nullable Picture photograph) {
            this(place.isEmpty() ? null : Sentence.verbatim(place), setup, readings, photograph);
        }

        /** In English; empty if it needs no name. */
        public String place() {
            return where == null ? "" : where.english();
        }
    }

    /** @throws InvalidInput naming the specimen, the reading and the cause */
    public Series reduce() {
        return reduce(specimen -> method.reduce(specimen.setup(), specimen.readings()));
    }

    /** As {@link #reduce()}, for a caller that may know a specimen's reduction already. */
    public Series reduce(Function<Specimen, Reduced> reduction) {
        List<Reduced> reduced = new ArrayList<>();
        for (Specimen specimen : specimens) {
            try {
                reduced.add(reduction.apply(specimen));
            } catch (InvalidInput e) {
                Sentence where = specimen.where();
                throw where == null ? e : e.in(where);
            }
        }
        return new Series(
                method, heading, SheetComparison.flag(reduced, published), findings, Map.of(), published, simulated);
    }

    /** By the specimen's index. */
    public Map<Integer, Picture> photographs() {
        Map<Integer, Picture> photographs = new TreeMap<>();
        for (int i = 0; i < specimens.size(); i++) {
            Picture photograph = specimens.get(i).photograph();
            if (photograph != null) {
                photographs.put(i, photograph);
            }
        }
        return photographs;
    }

    public Dataset with(List<Specimen> others) {
        return new Dataset(method, heading, others, findings, published, simulated, delivery);
    }

    /** The same, with errors naming the file that it came from. */
    public Dataset from(String file) {
        return with(specimens.stream()
                .map(s -> new Specimen(
                        s.where == null ? Sentence.verbatim(file) : s.where.at(file),
                        s.setup(),
                        s.readings(),
                        s.photograph()))
                .toList());
    }

    /** Several as specimens of one sample. Where their headings differ, all are named. */
    public static Dataset merge(List<Dataset> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        List<String> codes =
                parts.stream().map(part -> part.method().code()).distinct().toList();
        if (codes.size() > 1) {
            throw new InvalidInput(Sentence.of("import.mixed_methods", Terms.and(codes)));
        }
        Map<Heading, String> heading = new EnumMap<>(Heading.class);
        parts.stream()
                .flatMap(part -> part.heading().entrySet().stream())
                .distinct()
                .forEach(e -> heading.merge(e.getKey(), e.getValue(), (a, b) -> a + " / " + b));
        return new Dataset(
                parts.get(0).method(),
                heading,
                parts.stream().flatMap(part -> part.specimens().stream()).toList(),
                parts.stream()
                        .flatMap(part -> part.findings().stream())
                        .distinct()
                        .toList(),
                Published.NONE,
                parts.stream().anyMatch(Dataset::simulated));
    }
}
