package org.sanjiku.service.exchange.logger;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.sanjiku.service.exchange.Limits;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;

/** Looks through a workbook before it is parsed, since the parser holds a row, and all that is not a sheet, in memory. */
final class WorkbookLimits {
    private static final long MOST_HELD_BYTES = 50 << 20;
    private static final int LONGEST_ROW_BYTES = 2 << 20;

    /** As in XFD, Excel's last column. */
    private static final int LONGEST_COLUMN_NAME = 3;

    private static final int ROW_END = ByteBuffer.wrap("row>".getBytes(UTF_8)).getInt();
    private static final int ADDRESS = ByteBuffer.wrap(" r=\"".getBytes(UTF_8)).getInt();

    private long unzipped;
    private long held;

    private WorkbookLimits() {}

    static void check(Path file) throws IOException {
        WorkbookLimits limits = new WorkbookLimits();
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            for (ZipEntry entry : zip.stream()
                    .filter(each -> each.getName().matches("(?i).*\\.(xml|rels)"))
                    .toList()) {
                Limits.requireUnzipped(limits.unzipped + entry.getSize());
                try (InputStream in = zip.getInputStream(entry)) {
                    limits.read(in, entry.getName().toLowerCase(Locale.ROOT).contains("worksheets/"));
                }
            }
        }
    }

    private void read(InputStream in, boolean sheet) throws IOException {
        byte[] buffer = new byte[1 << 16];
        int lastFour = 0;
        int inRow = 0;
        int letters = -1;
        for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
            unzipped += count;
            held += sheet ? 0 : count;
            for (int i = 0; sheet && i < count && letters <= LONGEST_COLUMN_NAME; i++) {
                lastFour = (lastFour << 8) | (buffer[i] & 0xFF);
                inRow = lastFour == ROW_END ? 0 : inRow + 1;
                letters = lastFour == ADDRESS ? 0 : letters >= 0 && Character.isLetter(buffer[i]) ? letters + 1 : -1;
            }
            Limits.requireUnzipped(unzipped);
            if (held > MOST_HELD_BYTES || inRow > LONGEST_ROW_BYTES || letters > LONGEST_COLUMN_NAME) {
                throw new InvalidInput(Sentence.of("logger.workbook.too_large"));
            }
        }
    }
}
