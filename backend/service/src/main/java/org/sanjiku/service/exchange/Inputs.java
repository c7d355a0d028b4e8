package org.sanjiku.service.exchange;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.sanjiku.standards.calc.InvalidInput;

/** Reads an input by what it holds, whatever it is called. */
public final class Inputs {
    private Inputs() {}

    /** @param fallbackName the specimen's name if its sheet gives none */
    public static Dataset read(Folder folder, String name, String fallbackName) {
        String text = Encodings.strict(folder.bytes(name));
        String content = text.stripLeading();
        if (content.startsWith("<")) {
            return DataSheetXml.read(text);
        }
        if (content.startsWith("{")) {
            return TestSheet.read(text, folder, fallbackName);
        }
        throw new InvalidInput(
                content.isEmpty()
                        ? "the file is empty"
                        : "line 1: this is neither a data sheet (XML) nor a test sheet (sheet.json)");
    }

    public static Dataset read(Path file) {
        if (Files.isDirectory(file) || file.getFileName() == null) {
            throw new InvalidInput("this is a folder; name the sheet.json or the XML file in it");
        }
        return read(
                Folder.beside(file),
                file.getFileName().toString(),
                nameFrom(file.toAbsolutePath().normalize().toString()));
    }

    /** A file called sheet.json is known by its folder, any other by itself. */
    static String nameFrom(String path) {
        List<String> parts = List.of(path.split("[/\\\\]", -1));
        String file = parts.get(parts.size() - 1).replaceFirst("\\.[^.]*$", "");
        if (!file.equalsIgnoreCase("sheet")) {
            return file;
        }
        return parts.size() > 1 ? parts.get(parts.size() - 2) : "";
    }
}
