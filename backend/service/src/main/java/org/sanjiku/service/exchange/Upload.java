package org.sanjiku.service.exchange;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;

/**
 * The files of one upload, loose or zipped: test sheets with their readings and photographs; data sheets, alone or in a delivery
 * folder; or a logger's files, which need a sheet to say what they are.
 */
public final class Upload {
    private final Map<String, Content> files = new TreeMap<>();
    private final Archive archives = new Archive();

    public void add(String name, byte[] content) {
        add(name, Content.of(content));
    }

    public void add(String name, Content content) {
        try {
            unpack(name, content);
        } catch (InvalidInput e) {
            throw e.in(name);
        }
    }

    /** As {@link #add}, for a caller that names the file in an error itself. */
    void unpack(String name, Content content) {
        for (var file : Archive.is(name, content)
                ? archives.entries(content)
                : List.of(Map.entry(name.replace('\\', '/'), content))) {
            if (files.put(file.getKey(), file.getValue()) != null) {
                throw new InvalidInput(Sentence.of("import.same_name"));
            }
            if (files.size() > Limits.FILES) {
                throw new InvalidInput(Sentence.of("import.many_files", Limits.FILES));
            }
        }
    }

    /** Whether it has a file of this path, and not an archive that was unpacked. */
    public boolean holds(String path) {
        return files.containsKey(path.replace('\\', '/'));
    }

    /** Paths are from the top of the upload. */
    public Folder folder() {
        return under("");
    }

    private Folder under(String parent) {
        return name -> {
            Content content = files.get(parent + name.replace('\\', '/').replaceFirst("^\\./", ""));
            if (content == null) {
                throw new NoSuchFileException(name);
            }
            return content.open();
        };
    }

    private List<String> holding(Inputs.Kind kind, String names) {
        return files.keySet().stream()
                .filter(name -> (files.size() == 1 || name.matches("(?is)" + names))
                        && named(name, () -> Inputs.kind(folder(), name)) == kind)
                .toList();
    }

    private List<String> testSheets() {
        return holding(Inputs.Kind.TEST_SHEET, "(?!(.*/)?expected\\.json).*\\.json");
    }

    /** Each is a series of its own. A delivery folder's indexes and other tests are skipped. */
    public List<String> dataSheets() {
        List<String> all = holding(Inputs.Kind.XML, ".*\\.xml");
        return all.size() == 1
                ? all
                : all.stream()
                        .filter(name -> DataSheetXml.isReadable(folder().head(name, 8192)))
                        .toList();
    }

    /** None if the upload has a sheet of either kind. */
    public List<String> loggerFiles() {
        return testSheets().isEmpty() && holding(Inputs.Kind.XML, ".*\\.xml").isEmpty() ? tables() : List.of();
    }

    private List<String> tables() {
        return holding(Inputs.Kind.TABLE, "(?!(.*/)?[.~][^/]*$).*\\.(csv|tsv|txt|dat|log|gds|xls[xm]?)");
    }

    /** Refuses a table that is too long, without parsing it. */
    public void checkRows() {
        for (String name : tables()) {
            try (InputStream in = folder().open(name)) {
                if (!Arrays.equals(folder().head(name, 2), new byte[] {'P', 'K'})) {
                    Limits.requireRows(in);
                }
            } catch (IOException e) {
                throw Folder.unreadable(e).in(name);
            } catch (InvalidInput e) {
                throw e.in(name);
            }
        }
    }

    /** A data sheet and the sketches that it names, by their paths. */
    public Map<String, byte[]> extract(String dataSheet) {
        Map<String, byte[]> parts = new LinkedHashMap<>();
        String parent = parentOf(dataSheet);
        Folder noting = name -> {
            byte[] bytes = under(parent).bytes(name);
            parts.put(parent + name, bytes);
            return new ByteArrayInputStream(bytes);
        };
        named(dataSheet, () -> Inputs.read(noting, dataSheet.substring(parent.length()), ""));
        return parts;
    }

    /** @throws InvalidInput naming the file, the place and the cause */
    public Dataset read() {
        List<String> dataSheets = dataSheets();
        List<String> inputs =
                Stream.concat(testSheets().stream(), dataSheets.stream()).toList();
        if (inputs.size() > 1 && !dataSheets.isEmpty()) {
            throw new InvalidInput(Sentence.of("import.one_data_sheet"));
        }
        if (inputs.isEmpty() && files.size() != 1) {
            throw new InvalidInput(Sentence.of("import.nothing_to_read"));
        }
        return Dataset.merge((inputs.isEmpty() ? files.keySet() : inputs)
                .stream().map(this::read).toList());
    }

    /** One sheet of it. */
    public Dataset read(String path) {
        String parent = parentOf(path);
        return named(path, () -> Inputs.read(under(parent), path.substring(parent.length()), Inputs.nameFrom(path))
                .from(path));
    }

    private static String parentOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    private static <T> T named(String path, Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInput e) {
            throw e.in(path);
        }
    }
}
