package org.sanjiku.service.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.service.Lab;
import org.sanjiku.service.report.Fonts;
import org.sanjiku.service.report.PdfReport;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.Sheets;
import org.sanjiku.service.testing.TestLab;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import tools.jackson.databind.JsonNode;

class UpgradeTest {
    @TempDir
    Path path;

    @Test
    void aLabOfTheFirstSchemaKeepsItsQueueItsReportsAndItsWayOfReleasingThem() throws IOException {
        try (DataFolder folder = DataFolder.open(path, DataFolder.Use.LAB);
                EmbeddedDatabase database = EmbeddedDatabase.start(folder)) {
            DatabaseAccess access = database.access();
            DriverManagerDataSource source =
                    new DriverManagerDataSource(access.url(), access.user(), access.password());
            Flyway.configure().dataSource(source).target("1").load().migrate();
            JdbcClient.create(source)
                    .sql("""
                    insert into client (name) values ('Port');
                    insert into project (client_id, name) values (1, 'Quay');
                    insert into account (username, password_hash, role, client_id) values ('port', '@', 'CLIENT', 1), ('manager', '@', 'MANAGER', null);
                    insert into sample (project_id, name) values (1, 'S');
                    insert into series (sample_id, method, preparation) values (1, 'JGS0524', 'Trimming');
                    insert into specimen (series_id, position, diameter_mm, height_mm) values (1, 1, 50, 100), (1, 2, 50, 100);
                    insert into rig (name, token_hash) values ('A', 'a');
                    insert into run (specimen_id, rig_id, state, plan)
                    select id, 1, case id when 1 then 'waiting' else 'queued' end, '{"diameter_mm":50,"height_mm":100,"consolidation_stress_kpa":100,
                        "back_pressure_kpa":200,"max_back_pressure_kpa":400,"target_b":0.95,"failure_strain_pct":4}' from specimen order by id;
                    insert into result (project_id, series_id, title, method, choices) values (1, 1, 'S', 'JGS0524', '{"envelopes":{}}');
                    insert into report (result_id, revision, simulated, results) values (1, 1, false, '{"as":"issued"}');
                    insert into result (title, method, choices) values ('Old', 'JGS0524', '{"envelopes":{}}');
                            insert into result_file (result_id, name, content) values (2, 's.xml', convert_to('SHEET', 'UTF8'));
                            insert into report_pdf (report_id, language, content) values (1, 'en', 'as printed')
                    """.replace("SHEET", Sheets.dataSheet()).replace(
                            "@",
                            PasswordEncoderFactories.createDelegatingPasswordEncoder()
                                    .encode(TestLab.PASSWORD)))
                    .update();
            try (Lab lab = Lab.start(
                    new Lab.Settings(InetAddress.getLoopbackAddress(), 0, new PdfReport(new Fonts(null))), access)) {
                Api client = Api.basic(lab.address(), "port", TestLab.PASSWORD);
                Api manager =
                        Api.basic(lab.address(), "manager", TestLab.PASSWORD).withToken();
                assertThat(Stream.of("reports/1", "reports/1/pdf")
                                .map(route -> client.get(route).text()))
                        .containsExactly("{\"as\":\"issued\"}", "as printed");
                assertThat(client.get("reports").json().at("/0/project").asString())
                        .isEqualTo("Quay");
                await().atMost(Jar.PATIENCE)
                        .untilAsserted(() -> assertThat(manager.get("schedule").json())
                                .extracting(booking -> booking.get("run_id") + " "
                                        + booking.get("state").asString())
                                .containsExactly("1 waiting", "2 queued"));
                assertThat(manager.get("results/2")
                                .json()
                                .at("/specimens/1/results/compressive_strength_kpa/reported")
                                .asString())
                        .isEqualTo("383");
                assertThat(manager.get("series/1/request").json().get("specimens"))
                        .hasSize(2);
                JsonNode imported =
                        manager.importSheet(manager.get("projects").json().get(0));
                assertThat(client.get("reports/" + imported.get("report_id") + "/pdf")
                                .text())
                        .startsWith("%PDF");
            }
        }
    }
}
