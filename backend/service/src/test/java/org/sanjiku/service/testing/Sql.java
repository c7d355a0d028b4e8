package org.sanjiku.service.testing;

import org.sanjiku.service.database.DatabaseAccess;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Plain SQL on a database, beside any service that uses it. */
public final class Sql {
    private Sql() {}

    public static JdbcClient on(DatabaseAccess database) {
        return JdbcClient.create(new DriverManagerDataSource(database.url(), database.user(), database.password()));
    }
}
