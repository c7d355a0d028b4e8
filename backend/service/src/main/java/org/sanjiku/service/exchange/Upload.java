package org.sanjiku.service.exchange;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.sanjiku.standards.calc.InvalidInput;

/** The files of one upload: a data sheet, or test sheets with their readings and photographs, loose or zipped. */
public final class Upload {
    private static final int MAX_FILES = 200;
    private static final int MAX_UNZIPPED_BYTES = 50 << 20;

    private final Map<String, byte[]> files = new TreeMap<>();
    private long unzipped;

    public void add(String name, byte[] content) {
        try {
            if (name.toLowerCase(Locale.ROOT).endsWith(".zip")) {
                unzip(content);
            } else {
                put(name, content);
            }
        } catch (InvalidInput e) {
            throw e.in(name);
        }
    }

    private void put(String name, byte[] content) {
        if (files.put(name.replace('\\', '/'), content) != null) {
            throw new InvalidInput("two files have this name; zip each specimen's folder into one archive");
        }
        if (files.size() > MAX_FILES) {
            throw new InvalidInput("an upload holds at most " + MAX_FILES + " files");
        }
    }

    private void unzip(byte[] archive) {
        int before = files.size();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive), Encodings.WINDOWS_31J)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                byte[] content = zip.readNBytes((int) (MAX_UNZIPPED_BYTES - unzipped) + 1);
                unzipped += content.length;
                if (unzipped > MAX_UNZIPPED_BYTES) {
                    throw new InvalidInput("it unzips to more than 50 MB");
                }
                if (!entry.isDirectory() && !entry.getName().startsWith("__MACOSX/")) {
                    put(entry.getName(), content);
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new InvalidInput("the archive is damaged or cut off (" + e.getMessage() + ")");
        }
        // A stream of entries that stops between two of them looks whole; only the closing directory proves that it is.
        if (files.size() == before || !new String(archive, StandardCharsets.ISO_8859_1).contains("PK\5\6")) {
            throw new InvalidInput("the archive is empty, damaged or cut off");
        }
    }

    /** @throws InvalidInput naming the file, the place and the cause */
    public Dataset read() {
        List<String> inputs = files.size() == 1
                ? List.copyOf(files.keySet())
                : files.keySet().stream()
                        .filter(name ->
                                name.matches("(?i).*\\.(xml|json)") && !name.matches("(?i)(.*/)?expected\\.json"))
                        .toList();
        if (inputs.isEmpty()) {
            throw new InvalidInput("the upload holds no data sheet (.xml) and no test sheet (.json)");
        }
        if (inputs.size() > 1 && inputs.stream().anyMatch(name -> name.matches("(?i).*\\.xml"))) {
            throw new InvalidInput("a data sheet is a whole series; upload one at a time");
        }
        return Dataset.merge(inputs.stream().map(this::read).toList());
    }

    private Dataset read(String path) {
        String parent = path.substring(0, path.lastIndexOf('/') + 1);
        Folder folder = name -> {
            byte[] content = files.get(parent + name.replace('\\', '/').replaceFirst("^\\./", ""));
            if (content == null) {
                throw new NoSuchFileException(name);
            }
            return new ByteArrayInputStream(content);
        };
        try {
            return Inputs.read(folder, path.substring(parent.length()), Inputs.nameFrom(path))
                    .from(path);
        } catch (InvalidInput e) {
            throw e.in(path);
        }
    }
}
