package org.sanjiku.agent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sanjiku.agent.Rigs;
import org.sanjiku.protocol.Channel;

class RescalingTest {
    /** The file's scale is 0.5 for each count, so its limits of -200 and 4000 are the counts -400 and 8000. */
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "the same scale,                  0.5,    0,  -200, 4000",
        "a new zero leaves the counts,    0.5, -900, -1100, 3100",
        "more gain keeps the true value,  0.6,    0,  -200, 4000",
        "less gain keeps the counts,      0.4,    0,  -160, 3200",
        "both at once,                    0.6, -900, -1100, 3100",
        "a reversed sign leaves little,  -0.5,    0,  -200,  200"
    })
    void aCalibrationNeverLetsTheMachineGoFurther(String name, double b, double c, double min, double max) {
        RigConfig.Range range = new Rescaling(new Channel("x", 0, 0.5, 0), new Channel("x", 0, b, c))
                .of(new RigConfig.Range(-200.0, 4000.0));
        assertThat(range.min()).isCloseTo(min, within(1e-9));
        assertThat(range.max()).isCloseTo(max, within(1e-9));
    }

    /** The file's curve gives 1100 at the count 1000. */
    @Test
    void aCurvedScaleAndAnOpenEndAreRestatedToo() {
        RigConfig.Range range = new Rescaling(new Channel("x", 1e-4, 1, 0), new Channel("x", 0, 1, 5))
                .of(new RigConfig.Range(null, 1100.0));
        assertThat(range.min()).isNull();
        assertThat(range.max()).isCloseTo(1005, within(1e-9));
    }

    /** The pore pressure is the cell's less the effective stress, whose gauge now reads 12 kPa less. */
    @Test
    void aLimitOnADerivedChannelFollowsTheZerosOfItsGauges() throws IOException {
        RigConfig rig = Rigs.parse(
                Rigs.example("rig-digitshow").replace("limits:", "limits:\n  pore_pressure_kpa: {max: 500}"));
        Channel filed = rig.scales().channels().get(4);
        RigConfig zeroed = rig.calibrated(List.of(new Channel(filed.name(), 0, filed.b(), filed.c() - 12)));
        assertThat(zeroed.limits().get("pore_pressure_kpa").max()).isCloseTo(512, within(1e-9));
    }
}
