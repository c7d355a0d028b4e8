package org.sanjiku.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.sanjiku.simulator.Sensor.*;

import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlawsTest {
    private static final Shape SOLID = new Shape(50, 0, 100);
    private static final double VOLUME_MM3 = Math.PI * 25 * 25 * 100;

    private static Apparatus silt(Flaws flaws) {
        Apparatus rig = new Apparatus(Soil.SILT, flaws);
        rig.mount(50, 100, 1);
        return rig;
    }

    private static void run(Apparatus rig, int seconds) {
        for (int i = 0; i < seconds; i++) {
            rig.advance(1);
        }
    }

    private static void move(Apparatus rig, double mmPerMin, int seconds) {
        rig.setByHand("axial", mmPerMin);
        run(rig, seconds);
        rig.setByHand("axial", 0);
    }

    private static void consolidate(Apparatus rig, double kpa) {
        rig.setByHand("drainage", 1);
        rig.setByHand("cell_pressure", kpa);
        run(rig, 900);
    }

    private static int count(Apparatus rig, Sensor sensor) {
        int[] words = rig.registers().read(4, sensor.address(), 2);
        return words[0] << 16 | words[1];
    }

    private static String file(Fittings.Kind kind, Flaws flaws) throws IOException {
        return new Fittings(kind, Set.of()).rigFile(URI.create("ws://127.0.0.1/agent"), "t", 502, flaws);
    }

    /** The hash is of the registers of the release that had no flaws. */
    @Test
    void noFlawsGiveTheSameCountsAsBefore() {
        Apparatus rig = new Apparatus(Soil.SILT);
        int hash = 0;
        for (int kind = 0; kind < 3; kind++) {
            if (kind == 2) {
                rig.fitFilter(Material.CLAY, SOLID, 7);
                rig.placeOnFilter();
            } else {
                rig.mount(kind == 0 ? Material.SILT : Material.SAND, new Shape(100, 60 * kind, 100), 7);
            }
            for (int address = 0; address < 6; address++) {
                rig.registers().write(address, 4000 / (1 + 3 * address));
            }
            rig.registers().writeCoil(0, true);
            for (int s = 0; s < 300; s++) {
                rig.advance(1);
                hash = 31 * hash + Arrays.hashCode(rig.registers().read(4, 0, 26));
            }
        }
        assertThat(hash).isEqualTo(-1472037437);
    }

    @Test
    void aSensorHasItsNoiseZeroErrorDriftAndSign() {
        Apparatus rig = new Apparatus(
                Soil.SILT,
                Flaws.NONE
                        .withNoise(CELL_PRESSURE_KPA, 0)
                        .withZeroError(CELL_PRESSURE_KPA, 1.5)
                        .withDrift(CELL_PRESSURE_KPA, 0.25)
                        .withSwappedSensor(CELL_PRESSURE_KPA)
                        .withNoise(BACK_PRESSURE_KPA, 2));
        rig.setByHand("cell_pressure", 100);
        rig.advance(7200);
        assertThat(count(rig, CELL_PRESSURE_KPA)).isEqualTo(-10_000 + 150 + 50);
        rig.advance(36_000);
        assertThat(count(rig, CELL_PRESSURE_KPA)).isEqualTo(-10_000 + 150 + 100);
        double squares = 0;
        for (int i = 0; i < 2000; i++) {
            rig.advance(1);
            squares += Math.pow(count(rig, BACK_PRESSURE_KPA) * 0.01, 2);
        }
        assertThat(Math.sqrt(squares / 2000)).isCloseTo(2, withinPercentage(5));
    }

    @Test
    void aRegulatorHasGainErrorHysteresisAndADeadBand() {
        Apparatus rig = new Apparatus(Soil.SILT, Flaws.NONE.withRegulators(0.02, 1, 0.5));
        // Counts of 0.025 kPa: 100 from below, a step inside the dead band, 200, and 100 from above.
        double[][] table = {{4000, 101.5}, {4016, 101.5}, {8000, 203.5}, {4000, 102.5}};
        for (double[] row : table) {
            rig.registers().write(0, (int) row[0]);
            rig.advance(60);
            assertThat(rig.truth(CELL_PRESSURE_KPA)).isCloseTo(row[1], within(1e-6));
        }
    }

    @Test
    void aSlowSwappedMotorWithBacklash() {
        Apparatus rig = new Apparatus(
                Soil.SILT,
                Flaws.NONE.withBacklash(0.1, 0).withGreatestSpeed(2, 0.01).withSwappedMotor("axial"));
        rig.registers().write(2, 10_000);
        rig.registers().write(5, 30_000);
        rig.advance(60);
        assertThat(rig.truth(AXIAL_DISPLACEMENT_MM)).isCloseTo(-2 + 0.05, within(1e-9));
        assertThat(rig.truth(ROTATION_RAD)).isCloseTo(0.01, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"clay,2000", "sand,2000", "sand,1e8", "hollow,10000", "unsaturated,10000"})
    void aFreePistonLeavesTheSpecimenIsotropicAndTheFrameGivesUnderLoad(String kind, double frameNPerMm) {
        Apparatus rig = new Apparatus(Soil.SILT, Flaws.NONE.withFreePiston(0.5).withFrame(frameNPerMm));
        switch (kind) {
            case "unsaturated" -> {
                rig.fitFilter(Material.SILT, SOLID, 1);
                rig.placeOnFilter();
            }
            case "hollow" -> rig.mount(Material.SAND, new Shape(100, 60, 100), 1);
            default -> rig.mount(kind.equals("clay") ? Material.CLAY : Material.SAND, SOLID, 1);
        }
        double startMm3 = rig.volumeMm3();
        consolidate(rig, 100);
        assertThat(rig.deviatorKpa()).isCloseTo(0, within(1e-6));
        assertThat(rig.heightMm())
                .isLessThan(99.99)
                .isCloseTo(100 * Math.cbrt(rig.volumeMm3() / startMm3), within(1e-6));
        assertThat(rig.gapMm()).isCloseTo(0.5 + 100 - rig.heightMm(), within(1e-9));

        rig.setByHand("axial", 1);
        double lastN = 0;
        for (int s = 0; s < 600; s++) {
            rig.advance(1);
            double loadN = rig.truth(AXIAL_LOAD_N);
            assertThat(loadN).as("no ringing").isGreaterThan(lastN - 1);
            lastN = loadN;
        }
        assertThat(lastN).isGreaterThan(100);
        assertThat(rig.truth(AXIAL_DISPLACEMENT_MM))
                .isCloseTo(0.5 + 100 - rig.heightMm() + lastN / frameNPerMm, within(1e-4));

        move(rig, -1, 300);
        assertThat(rig.gapMm()).isGreaterThan(1);
        assertThat(rig.deviatorKpa()).isCloseTo(0, within(1e-6));
    }

    @Test
    void aFrameThatGivesLeavesTheStrengthAsItIs() {
        Apparatus rig = silt(Flaws.NONE.withFreePiston(0).withFrame(3000));
        consolidate(rig, 100);
        assertThat(rig.meanEffectiveKpa()).isCloseTo(100, within(0.1));
        rig.setByHand("axial", 0.05);
        double peakKpa = 0;
        while (rig.heightMm() > 85) {
            rig.advance(10);
            peakKpa = Math.max(peakKpa, rig.deviatorKpa());
        }
        assertThat(peakKpa).isCloseTo(Soil.SILT.drainedStrengthKpa(100), withinPercentage(1));
    }

    @Test
    void anOutsideLoadCellFeelsUpliftAndFriction() {
        Apparatus rig = new Apparatus(Soil.SILT, Flaws.NONE.withOutsideLoadCell(314, 4));
        consolidate(rig, 200);
        assertThat(rig.truth(AXIAL_LOAD_N)).isCloseTo(62.8, within(1e-9));
        move(rig, 1, 10);
        assertThat(rig.truth(AXIAL_LOAD_N)).isCloseTo(66.8, within(1e-9));
        move(rig, -1, 10);
        assertThat(rig.truth(AXIAL_LOAD_N)).isCloseTo(58.8, within(1e-9));
    }

    @Test
    void aDummyBearsLoadThroughTheFrameAndItsLineKeepsItsPressure() {
        Flaws flaws = Flaws.NONE.withFrame(10_000).withBacklash(0, 0);
        // The steel: 200 000 N/mm² on 1963.5 mm² over 100 mm.
        double bothNPerMm = 1 / (1 / 10_000.0 + 1 / 3_926_991.0);
        Apparatus fixed = new Apparatus(Soil.SILT, flaws);
        fixed.mountDummy(SOLID, 1);
        move(fixed, -0.6, 2);
        assertThat(fixed.truth(AXIAL_LOAD_N)).isCloseTo(-0.02 * bothNPerMm, within(0.01));

        Apparatus free = new Apparatus(Soil.SILT, flaws.withFreePiston(0.3));
        free.mountDummy(SOLID, 1);
        move(free, 0.6, 20);
        assertThat(free.truth(AXIAL_LOAD_N)).isCloseTo(0, within(1e-9));
        move(free, 0.6, 20);
        assertThat(free.truth(AXIAL_LOAD_N)).isCloseTo(0.1 * bothNPerMm, within(0.01));
        free.setByHand("back_pressure", 50);
        consolidate(free, 100);
        free.setByHand("drainage", 0);
        free.setByHand("back_pressure", 0);
        run(free, 200);
        assertThat(free.truth(PORE_PRESSURE_KPA)).isEqualTo(50);
        assertThat(free.truth(VOLUME_CHANGE_MM3)).isZero();
    }

    @Test
    void aBuretteStopsAtItsEndAndRunsBackOnceReversed() {
        Apparatus rig = silt(Flaws.NONE.withReversingBurette(2000));
        Apparatus endless = silt(Flaws.NONE);
        List.of(rig, endless).forEach(each -> consolidate(each, 100));
        double drainedMm3 = endless.truth(VOLUME_CHANGE_MM3);
        assertThat(drainedMm3).isGreaterThan(1500);
        assertThat(rig.truth(VOLUME_CHANGE_MM3)).isCloseTo(1000, within(1e-3));
        rig.setByHand("burette", 1);
        List.of(rig, endless).forEach(each -> consolidate(each, 120));
        assertThat(rig.truth(VOLUME_CHANGE_MM3))
                .isLessThan(900)
                .isCloseTo(1000 - (endless.truth(VOLUME_CHANGE_MM3) - drainedMm3), within(1e-3));
    }

    @Test
    void theBuretteOfAnUnsaturatedSpecimenCountsItsWater() {
        Apparatus rig = new Apparatus(Soil.SILT, Flaws.NONE.withReversingBurette(600));
        rig.fitFilter(Material.SILT, SOLID, 1);
        rig.placeOnFilter();
        rig.setByHand("pore_air_pressure", 100);
        consolidate(rig, 200);
        assertThat(rig.truth(WATER_DRAINED_MM3)).isEqualTo(300);
        assertThat(rig.truth(VOLUME_CHANGE_MM3)).isCloseTo(VOLUME_MM3 - rig.volumeMm3(), within(1e-6));
    }

    @Test
    void garbageHitsOneChannelInItsShareOfScans() {
        Apparatus rig = silt(Flaws.NONE.withGarbage(0.1));
        Apparatus sound = silt(Flaws.NONE);
        long[] hits = IntStream.range(0, 3000)
                .mapToLong(scan -> {
                    rig.advance(1);
                    sound.advance(1);
                    return Stream.of(Sensor.values())
                            .filter(sensor -> count(rig, sensor) != count(sound, sensor))
                            .count();
                })
                .toArray();
        assertThat(hits).containsOnly(0, 1);
        assertThat(Arrays.stream(hits).sum()).isBetween(250L, 350L);
    }

    @Test
    void aRestartedBoardHasEveryOutputAtZero() {
        Apparatus rig = silt(Flaws.NONE);
        IntStream.range(0, 6).forEach(address -> rig.registers().write(address, 100));
        rig.registers().writeCoil(0, true);
        rig.restartBoard();
        assertThat(rig.registers().read(3, 0, 6)).containsOnly(0);
        assertThat(rig.registers().drainage.isSet()).isFalse();
    }

    @Test
    void theOtherGaugesFollowTheirFormulas() {
        Apparatus rig = silt(Flaws.NONE
                .withVolumeGaugeOnCell(5)
                .withDualCell()
                .withLateralGauge()
                .withDifferentialPoreGauge()
                .withBacklash(0, 0));
        rig.setByHand("back_pressure", 30);
        consolidate(rig, 130);
        move(rig, 0.1, 600);
        run(rig, 900);
        double lostMm3 = VOLUME_MM3 - rig.volumeMm3();
        assertThat(rig.truth(EFFECTIVE_STRESS_KPA)).isCloseTo(100, within(0.01));
        assertThat(rig.truth(VOLUME_CHANGE_MM3)).isCloseTo(lostMm3 + 5 * 130 - 300 * 1, within(1e-6));
        // JGS 0525 5.3 b) 2) against 6.3 f), for 1 mm of travel.
        double lateral = (lostMm3 / VOLUME_MM3 - 0.01) / 2;
        assertThat((300 - 1000 * rig.truth(INNER_CELL_LEVEL_RISE_MM) - VOLUME_MM3 / 100) / (2 * VOLUME_MM3))
                .isCloseTo(lateral, within(1e-9));
        assertThat(rig.truth(LATERAL_DISPLACEMENT_MM) / 50).isCloseTo(lateral, withinPercentage(3));
    }

    @Test
    void aRigWithNoBackPressureDrainsToTheAir() {
        Apparatus rig = silt(Flaws.NONE.withoutBackPressure());
        rig.registers().write(1, 2000);
        consolidate(rig, 100);
        assertThat(rig.truth(PORE_PRESSURE_KPA)).isCloseTo(0, within(0.01));
        assertThatThrownBy(() -> rig.setByHand("back_pressure", 50)).hasMessageContaining("no back_pressure");
    }

    @Test
    void theRigFileSaysWhatTheRigHas() throws IOException {
        Fittings.Kind kind = Fittings.Kind.TRIAXIAL;
        assertThat(file(kind, Flaws.NONE))
                .isEqualTo(Fittings.TRIAXIAL.rigFile(URI.create("ws://127.0.0.1/agent"), "t", 502));
        Flaws worn = Flaws.ORDINARY.withFreePiston(1).withOutsideLoadCell(314, 4);
        assertThat(file(kind, worn)).contains("max_mm_per_min: 6,").endsWith("""
                apparatus:
                  piston: free
                  load_cell: outside
                  piston_area_mm2: 314
                  piston_friction_n: 4
                  frame_stiffness_n_per_mm: 10000
                  backlash_mm: 0.05
                """);
        assertThat(file(kind, worn.withNominalRigFile())).endsWith("outside\n  piston_area_mm2: 300\n");
        assertThat(file(kind, Flaws.NONE.withoutBackPressure().withoutPoreGauge()))
                .doesNotContain("back_pressure", "pore_pressure");
        assertThat(file(kind, Flaws.NONE.withDifferentialPoreGauge()))
                .doesNotContain("back_pressure", "pore_pressure_kpa: {device")
                .contains(
                        "effective_stress_kpa: {device: board, function: 4, address: 30, type: int32, b: 0.01,",
                        "pore_pressure_kpa: {cell_pressure_kpa: 1, effective_stress_kpa: -1}");
        assertThat(file(Fittings.Kind.UNSATURATED, Flaws.NONE.withReversingBurette(4000)))
                .contains("{channel: water_drained_mm3, min: -1500, max: 2500}");
        assertThat(file(kind, Flaws.NONE.withDualCell()))
                .contains("inner_cell_level_rise_mm: {", "lateral_strain: dual_cell", "water_area_mm2: 1000");
    }
}
