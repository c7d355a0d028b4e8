package org.sanjiku.service.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sanjiku.simulator.Sensor;
import org.sanjiku.standards.procedure.Intervention;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.reduction.Stage;

/** Simulated plans give the steps, commands, checklists, notes and findings that commands.txt records. */
class CommandsTest {
    private static Baseline baseline;

    @BeforeAll
    static void load() throws IOException {
        baseline = new Baseline("commands.txt");
    }

    @AfterAll
    static void save() throws IOException {
        baseline.save();
    }

    /** To save time, clay specimens are short, and the slowest drained tests are planned for a late failure. */
    static Stream<String> plans() {
        return Stream.of(
                        "0522 @",
                        "0523 @",
                        "0524 @",
                        "0525 @ k0_method=1 stress=200",
                        "0525 @ k0_method=2",
                        "0525 @ k0_method=3 stress=200",
                        "0525 @ k0_method=4",
                        "0527 @ drained failure_strain_pct=15",
                        "0527 @ undrained inner_cell_area_mm2=1300 piston_area_mm2=300",
                        "0527 @ drained suction_method failure_strain_pct=15",
                        "0527 @ undrained suction_method",
                        "0551 @ drained failure_strain_pct=15",
                        "0551 @ undrained",
                        "0551 @ drained stress_ratio=0.6 failure_strain_pct=15",
                        "0551 @ undrained stress_ratio=0.6")
                .flatMap(plan -> Stream.of("clay height=50 strain_rate_pct_per_min=0.1", "silt", "sand")
                        .map(soil -> plan.replace("@", soil)));
    }

    @ParameterizedTest
    @MethodSource("plans")
    void everyPlanRunsAsRecorded(String plan) throws IOException {
        check(plan, new SimulatedRun(Plans.of(plan), Rigs.named("new"), Set.of()), run -> {});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0524 sand                               | worn              |
            0525 sand k0_method=4                   | worn              |
            0527 sand undrained suction_method      | worn              |
            0551 sand undrained stress_ratio=0.6    | worn              |
            0523 silt                               | slow motor        |
            0524 sand stress=300                    | soft frame        |
            0524 sand                               | free piston       |
            0525 sand k0_method=2                   | free piston       |
            0527 sand undrained                     | free piston       |
            0523 silt                               | outside load cell |
            0525 sand stress=200                    | outside load cell |
            0551 sand undrained stress_ratio=0.6    | outside load cell |
            0524 sand                               | outside and free  |
            0524 silt                               | burette           | drainage
            0525 silt k0_method=2                   | burette           |
            0527 silt drained failure_strain_pct=15 | burette           |
            0524 sand                               | garbage           |
            0525 sand back_pressure_kpa=0           | no back pressure  |
            0522 silt                               | no pore gauge     |
            0524 sand back_pressure_kpa=0           | plain             |
            0523 silt                               | differential      |
            0524 sand back_pressure_kpa=0 failure_strain_pct=15 | cell volume       |
            0525 sand stress=200                    | dual cell         |
            0525 sand k0_method=2                   | lateral gauge     |
            0551 silt undrained back_pressure_kpa=0 | new               |
            0524 sand log_saturation_s=5 log_consolidation_s=2 log_shear_pct=0.05 | new               |
            0551 sand undrained log_consolidation_per_decade=50 log_shear_s=5 | new               |
            0523 sand                               | new               | cell_pressure back_pressure axial drainage
            0525 sand k0_method=3 stress=200        | new               | back_pressure drainage
            0527 sand undrained suction_method      | new               | pore_air_pressure vacuum drainage
            0551 sand undrained                     | new               | torsion drainage
            """)
    void unusualRigsAndSettingsRunAsRecorded(String plan, String rig, String byHand) throws IOException {
        check(
                plan + " | " + rig + (byHand == null ? "" : " | by hand: " + byHand),
                new SimulatedRun(
                        Plans.of(plan), Rigs.named(rig), byHand == null ? Set.of() : Set.of(byHand.split(" "))),
                run -> {});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0523 sand                            | pause        | SHEAR
            0523 sand                            | stuck sensor | SHEAR
            0524 sand                            | end stage    | SATURATION
            0524 sand                            | leak         | CONSOLIDATION
            0525 sand stress=200                 | pause        | CONSOLIDATION
            0525 sand k0_method=4                | end stage    | CONSOLIDATION
            0525 sand k0_method=2                | abort        | CONSOLIDATION
            0527 sand undrained                  | end stage    | CONSOLIDATION
            0527 sand drained suction_method     | abort        | SHEAR
            0551 sand undrained                  | restart      | SHEAR
            0551 sand undrained stress_ratio=0.6 | end stage    | CONSOLIDATION
            0551 sand drained                    | abort        | SHEAR
            """)
    void interventionsAndFaultsGoAsRecorded(String plan, String event, Stage stage) throws IOException {
        SimulatedRun simulated = new SimulatedRun(Plans.of(plan), Rigs.named("new"), Set.of());
        check(plan + " | " + event + " in " + stage, simulated, run -> {
            run.runUntil(() -> run.procedure.step(run.progress().step()).stage() == stage);
            long laterMs = run.timeMs() + 60_000;
            run.runUntil(() -> run.timeMs() >= laterMs);
            cause(event, run);
        });
    }

    private static void cause(String event, SimulatedRun run) {
        switch (event) {
            case "pause" -> run.intervene(Intervention.PAUSE);
            case "abort" -> run.intervene(Intervention.ABORT);
            case "stuck sensor" -> run.apparatus.faults().stick(Sensor.PORE_PRESSURE_KPA);
            case "leak" -> run.apparatus.faults().punctureMembrane();
            case "restart" -> run.apparatus.restartBoard();
            case "end stage" -> {
                run.runUntil(
                        () -> run.procedure.allowed(run.plan, run.progress()).contains(Intervention.END_STAGE));
                run.intervene(Intervention.END_STAGE);
            }
            default -> throw new IllegalArgumentException(event);
        }
        run.runUntil(() -> false);
        if (run.progress().mode() == Progress.Mode.PAUSED) {
            run.hold(Duration.ofMinutes(2));
            run.apparatus.faults().repair();
            run.intervene(Intervention.RESUME);
        }
    }

    private static void check(String name, SimulatedRun run, Consumer<SimulatedRun> events) {
        assertThat(run.plan.shortcomingsOf(run.rig())).isEmpty();
        Transcript transcript = new Transcript(run);
        run.start(transcript);
        events.accept(run);
        run.runUntil(() -> false);
        baseline.check(name, transcript.finish());
    }
}
