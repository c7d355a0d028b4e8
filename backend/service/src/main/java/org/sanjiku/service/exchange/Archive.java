package org.sanjiku.service.exchange;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;

/** A zip, read as a stream. Small entries are kept; a large one is unzipped again each time that it is read. */
final class Archive {
    private static final int SMALL_BYTES = 2 << 20;
    private static final int MOST_KEPT_BYTES = 30 << 20;

    /** Begins the record with which a zip ends. */
    private static final int CLOSING = 0x504B0506;

    /** Of all the archives of one upload. */
    private long unzipped;

    private long kept;

    /** A zip that is not a workbook, which is one too. */
    static boolean is(String name, Content content) {
        Folder folder = any -> content.open();
        return name.toLowerCase(Locale.ROOT).endsWith(".zip")
                || (!name.toLowerCase(Locale.ROOT).matches(".*\\.xls[xm]") && isPlainZip(folder));
    }

    private static boolean isPlainZip(Folder folder) {
        String head = new String(folder.head("", 4096), StandardCharsets.ISO_8859_1);
        return head.startsWith("PK\3\4")
                && Stream.of("[Content_Types].xml", "_rels/", "xl/", "docProps/")
                        .noneMatch(head::contains);
    }

    /** Names are UTF-8 where the zip says so, and otherwise as Japanese Windows writes them. */
    private static ZipInputStream unzip(InputStream in) {
        return new ZipInputStream(new BufferedInputStream(in, 1 << 16), Encodings.WINDOWS_31J);
    }

    /** In the archive's order. */
    List<Map.Entry<String, Content>> entries(Content archive) {
        List<Map.Entry<String, Content>> entries = new ArrayList<>();

        try (EndDetector raw = new EndDetector(archive.open());
                ZipInputStream zip = unzip(raw)) {
            int index = 0;
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry(), index++) {
                if (index >= Limits.FILES) {
                    throw new InvalidInput(Sentence.of("import.many_files", Limits.FILES));
                }
                Limits.requireUnzipped(unzipped + entry.getSize());
                byte[] start = zip.readNBytes(SMALL_BYTES);
                byte[] buffer = new byte[1 << 16];
                unzipped += start.length;
                for (int count = 0; count >= 0; count = zip.read(buffer)) {
                    unzipped += count;
                    Limits.requireUnzipped(unzipped);
                }
                boolean keep = start.length < SMALL_BYTES
                        && kept + start.length <= MOST_KEPT_BYTES
                        && entry.getName().matches("(?is).*\\.(xml|json|csv|tsv|gds)");
                kept += keep ? start.length : 0;
                if (!entry.isDirectory() && !entry.getName().startsWith("__MACOSX/")) {
                    entries.add(Map.entry(
                            entry.getName().replace('\\', '/').replaceAll("\\p{Cc}", ""),
                            keep ? Content.of(start) : at(archive, index)));
                }
            }
            raw.transferTo(OutputStream.nullOutputStream());
            // A zip that is cut between two entries looks complete, so the closing record is required.
            if (entries.isEmpty() || !raw.closed) {
                throw new InvalidInput(Sentence.of("import.zip.empty"));
            }
            return entries;
        } catch (IOException | IllegalArgumentException e) {
            throw e instanceof NoSuchFileException missing
                    ? Folder.unreadable(missing)
                    : new InvalidInput(Sentence.of("import.zip.damaged", e.getMessage()));
        }
    }

    private static Content at(Content archive, int index) {
        return () -> {
            ZipInputStream zip = unzip(archive.open());
            for (int i = 0; i <= index; i++) {
                zip.getNextEntry();
            }
            return zip;
        };
    }

    private static final class EndDetector extends FilterInputStream {
        private int lastFour;
        private boolean closed;

        EndDetector(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            for (int i = offset; i < offset + count; i++) {
                lastFour = (lastFour << 8) | (buffer[i] & 0xFF);
                closed |= lastFour == CLOSING;
            }
            return count;
        }
    }
}
