package org.sanjiku.standards.jgs0522;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.delivery.DataSheet;
import org.sanjiku.standards.delivery.FileKinds;
import org.sanjiku.standards.jgs0524.CdMethod;
import org.sanjiku.standards.jgs0524.TriaxialSheet;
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

/** JGS 0522 and 0523: consolidated-undrained triaxial compression. Their texts are not at hand, so they are held to JGS 0524 and 0525. */
public abstract class CuMethod implements RunnableMethod {

    private static final MethodFacts FACTS =
            new MethodFacts(CdMethod.ACCURACY, MethodFacts.PoreFluid.WATER, true, 1000);
    private static final Set<Setting> SETTINGS = Setting.loggingAnd(
            Setting.BACK_PRESSURE_KPA,
            Setting.MAX_BACK_PRESSURE_KPA,
            Setting.TARGET_B,
            Setting.STRAIN_RATE_PCT_PER_MIN);

    private final Method method;
    private final boolean porePressure;

    /** JGS 0522. */
    public static final class WithoutPorePressure extends CuMethod {
        public WithoutPorePressure() {
            super(false);
        }
    }

    /** JGS 0523. */
    public static final class WithPorePressure extends CuMethod {
        public WithPorePressure() {
            super(true);
        }
    }

    private CuMethod(boolean porePressure) {
        this.porePressure = porePressure;
        method = new CuTriaxial(porePressure);
    }

    @Override
    public Method method() {
        return method;
    }

    @Override
    public MethodFacts facts() {
        return FACTS;
    }

    @Override
    public Procedure procedure() {
        return CuProcedure.PROCEDURE;
    }

    @Override
    public Set<Setting> settings() {
        return SETTINGS;
    }

    @Override
    public void complete(PlanDraft draft) {
        draft.setDefault(Setting.STRAIN_RATE_PCT_PER_MIN, draft.soil().undrainedRate());
    }

    @Override
    public void check(Plan plan, PlanCheck check) {
        check.slender("JGS 0524 5.1");
    }

    @Override
    public String rateClause(Plan plan) {
        return "JGS 0525 5.4 c)";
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
                porePressure
                        ? Set.of(Names.BACK_PRESSURE_KPA)
                        : Set.of(Names.BACK_PRESSURE_KPA, Names.PORE_PRESSURE_KPA),
                Set.of());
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
                        porePressure ? "B0523" : "B0522",
                        porePressure ? "土の圧密非排水(CUb)三軸圧縮試験" : "土の圧密非排水(CU)三軸圧縮試験",
                        DataSheet.Schema.TRIAXIAL,
                        TriaxialSheet::write,
                        new DataSheet.Consolidated()),
                ags -> ags.consolidated(
                        porePressure ? "CIUC" : "CIU",
                        "Isotropically consolidated undrained compression " + (porePressure ? "with" : "without")
                                + " pwp measurement"),
                FileKinds.consolidatedFields("after_consolidation.volume"),
                FileKinds.triaxialChannels());
    }
}
