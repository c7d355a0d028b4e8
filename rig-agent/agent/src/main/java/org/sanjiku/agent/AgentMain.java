package org.sanjiku.agent;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.agent.config.RigFile;
import org.sanjiku.agent.link.SerialLine;

/** {@code java -jar sanjiku-agent.jar [check] rig.yaml} */
final class AgentMain {
    private static final String USAGE = """
            Usage: java -jar sanjiku-agent.jar RIG.yaml                   runs the rig
                   java -jar sanjiku-agent.jar check [--watch] RIG.yaml   shows its raw and scaled values, and writes nothing to it.
                                                                          It stops after three seconds; with --watch, at Ctrl-C""";
    private static final int BAD_INPUT = 2;
    private static final Duration CONSOLE_TIMEOUT = Duration.ofSeconds(1);

    private AgentMain() {}

    public static void main(String[] args) throws InterruptedException {
        List<String> words = new ArrayList<>(List.of(args));
        if (words.contains("--help")) {
            System.out.println(USAGE);
            return;
        }
        boolean check = words.indexOf("check") == 0 && words.remove("check");
        boolean watch = check && words.remove("--watch");
        if (words.size() != 1 || words.get(0).startsWith("-")) {
            System.err.println(USAGE);
            System.exit(BAD_INPUT);
        }
        try {
            Path file = Path.of(words.get(0));
            RigConfig config = RigFile.read(file, Drivers.all());
            if (check) {
                System.exit(
                        new RigCheck(config, RigFile.spoolOf(file, config), System.out).run(watch ? Long.MAX_VALUE : 3)
                                ? 0
                                : 1);
            }
            run(file, config);
        } catch (IllegalArgumentException | IOException e) {
            System.err.println(e instanceof FileSystemException ? e.toString() : e.getMessage());
            System.exit(BAD_INPUT);
        }
    }

    private static void run(Path file, RigConfig config) throws IOException, InterruptedException {
        ConsoleQueue log = ConsoleQueue.to(System.err);
        try (Agent agent = start(file, config, log)) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(agent, log)));
            if (config.devices().values().stream()
                    .anyMatch(device -> device.serialPort().isPresent())) {
                SerialLine.beforePortsClose(() -> stop(agent, log));
            }
            SteadyClock clock = new SteadyClock(
                    RigFile.spoolOf(file, config), agent.lastLoggedMs(), System::currentTimeMillis, System::nanoTime);
            long periodNanos = agent.cycleTime().toNanos();
            while (true) {
                agent.cycle(clock.nowMs());
                TimeUnit.NANOSECONDS.sleep(periodNanos - Math.floorMod(System.nanoTime(), periodNanos));
            }
        }
    }

    /** The logger writes to whatever {@code System.err} is at the time. If the start fails, that is the console again, so the cause is never dropped. */
    private static Agent start(Path file, RigConfig config, ConsoleQueue log) throws IOException {
        PrintStream console = System.err;
        System.setErr(log.asStandardError());
        try {
            return Agent.start(file, config);
        } catch (IOException | RuntimeException | Error e) {
            log.drain(CONSOLE_TIMEOUT);
            System.setErr(console);
            throw e;
        }
    }

    private static void stop(Agent agent, ConsoleQueue log) {
        try {
            agent.close();
        } catch (IOException e) {
            System.err.println("The motors may still be running: " + e.getMessage());
        } finally {
            log.drain(CONSOLE_TIMEOUT);
        }
    }
}
