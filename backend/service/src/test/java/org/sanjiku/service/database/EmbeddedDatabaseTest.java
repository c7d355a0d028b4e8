package org.sanjiku.service.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedDatabaseTest {
    @TempDir
    Path path;

    private static String ask(DatabaseAccess access, String sql) throws SQLException {
        try (Connection connection = access.connect();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(sql)) {
            row.next();
            return row.getString(1);
        }
    }

    @Test
    void isDurableWantsItsPasswordAndKeepsItsDataPastAStaleLockFile() throws IOException, SQLException {
        try (DataFolder folder = DataFolder.open(path, DataFolder.Use.LAB)) {
            try (EmbeddedDatabase database = EmbeddedDatabase.start(folder)) {
                DatabaseAccess access = database.access();
                assertThat(
                                ask(
                                        access,
                                        "select concat_ws(' ', current_setting('fsync'), current_setting('synchronous_commit'), current_setting('listen_addresses'))"))
                        .isEqualTo("on on 127.0.0.1");
                assertThatThrownBy(() -> new DatabaseAccess(access.url(), access.user(), "wrong").connect())
                        .hasMessageContaining("password authentication failed");
                try (Connection connection = access.connect();
                        Statement statement = connection.createStatement()) {
                    statement.execute("create table kept as select '三軸' as word");
                }
            }
            // After a power cut, the old process id may belong to any program: here, to this one.
            Files.writeString(
                    path.resolve("postgres/data/postmaster.pid"),
                    ProcessHandle.current().pid() + "\n");
            try (EmbeddedDatabase database = EmbeddedDatabase.start(folder)) {
                assertThat(ask(database.access(), "select word from kept")).isEqualTo("三軸");
            }
        }
    }

    @Test
    void aDemoNeverOpensARealLabsFolder() throws IOException {
        DataFolder.open(path, DataFolder.Use.LAB).close();
        assertThatThrownBy(() -> DataFolder.open(path, DataFolder.Use.DEMO)).hasMessageContaining("holds a real lab");
    }
}
