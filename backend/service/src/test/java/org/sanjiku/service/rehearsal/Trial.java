package org.sanjiku.service.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sanjiku.service.exchange.Choices;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Words;
import org.sanjiku.simulator.Flaws;
import org.sanjiku.simulator.IdealPath;
import org.sanjiku.simulator.Material;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.procedure.Memory;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Planner;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.procedure.Setting;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.SoilType;
import org.sanjiku.standards.reduction.Stage;

/** A rehearsal with its readings reduced, and with what the soil model alone would give. */
final class Trial {
    final Plan plan;
    final Rehearsal rehearsal;
    final List<Measurement> readings = new ArrayList<>();

    /** The greatest lateral strain in consolidation, in %, from the specimen's real diameter. */
    double trueLateralPct;

    private double startDiameterMm;

    Trial(Plan plan, long seed, String... byHand) {
        this(plan, Flaws.NONE, seed, byHand);
    }

    Trial(Plan plan, Flaws flaws, long seed, String... byHand) {
        this.plan = plan;
        rehearsal = new Rehearsal(plan, Set.of(byHand), flaws, seed);
    }

    /** As in {@code 0527 silt undrained suction suction_kpa=40 stress=150}. */
    static Plan plan(String words) {
        List<String> all = List.of(words.trim().split(" +"));
        String method = "JGS" + all.get(0);
        Function<Set<String>, String> word =
                choices -> all.stream().filter(choices::contains).findFirst().orElse(null);
        Planner planner = Choices.planner(
                method, all.get(1), word.apply(Set.of("drained", "undrained")), word.apply(Set.of("suction")));
        Map<String, Double> numbers = new HashMap<>(
                switch (method) {
                    case "JGS0527" -> Map.of("air_entry_kpa", 500.0);
                    case "JGS0551" ->
                        Map.of(
                                "inner_diameter_mm",
                                60.0,
                                "diameter",
                                100.0,
                                "membrane_modulus_kpa",
                                1400.0,
                                "membrane_thickness_mm",
                                0.3);
                    default -> Map.<String, Double>of();
                });
        all.stream()
                .filter(each -> each.contains("="))
                .map(each -> each.split("=", -1))
                .forEach(pair -> numbers.put(pair[0], Double.valueOf(pair[1])));
        Stream.of(Setting.values()).forEach(setting -> planner.set(setting, numbers.get(setting.key())));
        double diameterMm = numbers.getOrDefault("diameter", 50.0);
        Plan unloaded = planner.plan(diameterMm, 100, 0);
        double usualKpa = !unloaded.hasCell() ? 0 : unloaded.axialLeads() ? 200 : 100;
        return planner.plan(
                diameterMm, numbers.getOrDefault("height", 100.0), numbers.getOrDefault("stress", usualKpa));
    }

    static Trial done(Plan plan, long seed) {
        Trial trial = new Trial(plan, seed);
        assertThat(trial.run().mode()).as(trial::log).isEqualTo(Progress.Mode.FINISHED);
        return trial;
    }

    DoubleStream in(Stage stage, Quantity channel) {
        return readings.stream().filter(reading -> reading.stage() == stage).mapToDouble(reading -> reading.channels()
                .get(channel));
    }

    void accept(Measurement reading) {
        readings.add(reading);
        if (reading.stage() == Stage.CONSOLIDATION) {
            double diameterMm = rehearsal.apparatus().diameterMm();
            startDiameterMm = startDiameterMm == 0 ? diameterMm : startDiameterMm;
            trueLateralPct = Math.max(trueLateralPct, 100 * Math.abs(diameterMm / startDiameterMm - 1));
        }
    }

    Progress run() {
        return rehearsal.run(this::accept);
    }

    Progress run(Consumer<Measurement> watcher) {
        return rehearsal.run(watcher.andThen(this::accept));
    }

    Reduced reduce() {
        return Methods.withCode(plan.method()).reduce(rehearsal.setup(), readings::forEach);
    }

    static List<String> deviations(Reduced reduced) {
        return reduced.findings().stream()
                .filter(finding -> finding.clause() != null)
                .map(finding -> Words.in(Language.EN).plain(finding.text()))
                .toList();
    }

    String log() {
        return rehearsal.log().stream().map(Words.in(Language.EN)::plain).collect(Collectors.joining(" "));
    }

    IdealPath consolidatedIdeally() {
        Material material = Hands.material(SoilType.among(plan.options()).orElseThrow());
        double stressKpa = plan.consolidationStressKpa();
        if (plan.unsaturated()) {
            return IdealPath.unsaturated(material, plan.setting(Setting.SUCTION_KPA, 0), stressKpa);
        }
        IdealPath seated = IdealPath.saturated(material.skeleton()).consolidate(plan.seatingStressKpa(), 1);
        double ratio = plan.setting(Setting.STRESS_RATIO, 1);
        return plan.method().equals("JGS0525")
                ? seated.consolidateAtRest(stressKpa, plan.axialLeads())
                : seated.consolidate(plan.seatingStressKpa(), ratio).consolidate(stressKpa, ratio);
    }

    double idealStrengthKpa() {
        return plan.hollow()
                ? consolidatedIdeally().torsionalStrengthKpa(plan.drained())
                : consolidatedIdeally().compressiveStrengthKpa(plan.drained());
    }

    double strengthKpa(Reduced reduced) {
        return reduced.results().number(plan.hollow() ? Quantity.TORSIONAL_STRENGTH : Quantity.COMPRESSIVE_STRENGTH);
    }

    /** The plan's rate, or in drained shear εf/(15·tc) where that is lower. */
    double plannedRate() {
        double rate = plan.setting(Setting.STRAIN_RATE_PCT_PER_MIN, 0);
        return plan.drained()
                ? Math.min(
                        rate,
                        plan.failureStrainPct()
                                / (15
                                        * rehearsal
                                                .progress()
                                                .memory()
                                                .numbers()
                                                .get(Memory.Slot.CONSOLIDATION_TIME_MIN)))
                : rate;
    }

    /** Every method, drainage and way of loading, on every soil. */
    static Stream<String> everyPlan() {
        return Stream.of(
                        "0522 @",
                        "0523 @",
                        "0524 @",
                        "0525 @ k0_method=1",
                        "0525 @ k0_method=2",
                        "0525 @ k0_method=3",
                        "0525 @ k0_method=4",
                        "0527 @ drained",
                        "0527 @ undrained inner_cell_area_mm2=1300 piston_area_mm2=300",
                        "0527 @ drained suction",
                        "0527 @ undrained suction",
                        "0551 @ drained",
                        "0551 @ undrained",
                        "0551 @ drained stress_ratio=0.6",
                        "0551 @ undrained stress_ratio=0.6")
                .flatMap(plan -> Stream.of("clay", "silt", "sand").map(soil -> plan.replace("@", soil)));
    }
}
