package org.sanjiku.service.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.postgresql.PGConnection;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.DatabaseAccess;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Fills an empty database from a backup: with all of it, or with nothing. */
public final class Restore {
    private static final int LONGEST_MANIFEST = 1 << 20;

    /** The migrations give these a row. */
    private static final Set<String> SEEDED = Set.of("lab", "settings");

    private Restore() {}

    /** Reads the whole file against its checksums. */
    public static Manifest verify(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(file + " is not there");
        }
        Manifest manifest;
        try (ZipFile zip = new ZipFile(file.toFile(), UTF_8)) {
            for (ZipEntry entry : zip.stream().toList()) {
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    in.transferTo(OutputStream.nullOutputStream());
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw new ZipException(entry.getName() + " fails its checksum");
                    }
                }
            }
            try (InputStream in = open(zip, Manifest.ENTRY)) {
                manifest = Wire.decode(new String(in.readNBytes(LONGEST_MANIFEST), UTF_8), Manifest.class);
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new IOException(file + " is damaged, or is no backup of Sanjiku: " + e.getMessage(), e);
        }
        if (manifest.format() != Manifest.FORMAT) {
            throw tooNew(manifest);
        }
        return manifest;
    }

    private static IOException tooNew(Manifest manifest) {
        return new IOException(
                "this backup was made by a later version (" + manifest.software() + "); restore it with that one");
    }

    private static InputStream open(ZipFile zip, String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new ZipException("it lacks " + name);
        }
        return zip.getInputStream(entry);
    }

    static Optional<String> schemaOf(JdbcClient jdbc) {
        return jdbc.sql("select to_regclass('flyway_schema_history') is not null")
                        .query(Boolean.class)
                        .single()
                ? jdbc.sql(
                                "select version from flyway_schema_history where success and version is not null order by installed_rank desc limit 1")
                        .query(String.class)
                        .optional()
                : Optional.empty();
    }

    /**
     * The database gets the backup's own schema, which the service brings up to date when it next starts.
     *
     * @param manifest as {@link #verify} gave it
     */
    public static void into(DatabaseAccess database, Path file, Manifest manifest) throws IOException {
        try (Connection connection = database.connect();
                ZipFile zip = new ZipFile(file.toFile(), UTF_8)) {
            JdbcClient jdbc = Table.client(connection);
            for (Table table : Table.all(jdbc)) {
                if (!SEEDED.contains(table.name())
                        && jdbc.sql("select exists (select from " + table.quoted() + ")")
                                .query(Boolean.class)
                                .single()) {
                    throw new IOException(
                            "this database already holds a lab, and a restore never overwrites one; choose a new folder or database");
                }
            }
            migrate(database, manifest);
            if (!schemaOf(jdbc).equals(Optional.of(manifest.schema()))) {
                throw new IOException(
                        "this database has a later schema than the backup; choose a new folder or database");
            }
            connection.setAutoCommit(false);
            load(connection, zip, manifest);
            connection.commit();
            connection.setAutoCommit(true);
            jdbc.sql("analyze").update();
        } catch (SQLException | DataAccessException | FlywayException | ZipException e) {
            throw new IOException(
                    "nothing was restored: "
                            + NestedExceptionUtils.getMostSpecificCause(e).getMessage(),
                    e);
        }
    }

    private static void migrate(DatabaseAccess database, Manifest manifest) throws IOException {
        var flyway = Flyway.configure().dataSource(database.url(), database.user(), database.password());
        if (Stream.of(flyway.load().info().all())
                .noneMatch(known -> manifest.schema().equals(String.valueOf(known.getVersion())))) {
            throw tooNew(manifest);
        }
        flyway.target(manifest.schema()).load().migrate();
    }

    /** The triggers are off meanwhile: the audit trail comes as it was, and gains nothing from being copied. */
    private static void load(Connection connection, ZipFile zip, Manifest manifest) throws SQLException, IOException {
        JdbcClient jdbc = Table.client(connection);
        jdbc.sql("set statement_timeout = 0; set synchronous_commit = on; set constraints all immediate")
                .update();
        List<Table> tables = Table.all(jdbc);
        for (Table table : tables) {
            jdbc.sql("alter table " + table.quoted() + " disable trigger user; delete from " + table.quoted())
                    .update();
            try (InputStream in = open(zip, table.entry())) {
                long rows = connection
                        .unwrap(PGConnection.class)
                        .getCopyAPI()
                        .copyIn("copy " + table.quoted() + " (" + table.columns() + ") from stdin" + Table.CSV, in);
                if (rows != manifest.rows().getOrDefault(table.name(), -1L)) {
                    throw new ZipException(
                            table.entry() + " has " + rows + " rows, which is not what its manifest says");
                }
            }
            jdbc.sql("alter table " + table.quoted() + " enable trigger user").update();
        }
        manifest.sequences().forEach((name, last) -> jdbc.sql("select setval(to_regclass(quote_ident(?)), ?)")
                .params(name, last)
                .query()
                .listOfRows());
    }
}
