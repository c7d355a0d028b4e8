package org.sanjiku.service.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sanjiku.agent.Agent;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.TestLab;

class SlowLinkTest {
    private static final int BACKLOG = 400;

    @TempDir
    Path folder;

    @Test
    void aBacklogGetsThroughALinkThatCannotCarryAFullBatch() throws Exception {
        TestLab lab = TestLab.get();
        Rigs.RigToken rig = lab.newRig();
        try (FlakyBoard board = new FlakyBoard();
                Link link = new Link(lab.lab.address().getPort());
                Agent agent = Agent.start(
                        Files.writeString(folder.resolve("rig.yaml"), board.rigFile(link.address(), rig.token())))) {
            int runId = lab.manager.queue(rig.id(), 100).at("/run_ids/0").asInt();
            await().atMost(Jar.PATIENCE)
                    .until(() -> !agent.cycle(0) && lab.operator.post("runs/" + runId + "/mount", "").status == 200);
            await().atMost(Jar.PATIENCE).until(() -> agent.newestSetpoint().revision() > 0);
            link.cut();
            for (int n = 1; n <= BACKLOG; n++) {
                board.advance(1000);
                assertThat(agent.cycle(300_000L * n)).isTrue();
            }
            link.longestBytes = 5000;
            link.mend();

            assertThat(agent.awaitDelivery(Duration.ofMinutes(1))).isTrue();
            assertThat(lab.operator.readings(runId)).hasSize(BACKLOG);
        }
    }
}
