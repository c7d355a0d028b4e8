package org.sanjiku.service.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.database.DataFolder;
import org.sanjiku.service.database.DatabaseAccess;
import org.sanjiku.service.database.EmbeddedDatabase;
import picocli.CommandLine.Option;

/** Shared by the commands that work on a real lab's database. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DatabaseOptions {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "${env:SANJIKU_DATA:-sanjiku-data}",
            description = "The embedded database's folder (SANJIKU_DATA, default ./sanjiku-data).")
    private Path data;

    @Option(
            names = "--database-url",
            paramLabel = "JDBC-URL",
            defaultValue = "${env:SANJIKU_DATABASE_URL}",
            description =
                    "An external PostgreSQL instead (SANJIKU_DATABASE_URL), with SANJIKU_DATABASE_USER and SANJIKU_DATABASE_PASSWORD.")
    private @Nullable String databaseUrl;

    /** Empty for an external database. */
    Optional<Path> folder() {
        return databaseUrl == null || databaseUrl.isBlank() ? Optional.of(data) : Optional.empty();
    }

    /** An embedded database is started, and its folder held, for this lifetime. */
    DatabaseAccess open(Lifetime lifetime, DataFolder.Use use) throws IOException {
        return folder().isPresent()
                ? lifetime.keep(EmbeddedDatabase.start(lifetime.keep(DataFolder.open(data, use))))
                        .access()
                : DatabaseAccess.external(
                        requireNonNull(databaseUrl),
                        System.getenv("SANJIKU_DATABASE_USER"),
                        System.getenv("SANJIKU_DATABASE_PASSWORD"));
    }
}
