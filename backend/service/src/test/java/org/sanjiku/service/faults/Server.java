package org.sanjiku.service.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.TestLab;

/** The service's jar on its embedded database, to be killed and started again. */
final class Server implements AutoCloseable {
    final Path folder;
    final FakeClock clock;
    final Api manager;

    /** Whoever takes the service away holds the write lock, and whoever needs its answers the read lock. */
    final ReadWriteLock use = new ReentrantReadWriteLock();

    private volatile Jar jar;

    Server(Path folder) throws IOException {
        this.folder = folder;
        clock = new FakeClock(folder);
        manager = Api.basic(start(0), "manager", TestLab.PASSWORD).withToken();
    }

    private URI start(int port) throws IOException {
        Map<String, String> environment = new HashMap<>(clock.environment());
        environment.put("SANJIKU_MANAGER_PASSWORD", TestLab.PASSWORD);
        jar = Jar.service(folder, environment, "serve", "--data", "lab", "--port", String.valueOf(port));
        return jar.address();
    }

    <T> T ask(Function<Api, T> question) {
        use.readLock().lock();
        try {
            return question.apply(manager);
        } finally {
            use.readLock().unlock();
        }
    }

    void kill() {
        jar.kill();
    }

    void startAgain() throws IOException {
        start(manager.address().getPort());
    }

    private ProcessHandle database() throws IOException {
        return ProcessHandle.of(Long.parseLong(Files.readAllLines(folder.resolve("lab/postgres/data/postmaster.pid"))
                        .get(0)))
                .orElseThrow();
    }

    /** The server that this service started in this folder, and all its workers. */
    void killDatabase() throws IOException {
        ProcessHandle postmaster = database();
        assertThat(postmaster.info().command().orElseThrow())
                .startsWith(folder.toRealPath().toString());
        List<ProcessHandle> workers = postmaster.children().toList();
        postmaster.destroyForcibly();
        workers.forEach(ProcessHandle::destroyForcibly);
    }

    /** Each of the pool's dead connections may fail one request. */
    void awaitDatabase() {
        await().atMost(Jar.PATIENCE).during(Duration.ofSeconds(1)).until(() -> manager.get("rigs").status == 200);
    }

    @Override
    public void close() {
        jar.close();
    }
}
