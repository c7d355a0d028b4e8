package org.sanjiku.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SteadyClockTest {
    private static final long START_MS = 1_800_000_000_000L;

    @TempDir
    Path folder;

    private long wallMs = START_MS;
    private long nanos;

    private SteadyClock start(long lastLoggedMs) throws IOException {
        return new SteadyClock(folder, lastLoggedMs, () -> wallMs, () -> nanos);
    }

    private void pass(long ms) {
        wallMs += ms;
        nanos += 1_000_000 * ms;
    }

    @ParameterizedTest
    @ValueSource(longs = {86_400_000, -86_400_000})
    void aStepOfTheComputersClockShowsNeitherAtOnceNorAfterARestart(long stepMs) throws IOException {
        SteadyClock clock = start(0);
        pass(1000);
        wallMs += stepMs;
        assertThat(clock.nowMs()).isEqualTo(START_MS + 1000);
        pass(60_000);
        nanos = 0;
        assertThat(start(START_MS + 1000).nowMs()).isEqualTo(START_MS + 61_000);
    }

    @Test
    void aComputerThatWakesInThePastGoesOnFromItsLastReading() throws IOException {
        wallMs = 0;
        assertThat(start(START_MS).nowMs()).isEqualTo(START_MS + 1);
    }
}
