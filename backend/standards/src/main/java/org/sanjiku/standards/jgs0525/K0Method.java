package org.sanjiku.standards.jgs0525;

import java.util.List;
import java.util.Map;
import java.util.Set;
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
import org.sanjiku.standards.reduction.Rates;

/** JGS 0525: K0-consolidated undrained triaxial compression. */
public final class K0Method implements RunnableMethod {
    /** No soil's K0 is lower. */
    private static final double LEAST_K0 = 0.3;

    private static final Method METHOD = new K0Triaxial();
    private static final MethodFacts FACTS = new MethodFacts(
            new MethodFacts.Accuracy("JGS 0525 4.1", 0.0002, 0.0005, 2), MethodFacts.PoreFluid.WATER, true, 200);
    private static final Set<Setting> SETTINGS = Setting.loggingAnd(
            Setting.BACK_PRESSURE_KPA,
            Setting.MAX_BACK_PRESSURE_KPA,
            Setting.TARGET_B,
            Setting.STRAIN_RATE_PCT_PER_MIN,
            Setting.K0_METHOD,
            Setting.LOAD_STEPS,
            Setting.LOADING_RATE_KPA_PER_MIN);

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
        return K0Procedure.PROCEDURE;
    }

    @Override
    public Set<Setting> settings() {
        return SETTINGS;
    }

    @Override
    public void complete(PlanDraft draft) {
        int loading = draft.choose(Setting.K0_METHOD);
        draft.setDefault(Setting.STRAIN_RATE_PCT_PER_MIN, draft.soil().undrainedRate());
        if (loading <= 2) {
            draft.require(
                    !draft.has(Setting.LOAD_STEPS), Setting.LOAD_STEPS, Sentence.of("jgs0525.only_for_loading", 3, 4));
            // The lateral stress has about half as far to go as the axial.
            draft.setDefault(Setting.LOADING_RATE_KPA_PER_MIN, draft.bySoil(0.4, 2, 5) / loading);
        } else {
            draft.require(
                    !draft.has(Setting.LOADING_RATE_KPA_PER_MIN),
                    Setting.LOADING_RATE_KPA_PER_MIN,
                    Sentence.of("jgs0525.only_for_loading", 1, 2));
            draft.setDefault(Setting.LOAD_STEPS, 5);
        }
    }

    @Override
    public void check(Plan plan, PlanCheck check) {
        check.slender("5.1")
                .roomForB("5.2 b)")
                .require(
                        !K0Steps.staged(plan) || (plan.steps() >= 3 && plan.steps() <= 5),
                        Setting.LOAD_STEPS.key(),
                        Sentence.of("jgs0525.stages"),
                        "5.3 b)")
                .rateAtMost(Rates.ABOUT * check.soil().undrainedRate(), rateClause(plan));
    }

    @Override
    public String rateClause(Plan plan) {
        return "5.4 c)";
    }

    @Override
    public double leastLateralKpa(Plan plan) {
        return (plan.axialLeads() ? LEAST_K0 : 1) * plan.consolidationStressKpa();
    }

    @Override
    public double seatingStressKpa(Plan plan) {
        // The stresses need room to leave the isotropic state.
        return Plan.seatingStressKpa(2 * leastLateralKpa(plan) / 3);
    }

    @Override
    public List<String> channels(Plan plan) {
        return Names.TRIAXIAL_CHANNELS;
    }

    @Override
    public RigNeeds needs(Plan plan) {
        UsualSoil soil = new UsualSoil(plan);
        return new RigNeeds(
                RigNeeds.Drive.compression(plan),
                soil.volumetricStrain(),
                soil.compressiveStrengthKpa(),
                plan.maxBackPressureKpa(),
                Map.of(),
                Set.of(Names.BACK_PRESSURE_KPA),
                Set.of(RigNeeds.Feature.STRESS_CONTROL, RigNeeds.Feature.LATERAL_STRAIN));
    }

    @Override
    public Forecast.Times usualTimes(Plan plan) {
        return Forecast.Times.saturated(plan);
    }

    @Override
    public FormLayout form() {
        return new FormLayout(FormLayout.CONSOLIDATION_STRESS, "schedule.k0_stress_hint", List.of(), false);
    }

    @Override
    public List<Text> describe(Plan plan) {
        String kpa = Rounding.working(plan.consolidationStressKpa());
        return List.of(
                plan.axialLeads() ? Text.phrase("plan.axial_stress", kpa) : Text.phrase("plan.lateral_stress", kpa),
                Text.phrase("plan.k0_method", (int) Setting.K0_METHOD.in(plan)));
    }

    @Override
    public LiveLayout live() {
        return new LiveLayout(
                LiveLayout.Mounting.IN_A_CELL,
                LiveLayout.TRIAXIAL_GAUGES,
                LiveLayout.SATURATED_PRESSURES,
                Set.of(
                        List.of(Quantity.ELAPSED, Quantity.LATERAL_STRAIN),
                        List.of(Quantity.ELAPSED, Quantity.LOADING_RATIO),
                        List.of(Quantity.LATERAL_OVER_BACK, Quantity.AXIAL_OVER_BACK)),
                LiveLayout.COMPRESSION);
    }

    @Override
    public FileKinds files() {
        return new FileKinds(
                new DataSheet(
                        "B0525",
                        "土のK0圧密非排水三軸圧縮(K0CUbC)試験",
                        new DataSheet.Schema("土のK0圧密非排水三軸圧縮K0CUbC_土のK0圧密非排水三軸伸張K0CUbE試験データシート情報", "B0525", "03"),
                        K0Sheet::write,
                        K0Sheet.reading()),
                ags -> ags.consolidated(
                        "CAUC", "Anisotropically consolidated undrained compression with pwp measurement"),
                FileKinds.consolidatedFields("corrections.filter", "dual_cell.", "k0_method", "lateral_strain"),
                FileKinds.triaxialChannels(Quantity.LEVEL_RISE_GAUGE, Quantity.LATERAL_GAUGE));
    }
}
