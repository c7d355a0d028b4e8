package org.sanjiku.service.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.sanjiku.service.Lab;
import org.sanjiku.service.account.Accounts;
import org.sanjiku.service.database.DataFolder;
import org.sanjiku.service.database.DatabaseAccess;
import org.sanjiku.service.database.EmbeddedDatabase;
import org.sanjiku.service.report.Fonts;
import org.sanjiku.service.report.PdfReport;
import org.sanjiku.service.rig.Rigs;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One real service on one real PostgreSQL, shared by the tests of a JVM. Each test makes its own records. */
public final class TestLab {
    public static final String PASSWORD = "a test password";
    private static TestLab shared;

    public final Lab lab;
    public final Api managerByPassword;
    public final Api manager;
    public final Api operator;
    public final JdbcClient jdbc;
    public final DatabaseAccess database;

    private TestLab() throws IOException {
        Path path = Files.createTempDirectory("sanjiku-test");
        DataFolder folder = DataFolder.open(path, DataFolder.Use.LAB);
        EmbeddedDatabase server = EmbeddedDatabase.start(folder);
        database = server.access();
        lab = Lab.start(
                new Lab.Settings(InetAddress.getLoopbackAddress(), 0, new PdfReport(new Fonts(null))), database);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                lab.close();
                server.close();
                folder.close();
                FileSystemUtils.deleteRecursively(path);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
        lab.bean(Accounts.class).createFirstManager(PASSWORD);
        managerByPassword = Api.basic(lab.address(), "manager", PASSWORD);
        manager = managerByPassword.withToken();
        operator = newAccount("operator", null).withToken();
        jdbc = lab.bean(JdbcClient.class);
    }

    public static synchronized TestLab get() {
        try {
            shared = shared == null ? new TestLab() : shared;
            return shared;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Api newAccount(String role, JsonNode clientId) {
        String name = role + "-" + UUID.randomUUID();
        manager.post(
                        "accounts",
                        "{\"username\":\"%s\",\"password\":\"%s\",\"role\":\"%s\",\"client_id\":%s}"
                                .formatted(name, PASSWORD, role, clientId))
                .json();
        return Api.basic(lab.address(), name, PASSWORD);
    }

    /** Changes an account as a manager would, and returns its id. */
    public int change(Api account, String fields) {
        var row = jdbc.sql("select id, version from account where username = ?")
                .param(account.username())
                .query()
                .singleRow();
        return manager.post("accounts/" + row.get("id"), "{\"version\":" + row.get("version") + "," + fields + "}")
                .id();
    }

    /** Puts back the settings that a new lab has, but for these. */
    public void settings(String json) {
        ObjectNode all = Sheets.JSON
                .createObjectNode()
                .put("review_required", true)
                .set("version", manager.get("settings").json().get("version"));
        manager.post(
                        "settings",
                        all.setAll((ObjectNode) Sheets.JSON.readTree(json)).toString())
                .json();
    }

    public Rigs.RigToken newRig() {
        return Sheets.JSON.treeToValue(
                manager.post("rigs", "{\"name\":\"" + UUID.randomUUID() + "\"}").json(), Rigs.RigToken.class);
    }

    public void awaitOnline(Rigs.RigToken rig, boolean online) {
        await().atMost(Jar.PATIENCE)
                .until(() -> lab.bean(Rigs.class).get(rig.id()).online() == online);
    }

    public long count(String table) {
        return jdbc.sql("select count(*) from " + table).query(Long.class).single();
    }
}
