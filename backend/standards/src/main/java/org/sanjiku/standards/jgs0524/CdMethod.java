package org.sanjiku.standards.jgs0524;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Rounding;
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

/** JGS 0524: consolidated-drained triaxial compression. */
public final class CdMethod implements RunnableMethod {
    /** 4.1. A regulator may be off by twice as much as its gauge. */
    public static final MethodFacts.Accuracy ACCURACY = new MethodFacts.Accuracy("JGS 0524 4.1", 0.001, 0.001, 3);

    private static final Method METHOD = new CdTriaxial();
    private static final MethodFacts FACTS = new MethodFacts(ACCURACY, MethodFacts.PoreFluid.WATER, true, 1000);
    private static final Set<Setting> SETTINGS = Setting.loggingAnd(
            Setting.BACK_PRESSURE_KPA,
            Setting.MAX_BACK_PRESSURE_KPA,
            Setting.TARGET_B,
            Setting.STRAIN_RATE_PCT_PER_MIN,
            Setting.FAILURE_STRAIN_PCT);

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
        return CdProcedure.PROCEDURE;
    }

    @Override
    public Set<Setting> settings() {
        return SETTINGS;
    }

    @Override
    public void complete(PlanDraft draft) {
        draft.setDefault(
                Setting.STRAIN_RATE_PCT_PER_MIN, draft.bySoil(Rates.FASTEST_DRAINED, Rates.FASTEST_DRAINED, 0.05));
    }

    @Override
    public void check(Plan plan, PlanCheck check) {
        check.slender("5.1").rateAtMost(Rates.FASTEST_DRAINED, rateClause(plan));
    }

    @Override
    public String rateClause(Plan plan) {
        return "5.3 b)";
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
        return Names.TRIAXIAL_CHANNELS;
    }

    @Override
    public RigNeeds needs(Plan plan) {
        UsualSoil soil = new UsualSoil(plan);
        return new RigNeeds(
                RigNeeds.Drive.compression(plan),
                soil.volumetricStrain() / 3,
                soil.compressiveStrengthKpa(),
                plan.maxBackPressureKpa(),
                Map.of(),
                Set.of(Names.BACK_PRESSURE_KPA, Names.PORE_PRESSURE_KPA),
                Set.of(RigNeeds.Feature.VOLUME_BY_CELL));
    }

    @Override
    public Forecast.Times usualTimes(Plan plan) {
        return Forecast.Times.saturated(plan);
    }

    @Override
    public FormLayout form() {
        return new FormLayout(FormLayout.CONSOLIDATION_STRESS, null, List.of(), false);
    }

    @Override
    public List<Text> describe(Plan plan) {
        return List.of(Text.phrase("plan.lateral_stress", Rounding.working(plan.consolidationStressKpa())));
    }

    @Override
    public LiveLayout live() {
        return new LiveLayout(
                LiveLayout.Mounting.IN_A_CELL,
                LiveLayout.TRIAXIAL_GAUGES,
                LiveLayout.SATURATED_PRESSURES,
                Set.of(),
                LiveLayout.COMPRESSION);
    }

    @Override
    public FileKinds files() {
        return new FileKinds(
                new DataSheet(
                        "B0524",
                        "土の圧密排水(CD)三軸圧縮試験",
                        DataSheet.Schema.TRIAXIAL,
                        TriaxialSheet::write,
                        new DataSheet.Consolidated()),
                ags -> ags.consolidated("CIDC", "Isotropically consolidated drained compression with pwp measurement"),
                FileKinds.consolidatedFields(
                        "after_consolidation.volume", "corrections.cell_expansion", "corrections.piston_intrusion"),
                FileKinds.triaxialChannels());
    }
}
