package org.sanjiku.standards;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.procedure.Intervention;
import org.sanjiku.standards.procedure.Outcome;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.PlannedSetup;
import org.sanjiku.standards.procedure.Planner;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.procedure.Setting;
import org.sanjiku.standards.procedure.Unloading;
import org.sanjiku.standards.reduction.Finding;

/** What is asked of the operator, with readings that the test makes up. */
class ChecklistTest {
    private final Map<String, Double> values = new HashMap<>();
    private Plan plan;
    private Procedure procedure;
    private Outcome last;
    private double timeS;

    private void start(Planner planner, Map<String, Double> regulators, List<String> valves) {
        plan = planner.plan(50, 100, 100);
        procedure = Methods.procedure(plan.method());
        plan.channels().forEach(channel -> values.put(channel, 0.0));
        last = procedure.start(
                plan,
                new Capabilities(
                        plan.channels(),
                        regulators,
                        Map.of(Names.AXIAL_MOTOR, 3.0, Names.TORSION_MOTOR, 1.0),
                        valves,
                        false));
    }

    private void startUnsaturated() {
        start(
                new Planner(Methods.withCode("JGS0527"), null, null).set(Setting.AIR_ENTRY_KPA, 200),
                Map.of(Names.CELL_REGULATOR, 900.0, Names.AIR_REGULATOR, 900.0),
                List.of(Names.DRAINAGE_VALVE));
    }

    private void read(String channel, double value) {
        values.put(channel, value);
        timeS += 10;
        last = procedure.read(plan, last.progress(), timeS, values, null);
    }

    private void intervene(Intervention intervention) {
        last = procedure.intervene(plan, last.progress(), intervention, "why");
    }

    private List<String> tasks() {
        return procedure.checklist(plan, last.progress()).stream()
                .map(task -> task.words().key() + task.words().args())
                .toList();
    }

    @Test
    void aGaugeThatIsNotAtZeroIsNotConfirmedPast() {
        startUnsaturated();
        read(Names.PORE_PRESSURE_KPA, 3);
        intervene(Intervention.CONFIRM);
        assertThat(last.progress().reason().key()).isEqualTo("event.gauge_not_zero");
        read(Names.PORE_PRESSURE_KPA, 0.5);
        intervene(Intervention.CONFIRM);
        assertThat(last.progress().step()).isEqualTo("filter_wiping");
        assertThat(last.command().valves()).isEqualTo(Map.of(Names.DRAINAGE_VALVE, false));
    }

    @Test
    void aDryingFilterIsWarnedOfOnceAtMinus30AndAgainAfterItIsWetted() {
        startUnsaturated();
        intervene(Intervention.CONFIRM);
        assertThat(procedure.allowed(plan, last.progress()))
                .as("a pause would silence it")
                .doesNotContain(Intervention.PAUSE);
        List<String> notes = new ArrayList<>();
        for (double kpa : new double[] {-10, -29.9, -30, -35, 0, -20, -31}) {
            read(Names.PORE_PRESSURE_KPA, kpa);
            notes.add(last.note() == null ? "" : last.note().key());
        }
        assertThat(notes)
                .containsExactly("", "", "event.filter_too_dry", "", "event.filter_wetted", "", "event.filter_too_dry");
        intervene(Intervention.CONFIRM);
        assertThat(last.finding()).isNull();
    }

    @Test
    void aFilterThatDrawsNothingIsADeviation() {
        startUnsaturated();
        intervene(Intervention.CONFIRM);
        read(Names.PORE_PRESSURE_KPA, -1);
        intervene(Intervention.CONFIRM);
        assertThat(last.finding()).isEqualTo(Finding.deviation("5.3 c)", "filter_unresponsive", "-1.0"));
    }

    @ParameterizedTest
    @CsvSource({"79, assembly, event.checklist", "84, initial_suction, event.suction_too_high"})
    void theInitialSuctionIsAwaitedAndAbove80NeedsAPerson(double suctionKpa, String step, String reason) {
        startUnsaturated();
        intervene(Intervention.CONFIRM);
        intervene(Intervention.CONFIRM);
        while (last.progress().mode() == Progress.Mode.RUNNING) {
            read(Names.PORE_PRESSURE_KPA, -30 - (suctionKpa - 30) * ThreeTTest.terzaghi(timeS / 600));
        }
        assertThat(List.of(last.progress().step(), last.progress().reason().key()))
                .containsExactly(step, reason);
        assertThat(PlannedSetup.given(plan, last.progress())
                        .get(Quantity.INITIAL_SUCTION)
                        .number())
                .isGreaterThan(Math.min(80, suctionKpa - 0.1));
    }

    @Test
    void nothingIsCommandedUntilTheOperatorConfirmsAndNothingThatTheRigLacksEver() {
        start(new Planner(Methods.withCode("JGS0524"), null, null), Map.of(Names.CELL_REGULATOR, 900.0), List.of());
        read(Names.CELL_PRESSURE_KPA, 0);
        assertThat(last.command()).isNull();
        assertThat(tasks()).containsExactly("task.close[]", "task.set.back_pressure[0.0, 30]");
        assertThat(procedure.allowed(plan, last.progress()))
                .containsExactlyInAnyOrder(Intervention.CONFIRM, Intervention.PAUSE, Intervention.ABORT);
        read(Names.CELL_PRESSURE_KPA, 20);
        assertThat(last.progress().step()).isEqualTo("seating");
        intervene(Intervention.CONFIRM);
        assertThat(last.command().actuators()).containsOnlyKeys(Names.CELL_REGULATOR, Names.AXIAL_MOTOR);
        assertThat(last.command().valves()).isEmpty();
        assertThat(last.command().heldValves()).isEmpty();
        read(Names.CELL_PRESSURE_KPA, 20);
        assertThat(tasks()).as("only what changes").containsExactly("task.open[]");
        intervene(Intervention.CONFIRM);
        intervene(Intervention.PAUSE);
        assertThat(tasks()).as("to hold").containsExactly("task.close[]");
        intervene(Intervention.RESUME);
        assertThat(last.command().actuators()).isEmpty();
        assertThat(tasks()).containsExactly("task.set.back_pressure[0.0, 30]", "task.open[]");
    }

    @Test
    void theCellIsNotReleasedPastAPressureThatAPersonMustLower() {
        Command release = Unloading.release(new Capabilities(
                Names.TRIAXIAL_CHANNELS, Map.of(Names.CELL_REGULATOR, 900.0), Map.of(), List.of(), false));
        assertThat(release.actuators()).containsOnlyKeys(Names.CELL_REGULATOR);
        Map<String, Double> ballooned = Map.of(Names.CELL_PRESSURE_KPA, 190.0, Names.BACK_PRESSURE_KPA, 200.0);
        assertThat(release.limits())
                .anyMatch(limit -> limit.excess(limit.of().evaluate(ballooned).orElseThrow()) > 0);
    }

    @Test
    void aHollowWithItsOwnRegulatorGetsTheCellsPressure() {
        start(
                new Planner(Methods.withCode("JGS0551"), null, null)
                        .set(Setting.INNER_DIAMETER_MM, 30)
                        .set(Setting.MEMBRANE_MODULUS_KPA, 1400)
                        .set(Setting.MEMBRANE_THICKNESS_MM, 0.3),
                Map.of(Names.CELL_REGULATOR, 900.0, Names.BACK_REGULATOR, 900.0, Names.INNER_REGULATOR, 900.0),
                List.of(Names.DRAINAGE_VALVE));
        read(Names.CELL_PRESSURE_KPA, 0);
        assertThat(last.command().action(Names.INNER_REGULATOR))
                .isEqualTo(new Action.Ramp(20, 30))
                .isEqualTo(last.command().action(Names.CELL_REGULATOR));
    }
}
