package org.sanjiku.service.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sanjiku.service.exchange.Inputs;
import org.sanjiku.service.exchange.ReadingsWriter;
import org.sanjiku.service.exchange.SheetWriter;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Words;
import org.sanjiku.simulator.Apparatus;
import org.sanjiku.simulator.Flaws;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.procedure.Intervention;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.procedure.Setting;
import org.sanjiku.standards.reduction.Assessment;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Stage;

/** Whole tests on rigs with the flaws and the fittings of real ones, judged by the simulator's true states. */
class WornRigTest {
    private static final int SEEDS = Integer.getInteger("sanjiku.seeds", 1);
    private static final Flaws WORN = Flaws.ORDINARY;
    private static final Map<String, Flaws> RIGS = Map.ofEntries(
            Map.entry("worn", WORN),
            Map.entry("slow motor", WORN.withGreatestSpeed(1, 0.03)),
            Map.entry("soft frame", WORN.withFrame(3000)),
            Map.entry("free piston", WORN.withFreePiston(1.5)),
            Map.entry("outside", WORN.withOutsideLoadCell(314, 8)),
            Map.entry("outside and free", WORN.withOutsideLoadCell(490, 15).withFreePiston(0)),
            Map.entry("burette", WORN.withReversingBurette(3000)),
            Map.entry("garbage", WORN.withGarbage(0.005)),
            Map.entry("no back pressure", WORN.withoutBackPressure()),
            Map.entry("no pore gauge", WORN.withoutPoreGauge()),
            Map.entry("plain", WORN.withoutBackPressure().withoutPoreGauge()),
            Map.entry("differential", WORN.withDifferentialPoreGauge()),
            Map.entry(
                    "cell volume", WORN.withoutBackPressure().withoutPoreGauge().withVolumeGaugeOnCell(25)),
            Map.entry("dual cell", WORN.withDualCell()),
            Map.entry("lateral gauge", WORN.withLateralGauge()));

    @TempDir
    Path folder;

    /** A trial that notes what the specimen truly went through. */
    private static final class Watched {
        final Trial trial;
        double beforeShearKpa;
        double volumeMm3;
        double heightMm;
        double strengthKpa;
        double strainPct;

        Watched(String words, Flaws flaws, long seed, String... byHand) {
            trial = new Trial(Trial.plan(words), flaws, seed, byHand);
        }

        Reduced run(Consumer<Measurement> meddling) {
            assertThat(trial.run(meddling.andThen(this::see)).mode())
                    .as(trial::log)
                    .isEqualTo(Progress.Mode.FINISHED);
            return trial.reduce();
        }

        private void see(Measurement reading) {
            Apparatus rig = trial.rehearsal.apparatus();
            boolean isotropic =
                    !trial.plan.method().equals("JGS0525") && trial.plan.setting(Setting.STRESS_RATIO, 1) == 1;
            if (reading.stage().compareTo(isotropic ? Stage.SHEAR : Stage.CONSOLIDATION) < 0) {
                beforeShearKpa = Math.max(beforeShearKpa, Math.abs(rig.deviatorKpa()));
            }
            if (reading.stage() == Stage.CONSOLIDATION) {
                volumeMm3 = rig.volumeMm3();
                heightMm = rig.heightMm();
            }
            double pct = 100 * (1 - rig.heightMm() / heightMm);
            if (reading.stage() == Stage.SHEAR && (pct <= 15 || trial.plan.unsaturated())) {
                strengthKpa = Math.max(strengthKpa, rig.deviatorKpa());
            }
            strainPct = reading.stage() == Stage.SHEAR ? pct : strainPct;
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0524 silt                      | worn
            0523 clay                      | worn
            0525 silt k0_method=1          | worn
            0525 clay k0_method=4          | worn
            0527 clay drained              | worn
            0527 silt undrained suction    | worn
            0551 sand drained              | worn
            0551 silt undrained stress_ratio=0.6 | worn
            0523 silt                      | slow motor
            0524 sand stress=300           | soft frame
            0524 sand                      | free piston
            0525 sand k0_method=2          | free piston
            0527 sand drained              | free piston
            0523 silt                      | outside
            0525 silt k0_method=1          | outside
            0524 sand                      | outside and free
            0524 silt                      | burette
            0525 silt k0_method=2          | burette
            0527 silt drained              | burette
            0524 sand                      | garbage
            0525 sand k0_method=1          | garbage
            0527 sand undrained            | garbage
            0551 sand undrained            | garbage
            0524 sand back_pressure_kpa=0  | no back pressure
            0525 silt back_pressure_kpa=0  | no back pressure
            0522 silt                      | no pore gauge
            0524 silt back_pressure_kpa=0  | plain
            0523 silt                      | differential
            0525 silt k0_method=1          | differential
            0524 sand back_pressure_kpa=0  | cell volume
            0525 silt k0_method=1          | dual cell
            0525 silt k0_method=2          | lateral gauge
            """)
    void finishesUnharmedAndReportsWhatTheSpecimenTrulyDid(String words, String rig) throws IOException {
        for (int seed = 1; seed <= SEEDS; seed++) {
            Watched watched = new Watched(words, RIGS.get(rig), seed);
            Reduced reduced = watched.run(reading -> {});
            Trial trial = watched.trial;
            Ledger results = reduced.results();
            SoftAssertions all = new SoftAssertions();
            // Sand drains faster than this rig takes up its backlash, and the report may say so.
            all.assertThat(Trial.deviations(reduced))
                    .allMatch(text -> text.contains("not isotropic") && watched.beforeShearKpa > 3.5);
            all.assertThat(watched.beforeShearKpa)
                    .as("deviator stress before shear")
                    .isLessThan(0.08 * trial.plan.consolidationStressKpa());
            // The load cell drifts by 2 kPa. Torsion is held to the ideal path, which starts from exact pressures.
            all.assertThat(trial.strengthKpa(reduced))
                    .as("strength")
                    .isCloseTo(
                            trial.plan.hollow() ? trial.idealStrengthKpa() : watched.strengthKpa,
                            within(
                                    trial.plan.hollow()
                                            ? 0.05 * trial.idealStrengthKpa()
                                            : Math.max(3, 0.02 * watched.strengthKpa)));
            // With no back pressure, the air in the voids pushes out water as it expands again.
            all.assertThat(results.number(Quantity.CONSOLIDATED_VOLUME))
                    .as("Vc")
                    .isCloseTo(watched.volumeMm3, withinPercentage(rig.equals("plain") ? 0.7 : 0.5));
            all.assertThat(results.number(Quantity.CONSOLIDATED_HEIGHT))
                    .as("Hc")
                    .isCloseTo(watched.heightMm, withinPercentage(0.25));
            if (trial.plan.method().equals("JGS0525")) {
                all.assertThat(trial.trueLateralPct).as("lateral strain").isLessThan(0.05);
            }
            all.assertThat(trial.strengthKpa(fromItsFiles(trial)))
                    .as("from its files")
                    .isCloseTo(trial.strengthKpa(reduced), within(1e-6));
            all.assertAll();
        }
    }

    private Reduced fromItsFiles(Trial trial) throws IOException {
        try (PrintWriter csv = new PrintWriter(Files.newBufferedWriter(folder.resolve("readings.csv")))) {
            trial.readings.forEach(new ReadingsWriter(trial.rehearsal.rig().channels(), true, csv));
        }
        String sheet = SheetWriter.of(
                trial.plan.method(), trial.rehearsal.setup(), "readings.csv", Words.in(Language.EN)::plain);
        return Inputs.read(Files.writeString(folder.resolve("sheet.json"), sheet))
                .reduce()
                .specimens()
                .get(0);
    }

    @Test
    void aFreePistonsPlaceIsNotGivenAsTheSpecimensHeight() {
        for (String rig : List.of("worn", "free piston")) {
            Reduced reduced = new Watched("0524 sand", RIGS.get(rig), 1).run(reading -> {});
            assertThat(reduced.consolidation().steps())
                    .isNotEmpty()
                    .allMatch(step -> step.has(Quantity.HEIGHT_CHANGE) == rig.equals("worn"));
            assertThat(reduced.results().number(Quantity.CONSOLIDATION_HEIGHT_CHANGE))
                    .isPositive();
        }
    }

    @Test
    void theStrainIsTheSpecimensAndNotTheFrames() {
        Watched watched = new Watched("0524 sand stress=300", RIGS.get("soft frame"), 1);
        Reduced reduced = watched.run(reading -> {});
        // The frame alone gives over 0.4 % at this strength.
        assertThat(watched.strengthKpa).isGreaterThan(620);
        assertThat(reduced.furthest().number(Quantity.AXIAL_STRAIN)).isCloseTo(watched.strainPct, within(0.1));
    }

    @Test
    void aValveThatNoAgentCanCloseLeavesASlowMotorBehindAndTheReportSaysHowFar() {
        Watched watched = new Watched("0524 sand stress=200", WORN.withGreatestSpeed(0.5, 0.03), 1, "drainage");
        Assessment verdict = watched.run(reading -> {}).conduct().assessments().stream()
                .filter(each -> each.requirement().equals("isotropic"))
                .findFirst()
                .orElseThrow();
        assertThat(watched.beforeShearKpa).isGreaterThan(10);
        assertThat(verdict.status()).isEqualTo(Assessment.Status.NOT_MET);
        assertThat(Double.parseDouble(verdict.worst())).isCloseTo(-watched.beforeShearKpa, withinPercentage(20));
    }

    @Test
    void aBackPressureThatHasNoGaugeIsReadOnThePoreGaugeAndIsNotSaidToHaveBeenHeld() {
        Reduced reduced = new Watched("0524 sand", RIGS.get("differential"), 1).run(reading -> {});
        assertThat(reduced.results().number(Quantity.CONSOLIDATION_BACK)).isCloseTo(200, within(2.0));
        assertThat(reduced.conduct().assessments())
                .filteredOn(each -> each.requirement().equals("back_pressure"))
                .extracting(Assessment::status)
                .containsExactly(Assessment.Status.NOT_MEASURABLE);
    }

    @ParameterizedTest
    @CsvSource({
        "0524 sand, SHEAR",
        "0525 sand k0_method=1, SATURATION",
        "0527 sand drained, CONSOLIDATION",
        "0551 sand undrained, SHEAR"
    })
    void aBoardThatRestartsCostsTheTestNothingButADeviation(String words, Stage stage) {
        Watched watched = new Watched(words, WORN, 1);
        AtomicInteger seen = new AtomicInteger();
        Reduced reduced = watched.run(reading -> {
            if (reading.stage() == stage && seen.incrementAndGet() == 60) {
                watched.trial.rehearsal.apparatus().restartBoard();
            }
        });
        assertThat(watched.trial.log()).containsOnlyOnce("restarted").doesNotContain("has stopped and holds");
        assertThat(Trial.deviations(reduced)).anyMatch(text -> text.contains("board restarted"));
        assertThat(watched.trial.strengthKpa(reduced)).isCloseTo(watched.trial.idealStrengthKpa(), withinPercentage(5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0524 sand                     | plain       | plan the test with a back pressure of 0
            0523 sand back_pressure_kpa=0 | plain       | no channel pore_pressure_kpa
            0523 sand back_pressure_kpa=0 | cell volume | only JGS 0524 corrects for
            0551 sand drained             | free piston | cannot twist it
            """)
    void aRigThatCannotRunAPlanSaysWhy(String words, String rig, String why) {
        assertThatThrownBy(() -> new Trial(Trial.plan(words), RIGS.get(rig), 1)).hasMessageContaining(why);
    }

    @ParameterizedTest
    @CsvSource({"free piston, drainage", "burette, drainage", "burette, ''", "free piston, ''"})
    void pausesAtAnyMomentLoseNoContactAndNoReversal(String rig, String byHand) {
        Watched watched = new Watched("0524 silt stress=60", RIGS.get(rig), 1, byHand);
        Rehearsal rehearsal = watched.trial.rehearsal;
        Random random = new Random(1);
        Consumer<Measurement> meddling = reading -> {
            boolean waiting = rehearsal.progress().mode() == Progress.Mode.WAITING;
            if (random.nextInt(waiting ? 2 : 40) == 0
                    && Methods.procedure("JGS0524")
                            .allowed(watched.trial.plan, rehearsal.progress())
                            .contains(Intervention.PAUSE)) {
                rehearsal.intervene(Intervention.PAUSE, "");
            }
        };
        int pauses = 0;
        while (watched.trial.run(meddling.andThen(watched::see)).mode() == Progress.Mode.PAUSED && pauses++ < 200) {
            rehearsal.idle(Duration.ofSeconds(5), watched.trial::accept);
            rehearsal.intervene(Intervention.RESUME, "");
        }
        assertThat(pauses).isPositive();
        assertThat(watched.run(reading -> {}).results().number(Quantity.CONSOLIDATED_VOLUME))
                .isCloseTo(watched.volumeMm3, withinPercentage(0.3));
        assertThat(watched.trial.log()).doesNotContain("has stopped and holds");
    }
}
