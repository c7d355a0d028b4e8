package org.sanjiku.service.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * A recorded file of named sections, against which today's results are compared. Each line ends with a checksum of its
 * details. The details are too long to keep, so every test run writes them to target/compatibility.
 */
final class Baseline {
    private static final boolean RECORDING = Boolean.getBoolean("sanjiku.record");
    private static final Path FOLDER =
            Path.of(System.getProperty("sanjiku.root"), "backend/service/src/test/resources/compatibility");

    private static final String HEADING = "== ";
    private static final int DETAILS_SHOWN = 12;

    private final Path file;
    private final Path detailsFile;
    private final Map<String, List<String>> recorded;
    private final Map<String, List<Entry>> today = new LinkedHashMap<>();

    record Entry(String summary, List<String> details) {
        Entry(String summary) {
            this(summary, List.of());
        }

        String line() {
            CRC32 checksum = new CRC32();
            checksum.update(String.join("\n", details).getBytes(UTF_8));
            return details.isEmpty() ? summary : "%s #%08x".formatted(summary, checksum.getValue());
        }
    }

    Baseline(String name) throws IOException {
        file = FOLDER.resolve(name);
        detailsFile = Path.of("target", "compatibility", name).toAbsolutePath();
        recorded = RECORDING ? Map.of() : sections(name);
    }

    /** The lines of a recorded file, by the heading that they stand under. */
    static Map<String, List<String>> sections(String name) throws IOException {
        Map<String, List<String>> sections = new LinkedHashMap<>();
        List<String> section = new ArrayList<>();
        for (String line : Files.readAllLines(FOLDER.resolve(name))) {
            if (line.startsWith(HEADING)) {
                section = new ArrayList<>();
                sections.put(line.substring(HEADING.length()), section);
            } else {
                section.add(line);
            }
        }
        return sections;
    }

    /** Fails at the first line that differs from the recorded section. */
    void check(String section, List<Entry> entries) {
        today.put(section, entries);
        if (RECORDING) {
            return;
        }
        List<String> lines = recorded.get(section);
        if (lines == null) {
            fail("%s has no section '%s'. Record it as docs/compatibility.md says.", file.getFileName(), section);
        }
        for (int i = 0; i < Math.max(lines.size(), entries.size()); i++) {
            String before = i < lines.size() ? lines.get(i) : "(no more lines)";
            Entry now = i < entries.size() ? entries.get(i) : new Entry("(no more lines)");
            if (!before.equals(now.line())) {
                fail(
                        """
                        '%s' differs from %s, first in line %d of the section.
                        recorded: %s
                        today:    %s
                            %s
                        All of today's details are in %s. See docs/compatibility.md.""",
                        section,
                        file.getFileName(),
                        i + 1,
                        before,
                        now.line(),
                        String.join(
                                "\n    ",
                                now.details().stream().limit(DETAILS_SHOWN).toList()),
                        detailsFile);
            }
        }
    }

    /** Writes the details, and when recording the baseline too. */
    void save() throws IOException {
        write(detailsFile, true);
        if (RECORDING) {
            write(file, false);
        }
    }

    private void write(Path path, boolean withDetails) throws IOException {
        StringBuilder text = new StringBuilder();
        today.forEach((section, entries) -> {
            text.append(HEADING).append(section).append('\n');
            for (Entry entry : entries) {
                text.append(entry.line()).append('\n');
                if (withDetails) {
                    entry.details()
                            .forEach(
                                    detail -> text.append("    ").append(detail).append('\n'));
                }
            }
        });
        Files.createDirectories(path.getParent());
        Files.writeString(path, text);
    }
}
