package org.sanjiku.service.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.postgresql.PGConnection;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.DataFolder;
import org.sanjiku.service.database.DatabaseAccess;
import org.sanjiku.service.report.Software;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Writes every table as it stood at one moment. It takes no lock that a test, a rig or a page would wait for. */
public final class Backup {
    private Backup() {}

    /** The file appears only once it is whole, on disk, and has been read back. Only its owner can read it. */
    public static Manifest write(DatabaseAccess database, DataFolder.Use use, Path file) throws IOException {
        Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), ".sanjiku-backup", ".tmp");
        try {
            try (Connection connection = database.connect();
                    FileOutputStream out = new FileOutputStream(draft.toFile());
                    ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out), UTF_8)) {
                connection.setAutoCommit(false);
                connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
                connection.setReadOnly(true);
                zip.setLevel(Deflater.BEST_SPEED);
                dump(connection, use, zip);
                zip.finish();
                zip.flush();
                out.getFD().sync();
            }
            Manifest manifest = Restore.verify(draft);
            Files.move(draft, file);
            return manifest;
        } catch (SQLException | DataAccessException e) {
            throw new IOException(
                    "no backup was made: "
                            + NestedExceptionUtils.getMostSpecificCause(e).getMessage(),
                    e);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void dump(Connection connection, DataFolder.Use use, ZipOutputStream zip)
            throws SQLException, IOException {
        JdbcClient jdbc = Table.client(connection);
        jdbc.sql("set statement_timeout = 0; set idle_in_transaction_session_timeout = 0")
                .update();
        Instant takenAt = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        String schema = Restore.schemaOf(jdbc).orElseThrow(() -> new IOException("this database holds no lab"));
        Map<String, Long> rows = new TreeMap<>();
        for (Table table : Table.all(jdbc)) {
            zip.putNextEntry(new ZipEntry(table.entry()));
            BufferedOutputStream lines = new BufferedOutputStream(zip, 1 << 16);
            rows.put(
                    table.name(),
                    connection
                            .unwrap(PGConnection.class)
                            .getCopyAPI()
                            .copyOut(
                                    "copy (select " + table.columns() + " from " + table.quoted() + ") to stdout"
                                            + Table.CSV,
                                    lines));
            lines.flush();
        }
        // A sequence is outside the snapshot, so it is at or beyond every id that was copied.
        Map<String, Long> sequences = new TreeMap<>();
        jdbc.sql(
                        "select sequencename, last_value from pg_sequences where schemaname = current_schema() and last_value is not null")
                .query(row -> {
                    sequences.put(row.getString(1), row.getLong(2));
                });
        zip.putNextEntry(new ZipEntry(Manifest.ENTRY));
        zip.write(Wire.encode(new Manifest(Manifest.FORMAT, Software.NAME, takenAt, use, schema, rows, sequences))
                .getBytes(UTF_8));
    }
}
