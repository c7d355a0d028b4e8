package org.sanjiku.service.exchange;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;

/** The files beside an input: on disk for the command line, or those of one upload. */
@FunctionalInterface
public interface Folder {
    /** The most that is read whole: a data sheet, a test sheet or a picture. Readings are streamed. */
    int MAX_FILE_BYTES = 20 << 20;

    InputStream open(String name) throws IOException;

    default byte[] bytes(String name) {
        byte[] bytes = head(name, MAX_FILE_BYTES + 1);
        if (bytes.length > MAX_FILE_BYTES) {
            throw new InvalidInput(Sentence.of("import.file_too_large"));
        }
        return bytes;
    }

    /** Its first bytes, up to this many. */
    default byte[] head(String name, int most) {
        try (InputStream in = open(name)) {
            return in.readNBytes(most);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    static InvalidInput unreadable(IOException e) {
        return new InvalidInput(
                e instanceof NoSuchFileException
                        ? Sentence.of("import.file_missing")
                        : Sentence.of("import.file_unreadable", e.getMessage()));
    }

    static Folder beside(Path file) {
        return name -> {
            try {
                return Files.newInputStream(file.resolveSibling(name.replace('\\', '/')));
            } catch (InvalidPathException e) {
                throw new NoSuchFileException(name);
            }
        };
    }
}
