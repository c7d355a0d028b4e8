package org.sanjiku.service.result;

import java.util.List;
import java.util.Map;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.exchange.Upload;
import org.springframework.stereotype.Component;
import org.springframework.util.ConcurrentReferenceHashMap;

/** Reads imported results back. A long log takes many seconds to look through, so that is not done again while memory allows. */
@Component
class Imports {
    private static final long LONG_BYTES = 2 << 20;

    private final Results results;
    private final StoredFiles files;
    private final Map<Integer, Dataset> known = new ConcurrentReferenceHashMap<>();

    Imports(Results results, StoredFiles files) {
        this.results = results;
        this.files = files;
    }

    /** A result's files never change. */
    Dataset read(int resultId) {
        Dataset before = known.get(resultId);
        if (before != null) {
            return before;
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
        known.put(resultId, read);
    }
}
