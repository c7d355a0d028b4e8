package org.sanjiku.service.database;

import io.zonky.test.db.postgres.util.LinuxUtils;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The embedded server's files in a data folder, and the processes that work on them. */
record Cluster(Path home) {
    static final String FOLDER = "postgres";
    static final String USER = "postgres";
    static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Logger LOG = LoggerFactory.getLogger(Cluster.class);
    private static final int PORT_LINE = 3;

    Path data() {
        return home.resolve("data");
    }

    Path programs() {
        return home.resolve("programs");
    }

    Path passwordFile() {
        return home.resolve("password");
    }

    Path log() {
        return home.resolve("postgres.log");
    }

    private Path lockFile() {
        return data().resolve("postmaster.pid");
    }

    static DatabaseAccess access(long port, String password) {
        return new DatabaseAccess("jdbc:postgresql://127.0.0.1:" + port + "/postgres", USER, password);
    }

    /** Where the server last said that it listens. */
    Optional<DatabaseAccess> lastAccess() throws IOException {
        Optional<Long> port = noted(PORT_LINE);
        return port.isPresent() && Files.exists(passwordFile())
                ? Optional.of(
                        access(port.get(), Files.readString(passwordFile()).strip()))
                : Optional.empty();
    }

    private Optional<Long> noted(int line) throws IOException {
        try {
            return Files.readAllLines(lockFile(), StandardCharsets.ISO_8859_1).stream()
                    .skip(line)
                    .findFirst()
                    .filter(text -> text.matches("\\d{1,10}"))
                    .map(Long::valueOf);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    boolean isRunning() throws IOException {
        return noted(0).flatMap(ProcessHandle::of).filter(this::isOurs).isPresent();
    }

    private boolean isOurs(ProcessHandle process) {
        return process.info()
                .command()
                .filter(command -> Path.of(command).startsWith(programs()))
                .isPresent();
    }

    /** One of the server's programs. As root it is run in a namespace where it is not, since PostgreSQL refuses root. */
    ProcessBuilder program(String name, String... arguments) throws IOException {
        try (Stream<Path> found = Files.find(
                programs(),
                3,
                (path, attributes) -> path.endsWith("bin/" + name) || path.endsWith("bin/" + name + ".exe"))) {
            List<String> command =
                    new ArrayList<>(LinuxUtils.isUnshareAvailable() ? List.of("unshare", "-U") : List.of());
            command.add(found.findFirst()
                    .orElseThrow(() -> new NoSuchFileException(name))
                    .toString());
            command.addAll(List.of(arguments));
            return new ProcessBuilder(command).redirectErrorStream(true);
        }
    }

    /** With the options of its last start, and so on the same port. Returns whether it is up. */
    boolean restart() throws IOException {
        stopOrphan();
        return program("pg_ctl", "restart", "-D", data().toString(), "-w", "-t", Long.toString(PATIENCE.toSeconds()))
                        .redirectOutput(ProcessBuilder.Redirect.appendTo(log().toFile()))
                        .start()
                        .onExit()
                        .join()
                        .exitValue()
                == 0;
    }

    /**
     * A killed service leaves its server running, or a lock file whose process id may since have gone to another program.
     * Only a process that runs this folder's own copy of PostgreSQL is stopped.
     */
    void stopOrphan() throws IOException {
        Optional<ProcessHandle> holder = noted(0).flatMap(ProcessHandle::of);
        if (holder.isPresent() && isOurs(holder.get())) {
            LOG.info("Stopping the database server that an earlier process left running");
            // A fast stop: a polite one would wait for every connection, such as a backup's.
            program("pg_ctl", "stop", "-D", data().toString(), "-m", "fast", "-W")
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .onExit()
                    .join();
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            while (Files.exists(lockFile()) && isOurs(holder.get())) {
                if (deadline - System.nanoTime() < 0) {
                    throw new IOException(
                            "PostgreSQL process " + holder.get().pid() + " still uses " + data() + "; stop it");
                }
                LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
            }
        } else if (holder.flatMap(process -> process.info().command())
                .filter(command -> command.contains("postgres"))
                .isPresent()) {
            throw new IOException(lockFile() + " names another PostgreSQL (process "
                    + holder.get().pid() + "); stop it, or delete that file if it serves another folder");
        }
        // With no such process PostgreSQL clears the file itself, after making sure that no backend still holds the
        // data.
        if (holder.isPresent()) {
            Files.deleteIfExists(lockFile());
        }
    }
}
