package org.sanjiku.service.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** What tests need from outside the project. Where it is absent they are skipped, or fail under {@code -Dsanjiku.noSkips}. */
public final class Outside {
    public static final Path ROOT = Path.of(System.getProperty("sanjiku.root"));

    private Outside() {}

    public static Path shared(String name) {
        Path path = Path.of(System.getProperty("sanjiku.shared"), name);
        require(Files.exists(path), "the reference data " + path + " is not here");
        return path;
    }

    /** The first of these programs on the PATH. */
    public static Path program(String... names) {
        Optional<Path> found = Arrays.stream(names)
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), names[0] + " is not on the PATH");
        return found.orElseThrow();
    }

    /** A shared library, where Debian keeps them for any processor. */
    public static Path library(String name) throws IOException {
        try (Stream<Path> folders =
                Files.isDirectory(Path.of("/usr/lib")) ? Files.list(Path.of("/usr/lib")) : Stream.empty()) {
            Optional<Path> found = folders.map(folder -> folder.resolve(name))
                    .filter(Files::exists)
                    .findFirst();
            require(found.isPresent(), name + " is not installed");
            return found.orElseThrow();
        }
    }

    public static void require(boolean present, String otherwise) {
        if (!present && Boolean.getBoolean("sanjiku.noSkips")) {
            Assertions.fail(otherwise);
        }
        if (!present) {
            System.err.println("Skipping a test: " + otherwise);
            Assumptions.abort(otherwise);
        }
    }

    /** The data sheets in a folder of real data, in order. */
    public static List<Path> sheets(String folder) {
        try (Stream<Path> files = Files.list(shared("real/" + folder))) {
            return files.filter(path -> path.toString().endsWith(".xml"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
