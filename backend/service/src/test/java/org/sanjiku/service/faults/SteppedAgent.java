package org.sanjiku.service.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Collectors;
import org.sanjiku.agent.Agent;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Wire;

/**
 * The agent's jar in a process of its own, on a clock that a test keeps. For each time on its input it runs one cycle, and answers
 * with the times of what it logged, and any new setpoint. For "wait" it answers whether the service has stored everything.
 */
public final class SteppedAgent {
    private SteppedAgent() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        try (Agent agent = Agent.start(Path.of(args[0]));
                BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
            long revision = 0;
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (line.equals("wait")) {
                    System.out.println(agent.awaitDelivery(Duration.ofMillis(200)));
                } else {
                    Message.Setpoint setpoint = agent.newestSetpoint();
                    agent.cycle(Long.parseLong(line), setpoint);
                    System.out.println(agent.loggedTimesMs().stream()
                                    .map(String::valueOf)
                                    .collect(Collectors.joining(",", "[", "]"))
                            + (setpoint.revision() == revision ? "" : " " + Wire.encode(setpoint)));
                    revision = setpoint.revision();
                }
            }
        }
    }
}
