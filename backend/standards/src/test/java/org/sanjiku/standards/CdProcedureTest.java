package org.sanjiku.standards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Wire;
import org.sanjiku.standards.jgs0524.CdProcedure;
import org.sanjiku.standards.procedure.Intervention;
import org.sanjiku.standards.procedure.Outcome;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Stage;

/** The procedure against an ideal rig with a scripted soil, on a clock that the test owns. */
class CdProcedureTest {
    private static final Procedure PROCEDURE = CdProcedure.PROCEDURE;

    private Plan plan = new Plan(50, 100, 100, 200, 400, 0.95, 6);
    private DoubleUnaryOperator bAtBackPressure = backKpa -> 0.98;
    private DoubleUnaryOperator loadAtStrain = strain -> 100 * strain;
    private DoubleUnaryOperator drainedAtMinute = minutes -> 5000 * ThreeTTest.terzaghi(minutes / 10);
    private double restingLoadN;
    private double supplyKpa = 2000;

    private final List<String> steps = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Command> commands = new ArrayList<>();
    private Outcome last;
    private Command command;
    private double timeS;
    private double stepStartS;
    private double cellKpa;
    private double backKpa;
    private double poreKpa;
    private double displacementMm;
    private double volumeMm3;
    private double loadN;

    private void take(Outcome outcome) {
        if (last == null || !outcome.progress().step().equals(last.progress().step())) {
            steps.add(outcome.progress().step());
            stepStartS = timeS;
        }
        if (outcome.command() != null) {
            command = outcome.command();
            commands.add(command);
        }
        if (outcome.note() != null) {
            notes.add(outcome.note().key().replace("event.", ""));
        }
        // As the service does, it keeps nothing but the stored text.
        Progress stored = Wire.decode(Wire.encode(outcome.progress()), Progress.class);
        last = new Outcome(stored, outcome.stage(), outcome.command(), outcome.note(), outcome.finding());
    }

    private Map<String, Double> values() {
        return Map.of(
                Names.CELL_PRESSURE_KPA,
                cellKpa,
                Names.BACK_PRESSURE_KPA,
                backKpa,
                Names.PORE_PRESSURE_KPA,
                poreKpa,
                Names.AXIAL_LOAD_N,
                loadN + 7,
                Names.AXIAL_DISPLACEMENT_MM,
                displacementMm + 3,
                Names.VOLUME_CHANGE_MM3,
                volumeMm3);
    }

    private void runUntil(String step) {
        if (last == null) {
            take(PROCEDURE.start(plan));
        }
        for (int n = 0;
                n < 100_000
                        && last.progress().mode() == Progress.Mode.RUNNING
                        && !last.progress().step().equals(step);
                n++) {
            take(PROCEDURE.read(plan, last.progress(), timeS, values(), null));
            if (last.command() == null) {
                respond(command.logging().intervalS(timeS - stepStartS));
            }
        }
    }

    private void respond(double seconds) {
        timeS += seconds;
        double cellBefore = cellKpa;
        cellKpa = command.action(Names.CELL_REGULATOR) instanceof Action.Ramp ramp
                ? Math.min(supplyKpa, ramp.target())
                : cellKpa;
        backKpa = command.action(Names.BACK_REGULATOR) instanceof Action.Ramp ramp ? ramp.target() : backKpa;
        poreKpa = command.valves().getOrDefault(Names.DRAINAGE_VALVE, false)
                ? backKpa
                : poreKpa + bAtBackPressure.applyAsDouble(backKpa) * (cellKpa - cellBefore);
        volumeMm3 = last.stage() == Stage.CONSOLIDATION
                ? drainedAtMinute.applyAsDouble((timeS - stepStartS) / 60)
                : volumeMm3;
        if (command.action(Names.AXIAL_MOTOR) instanceof Action.Move move) {
            displacementMm += move.ratePerMin() * seconds / 60;
            loadN = loadAtStrain.applyAsDouble(displacementMm);
        } else {
            loadN = restingLoadN;
        }
    }

    private void intervene(Intervention intervention) {
        take(PROCEDURE.intervene(plan, last.progress(), intervention, "why"));
    }

    private double rateMmPerMin() {
        return ((Action.Move) command.action(Names.AXIAL_MOTOR)).ratePerMin();
    }

    @Test
    void runsClauseFiveInOrderAndLeavesTheRigReleasedAndIdle() {
        runUntil("");
        assertThat(steps)
                .containsExactly(
                        "zero",
                        "seating",
                        "back_pressure",
                        "b_check",
                        "consolidation_stress",
                        "consolidation",
                        "shear",
                        "leak_check",
                        "retract",
                        "release");
        assertThat(notes).containsExactly("b_reached", "consolidated", "sheared_to_limit", "no_leak", "released");
        assertThat(last.progress().mode()).isEqualTo(Progress.Mode.FINISHED);
        assertThat(command).isEqualTo(Command.IDLE);
        assertThat(displacementMm).isBetween(15.0, 15.2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 25, 100, 600})
    void neverAsksForMoreEffectiveStressThanTheConsolidationStressNorForLessThanNone(double stressKpa) {
        plan = new Plan(50, 100, stressKpa, 200, 400, 0.95, 6);
        bAtBackPressure = back -> back < 260 ? 0.8 : 0.97;
        runUntil("");
        assertThat(last.progress().mode()).isEqualTo(Progress.Mode.FINISHED);
        assertThat(commands.stream().filter(c -> c.action(Names.CELL_REGULATOR) instanceof Action.Ramp))
                .extracting(c -> ((Action.Ramp) c.action(Names.CELL_REGULATOR)).target()
                        - ((Action.Ramp) c.action(Names.BACK_REGULATOR)).target())
                .allSatisfy(effective -> assertThat(effective).isBetween(0.0, stressKpa));
    }

    @Test
    void raisesTheBackPressureUntilBIsReached() {
        bAtBackPressure = back -> back < 300 ? 0.9 : 0.96;
        runUntil("consolidation");
        assertThat(notes).containsExactly("b_low", "b_low", "b_reached");
        assertThat(List.of(backKpa, cellKpa)).containsExactly(300.0, 400.0);
    }

    @Test
    void asksAPersonWhenThePlansBackPressureRunsOutAndGoesOnIfTold() {
        bAtBackPressure = back -> 0.9;
        runUntil("consolidation");
        assertThat(last.progress().mode()).isEqualTo(Progress.Mode.WAITING);
        assertThat(backKpa).isEqualTo(400);

        intervene(Intervention.END_STAGE);
        assertThat(last.finding()).isEqualTo(Finding.deviation("5", "ended.b_check", "why"));
        runUntil("consolidation");
        assertThat(cellKpa).isEqualTo(500);
    }

    @Test
    void takesTheRateFromTheConsolidationTime() {
        runUntil("shear");
        assertThat(rateMmPerMin()).isCloseTo(6 / (15 * 33.0), withinPercentage(3));
    }

    @Test
    void sandGetsTenMinutesAndNoMoreThanHalfAPercentAMinute() {
        drainedAtMinute = minutes -> 900;
        runUntil("consolidation");
        double startS = timeS;
        runUntil("shear");
        assertThat((timeS - startS) / 60).isBetween(10.0, 11.0);
        assertThat(rateMmPerMin()).isEqualTo(0.5);
    }

    @Test
    void aSpecimenThatDoesNotDrainIsNotSheared() {
        drainedAtMinute = minutes -> 0;
        runUntil("shear");
        assertThat(last.progress().reason().key()).isEqualTo("event.no_drainage");
        assertThat(last.stage()).isEqualTo(Stage.CONSOLIDATION);
    }

    @Test
    void aPressureThatNeverArrivesCallsAPerson() {
        supplyKpa = 150;
        runUntil("b_check");
        assertThat(last.progress().reason().key()).isEqualTo("event.pressure_not_reached");

        supplyKpa = 2000;
        intervene(Intervention.RESUME);
        runUntil("");
        assertThat(last.progress().mode()).isEqualTo(Progress.Mode.FINISHED);
    }

    static Stream<Arguments> endings() {
        return Stream.of(
                Arguments.of((DoubleUnaryOperator) e -> e < 4 ? 100 * e : 400 - 10 * (e - 4), "sheared_past_peak", 7.0),
                // Noise on a flat top: the greatest reading comes after the curve's own peak.
                Arguments.of(
                        (DoubleUnaryOperator) e -> Math.abs(e - 5) < 0.02 ? 401 : Math.min(100 * e, 400),
                        "sheared_past_peak",
                        8.0),
                Arguments.of(
                        (DoubleUnaryOperator) e -> e < 4 ? 100 * e : 400 - 200 * (e - 4), "sheared_load_fell", 4.66),
                Arguments.of(
                        (DoubleUnaryOperator) e -> e < 0.2 ? 60 : 50 * e, "sheared_to_limit", 15.0), // A seating bump.
                Arguments.of(
                        (DoubleUnaryOperator) e -> e < 4 ? 0.01 * Math.cos(e) : 50 * e,
                        "sheared_to_limit",
                        15.0), // Slack.
                Arguments.of(
                        (DoubleUnaryOperator) e -> Math.abs(e - 5) < 0.02 ? 9000 : 50 * e,
                        "sheared_to_limit",
                        15.0), // One stray reading.
                Arguments.of((DoubleUnaryOperator) e -> Math.abs(e - 5) < 0.02 ? 0 : 50 * e, "sheared_to_limit", 15.0));
    }

    @ParameterizedTest
    @MethodSource("endings")
    void endsShearByTheRulesAndIsNotFooled(DoubleUnaryOperator load, String rule, double strainPct) {
        loadAtStrain = load;
        runUntil("leak_check");
        assertThat(notes).endsWith(rule);
        assertThat(displacementMm).isBetween(strainPct, strainPct + 0.3);
    }

    @Test
    void shearCarriesItsOwnLimitForWhenTheLinkIsDown() {
        runUntil("shear");
        assertThat(command.limits())
                .anyMatch(limit -> limit.min() == null
                        && limit.of().equals(Combination.of(Names.AXIAL_DISPLACEMENT_MM))
                        && limit.max() == 3 + 15.5);
    }

    @Test
    void aPauseHoldsAndDecidesNothingUntilResumed() {
        runUntil("shear");
        Command shearing = command;
        take(PROCEDURE.read(plan, last.progress(), timeS, values(), null));
        intervene(Intervention.PAUSE);
        assertThat(command.actuators()).isEmpty();
        assertThat(command.logging()).isNotNull();

        displacementMm = 16;
        take(PROCEDURE.read(plan, last.progress(), timeS + 60, values(), null));
        assertThat(last.progress().step()).isEqualTo("shear");

        intervene(Intervention.RESUME);
        assertThat(command).isEqualTo(shearing);
    }

    @Test
    void aPauseInConsolidationClosesTheValveStopsItsClockAndIsReported() {
        runUntil("consolidation");
        take(PROCEDURE.read(plan, last.progress(), timeS, values(), null));
        intervene(Intervention.PAUSE);
        assertThat(command.valves()).isEqualTo(Map.of(Names.DRAINAGE_VALVE, false));
        assertThat(last.finding()).isEqualTo(Finding.remark("interrupted.consolidation"));

        timeS += 7200;
        stepStartS += 7200;
        take(PROCEDURE.read(plan, last.progress(), timeS, values(), null));
        intervene(Intervention.RESUME);
        runUntil("shear");

        assertThat(rateMmPerMin()).isCloseTo(6 / (15 * 33.0), withinPercentage(3));
    }

    @Test
    void shearDoesNotStartFromAPistonInTension() {
        runUntil("consolidation");
        restingLoadN = -90;
        runUntil("shear");
        assertThat(last.progress().reason().key()).isEqualTo("event.not_at_rest");
    }

    @Test
    void aLoadThatRelaxedDuringAPauseIsNoFall() {
        runUntil("shear");
        for (int i = 0; i < 150; i++) {
            take(PROCEDURE.read(plan, last.progress(), timeS, values(), null));
            respond(120);
        }
        intervene(Intervention.PAUSE);
        intervene(Intervention.RESUME);
        double pausedAtMm = displacementMm;
        loadAtStrain = strain -> strain < pausedAtMm + 0.2 ? 50 * strain : 100 * strain;
        runUntil("leak_check");
        assertThat(notes).endsWith("sheared_to_limit");
    }

    @Test
    void aSinkingCellPressureIsBeyondALimitInConsolidationAndInShear() {
        for (String step : List.of("consolidation", "shear")) {
            runUntil(step);
            Map<String, Double> sunk = new HashMap<>(values());
            assertThat(command.limits())
                    .allMatch(limit -> limit.excess(limit.of().evaluate(sunk).orElseThrow()) == 0);
            sunk.put(Names.CELL_PRESSURE_KPA, 285.0);
            assertThat(command.limits())
                    .anyMatch(limit -> limit.excess(limit.of().evaluate(sunk).orElseThrow()) > 0);
        }
    }

    @Test
    void aRigThatHaltsPausesTheRunWithItsReasonEvenOnAGap() {
        runUntil("shear");
        take(PROCEDURE.read(plan, last.progress(), timeS, Map.of(), "reached the load limit"));
        assertThat(last.progress().mode()).isEqualTo(Progress.Mode.PAUSED);
        assertThat(last.progress().reason().args()).containsExactly("reached the load limit");
    }

    @Test
    void anAbortUnloadsInOrderAndEndsAborted() {
        runUntil("shear");
        intervene(Intervention.ABORT);
        assertThat(PROCEDURE.allowed(plan, last.progress()))
                .as("a second click")
                .doesNotContain(Intervention.ABORT);
        runUntil("");
        assertThat(steps).endsWith("shear", "retract", "release");
        assertThat(last.progress().mode()).isEqualTo(Progress.Mode.ABORTED);
        assertThat(cellKpa).isZero();
    }

    @Test
    void aMotorThatDoesNotMoveTheGaugeIsStopped() {
        runUntil("shear");
        for (int i = 0; i < 30 && last.progress().mode() == Progress.Mode.RUNNING; i++) {
            take(PROCEDURE.read(plan, last.progress(), timeS + 200 * i, values(), null));
        }
        assertThat(last.finding()).isEqualTo(Finding.deviation("4", "not_moving", "0.0"));
        assertThat(last.progress().mode()).isEqualTo(Progress.Mode.PAUSED);
        assertThat(command.actuators()).isEmpty();
    }

    @Test
    void aRigThatStoppedAtTheEndOfShearGoesOnWithNoPersonAndNoDeviation() {
        runUntil("shear");
        take(PROCEDURE.read(plan, last.progress(), timeS, values(), null));
        displacementMm += 15.5;
        take(PROCEDURE.read(plan, last.progress(), timeS + 60, values(), "reached the end of compression"));
        assertThat(last.progress().step()).isEqualTo("leak_check");
        assertThat(last.finding()).isNull();
        assertThat(PROCEDURE.haltedEarlier(plan, last.progress(), Stage.SHEAR, "reached the end of compression"))
                .isEmpty();
    }

    @Test
    void anAbortInTheLeakCheckUnloadsAndKeepsTheResult() {
        runUntil("leak_check");
        intervene(Intervention.ABORT);
        runUntil("");
        assertThat(steps).endsWith("leak_check", "retract", "release");
        assertThat(last.progress().mode()).isEqualTo(Progress.Mode.FINISHED);
    }

    @Test
    void aPlanStoredByTheFirstReleaseOpens() {
        assertThat(Wire.decode("""
                {"diameter_mm":50.0,"height_mm":100.0,"consolidation_stress_kpa":100.0,"back_pressure_kpa":200.0,
                 "max_back_pressure_kpa":400.0,"target_b":0.95,"failure_strain_pct":6.0}""", Plan.class)).isEqualTo(plan);
    }

    @Test
    void aRigLeftUnderPressureIsNotStartedOn() {
        cellKpa = 400;
        backKpa = 200;
        runUntil("back_pressure");
        assertThat(last.progress().reason().key()).isEqualTo("event.still_pressurised");
    }

    @Test
    void resumesFromAStateStoredByTheFirstRelease() {
        Progress stored = Wire.decode("""
                {"step":"shear","mode":"PAUSED","aborting":false,"reason":{"key":"event.pause","args":[""]},
                 "memory":{"consolidation":{"bins":[]},"numbers":{"MOUNTED_LOAD_N":7.0,"MOUNTED_DISPLACEMENT_MM":3.0,"BACK_PRESSURE_KPA":250.0,
                   "CONSOLIDATION_TIME_MIN":20.0,"CONSOLIDATED_HEIGHT_MM":98.0,"SHEAR_ORIGIN_MM":5.0}}}""", Progress.class);
        take(PROCEDURE.intervene(plan, stored, Intervention.RESUME, ""));
        assertThat(rateMmPerMin()).isCloseTo(0.98 * 6 / 300, within(1e-12));
        assertThat(command.action(Names.CELL_REGULATOR)).isEqualTo(new Action.Ramp(350, 30));
    }
}
