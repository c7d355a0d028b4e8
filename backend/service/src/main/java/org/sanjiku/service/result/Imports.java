package org.sanjiku.service.result;

import java.util.List;
import java.util.Map;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.exchange.Upload;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.series.Series;
import org.springframework.stereotype.Component;
import org.springframework.util.ConcurrentReferenceHashMap;

/** Reads imported results back. A long log takes many seconds to reduce, so that is not done again while memory allows. */
@Component
class Imports {
    private static final long LONG_BYTES = 2 << 20;

    private final Results results;
    private final StoredFiles files;
    private final Map<Integer, Known> known = new ConcurrentReferenceHashMap<>();

    /** @param setups those that the series was reduced with */
    private record Known(Dataset read, List<Setup> setups, List<Reduced> specimens) {}

    Imports(Results results, StoredFiles files) {
        this.results = results;
        this.files = files;
    }

    /** A result's files never change. */
    Dataset read(int resultId) {
        Known before = known.get(resultId);
        if (before != null) {
            return before.read;
        }
        Upload upload = new Upload();
        List<Results.Original> originals = results.originals(resultId).stream()
                .filter(original -> !original.archive())
                .toList();
        originals.forEach(original -> upload.add(original.name(), files.content(original.sha256())));
        Dataset read = upload.read();
        if (originals.stream().mapToLong(Results.Original::bytes).sum() > LONG_BYTES) {
            remember(resultId, read);
        }
        return read;
    }

    void remember(int resultId, Dataset read) {
        known.put(resultId, new Known(read, List.of(), List.of()));
    }

    /** @param dataset as it was read, with what people have since added */
    Series reduce(int resultId, Dataset dataset) {
        Known before = known.get(resultId);
        List<Setup> setups =
                dataset.specimens().stream().map(Dataset.Specimen::setup).toList();
        if (before != null && before.setups.equals(setups)) {
            return new Series(
                    dataset.method(),
                    dataset.heading(),
                    before.specimens,
                    dataset.findings(),
                    Map.of(),
                    dataset.published(),
                    dataset.simulated());
        }
        Series series = dataset.reduce();
        if (before != null) {
            known.put(resultId, new Known(before.read, setups, series.specimens()));
        }
        return series;
    }
}
