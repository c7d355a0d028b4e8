package org.sanjiku.service.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.Outside;

/** A {@link SteppedAgent}, in the heap that the agent is promised to fit. */
final class AgentProcess implements AutoCloseable {
    private final Process process;
    private final BufferedReader answers;
    private final Writer orders;
    private final Path log;

    AgentProcess(Path rigFile) throws IOException {
        log = rigFile.resolveSibling("agent.log");
        String classPath = Outside.ROOT.resolve(Jar.AGENT)
                + File.pathSeparator
                + Outside.ROOT.resolve("backend/service/target/test-classes");
        process = new ProcessBuilder(
                        Jar.java(Jar.AGENT_HEAP, "-cp", classPath, SteppedAgent.class.getName(), rigFile.toString()))
                .redirectError(log.toFile())
                .start();
        answers = process.inputReader(UTF_8);
        orders = process.outputWriter(UTF_8);
    }

    String ask(String line) throws IOException {
        orders.write(line + "\n");
        orders.flush();
        String answer = answers.readLine();
        if (answer == null) {
            throw new AssertionError("The agent has died: " + output());
        }
        return answer;
    }

    String output() throws IOException {
        return Files.readString(log);
    }

    /** The kernel refuses its writes beyond this many bytes of any file, as a full disk does. */
    void limitFiles(String bytes) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder(
                                Outside.program("prlimit").toString(),
                                "--pid",
                                String.valueOf(process.pid()),
                                "--fsize=" + bytes + ":")
                        .start()
                        .waitFor())
                .isZero();
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() throws IOException {
        try {
            orders.close();
        } finally {
            process.onExit()
                    .completeOnTimeout(process, 1, TimeUnit.MINUTES)
                    .join()
                    .destroyForcibly();
        }
    }
}
