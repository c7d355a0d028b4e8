package org.sanjiku.service.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.sanjiku.service.backup.Manifest;
import org.sanjiku.service.backup.Restore;
import org.sanjiku.service.database.DataFolder;
import picocli.CommandLine;

@CommandLine.Command(name = "restore", description = "Makes a lab from a backup, in a new folder or an empty database.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RestoreCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Mixin
    private DatabaseOptions database;

    @CommandLine.Parameters(paramLabel = "FILE.zip", description = "What backup wrote.")
    private Path file;

    @Override
    public Integer call() throws IOException {
        Manifest manifest = Restore.verify(file);
        boolean demo = manifest.use() == DataFolder.Use.DEMO;
        if (demo && database.folder().isEmpty()) {
            throw new IOException(file + " holds a demo, which needs a folder; give one with --data");
        }
        try (Lifetime lifetime = new Lifetime()) {
            Restore.into(database.open(lifetime, manifest.use()), file, manifest);
        }
        spec.commandLine()
                .getOut()
                .println("Restored " + file + " (" + manifest.summary() + "). Start it with: "
                        + (demo ? "demo" : "serve")
                        + database.folder().map(folder -> " --data " + folder).orElse(""));
        return 0;
    }
}
