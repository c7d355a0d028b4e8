package org.sanjiku.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.service.database.DataFolder;
import org.sanjiku.service.database.DatabaseAccess;
import org.sanjiku.service.database.EmbeddedDatabase;
import org.sanjiku.service.testing.Sql;
import org.springframework.jdbc.core.simple.JdbcClient;

class BackupTest {
    @TempDir
    Path folder;

    private record Ran(int status, String words) {}

    private static Ran run(Object... args) {
        StringWriter words = new StringWriter();
        return new Ran(
                Sanjiku.run(words, words, Stream.of(args).map(String::valueOf).toArray(String[]::new)),
                words.toString());
    }

    /** A digest of every row of every table that a lab keeps. */
    private static Map<String, String> contents(JdbcClient jdbc) {
        Map<String, String> digests = new TreeMap<>();
        for (String table : jdbc.sql(
                        "select tablename from pg_tables where schemaname = 'public' and tablename !~ '^(flyway|spring)'")
                .query(String.class)
                .list()) {
            digests.put(
                    table,
                    jdbc.sql(
                                    "select count(*) || ' ' || coalesce(md5(string_agg(t::text, '' order by t::text)), '') from \""
                                            + table + "\" t")
                            .query(String.class)
                            .single());
        }
        return digests;
    }

    private Path altered(Path backup, String entry, UnaryOperator<String> change) throws IOException {
        Path copy = Files.copy(backup, folder.resolve(UUID.randomUUID() + ".zip"));
        try (FileSystem zip = FileSystems.newFileSystem(copy)) {
            Files.writeString(zip.getPath(entry), change.apply(Files.readString(zip.getPath(entry))));
        }
        return copy;
    }

    /** Of the second schema, so that it is also an upgrade from the release before calibrations. */
    @Test
    void aLabComesBackRowForRowOrNotAtAll() throws IOException {
        Path lab = folder.resolve("lab");
        Path backup = folder.resolve("backup.zip");
        Map<String, String> kept;
        try (DataFolder held = DataFolder.open(lab, DataFolder.Use.LAB);
                EmbeddedDatabase database = EmbeddedDatabase.start(held)) {
            DatabaseAccess access = database.access();
            Flyway.configure()
                    .dataSource(access.url(), access.user(), access.password())
                    .target("2")
                    .load()
                    .migrate();
            Sql.on(access).sql("""
                    update lab set name = E'三軸 "lab",\\n\\\\.\\nx', logo = '\\x00ff0a';
                    insert into client (name) values ('Port'), ('');
                    insert into project (client_id, name) values (1, 'Quay');
                    insert into sample (project_id, name, particle_density) values (1, 'S', 2.6800000000000006);
                    insert into series (sample_id, method, preparation) values (1, 'JGS0524', 'Trimming');
                    insert into specimen (series_id, position, diameter_mm, height_mm) values (1, 1, 50, 100);
                    insert into rig (name, token_hash) values ('A', 'a');
                    insert into run (specimen_id, rig_id, state, plan) values (1, 1, 'finished', '{}');
                    insert into booking (rig_id, maintenance, starts_at, ends_at, expected_end) values (1, 'Oil', now(), now(), now());
                    insert into setpoint (rig_id, revision, run_id, stage, command) values (1, 1, 1, 'shear', '{}');
                    insert into stream (rig_id, uuid, channels) values (1, gen_random_uuid(), '[{"name":"x","a":0,"b":2,"c":1},{"name":"y","a":0,"b":1,"c":0}]');
                    insert into reading select n, n, 1, 1, 1, array[n, null] from generate_series(1, 1000) n;
                    insert into reading values (1001, 1, 1, 1, 1, '{-2147483648,2147483647}'), (1002, 1, 1, 1, 1, '{-8388608,-1}');
                    insert into result (series_id, title, method, choices) values (1, 'S', 'JGS0524', '{}');
                    insert into report (result_id, revision, simulated, results, title) values (1, 1, false, '{"q":  1.50}', 'S');
                    insert into report_pdf (report_id, language, content) values (1, 'en', '\\x255044460d0a00')
                    """).update();
            kept = contents(Sql.on(access));
            assertThat(run("backup", "--data", lab, backup).words).contains("runs: 1, readings: 1,002, reports: 1");
            assertThat(run("restore", "--data", lab, backup))
                    .isEqualTo(new Ran(2, lab + " is in use by another Sanjiku" + System.lineSeparator()));
        }
        assertThat(run("backup", "--data", lab, backup).words).contains("never overwrites");
        assertThat(run("backup", "--data", lab, Files.createDirectory(folder.resolve("nightly"))).words)
                .containsPattern("nightly.sanjiku-\\d{8}T\\d{6}Z.zip");

        Path copy = folder.resolve("copy");
        assertThat(run(
                                "restore",
                                "--data",
                                copy,
                                altered(
                                        backup,
                                        "manifest.json",
                                        text -> text.replace("\"schema\":\"2\"", "\"schema\":\"99\"")))
                        .words)
                .contains("made by a later version");
        assertThat(run(
                                "restore",
                                "--data",
                                copy,
                                altered(backup, "reading.csv", text -> text.replaceFirst("\n7,7,.*", "")))
                        .words)
                .contains("nothing was restored: reading.csv has 1001 rows");
        assertThat(run("restore", "--data", copy, backup).status).isZero();
        assertThat(run("restore", "--data", copy, backup).words).contains("already holds a lab");

        try (DataFolder held = DataFolder.open(copy, DataFolder.Use.LAB);
                EmbeddedDatabase database = EmbeddedDatabase.start(held)) {
            DatabaseAccess access = database.access();
            JdbcClient jdbc = Sql.on(access);
            assertThat(contents(jdbc)).isEqualTo(kept);
            Flyway.configure()
                    .dataSource(access.url(), access.user(), access.password())
                    .load()
                    .migrate();
            assertThat(jdbc.sql("select sum(value) from reading_value where seq <= 1000")
                            .query(Double.class)
                            .single())
                    .isEqualTo(1000 * 1001 + 1000);
            assertThat(jdbc.sql("select raw from reading_value where seq >= 1000 order by seq, channel")
                            .query(Integer.class)
                            .list())
                    .containsExactly(1000, null, Integer.MIN_VALUE, Integer.MAX_VALUE, -8_388_608, -1);
            assertThat(jdbc.sql("insert into client (name) values ('New') returning id")
                            .query(Integer.class)
                            .single())
                    .isEqualTo(3);
            assertThatThrownBy(() -> jdbc.sql("delete from reading").update()).hasMessageContaining("append-only");

            jdbc.sql("""
                    insert into commissioning (rig_id, contents, capabilities, actor, ended_at, ending, measured)
                    values (1, 'dummy', '{}', 'ito', now(), 'finished', '{"friction_n":4.1}'), (1, 'empty', '{}', 'ito', null, null, null);
                    insert into commissioning_progress (id, progress, revision) values (2, '{"step":3}', 1);
                    insert into commissioning_adoption (rig_id, commissioning_id, measured, actor) values (1, 1, '{"friction_n":4.1}', 'ito')
                    """).update();
            kept = contents(jdbc);
            assertThat(run("backup", "--data", copy, folder.resolve("newest.zip")).status)
                    .isZero();
        }
        Path third = folder.resolve("third");
        assertThat(run("restore", "--data", third, folder.resolve("newest.zip")).status)
                .isZero();
        try (DataFolder held = DataFolder.open(third, DataFolder.Use.LAB);
                EmbeddedDatabase database = EmbeddedDatabase.start(held)) {
            assertThat(contents(Sql.on(database.access()))).isEqualTo(kept);
        }

        byte[] bytes = Files.readAllBytes(backup);
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("reading.csv") + 500] ^= 1;
        for (byte[] damaged : List.of(bytes, Arrays.copyOf(bytes, bytes.length / 2), new byte[0])) {
            assertThat(run("restore", "--data", folder.resolve("never"), Files.write(backup, damaged)).words)
                    .contains("is damaged, or is no backup");
        }
        assertThat(folder.resolve("never")).doesNotExist();
    }

    @Test
    void aMistypedFolderIsNotBackedUpAsAnEmptyLab() {
        Ran ran = run("backup", "--data", folder.resolve("typo"), folder.resolve("b.zip"));
        assertThat(ran.status).isEqualTo(2);
        assertThat(ran.words).contains("holds no lab");
        assertThat(folder).isEmptyDirectory();
    }
}
