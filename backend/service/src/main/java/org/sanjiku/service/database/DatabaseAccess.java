package org.sanjiku.service.database;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** How to reach the database. The user and password may be part of the URL instead. */
public record DatabaseAccess(
        String url, @Nullable String user, @Nullable String password) {
    /** @throws IOException with the cause, if it cannot be reached now */
    public static DatabaseAccess external(String url, @Nullable String user, @Nullable String password)
            throws IOException {
        if (!url.startsWith("jdbc:postgresql:")) {
            throw new IOException("the database URL must look like jdbc:postgresql://host:5432/sanjiku");
        }
        DatabaseAccess access = new DatabaseAccess(url, user, password);
        try {
            access.connect().close();
            return access;
        } catch (SQLException e) {
            throw new IOException("cannot reach the database: " + e.getMessage(), e);
        }
    }

    boolean answers() {
        try {
            connect().close();
            return true;
        } catch (SQLException e) {
            return false;
        }
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(url, user, password);
    }

    @Override
    public String toString() {
        return "DatabaseAccess"; // Never a password in a log.
    }
}
