package org.sanjiku.service.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sanjiku.service.testing.TestLab;
import tools.jackson.databind.JsonNode;

class AuditTest {
    private final TestLab lab = TestLab.get();
    private final JsonNode project = lab.manager.newProject();

    private JsonNode latest(String record, Object id) {
        return lab.manager
                .get("audit?record=" + record + "&record_id=" + id)
                .json()
                .get(0);
    }

    @Test
    void aChangeIsKeptWithWhoMadeItTheOldAndNewValueAndTheReason() {
        Instant before = Instant.now().minusSeconds(1);
        lab.manager
                .post(
                        "projects/" + project.get("id"),
                        "{\"version\":0,\"name\":\"Pier\",\"reason\":\"A slip of the pen\"}")
                .json();
        JsonNode entry = latest("project", project.get("id"));
        assertThat(Stream.of("actor", "action", "before", "after", "reason")
                        .map(field -> entry.get(field).toString()))
                .containsExactly(
                        "\"manager\"",
                        "\"update\"",
                        "{\"name\":\"Quay\"}",
                        "{\"name\":\"Pier\"}",
                        "\"A slip of the pen\"");
        assertThat(Instant.parse(entry.get("at").asString())).isAfter(before);
        assertThat(latest("project", lab.manager.newProject().get("id"))
                        .get("reason")
                        .isNull())
                .as("a reason ends with its change")
                .isTrue();
    }

    @Test
    void aChangeBehindTheServicesBackIsKeptToo() throws SQLException {
        var pool = lab.lab.bean(HikariDataSource.class);
        try (Connection direct =
                        DriverManager.getConnection(pool.getJdbcUrl(), pool.getUsername(), pool.getPassword());
                var statement = direct.createStatement()) {
            statement.execute("update project set name = 'Pier' where id = " + project.get("id"));
        }
        assertThat(latest("project", project.get("id")).get("actor").asString()).isEqualTo("database user postgres");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            update audit set actor = 'other'       | append-only
            delete from audit                      | append-only
            truncate audit                         | append-only
            update released_pdf set content = 'x'  | append-only
            delete from released_pdf               | append-only
            update approval set actor = 'other'    | append-only
            update release set at = now()          | append-only
            insert into audit (record, action, before, after) values ('rig', 'update', '{}', '{}') | by triggers alone
            """)
    void theDatabaseRefusesToRewriteThePast(String sql, String refusal) {
        if (lab.count("released_pdf") == 0) {
            lab.manager.release(lab.manager.importSheet(project));
        }
        assertThatThrownBy(() -> lab.jdbc.sql(sql).update()).hasMessageContaining(refusal);
    }

    @Test
    void noSecretEntersTheTrail() {
        int id = lab.change(lab.newAccount("operator", null), "\"language\":\"ja\"");
        lab.manager
                .post("accounts/" + id + "/password", "{\"password\":\"another password\"}")
                .json();
        assertThat(latest("account", id).get("after").toString()).isEqualTo("{\"password_hash\":\"(not shown)\"}");
        assertThat(latest("rig", lab.newRig().id()).at("/after/token_hash").asString())
                .isEqualTo("(not shown)");
    }
}
