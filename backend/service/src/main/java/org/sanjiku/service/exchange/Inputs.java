package org.sanjiku.service.exchange;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sanjiku.service.exchange.logger.LoggerFile;
import org.sanjiku.service.exchange.logger.Mapping;
import org.sanjiku.service.exchange.logger.Question;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;

/** Reads an input by what it holds, whatever it is called. */
public final class Inputs {
    enum Kind {
        XML,
        TEST_SHEET,
        TABLE
    }

    private Inputs() {}

    static Kind kind(Folder folder, String name) {
        byte[] head = folder.head(name, 4096);
        String start =
                new String(head, Encodings.ofTable(head)).replace("\uFEFF", "").stripLeading();
        return start.matches("(?s)<($|[?!]|[^\\s>]*[^\\x00-\\x7F]|\\w+(\\s+\\w+=|>\\s*<)).*")
                ? Kind.XML
                : start.startsWith("{") ? Kind.TEST_SHEET : Kind.TABLE;
    }

    /** @param fallbackName the specimen's name if its sheet gives none */
    public static Dataset read(Folder folder, String name, String fallbackName) {
        return switch (kind(folder, name)) {
            case XML -> DataSheetXml.read(Encodings.strict(folder.bytes(name)), folder, name);
            case TEST_SHEET ->
                TestSheet.read(SheetJson.fields(Encodings.strict(folder.bytes(name))), folder, fallbackName, true);
            case TABLE -> readLog(folder, List.of(name), Map.of());
        };
    }

    /**
     * One specimen from a logger's files.
     *
     * @param fields what a test sheet would say of them, by path
     */
    public static Dataset readLog(Folder folder, List<String> names, Map<String, String> fields) {
        if (!fields.containsKey("method")) {
            int columns = new LoggerFile(folder, names.get(0), new Mapping("", Map.of()))
                    .labels()
                    .size();
            throw new Question("method", Sentence.of("logger.no_method", columns, Question.METHOD.sentence()))
                    .asComplaint();
        }
        Map<String, String> all = new HashMap<>(fields);
        all.put("readings", String.join(Mapping.AND, names));
        return TestSheet.read(all, folder, nameFrom(names.get(0)), false);
    }

    public static boolean isLoggerFile(Path file) {
        Folder folder = Folder.beside(file);
        String name = String.valueOf(file.getFileName());
        return Files.isRegularFile(file) && !isArchive(file) && kind(folder, name) == Kind.TABLE;
    }

    public static boolean isArchive(Path file) {
        return Files.isRegularFile(file)
                && Archive.is(String.valueOf(file.getFileName()), () -> Files.newInputStream(file));
    }

    public static Upload unzip(Path file) {
        Upload upload = new Upload();
        upload.unpack(String.valueOf(file.getFileName()), () -> Files.newInputStream(file));
        return upload;
    }

    public static Dataset read(Path file) {
        if (Files.isDirectory(file) || file.getFileName() == null) {
            throw new InvalidInput(Sentence.of("import.folder"));
        }
        return read(
                Folder.beside(file),
                file.getFileName().toString(),
                nameFrom(file.toAbsolutePath().normalize().toString()));
    }

    /** A file called sheet.json is known by its folder, any other by itself. */
    public static String nameFrom(String path) {
        List<String> parts = List.of(path.split("[/\\\\]", -1));
        String file = parts.get(parts.size() - 1).replaceFirst("\\.[^.]*$", "");
        if (!file.equalsIgnoreCase("sheet")) {
            return file;
        }
        return parts.size() > 1 ? parts.get(parts.size() - 2) : "";
    }
}
