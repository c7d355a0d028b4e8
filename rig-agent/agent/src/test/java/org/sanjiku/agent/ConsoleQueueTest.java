package org.sanjiku.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ConsoleQueueTest {
    @Test
    void keepsTheNewestLinesAndSaysHowManyWereDropped() {
        CompletableFuture<Boolean> blocked = new CompletableFuture<>();
        CompletableFuture<Boolean> released = new CompletableFuture<>();
        ByteArrayOutputStream shown = new ByteArrayOutputStream();
        ConsoleQueue queue = ConsoleQueue.to(new PrintStream(shown) {
            @Override
            public void write(byte[] bytes, int offset, int length) {
                blocked.complete(true);
                released.join();
                super.write(bytes, offset, length);
            }
        });
        PrintStream log = queue.asStandardError();
        log.println("first");
        blocked.join();
        List<String> expected =
                new ArrayList<>(List.of("first", "Log lines dropped while the console was blocked: 250"));
        for (int n = -250; n < ConsoleQueue.MAX_LINES; n++) {
            log.println(n);
            if (n >= 0) {
                expected.add(String.valueOf(n));
            }
        }
        released.complete(true);
        queue.drain(Duration.ofMinutes(1));
        expected.add("long".repeat(2000));
        log.println("long".repeat(2000));
        queue.drain(Duration.ofMinutes(1));
        assertThat(shown.toString(UTF_8).lines()).containsExactlyElementsOf(expected);
    }
}
