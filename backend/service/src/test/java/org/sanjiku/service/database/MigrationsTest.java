package org.sanjiku.service.database;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MigrationsTest {
    /** Flyway refuses to open a lab whose migration has since been edited. */
    @ParameterizedTest
    @CsvSource({
        "V1__laboratory.sql, cf01c6a7241b6ed4818ad85fb004ed539d37f18033977a446bee0cd4713496f6",
        "V2__people_and_schedule.sql, 7e7a61a75aa3c07696e579e0a780a79f00fbabb48ecb56dc53fe7fed94cd551b",
        "V3__calibration.sql, d1199e8b1d5236d943df785c3ae5da1840c9c7bfe01ff6887860dfd7f633b829",
        "V4__uploads.sql, 29dec5c1c56ad1c6a1be77a735bfa825abbd6e93bdefa81c69c8196ab0bbd611",
        "V5__large_labs.sql, 55b8bc67c3c6087c9d9cd47d2a6a5fc212c0862d4adfe2c123b49f604e37a21a"
    })
    void aReleasedMigrationIsUnchanged(String name, String sha256) throws IOException, NoSuchAlgorithmException {
        try (InputStream in = MigrationsTest.class.getResourceAsStream("/db/migration/" + name)) {
            assertThat(HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(in.readAllBytes())))
                    .isEqualTo(sha256);
        }
    }
}
