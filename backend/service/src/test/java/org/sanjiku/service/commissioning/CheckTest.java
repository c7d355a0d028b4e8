package org.sanjiku.service.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.simulator.Fittings;
import org.sanjiku.simulator.Flaws;
import org.sanjiku.simulator.Sensor;
import org.sanjiku.simulator.Shape;

class CheckTest {
    private static final Flaws WORN =
            Flaws.ORDINARY.withFreePiston(1).withOutsideLoadCell(314, 4).withNominalRigFile();
    private static final Fittings TORSION = new Fittings(Fittings.Kind.TORSION, Set.of());

    private static Bench edited(Flaws flaws, CellContents contents, String from, String to) {
        return new Bench(flaws, contents, Fittings.TRIAXIAL, 1, text -> {
            assertThat(text).containsPattern(from);
            return text.replaceAll(from, to);
        });
    }

    /** The last command stops everything, and so needs no limits. */
    private static void assertSafe(Bench bench, double leftKpa) {
        assertThat(bench.greatestN).isLessThan(1200);
        assertThat(bench.farthestMm).isLessThan(3.2);
        assertThat(bench.backOverCellKpa).isLessThan(4);
        assertThat(Stream.of(
                        Sensor.CELL_PRESSURE_KPA,
                        Sensor.BACK_PRESSURE_KPA,
                        Sensor.PORE_AIR_PRESSURE_KPA,
                        Sensor.VACUUM_KPA))
                .allSatisfy(gauge -> assertThat(bench.apparatus.truth(gauge))
                        .as(gauge.name())
                        .isLessThan(leftKpa));
        assertThat(bench.apparatus.registers().read(3, 2, 1)).as("the motor").containsOnly(0);
        assertThat(bench.commands.get(bench.commands.size() - 1).actuators()).isEmpty();
        assertThat(bench.commands.subList(0, bench.commands.size() - 1))
                .allSatisfy(command -> assertThat(command.limits())
                        .extracting(limit -> limit.of().weights())
                        .contains(
                                Map.of("axial_load_n", 1.0),
                                Map.of("axial_displacement_mm", 1.0),
                                Map.of("cell_pressure_kpa", 1.0, "back_pressure_kpa", -1.0),
                                Map.of("cell_pressure_kpa", 1.0, "back_pressure_kpa", 1.0)));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 0", "2, 1, 0", "3, 1, 0.002", "4, 0.1, 0"})
    void measuresAWornRigWithADummy(long seed, String cycleS, double garbage) {
        Bench bench = new Bench(
                        WORN.withGarbage(garbage),
                        CellContents.DUMMY,
                        Fittings.TRIAXIAL,
                        seed,
                        text -> text.replace("cycle_s: 1", "cycle_s: " + cycleS))
                .run();
        assertThat(bench.problems()).isEmpty();
        assertThat(bench.found(Finding.Verdict.OK))
                .contains(
                        "axial signs_agree",
                        "drainage valve",
                        "pore_pressure_kpa pore",
                        "cell_pressure going_up 200",
                        "back_pressure going_down 75");
        assertThat(bench.measured().upliftAreaMm2()).isCloseTo(314, within(5.0));
        assertThat(bench.measured().frictionN()).isCloseTo(4, within(0.3));
        assertThat(bench.measured().frameStiffnessNPerMm()).isCloseTo(10_000, withinPercentage(4));
        assertThat(bench.measured().backlashMm()).isCloseTo(0.05, within(0.008));
        assertThat(bench.apparatus.gapMm()).isCloseTo(1, within(0.1));
        assertSafe(bench, 2);
    }

    @Test
    void anEmptyCellGivesAllButTheFrameAndKeepsItsValveShut() {
        Bench bench = new Bench(WORN, CellContents.EMPTY).run();
        assertThat(bench.found(Finding.Verdict.SKIPPED))
                .contains("frame needs_dummy", "drainage needs_dummy", "axial_load_n load_needs_dummy");
        assertThat(bench.measured().upliftAreaMm2()).isCloseTo(314, within(5.0));
        assertThat(bench.measured().frameStiffnessNPerMm()).isNull();
        assertThat(bench.commands).noneMatch(command -> command.valves().containsValue(true));
        assertSafe(bench, 2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2000, 10_000})
    void aFixedDummyGivesTheFrameAloneAndIsLeftUnloaded(double frameNPerMm) {
        Bench bench = new Bench(
                        Flaws.ORDINARY.withOutsideLoadCell(314, 4).withFrame(frameNPerMm), CellContents.FIXED_DUMMY)
                .run();
        assertThat(bench.problems()).isEmpty();
        assertThat(bench.measured().frameStiffnessNPerMm()).isCloseTo(frameNPerMm, withinPercentage(4));
        assertThat(bench.found(Finding.Verdict.SKIPPED))
                .containsExactlyInAnyOrder(
                        "uplift needs_clear_piston", "friction needs_clear_piston", "backlash needs_clear_piston");
        assertThat(bench.apparatus.truth(Sensor.AXIAL_LOAD_N)).isCloseTo(0, within(30.0));
        assertSafe(bench, 2);
    }

    @Test
    void aGoodStiffRigHasNothingToAdopt() {
        Bench bench = edited(
                        Flaws.NONE.withFreePiston(1).withFrame(1e6), CellContents.DUMMY, "cycle_s: 1", "cycle_s: 0.1")
                .run();
        assertThat(bench.problems()).isEmpty();
        assertThat(bench.found(Finding.Verdict.OK)).contains("uplift no_uplift", "friction no_friction");
        assertThat(bench.found(Finding.Verdict.SKIPPED)).contains("backlash backlash_unseen 0.01");
        assertThat(bench.measured().hasNoValues()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            DUMMY, axial, axial motor_swapped motors.axial.mm_per_min_per_count
            DUMMY, AXIAL_DISPLACEMENT_MM, axial_displacement_mm gauge_swapped channels.axial_displacement_mm.b
            DUMMY, AXIAL_LOAD_N, axial_load_n gauge_swapped channels.axial_load_n.b
            DUMMY, axial AXIAL_DISPLACEMENT_MM, axial no_dummy 3
            DUMMY, CELL_PRESSURE_KPA, cell_pressure_kpa gauge_swapped channels.cell_pressure_kpa.b
            DUMMY, BACK_PRESSURE_KPA, back_pressure_kpa gauge_swapped channels.back_pressure_kpa.b
            DUMMY, PORE_PRESSURE_KPA, pore_pressure_kpa gauge_swapped channels.pore_pressure_kpa.b
            FIXED_DUMMY, axial, axial motor_swapped motors.axial.mm_per_min_per_count
            FIXED_DUMMY, AXIAL_DISPLACEMENT_MM, axial_displacement_mm gauge_swapped channels.axial_displacement_mm.b
            FIXED_DUMMY, AXIAL_LOAD_N, axial_load_n gauge_swapped channels.axial_load_n.b
            FIXED_DUMMY, torsion, torsion motor_swapped motors.torsion.rad_per_min_per_count
            FIXED_DUMMY, ROTATION_RAD, rotation_rad gauge_swapped channels.rotation_rad.b
            FIXED_DUMMY, TORQUE_NM, torque_nm gauge_swapped channels.torque_nm.b
            EMPTY, axial, axial either_swapped.axial motors.axial.mm_per_min_per_count
            EMPTY, torsion, torsion either_swapped.torsion motors.torsion.rad_per_min_per_count
            EMPTY, AXIAL_LOAD_N, axial_load_n gauge_swapped channels.axial_load_n.b
            """)
    void aSwappedSignIsNamedAndDoesNoHarm(CellContents contents, String swapped, String expected) {
        Flaws flaws = contents == CellContents.FIXED_DUMMY ? Flaws.ORDINARY : WORN;
        for (String part : swapped.split(" ", -1)) {
            flaws = part.matches("[a-z]+")
                    ? flaws.withSwappedMotor(part)
                    : flaws.withSwappedSensor(Sensor.valueOf(part));
        }
        Bench bench = new Bench(flaws, contents, TORSION, 1, text -> text).run();
        assertThat(bench.problems())
                .filteredOn(each -> !each.matches(".* (pressure_left|friction_sign .*)"))
                .containsExactly(expected);
        assertThat(bench.measured().hasNoValues()).isTrue();
        // The agent's trim holds a regulator with a swapped gauge at 5 kPa, also once the cell has none.
        boolean trimmed = swapped.matches("(CELL|BACK).*");
        if (trimmed) {
            assertThat(bench.backOverCellKpa).isLessThan(6);
            bench.backOverCellKpa = 0;
        }
        assertSafe(bench, trimmed ? 6 : 2);
    }

    @Test
    void aValveThatIsWiredTheWrongWayIsNamed() {
        assertThat(edited(WORN, CellContents.DUMMY, "coil: 0", "coil: 0, open: 0, closed: 1")
                        .run()
                        .problems())
                .containsExactly("drainage valve_swapped valves.drainage");
    }

    @Test
    void aRigFileThatMisplacesTheLoadCellIsContradicted() {
        Bench outside = edited(WORN, CellContents.EMPTY, "load_cell: outside", "load_cell: inside")
                .run();
        assertThat(outside.problems())
                .satisfiesExactly(
                        friction -> assertThat(friction).startsWith("friction friction_inside"),
                        uplift -> assertThat(uplift).startsWith("uplift uplift_inside 31"));
        Bench inside = edited(
                        Flaws.ORDINARY,
                        CellContents.EMPTY,
                        "apparatus:",
                        "apparatus:\n  load_cell: outside\n  piston_area_mm2: 300")
                .run();
        assertThat(inside.problems()).containsExactly("uplift no_uplift_outside apparatus.load_cell");
        assertThat(List.of(outside.measured(), inside.measured()))
                .allMatch(values -> values.upliftAreaMm2() == null && values.frictionN() == null);
    }

    @Test
    void eachRegulatorsOwnErrorIsFoundBehindTheAgentsCorrection() {
        Bench bench = new Bench(Flaws.NONE.withRegulators(0.03, 0, 0), CellContents.EMPTY).run();
        assertThat(bench.found(Finding.Verdict.OK))
                .contains("cell_pressure own_error 3.0", "back_pressure own_error -3.0");
    }

    /** The agent may add 5 kPa and 5 %: at 200 kPa it asks for 215, of which the regulator gives 0.9. */
    @Test
    void aRegulatorThatTheAgentCannotTrimIsOutsideItsTolerance() {
        Bench bench = new Bench(Flaws.NONE.withRegulators(-0.1, 0, 0), CellContents.EMPTY).run();
        Finding finding = bench.progress.findings().stream()
                .filter(each -> each.part().equals("cell_pressure") && each.verdict() == Finding.Verdict.PROBLEM)
                .findFirst()
                .orElseThrow();
        assertThat(finding.note().args().get(0)).isEqualTo("200");
        assertThat(Double.parseDouble(finding.note().args().get(1).replace('−', '-')))
                .isCloseTo(0.9 * 215 - 200, within(0.2));
    }

    @Test
    void theOtherRegulatorsAreTriedAndMissingPartsAreSaidToBeSkipped() {
        Bench unsaturated = new Bench(
                        WORN, CellContents.EMPTY, new Fittings(Fittings.Kind.UNSATURATED, Set.of()), 1, text -> text)
                .run();
        assertThat(unsaturated.found(Finding.Verdict.OK))
                .contains("pore_air_pressure going_up 150", "vacuum going_up 70");
        assertSafe(unsaturated, 2);

        Bench bare = new Bench(
                        Flaws.ORDINARY.withoutBackPressure().withoutPoreGauge(),
                        CellContents.EMPTY,
                        new Fittings(Fittings.Kind.TRIAXIAL, Set.of("axial", "cell_pressure", "drainage")),
                        1,
                        text -> text.replaceAll("(?m)^(regulators|motors|valves):\n", ""))
                .run();
        assertThat(bare.ended).isEqualTo(Ending.FINISHED);
        assertThat(bare.found(Finding.Verdict.SKIPPED))
                .contains(
                        "axial absent",
                        "cell_pressure absent",
                        "back_pressure absent",
                        "drainage absent",
                        "uplift needs_cell");

        Flaws differential = WORN.withDifferentialPoreGauge()
                .withDualCell()
                .withReversingBurette(4000)
                .withVolumeGaugeOnCell(5);
        assertThat(new Bench(differential.withSwappedSensor(Sensor.EFFECTIVE_STRESS_KPA), CellContents.DUMMY)
                        .run()
                        .problems())
                .containsExactly("effective_stress_kpa gauge_swapped channels.effective_stress_kpa.b");
    }

    @Test
    void somethingInTheWayOfThePistonStopsTheCheckBeforeAnyPressure() {
        Bench bench = new Bench(Flaws.ORDINARY, CellContents.EMPTY);
        bench.apparatus.mountDummy(new Shape(50, 0, 100), 1);
        assertThat(bench.run().problems()).singleElement().asString().startsWith("axial obstructed");
        assertThat(bench.greatestN).isLessThan(200);
        assertThat(bench.commands).noneMatch(command -> command.actuators().containsKey("cell_pressure"));
    }

    @Test
    void aStopAtAnyStepEndsWithThePressuresReleased() {
        int steps = new Bench(WORN, CellContents.DUMMY).check.length();
        for (int step = 0; step < steps; step++) {
            int at = step;
            Bench bench = new Bench(WORN, CellContents.DUMMY)
                    .runUntil(each -> each.progress.step() == at
                            && each.progress.attempt().waitedS() >= 8)
                    .stop()
                    .run();
            assertThat(bench.ended).isEqualTo(Ending.STOPPED);
            assertThat(bench.measured().hasNoValues()).isTrue();
            assertSafe(bench, 2);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"down", "up", "search", "press", "leave", "pressure"})
    void withTheServiceAwayTheRigStopsAtItsLimitsAndTheCheckThenGoesOn(String step) {
        Bench bench = new Bench(WORN, CellContents.DUMMY).runTo(step);
        IntStream.range(0, 500).forEach(second -> bench.second());
        bench.sample(500);
        assertThat(bench.run().ended).isEqualTo(Ending.FINISHED);
        assertThat(bench.problems()).isEmpty();
        assertThat(bench.measured().upliftAreaMm2()).isCloseTo(314, within(5.0));
        assertThat(bench.measured().backlashMm() == null)
                .as("its timing is lost")
                .isEqualTo(step.equals("up"));
        assertSafe(bench, 2);
    }

    @Test
    void lostAirAndADeadMotorEndTheCheck() {
        Bench airless = new Bench(WORN, CellContents.EMPTY);
        airless.apparatus.faults().loseAir();
        assertThat(airless.run().ended).isEqualTo(Ending.FAILED);
        assertThat(airless.progress.findings())
                .anyMatch(each -> String.valueOf(each.fault()).contains("does not follow its regulator"));
        assertSafe(airless, 2);

        Bench dead = new Bench(WORN.withBacklash(100, 0), CellContents.EMPTY).run();
        assertThat(dead.problems()).containsExactly("axial no_motion motors.axial");
        assertSafe(dead, 2);
    }
}
