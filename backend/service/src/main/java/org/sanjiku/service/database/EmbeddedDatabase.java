package org.sanjiku.service.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zonky.test.db.postgres.embedded.DefaultPostgresBinaryResolver;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import io.zonky.test.db.postgres.util.LinuxUtils;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;

/**
 * A PostgreSQL server inside the data folder. The library is made for tests, so this turns on what a lab needs: fsync,
 * synchronous commits, a password, loopback only, and recovery after a crash.
 */
public final class EmbeddedDatabase implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedDatabase.class);
    private static final String USER = "postgres";
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final EmbeddedPostgres server;
    private final DatabaseAccess access;

    private EmbeddedDatabase(EmbeddedPostgres server, String password) {
        this.server = server;
        this.access =
                new DatabaseAccess("jdbc:postgresql://127.0.0.1:" + server.getPort() + "/postgres", USER, password);
    }

    @SuppressWarnings("UnnecessaryMethodReference") // It makes the new resolver that is needed below.
    public static EmbeddedDatabase start(DataFolder folder) throws IOException {
        Path home = folder.resolve("postgres");
        Path cluster = home.resolve("data");
        Path programs = home.resolve("programs");
        Path passwordFile = home.resolve("password");
        Path log = home.resolve("postgres.log");
        stopOrphan(cluster, programs);
        // The password file is written last. Without it and without a completed cluster, a first start was cut short.
        boolean secured = Files.exists(passwordFile);
        if (!secured && !Files.exists(cluster.resolve("postmaster.opts"))) {
            FileSystemUtils.deleteRecursively(cluster);
        }
        String password = secured
                ? Files.readString(passwordFile).strip()
                : UUID.randomUUID().toString();
        ProcessBuilder.Redirect toLog = ProcessBuilder.Redirect.appendTo(log.toFile());
        try {
            EmbeddedPostgres server = EmbeddedPostgres.builder()
                    .setDataDirectory(cluster)
                    .setCleanDataDirectory(false)
                    .setRegisterShutdownHook(false)
                    .setOverrideWorkingDirectory(programs.toFile())
                    // The library remembers where it unpacked by resolver; one of our own keeps each folder's programs
                    // in it.
                    .setPgBinaryResolver(DefaultPostgresBinaryResolver.INSTANCE::getPgBinary)
                    .setPort(freePort())
                    .setPGStartupWait(PATIENCE)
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
                            secure(cluster, programs, password, passwordFile);
                        }
                    })
                    .start();
            return new EmbeddedDatabase(server, password);
        } catch (IOException | RuntimeException e) {
            throw new IOException("the embedded database did not start (" + e.getMessage() + "); see " + log, e);
        }
    }

    /** Sets the password in single-user mode, so that the server never listens without one. */
    private static void secure(Path cluster, Path programs, String password, Path passwordFile) {
        try (Stream<Path> found = Files.find(
                programs,
                3,
                (path, attributes) -> path.endsWith("bin/postgres") || path.endsWith("bin/postgres.exe"))) {
            List<String> command =
                    new ArrayList<>(LinuxUtils.isUnshareAvailable() ? List.of("unshare", "-U") : List.of());
            command.addAll(List.of(
                    found.findFirst().orElseThrow().toString(),
                    "--single",
                    "-D",
                    cluster.toString(),
                    "-c",
                    "exit_on_error=on",
                    "postgres"));
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            try (OutputStream in = process.getOutputStream()) {
                in.write(("ALTER ROLE " + USER + " PASSWORD '" + password + "'\n").getBytes(UTF_8));
            }
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException("its password could not be set: " + output.replace(password, "…"));
            }
            writeDurably(cluster.resolve("pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n");
            Path draft = passwordFile.resolveSibling("password.tmp");
            writeDurably(draft, password);
            Files.move(draft, passwordFile, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void writeDurably(Path file, String text) throws IOException {
        Files.writeString(
                file, text, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.SYNC);
    }

    /**
     * A killed service leaves its server running, or a lock file whose process id may since have gone to another program.
     * Only a process that runs this folder's own copy of PostgreSQL is stopped.
     */
    private static void stopOrphan(Path cluster, Path programs) throws IOException {
        Path lockFile = cluster.resolve("postmaster.pid");
        if (!Files.exists(lockFile)) {
            return;
        }
        Optional<ProcessHandle> holder = Files.readAllLines(lockFile, StandardCharsets.ISO_8859_1).stream()
                .findFirst()
                .filter(line -> line.matches("\\d{1,10}"))
                .flatMap(line -> ProcessHandle.of(Long.parseLong(line)));
        if (holder.isPresent() && runs(holder.get(), programs)) {
            LOG.info("Stopping the database server that an earlier process left running");
            holder.get().destroy();
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            while (Files.exists(lockFile) && runs(holder.get(), programs)) {
                if (deadline - System.nanoTime() < 0) {
                    throw new IOException("PostgreSQL process " + holder.get().pid() + " still uses " + cluster
                            + "; close its connections or stop it");
                }
                LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
            }
        } else if (holder.flatMap(process -> process.info().command())
                .filter(command -> command.contains("postgres"))
                .isPresent()) {
            throw new IOException(lockFile + " names another PostgreSQL (process "
                    + holder.get().pid() + "); stop it, or delete that file if it serves another folder");
        }
        // With no such process PostgreSQL clears the file itself, after making sure that no backend still holds the
        // data.
        if (holder.isPresent()) {
            Files.deleteIfExists(lockFile);
        }
    }

    private static boolean runs(ProcessHandle process, Path programs) {
        return process.info()
                .command()
                .filter(command -> Path.of(command).startsWith(programs))
                .isPresent();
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
    public void close() throws IOException {
        server.close();
    }
}
