package org.sanjiku.standards.jgs0511;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.delivery.FileKinds;
import org.sanjiku.standards.jgs0524.CdMethod;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.Compression;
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
import org.sanjiku.standards.procedure.UnconsolidatedShear;
import org.sanjiku.standards.procedure.Unloading;
import org.sanjiku.standards.procedure.ZeroGauges;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Rates;

/** JGS 0511 on a rig, which needs only a load cell, a displacement gauge and a motor. Its gauges are held to the accuracy of JGS 0524. */
public final class UnconfinedMethod implements RunnableMethod {
    /** What a stiff clay bears. */
    private static final double USUAL_STRENGTH_KPA = 300;

    private static final Procedure PROCEDURE = Procedure.of(
            List.of(new ZeroGauges()),
            UnconsolidatedShear.steps(new Compression(UnconfinedCompression.STANDARD, UnconfinedCompression.END)),
            Unloading.axialOnly());
    private static final Method METHOD = new UnconfinedCompression();
    private static final MethodFacts FACTS =
            new MethodFacts(CdMethod.ACCURACY, MethodFacts.PoreFluid.SEALED, false, 1000);
    private static final Set<Setting> SETTINGS =
            Set.of(Setting.STRAIN_RATE_PCT_PER_MIN, Setting.LOG_SHEAR_S, Setting.LOG_SHEAR_PCT, Setting.REMOULDED);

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
        return PROCEDURE;
    }

    @Override
    public Set<Setting> settings() {
        return SETTINGS;
    }

    @Override
    public void complete(PlanDraft draft) {
        draft.setDefault(Setting.STRAIN_RATE_PCT_PER_MIN, UnconfinedCompression.RATE_PCT_PER_MIN);
        draft.choose(Setting.REMOULDED);
    }

    @Override
    public void check(Plan plan, PlanCheck check) {
        check.proportions(UnconfinedCompression.PROPORTIONS, UnconfinedCompression.STANDARD)
                .require(
                        !plan.has(Option.SAND),
                        "soil",
                        Sentence.of("jgs0511.cohesive_only"),
                        UnconfinedCompression.STANDARD)
                .rateAtMost(Rates.ABOUT * UnconfinedCompression.RATE_PCT_PER_MIN, rateClause(plan));
    }

    @Override
    public String rateClause(Plan plan) {
        return UnconfinedCompression.STANDARD;
    }

    @Override
    public double leastLateralKpa(Plan plan) {
        return 0;
    }

    @Override
    public double seatingStressKpa(Plan plan) {
        return 0;
    }

    @Override
    public List<String> channels(Plan plan) {
        return List.of(Names.AXIAL_LOAD_N, Names.AXIAL_DISPLACEMENT_MM);
    }

    @Override
    public RigNeeds needs(Plan plan) {
        return new RigNeeds(RigNeeds.Drive.compression(plan), 0, USUAL_STRENGTH_KPA, 0, Map.of(), Set.of(), Set.of());
    }

    @Override
    public Forecast.Times usualTimes(Plan plan) {
        return new Forecast.Times(1, 0, 0, 1);
    }

    @Override
    public FormLayout form() {
        return new FormLayout(null, "form.remoulded_hint", List.of(), false);
    }

    @Override
    public List<Text> describe(Plan plan) {
        return plan.has(Option.REMOULDED)
                ? List.of(Text.phrase("plan.unconfined"), Text.phrase("plan.remoulded"))
                : List.of(Text.phrase("plan.unconfined"));
    }

    @Override
    public LiveLayout live() {
        return new LiveLayout(
                LiveLayout.Mounting.withHint(Text.phrase("run.platen_hint")),
                Set.of(Names.AXIAL_LOAD_N, Names.AXIAL_DISPLACEMENT_MM),
                List.of(),
                Set.of(),
                List.of(
                        new LiveLayout.Shown(Text.phrase("run.axial_strain"), Quantity.AXIAL_STRAIN, 2),
                        new LiveLayout.Shown(Quantity.COMPRESSIVE_STRESS.title(), Quantity.COMPRESSIVE_STRESS, 1)));
    }

    @Override
    public FileKinds files() {
        return UnconfinedFiles.KINDS;
    }
}
