package org.sanjiku.standards.jgs0527;

import static org.sanjiku.standards.procedure.Setting.AIR_ENTRY_KPA;
import static org.sanjiku.standards.procedure.Setting.AIR_SHIFT_KPA;
import static org.sanjiku.standards.procedure.Setting.INNER_CELL_AREA_MM2;
import static org.sanjiku.standards.procedure.Setting.PISTON_AREA_MM2;
import static org.sanjiku.standards.procedure.Setting.SUCTION_KPA;

import java.util.ArrayList;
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
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Rates;

/** JGS 0527: triaxial compression of an unsaturated soil. */
public final class UnsaturatedMethod implements RunnableMethod {
    /** Water cavitates in a line that is drawn further below the atmosphere. */
    private static final double GREATEST_VACUUM_KPA = 80;

    /** The suction and the net stress each wait half an hour in every step. */
    private static final double STEP_MIN = 70;

    private static final Method METHOD = new UnsaturatedTriaxial();
    private static final MethodFacts FACTS = new MethodFacts(
            new MethodFacts.Accuracy("JGS 0527 4", 0.001, 0.001, 2), MethodFacts.PoreFluid.AIR, false, 1000);
    private static final Set<Setting> SETTINGS = Setting.loggingAnd(
            Setting.FAILURE_STRAIN_PCT,
            Setting.STRAIN_RATE_PCT_PER_MIN,
            Setting.LOAD_STEPS,
            SUCTION_KPA,
            AIR_ENTRY_KPA,
            AIR_SHIFT_KPA,
            INNER_CELL_AREA_MM2,
            PISTON_AREA_MM2);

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
        return UnsaturatedProcedure.PROCEDURE;
    }

    @Override
    public Set<Setting> settings() {
        return SETTINGS;
    }

    @Override
    public void complete(PlanDraft draft) {
        boolean vacuum = draft.has(Option.SUCTION_METHOD);
        draft.add(vacuum ? Option.SUCTION_METHOD : Option.PRESSURE_METHOD);
        draft.setDefault(SUCTION_KPA, draft.bySoil(vacuum ? 70 : 100, 50, 20));
        draft.require(
                !vacuum || draft.get(SUCTION_KPA) <= GREATEST_VACUUM_KPA,
                SUCTION_KPA,
                Sentence.of("jgs0527.cavitates"));
        draft.require(draft.has(AIR_ENTRY_KPA), AIR_ENTRY_KPA, Sentence.of("jgs0527.air_entry_needed"));
        draft.setDefault(Setting.LOAD_STEPS, 2);
        draft.setDefault(Setting.STRAIN_RATE_PCT_PER_MIN, draft.soil().unsaturatedRate());
        if (draft.has(Option.UNDRAINED)) {
            draft.setDefault(AIR_SHIFT_KPA, 50 + (vacuum ? draft.get(SUCTION_KPA) : 0));
        } else {
            draft.require(!draft.has(AIR_SHIFT_KPA), AIR_SHIFT_KPA, Sentence.of("jgs0527.only_undrained"));
        }
        if (draft.has(INNER_CELL_AREA_MM2) || draft.has(PISTON_AREA_MM2)) {
            draft.require(draft.has(PISTON_AREA_MM2), PISTON_AREA_MM2, Sentence.of("jgs0527.piston_needed"));
            draft.require(
                    draft.has(INNER_CELL_AREA_MM2) && draft.get(INNER_CELL_AREA_MM2) > draft.get(PISTON_AREA_MM2),
                    INNER_CELL_AREA_MM2,
                    Sentence.of("jgs0527.small_inner_cell"));
            draft.add(Option.INNER_CELL);
        }
    }

    @Override
    public void check(Plan plan, PlanCheck check) {
        double leastKpa = 1.2 * plan.setting(SUCTION_KPA);
        check.slender("5.2 a)")
                .require(
                        plan.setting(AIR_ENTRY_KPA) >= leastKpa - 1e-9,
                        AIR_ENTRY_KPA.key(),
                        Sentence.of("jgs0527.low_air_entry", Rounding.working(leastKpa)),
                        "4 h)")
                .rateAtMost(
                        plan.drained() ? Rates.FASTEST_DRAINED : check.soil().unsaturatedRate(),
                        plan.drained() ? "JGS 0524 5.3 b)" : rateClause(plan));
    }

    @Override
    public String rateClause(Plan plan) {
        return "5.5 c)";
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
        List<String> channels = new ArrayList<>(Names.TRIAXIAL_CHANNELS);
        channels.set(channels.indexOf(Names.BACK_PRESSURE_KPA), Names.AIR_PRESSURE_KPA);
        if (plan.has(Option.INNER_CELL)) {
            channels.set(channels.indexOf(Names.VOLUME_CHANGE_MM3), Names.INNER_CELL_FALL_MM);
        }
        channels.add(Names.WATER_DRAINED_MM3);
        return channels;
    }

    @Override
    public RigNeeds needs(Plan plan) {
        UsualSoil soil = new UsualSoil(plan);
        boolean vacuum = plan.has(Option.SUCTION_METHOD);
        double suctionKpa = plan.setting(SUCTION_KPA);
        return new RigNeeds(
                RigNeeds.Drive.compression(plan),
                soil.volumetricStrain() / 3,
                soil.compressiveStrengthKpa(),
                (vacuum ? 0 : suctionKpa) + plan.setting(AIR_SHIFT_KPA, 0),
                vacuum ? Map.of(Names.VACUUM_REGULATOR, suctionKpa) : Map.of(),
                Set.of(),
                Set.of());
    }

    @Override
    public Forecast.Times usualTimes(Plan plan) {
        return Forecast.Times.consolidated(plan.steps() * STEP_MIN, new UsualSoil(plan).consolidationMin(90, 45, 20));
    }

    @Override
    public FormLayout form() {
        return new FormLayout(FormLayout.CONSOLIDATION_STRESS, "schedule.net_stress_hint", List.of(), true);
    }

    @Override
    public List<Text> describe(Plan plan) {
        String suction = Rounding.working(plan.setting(SUCTION_KPA));
        return List.of(
                Text.phrase("plan.net_stress", Rounding.working(plan.consolidationStressKpa())),
                plan.has(Option.SUCTION_METHOD)
                        ? Text.phrase("plan.suction_by_vacuum", suction)
                        : Text.phrase("plan.suction_by_air", suction));
    }

    @Override
    public LiveLayout live() {
        return new LiveLayout(
                new LiveLayout.Mounting(
                        Text.phrase("event.prepare"),
                        Text.phrase("run.prepare_hint"),
                        Text.phrase("run.begin_preparation"),
                        Text.phrase("event.begun")),
                LiveLayout.TRIAXIAL_GAUGES,
                List.of(Quantity.CELL_PRESSURE, Quantity.AIR_PRESSURE, Quantity.PORE_PRESSURE),
                Set.of(),
                LiveLayout.COMPRESSION);
    }

    @Override
    public FileKinds files() {
        return new FileKinds(
                new DataSheet(
                        "B0527",
                        "不飽和土の三軸圧縮試験",
                        new DataSheet.Schema("不飽和土の三軸圧縮試験データシート情報", "B0527", "03"),
                        UnsaturatedSheet::write,
                        UnsaturatedSheet.reading()),
                ags -> ags.consolidated(
                        ags.series().drainage() == Option.DRAINED ? "UNSATD" : "UNSATU",
                        "Unsaturated compression, " + ags.series().drainage() + " for pore water"),
                FileKinds.consolidatedFields("inner_cell.", "air_entry", "suction_method", "specimen.initial_suction"),
                FileKinds.triaxialChannels(Quantity.AIR_PRESSURE, Quantity.WATER_GAUGE, Quantity.LEVEL_FALL_GAUGE));
    }
}
