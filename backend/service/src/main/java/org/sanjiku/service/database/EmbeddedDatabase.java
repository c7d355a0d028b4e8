package org.sanjiku.service.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zonky.test.db.postgres.embedded.DefaultPostgresBinaryResolver;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;

/**
 * A PostgreSQL server inside the data folder. The library is made for tests, so this turns on what a lab needs: fsync,
 * synchronous commits, a password, loopback only, and a new start after a crash.
 */
public final class EmbeddedDatabase implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedDatabase.class);

    private final Cluster cluster;
    private final EmbeddedPostgres server;
    private final DatabaseAccess access;
    private final ScheduledExecutorService keeper = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "database-keeper");
        thread.setDaemon(true);
        return thread;
    });
    private boolean down;
    private boolean closed;

    private EmbeddedDatabase(Cluster cluster, EmbeddedPostgres server, String password) {
        this.cluster = cluster;
        this.server = server;
        this.access = Cluster.access(server.getPort(), password);
    }

    @SuppressWarnings("UnnecessaryMethodReference") // It makes the new resolver that is needed below.
    public static EmbeddedDatabase start(DataFolder folder) throws IOException {
        Cluster cluster = new Cluster(folder.resolve(Cluster.FOLDER));
        cluster.stopOrphan();

        // The password file is written last. Without it and without a completed cluster, a first start was cut short.
        boolean secured = Files.exists(cluster.passwordFile());
        if (!secured && !Files.exists(cluster.data().resolve("postmaster.opts"))) {
            FileSystemUtils.deleteRecursively(cluster.data());
        }
        String password = secured
                ? Files.readString(cluster.passwordFile()).strip()
                : UUID.randomUUID().toString();
        ProcessBuilder.Redirect toLog =
                ProcessBuilder.Redirect.appendTo(cluster.log().toFile());
        try {
            EmbeddedPostgres server = EmbeddedPostgres.builder()
                    .setDataDirectory(cluster.data())
                    .setCleanDataDirectory(false)
                    .setRegisterShutdownHook(false)
                    .setOverrideWorkingDirectory(cluster.programs().toFile())
                    // The library remembers where it unpacked by resolver; our own keeps each folder's programs in it.
                    .setPgBinaryResolver(DefaultPostgresBinaryResolver.INSTANCE::getPgBinary)
                    .setPort(freePort())
                    .setPGStartupWait(Cluster.PATIENCE)
                    .setLocaleConfig("locale", "C")
                    .setServerConfig("fsync", "on")
                    .setServerConfig("synchronous_commit", "on")
                    .setServerConfig("listen_addresses", "127.0.0.1")
                    .setServerConfig("unix_socket_directories", "")
                    .setServerConfig("max_connections", "100")
                    .setConnectConfig("password", password)
                    .setOutputRedirector(toLog)
                    .setErrorRedirector(toLog)
                    .setDataDirectoryCustomizer(ignored -> {
                        if (!secured) {
                            secure(cluster, password);
                        }
                    })
                    .start();
            EmbeddedDatabase database = new EmbeddedDatabase(cluster, server, password);
            var unused = database.keeper.scheduleWithFixedDelay(database::keepUp, 1, 1, TimeUnit.SECONDS);
            return database;
        } catch (IOException | RuntimeException e) {
            throw new IOException(
                    "the embedded database did not start (" + e.getMessage() + "); see " + cluster.log(), e);
        }
    }

    /** The server that another process runs in this folder, if one answers. */
    public static Optional<DatabaseAccess> running(Path folder) throws IOException {
        return new Cluster(folder.resolve(Cluster.FOLDER)).lastAccess().filter(DatabaseAccess::answers);
    }

    /** Sets the password in single-user mode, so that the server never listens without one. */
    private static void secure(Cluster cluster, String password) {
        try {
            Process process = cluster.program(
                            "postgres",
                            "--single",
                            "-D",
                            cluster.data().toString(),
                            "-c",
                            "exit_on_error=on",
                            "postgres")
                    .start();
            try (OutputStream in = process.getOutputStream()) {
                in.write(("ALTER ROLE " + Cluster.USER + " PASSWORD '" + password + "'\n").getBytes(UTF_8));
            }
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException("its password could not be set: " + output.replace(password, "…"));
            }
            writeDurably(cluster.data().resolve("pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n");
            Path draft = cluster.passwordFile().resolveSibling("password.tmp");
            writeDurably(draft, password);
            Files.move(draft, cluster.passwordFile(), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void writeDurably(Path file, String text) throws IOException {
        Files.writeString(
                file, text, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.SYNC);
    }

    /** PostgreSQL restarts its own workers, but nothing else would restart it. Not every system shows what a process runs, so its port is asked too. */
    private synchronized void keepUp() {
        try {
            if (!closed && !cluster.isRunning() && !listens()) {
                if (!down) {
                    LOG.error("The embedded database has stopped, and is being started again; see {}", cluster.log());
                }
                down = !cluster.restart();
            }
        } catch (IOException | RuntimeException e) {
            LOG.error("The embedded database cannot be started again: {}", e.getMessage());
        }
    }

    private boolean listens() {
        try (Socket probe = new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), server.getPort())) {
            return probe.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        }
    }

    public DatabaseAccess access() {
        return access;
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        keeper.shutdown();
        server.close();
    }
}
