package org.sanjiku.standards.jgs0551;

import static org.sanjiku.standards.procedure.Setting.INNER_DIAMETER_MM;
import static org.sanjiku.standards.procedure.Setting.LOADING_RATE_KPA_PER_MIN;
import static org.sanjiku.standards.procedure.Setting.LOAD_STEPS;
import static org.sanjiku.standards.procedure.Setting.MEMBRANE_MODULUS_KPA;
import static org.sanjiku.standards.procedure.Setting.MEMBRANE_THICKNESS_MM;
import static org.sanjiku.standards.procedure.Setting.STRESS_RATIO;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.delivery.DataSheet;
import org.sanjiku.standards.delivery.FileKinds;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.Forecast;
import org.sanjiku.standards.procedure.FormLayout;
import org.sanjiku.standards.procedure.LiveLayout;
import org.sanjiku.standards.procedure.MethodFacts;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.PlanCheck;
import org.sanjiku.standards.procedure.PlanDraft;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.RigNeeds;
import org.sanjiku.standards.procedure.RunnableMethod;
import org.sanjiku.standards.procedure.Setting;
import org.sanjiku.standards.procedure.UsualSoil;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Rates;

/** JGS 0551: torsional shear of a hollow cylinder. */
public final class TorsionMethod implements RunnableMethod {
    private static final List<String> CHANNELS = Stream.concat(
                    Names.TRIAXIAL_CHANNELS.stream(), Stream.of(Names.TORQUE_NM, Names.ROTATION_RAD))
            .toList();
    private static final Method METHOD = new TorsionalShear();
    private static final MethodFacts FACTS = new MethodFacts(
            new MethodFacts.Accuracy("JGS 0551 4", 0.0002, 0.0005, 2), MethodFacts.PoreFluid.WATER, true, 1000);
    private static final Set<Setting> SETTINGS = Setting.loggingAnd(
            Setting.BACK_PRESSURE_KPA,
            Setting.MAX_BACK_PRESSURE_KPA,
            Setting.TARGET_B,
            Setting.STRAIN_RATE_PCT_PER_MIN,
            Setting.FAILURE_STRAIN_PCT,
            LOAD_STEPS,
            LOADING_RATE_KPA_PER_MIN,
            INNER_DIAMETER_MM,
            STRESS_RATIO,
            MEMBRANE_MODULUS_KPA,
            MEMBRANE_THICKNESS_MM);

    @Override
    public Method method() {
        return METHOD;
    }

    @Override
    public MethodFacts facts() {
        return FACTS;
    }

    @Override
    public Procedure procedure() {
        return TorsionProcedure.PROCEDURE;
    }

    @Override
    public Set<Setting> settings() {
        return SETTINGS;
    }

    @Override
    public void complete(PlanDraft draft) {
        draft.require(draft.has(INNER_DIAMETER_MM), INNER_DIAMETER_MM, Sentence.of("jgs0551.inner_diameter_needed"));
        draft.require(
                draft.get(INNER_DIAMETER_MM) < draft.diameterMm(), INNER_DIAMETER_MM, Sentence.of("jgs0551.no_wall"));
        draft.setDefault(
                Setting.STRAIN_RATE_PCT_PER_MIN,
                draft.has(Option.DRAINED)
                        ? draft.bySoil(0.1, 0.2, 0.1)
                        : draft.soil().torsionRate());
        draft.setDefault(STRESS_RATIO, 1);
        for (Setting setting : List.of(MEMBRANE_MODULUS_KPA, MEMBRANE_THICKNESS_MM)) {
            draft.require(draft.has(setting), setting, Sentence.of("jgs0551.membrane_needed"));
        }
        if (draft.get(STRESS_RATIO) < 1) {
            draft.setDefault(
                    LOAD_STEPS,
                    AnisotropicSteps.fewestSteps(draft.stressKpa() - Plan.seatingStressKpa(draft.stressKpa())));
            draft.setDefault(LOADING_RATE_KPA_PER_MIN, draft.bySoil(0.5, 3, 10));
        } else {
            for (Setting setting : List.of(LOAD_STEPS, LOADING_RATE_KPA_PER_MIN)) {
                draft.require(!draft.has(setting), setting, Sentence.of("jgs0551.only_anisotropic"));
            }
        }
    }

    @Override
    public void check(Plan plan, PlanCheck check) {
        int fewest = AnisotropicSteps.fewestSteps(plan.consolidationStressKpa() - plan.seatingStressKpa());
        check.roomForB("5.2 b)")
                .require(
                        !plan.anisotropic() || plan.steps() >= fewest,
                        LOAD_STEPS.key(),
                        Sentence.of("jgs0551.few_steps", fewest),
                        "5.3 b) 2)")
                .rateAtMost(
                        plan.drained()
                                ? Rates.FASTEST_DRAINED_TORSION
                                : Rates.ABOUT * check.soil().torsionRate(),
                        rateClause(plan));
    }

    @Override
    public String rateClause(Plan plan) {
        return plan.drained() ? "5.4 a) 2)" : "5.4 b) 3)";
    }

    @Override
    public double leastLateralKpa(Plan plan) {
        return plan.consolidationStressKpa();
    }

    @Override
    public double seatingStressKpa(Plan plan) {
        return Plan.seatingStressKpa(plan.consolidationStressKpa());
    }

    @Override
    public List<String> channels(Plan plan) {
        return CHANNELS;
    }

    @Override
    public RigNeeds needs(Plan plan) {
        UsualSoil soil = new UsualSoil(plan);
        double meanRadiusMm = (plan.diameterMm() + plan.innerDiameterMm()) / 4;
        return new RigNeeds(
                new RigNeeds.Drive(
                        Names.TORSION_MOTOR,
                        Names.ROTATION_RAD,
                        Names.TORQUE_NM,
                        TorsionStep.LIMIT_STRAIN_PCT,
                        plan.heightMm() / 100 / meanRadiusMm,
                        plan.torquePerKpa()),
                soil.volumetricStrain() / (plan.anisotropic() ? 1 : 3),
                soil.shearStrengthKpa(),
                plan.maxBackPressureKpa(),
                Map.of(),
                Set.of(Names.BACK_PRESSURE_KPA),
                Set.of(
                        RigNeeds.Feature.STRESS_CONTROL,
                        RigNeeds.Feature.FIXED_PISTON,
                        RigNeeds.Feature.INNER_PRESSURE));
    }

    @Override
    public Forecast.Times usualTimes(Plan plan) {
        return Forecast.Times.saturated(plan);
    }

    @Override
    public FormLayout form() {
        return new FormLayout(
                FormLayout.CONSOLIDATION_STRESS,
                "schedule.lateral_stress_hint",
                List.of(
                        Detail.SATURATION_METHOD,
                        Detail.B_METHOD,
                        Detail.MEASUREMENT,
                        Detail.MEMBRANE_MATERIAL,
                        Detail.RIBS),
                false);
    }

    @Override
    public List<Text> describe(Plan plan) {
        return List.of(
                Text.phrase("plan.lateral_stress", Rounding.working(plan.consolidationStressKpa())),
                Text.phrase("plan.stress_ratio", Rounding.working(plan.setting(STRESS_RATIO, 1))));
    }

    @Override
    public LiveLayout live() {
        return new LiveLayout(
                LiveLayout.Mounting.IN_A_CELL,
                Set.of(Names.CELL_PRESSURE_KPA, Names.PORE_PRESSURE_KPA, Names.TORQUE_NM, Names.ROTATION_RAD),
                LiveLayout.SATURATED_PRESSURES,
                Set.of(List.of(Quantity.LATERAL_OVER_BACK, Quantity.AXIAL_OVER_BACK)),
                List.of(
                        new LiveLayout.Shown(Text.phrase("run.shear_strain"), Quantity.SHEAR_STRAIN, 2),
                        new LiveLayout.Shown(Text.phrase("run.shear_stress"), Quantity.SHEAR_STRESS, 1)));
    }

    @Override
    public FileKinds files() {
        return new FileKinds(
                new DataSheet(
                        "B0551",
                        "土の中空円筒供試体によるねじりせん断試験",
                        new DataSheet.Schema("土の中空円筒供試体によるねじりせん断試験データシート情報", "B0551", "03"),
                        TorsionSheet::write,
                        TorsionSheet.reading()),
                ags -> ags.consolidated(
                        ags.series().drainage() == Option.DRAINED ? "HCTD" : "HCTU",
                        "Hollow cylinder torsional shear, " + ags.series().drainage()),
                FileKinds.consolidatedFields("specimen.inner_diameter", "membrane.", "shear_strain", "diameters"),
                FileKinds.triaxialChannels(
                        Quantity.INNER_PRESSURE,
                        Quantity.HOLLOW_GAUGE,
                        Quantity.TORQUE_GAUGE,
                        Quantity.ROTATION_GAUGE));
    }
}
