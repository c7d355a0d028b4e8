package org.sanjiku.service.backup;

import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.sanjiku.service.database.DataFolder;

/**
 * What a backup holds. Beside it, the zip has a CSV file for each table.
 *
 * @param schema the version of the last migration
 * @param rows by table
 * @param sequences the last id that each has given
 */
public record Manifest(
        int format,
        String software,
        Instant takenAt,
        DataFolder.Use use,
        String schema,
        Map<String, Long> rows,
        Map<String, Long> sequences) {
    static final int FORMAT = 1;
    static final String ENTRY = "manifest.json";

    public Manifest {
        Stream.of(software, takenAt, use, schema, rows, sequences).forEach(Objects::requireNonNull);
    }

    public String summary() {
        return String.format(
                Locale.ROOT,
                "runs: %,d, readings: %,d, reports: %,d, as of %s",
                rows.getOrDefault("run", 0L),
                rows.getOrDefault("reading", 0L),
                rows.getOrDefault("report", 0L),
                takenAt);
    }
}
