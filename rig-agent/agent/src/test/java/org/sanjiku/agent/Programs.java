package org.sanjiku.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** Debian's programs, for tests. Where one is absent the test is skipped, or fails under {@code -Dsanjiku.noSkips}. */
public final class Programs {
    private Programs() {}

    public static String require(String path) {
        boolean present = Files.exists(Path.of(path));
        if (!present && Boolean.getBoolean("sanjiku.noSkips")) {
            Assertions.fail(path + " is not installed");
        }
        Assumptions.assumeTrue(present, path + " is not installed");
        return path;
    }

    /** A pseudo-terminal at this path, wired to this loopback port. */
    public static Process serialPort(Path path, int tcpPort) throws Exception {
        Process socat = new ProcessBuilder(
                        require("/usr/bin/socat"),
                        "pty,raw,echo=0,hupcl=1,link=" + path,
                        "tcp:127.0.0.1:" + tcpPort + ",nodelay")
                .start();
        await("the pseudo-terminal", () -> Files.exists(path));
        return socat;
    }

    public static void stop(Process process) throws InterruptedException {
        process.destroy();
        if (!process.waitFor(30, TimeUnit.SECONDS)) {
            process.destroyForcibly();
        }
    }

    public static String stty(Path port, String argument) throws IOException, InterruptedException {
        Process stty = new ProcessBuilder("stty", "-F", port.toString(), argument).start();
        String output = String.join(" ", stty.inputReader().lines().toList());
        assertThat(stty.waitFor()).isZero();
        return output;
    }

    public static void await(String what, Callable<Boolean> condition) throws Exception {
        long startNanos = System.nanoTime();
        while (!condition.call()) {
            if (System.nanoTime() - startNanos > TimeUnit.SECONDS.toNanos(60)) {
                Assertions.fail("Waited in vain for " + what);
            }
            Thread.sleep(5);
        }
    }
}
