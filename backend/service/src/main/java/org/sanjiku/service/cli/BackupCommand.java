package org.sanjiku.service.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.sanjiku.service.backup.Backup;
import org.sanjiku.service.backup.Manifest;
import org.sanjiku.service.database.DataFolder;
import org.sanjiku.service.database.DatabaseAccess;
import org.sanjiku.service.database.EmbeddedDatabase;
import picocli.CommandLine;

@CommandLine.Command(name = "backup", description = "Copies a lab into one zip, also while its tests run.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BackupCommand implements Callable<Integer> {
    private static final DateTimeFormatter NAME = DateTimeFormatter.ofPattern(
                    "'sanjiku-'uuuuMMdd'T'HHmmss'Z.zip'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Mixin
    private DatabaseOptions database;

    @CommandLine.Parameters(
            paramLabel = "FILE.zip",
            description = "A new file; or a folder, where it is named by the time.")
    private Path target;

    @Override
    public Integer call() throws IOException {
        Path file = Files.isDirectory(target) ? target.resolve(NAME.format(Instant.now())) : target;
        if (Files.exists(file)
                || !Files.isDirectory(requireNonNull(file.toAbsolutePath().getParent()))) {
            throw new IOException(file
                    + (Files.exists(file)
                            ? " is there already, and a backup never overwrites a file"
                            : " is in a folder that is not there"));
        }
        Path folder = database.folder().orElse(null);
        DataFolder.Use use = folder == null ? DataFolder.Use.LAB : DataFolder.useOf(folder);
        try (Lifetime lifetime = new Lifetime()) {
            DatabaseAccess running =
                    folder == null ? null : EmbeddedDatabase.running(folder).orElse(null);
            Manifest manifest = Backup.write(running != null ? running : database.open(lifetime, use), use, file);
            spec.commandLine().getOut().println("Wrote " + file + " (" + manifest.summary() + ")");
        }
        return 0;
    }
}
