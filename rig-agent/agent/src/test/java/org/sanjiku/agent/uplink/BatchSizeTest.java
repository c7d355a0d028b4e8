package org.sanjiku.agent.uplink;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BatchSizeTest {
    private final BatchSize size = new BatchSize();

    @Test
    void growsOnlyAsFarAsTheServiceAgreed() {
        assertThat(size.on("sanjiku.long-blocks")).isEqualTo(500);
        for (int expected : new int[] {1000, 2000, 2000}) {
            size.answeredQuickly();
            assertThat(size.on("sanjiku.long-blocks")).isEqualTo(expected);
            assertThat(size.on("sanjiku.blocks")).isEqualTo(500);
            assertThat(size.on("")).isEqualTo(500);
        }
        size.linkLost(0);
        assertThat(size.on("sanjiku.long-blocks")).isEqualTo(500);
    }

    @Test
    void shrinksToAQuarterOfWhatWasLostButNeverToNothing() {
        size.linkLost(400);
        assertThat(size.on("")).isEqualTo(100);
        size.linkLost(1);
        assertThat(size.on("")).isEqualTo(10);
    }
}
