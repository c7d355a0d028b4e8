package org.sanjiku.service.exchange;

import java.io.IOException;
import java.io.InputStream;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;

/** How much an upload or an archive may hold. docs/files.md states the same. */
public final class Limits {
    public static final long UPLOAD_BYTES = 500L << 20;
    static final long UNZIPPED_BYTES = 1L << 30;
    static final long ROWS = 5_000_000;
    static final int FILES = 5000;

    private Limits() {}

    public static void requireUnzipped(long bytes) {
        if (bytes > UNZIPPED_BYTES) {
            throw new InvalidInput(Sentence.of("import.zip.too_large"));
        }
    }

    /** Counts line ends, which takes a second where parsing the rows would take a minute. */
    static void requireRows(InputStream in) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long feeds = 0;
        long returns = 0;
        for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
            for (int i = 0; i < count; i++) {
                feeds += buffer[i] == '\n' ? 1 : 0;
                returns += buffer[i] == '\r' ? 1 : 0;
            }
            if (Math.max(feeds, returns) > ROWS) {
                throw new InvalidInput(Sentence.of("import.many_rows"));
            }
        }
    }
}
