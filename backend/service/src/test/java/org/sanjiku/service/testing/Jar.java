package org.sanjiku.service.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One of the two built jars, or another program, running as a process of its own. */
public final class Jar implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("sanjiku.patience", 300));
    public static final String AGENT = "rig-agent/agent/target/sanjiku-agent.jar";
    public static final String AGENT_HEAP = "-Xmx64m";
    private static final String SERVICE = "backend/service/target/sanjiku.jar";
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final Pattern ADDRESS = Pattern.compile("https?://127\\.0\\.0\\.1:\\d+/");

    private final Process process;
    private final Path log;

    private Jar(List<String> start, Path folder, Map<String, String> environment, String... args) throws IOException {
        List<String> command = Stream.concat(start.stream(), Stream.of(args)).toList();
        log = Files.createTempFile(folder, "output", ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("SANJIKU_"));
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** Short-lived processes on few cores do better without the optimising compiler, the concurrent collector and the bytecode verifier. {@link #optimised} has all three. */
    public static List<String> java(String... arguments) {
        return Stream.concat(
                        Stream.of(
                                JAVA,
                                "-XX:TieredStopAtLevel=1",
                                "-XX:+UseSerialGC",
                                "-XX:+UnlockDiagnosticVMOptions",
                                "-XX:-BytecodeVerificationRemote"),
                        Stream.of(arguments))
                .toList();
    }

    public static Jar service(Path folder, Map<String, String> environment, String... args) throws IOException {
        return new Jar(java("-Xms256m", "-jar", Outside.ROOT.resolve(SERVICE).toString()), folder, environment, args);
    }

    /** For heavy work, in the heap that the service is promised to fit. */
    public static Jar optimised(Path folder, Map<String, String> environment, String... args) throws IOException {
        return new Jar(
                List.of(
                        JAVA,
                        "-Xmx512m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-jar",
                        Outside.ROOT.resolve(SERVICE).toString()),
                folder,
                environment,
                args);
    }

    public static Jar agent(Path folder, String... args) throws IOException {
        return agent(folder, Map.of(), args);
    }

    public static Jar agent(Path folder, Map<String, String> environment, String... args) throws IOException {
        return new Jar(java(AGENT_HEAP, "-jar", Outside.ROOT.resolve(AGENT).toString()), folder, environment, args);
    }

    /** Any other program that a test needs beside them. */
    public static Jar other(Path folder, String... command) throws IOException {
        return new Jar(List.of(), folder, Map.of(), command);
    }

    public String output() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    /** Waits for a line of output, and returns the pattern's first group or else the whole match. */
    public String awaitOutput(Pattern pattern) throws IOException {
        await().atMost(PATIENCE).until(() -> pattern.matcher(output()).find() || !process.isAlive());
        Matcher found = pattern.matcher(output());
        assertThat(found.find()).as(output()).isTrue();
        return found.group(Math.min(1, found.groupCount()));
    }

    public URI address() throws IOException {
        return URI.create(awaitOutput(ADDRESS));
    }

    public int exitStatus() {
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        return process.exitValue();
    }

    public void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder(Outside.program("sh").toString(), "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** As a power cut would, for this process alone. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        process.destroy();
        exitStatus();
    }
}
