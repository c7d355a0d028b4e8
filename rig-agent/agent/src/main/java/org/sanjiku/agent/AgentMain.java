package org.sanjiku.agent;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** {@code java -jar sanjiku-agent.jar rig.yaml} */
final class AgentMain {
    private static final String USAGE = "Usage: java -jar sanjiku-agent.jar RIG.yaml";
    private static final int BAD_INPUT = 2;

    private AgentMain() {}

    public static void main(String[] args) throws InterruptedException {
        if (args.length != 1 || args[0].startsWith("-")) {
            System.err.println(USAGE);
            System.exit(List.of(args).equals(List.of("--help")) ? 0 : BAD_INPUT);
        }
        try (Agent agent = Agent.start(Path.of(args[0]))) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(agent)));
            run(agent);
        } catch (IllegalArgumentException | IOException e) {
            System.err.println(e instanceof FileSystemException ? e.toString() : e.getMessage());
            System.exit(BAD_INPUT);
        }
    }

    /** Time is counted from one reading of the wall clock, so that setting that clock disturbs no test. */
    private static void run(Agent agent) throws InterruptedException {
        long originMs = Math.max(System.currentTimeMillis(), agent.lastLoggedMs() + 1);
        long originNanos = System.nanoTime();
        long periodNanos = agent.cycleTime().toNanos();
        while (true) {
            agent.cycle(originMs + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - originNanos));
            TimeUnit.NANOSECONDS.sleep(periodNanos - (System.nanoTime() - originNanos) % periodNanos);
        }
    }

    private static void stop(Agent agent) {
        try {
            agent.close();
        } catch (IOException e) {
            System.err.println("The motors may still be running: " + e.getMessage());
        }
    }
}
