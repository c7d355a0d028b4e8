package org.sanjiku.standards.jgs0521;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.delivery.FileKinds;
import org.sanjiku.standards.jgs0524.CdMethod;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.Commands;
import org.sanjiku.standards.procedure.Compression;
import org.sanjiku.standards.procedure.Docking;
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
import org.sanjiku.standards.procedure.UsualSoil;
import org.sanjiku.standards.procedure.ZeroGauges;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Rates;

/** JGS 0521 on a rig. Its gauges are held to the accuracy of JGS 0524. */
public final class UuMethod implements RunnableMethod {
    /** What a stiff clay bears, whatever the cell pressure. */
    private static final double USUAL_STRENGTH_KPA = 300;

    private static final Procedure PROCEDURE = Procedure.of(
            List.of(new ZeroGauges(), Docking.lifting(), new Confining()),
            UnconsolidatedShear.steps(new Compression(UuTriaxial.STANDARD, UuTriaxial.END)),
            Unloading.steps());
    private static final Method METHOD = new UuTriaxial();
    private static final MethodFacts FACTS =
            new MethodFacts(CdMethod.ACCURACY, MethodFacts.PoreFluid.SEALED, false, 1000);
    private static final Set<Setting> SETTINGS =
            Set.of(Setting.STRAIN_RATE_PCT_PER_MIN, Setting.LOG_SHEAR_S, Setting.LOG_SHEAR_PCT);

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
        draft.setDefault(Setting.STRAIN_RATE_PCT_PER_MIN, UuTriaxial.RATE_PCT_PER_MIN);
    }

    @Override
    public void check(Plan plan, PlanCheck check) {
        check.proportions(UuTriaxial.PROPORTIONS, UuTriaxial.STANDARD)
                .rateAtMost(Rates.ABOUT * UuTriaxial.RATE_PCT_PER_MIN, rateClause(plan));
    }

    @Override
    public String rateClause(Plan plan) {
        return UuTriaxial.STANDARD;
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
        return List.of(Names.CELL_PRESSURE_KPA, Names.AXIAL_LOAD_N, Names.AXIAL_DISPLACEMENT_MM);
    }

    @Override
    public RigNeeds needs(Plan plan) {
        // Only a sand gains much strength from the cell pressure. A soil that holds air shortens a little under it.
        double strengthKpa = plan.has(Option.SAND)
                ? Math.max(USUAL_STRENGTH_KPA, new UsualSoil(plan).compressiveStrengthKpa())
                : USUAL_STRENGTH_KPA;
        return new RigNeeds(RigNeeds.Drive.compression(plan), 0.01, strengthKpa, 0, Map.of(), Set.of(), Set.of());
    }

    @Override
    public Forecast.Times usualTimes(Plan plan) {
        double rampMin = plan.consolidationStressKpa() / Commands.PRESSURE_RATE_KPA_PER_MIN;
        return new Forecast.Times(1, rampMin + Confining.HOLD_MIN, 0, rampMin + 1);
    }

    @Override
    public FormLayout form() {
        return new FormLayout("form.cell_pressure", null, List.of(), false);
    }

    @Override
    public List<Text> describe(Plan plan) {
        return List.of(Text.phrase("plan.cell_pressure", Rounding.working(plan.consolidationStressKpa())));
    }

    @Override
    public LiveLayout live() {
        return new LiveLayout(
                LiveLayout.Mounting.IN_A_CELL,
                Set.of(Names.CELL_PRESSURE_KPA, Names.AXIAL_LOAD_N, Names.AXIAL_DISPLACEMENT_MM),
                List.of(Quantity.CELL_PRESSURE),
                Set.of(),
                LiveLayout.COMPRESSION);
    }

    @Override
    public FileKinds files() {
        return UuFiles.KINDS;
    }
}
