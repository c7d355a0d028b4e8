package org.sanjiku.standards.jgs0527;

import static java.util.Objects.requireNonNull;
import static org.sanjiku.standards.calc.Quantity.*;

import java.util.List;
import java.util.Set;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.conformance.Consolidating;
import org.sanjiku.standards.conformance.HeldPressures;
import org.sanjiku.standards.conformance.Recording;
import org.sanjiku.standards.conformance.Requirement;
import org.sanjiku.standards.conformance.Shearing;
import org.sanjiku.standards.method.Checks;
import org.sanjiku.standards.method.Item;
import org.sanjiku.standards.method.Layout;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.method.SharedFormulas;
import org.sanjiku.standards.reduction.Assessment;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Rates;
import org.sanjiku.standards.reduction.Recipe;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.SoilType;
import org.sanjiku.standards.reduction.Stage;

/** Clauses 6 and 7, with the extra items of the 1998 draft. */
public final class UnsaturatedTriaxial implements Method {
    /** 6.3 i) states no limit of strain. */
    private static final Recipe.Peak PEAK = new Recipe.Peak(AXIAL_STRAIN, DEVIATOR, FORCE, 100);
    /** 5.3 c) */
    private static final double GREATEST_INITIAL_SUCTION_KPA = 80;
    /** 4 h) */
    private static final double AIR_ENTRY_MARGIN = 1.2;

    @Override
    public String code() {
        return "JGS0527";
    }

    @Override
    public Set<Option> drainages() {
        return Set.of(Option.DRAINED, Option.UNDRAINED);
    }

    @Override
    public Recipe recipe(Setup setup) {
        Recipe recipe = SharedFormulas.basics(PEAK, "5.4", "5.5 d)", "JGS 0525 6.2");
        SharedFormulas.solidCylinder(recipe, setup, "6.1");

        Recipe.Part consolidation = recipe.consolidation;
        stressAndVolume(consolidation, setup, "6.2 a)");
        waterDrained(consolidation, "6.2 b)");
        consolidation.each.add("7 c)", "p_net = σ_rnet");
        consolidation.each.add("6.2 a)", "V = V_0 − ΔV");
        consolidation.each.add("6.2 b)", "w = (m_i − m_s − ΔV_w / 1000 × ρ_w) / m_s × 100");
        consolidation.each.add("6.2 c)", "e = V / 1000 × ρ_s / m_s − 1");
        consolidation.each.add(
                "6.2 d)", "S_r = (m_i − m_s − ΔV_w / 1000 × ρ_w) / (V / 1000 × ρ_s − m_s) × ρ_s / ρ_w × 100");
        consolidation.watch(SUCTION);
        recipe.shear.watch(SUCTION);
        recipe.consolidateInSteps(WATER_DRAINED, NET_LATERAL, SUCTION);
        SharedFormulas.afterConsolidation(recipe, "6.2");
        consolidation.atEnd.add("6.2", "ΔV_wc = ΔV_w", "w_c = w", "S_rc = w_c × ρ_s / (e_c × ρ_w)");
        consolidation.atEnd.add("7 c)", "u_ac = u_a", "s_c = s", "σ_rnetc = σ_rnet", "p_netc = p_net");

        stressAndVolume(recipe.shear, setup, "6.3 b)");
        SharedFormulas.axialForce(setup, "6.3 c)", recipe.shear);
        SharedFormulas.compressionWithVolumeChange(recipe, "6.3", "6.3 i)");
        if (drainage(setup) == Option.DRAINED) {
            waterDrained(recipe.shear, "6.3 d)");
            recipe.shear.each.add("6.3 d)", "w = (m_i − m_s − ΔV_wc / 1000 × ρ_w − ΔV_w / 1000 × ρ_w) / m_s × 100");
        } else {
            recipe.shear.each.add("5.5 b)", "w = w_c");
        }
        recipe.atPeak.add("6.3 d)", "w_f = w");
        recipe.atPeak.add("6.3 j)", "u_f = u", "s_f = u_a − u_f");
        recipe.atPeak.add("7 h)", "σ_rnetf = σ_r − u_a", "σ_anetf = q_max + σ_rnetf");
        return recipe;
    }

    private static void stressAndVolume(Recipe.Part part, Setup setup, String clause) {
        part.need(AIR_PRESSURE, PORE_PRESSURE);
        part.each.add("6.3 e)", "s = u_a − u");
        part.each.add("7 c)", "σ_rnet = σ_r − u_a");
        if (setup.has(Option.INNER_CELL)) {
            setup.require(Sentence.of("reduction.for.inner_cell"), INNER_CELL_AREA, PISTON_AREA);
            if (requireNonNull(setup.given().get(INNER_CELL_AREA)).number()
                    <= requireNonNull(setup.given().get(PISTON_AREA)).number()) {
                throw new InvalidInput(Sentence.of("reduction.inner_cell_area"));
            }
            part.need(LEVEL_FALL_GAUGE, DISPLACEMENT_GAUGE);
            part.atStart.add(clause, "D_p0 = D_p");
            part.each.add(clause, "ΔV = (D_p − D_p0) × (A − a) + ΔH × a");
        } else {
            SharedFormulas.volumeByBurette(part, clause);
        }
    }

    private static void waterDrained(Recipe.Part part, String clause) {
        part.need(WATER_GAUGE);
        part.atStart.add(clause, "v_w0 = v_w");
        part.each.add(clause, "ΔV_w = v_w − v_w0");
    }

    @Override
    public Checks checks(Reduced specimen) {
        boolean drained = drainage(specimen.setup()) == Option.DRAINED;
        HeldPressures pressures = new HeldPressures(specimen, "4 b)", 2);
        HeldPressures.From from = drained ? HeldPressures.From.LOADING : HeldPressures.From.LOADING_THEN_SHEAR;
        Checks checks =
                new Checks(specimen).judge(pressures.held(CELL_PRESSURE, from), pressures.held(AIR_PRESSURE, from));
        // The air shift moves two pressures, and each may be off by its tolerance.
        checks.judge(
                drained
                        ? pressures.held(PORE_PRESSURE, HeldPressures.From.SHEAR)
                        : new HeldPressures(specimen, "5.5 b)", 4).held(NET_LATERAL, HeldPressures.From.SHEAR));
        checks.judge(Recording.accuracy("4 d)–g)"), airEntry(specimen))
                .slenderness("5.2 a)")
                .judge(
                        initialSuction(specimen.results()),
                        Consolidating.isotropic(specimen, "5.4", Stage.CONSOLIDATION))
                .consolidationEnded("5.4 i)")
                .judge(Consolidating.volumeSettled(specimen, "5.4 i)"));
        if (drained) {
            checks.rateAtMost("JGS 0524 5.3 b)", Rates.FASTEST_DRAINED);
        } else {
            checks.judge(Shearing.undrained(specimen, "5.5 b)", WATER_GAUGE))
                    .rateAtMost("5.5 c)", SoilType.orSand(specimen.setup()).unsaturatedRate());
        }
        return checks.judge(Shearing.steadyRate(specimen, "5.5 c)"))
                .recorded("5.5 d)", false)
                .termination("5.5 e)", 3, 15, true);
    }

    /** The value is the greatest suction, which may be off by a gauge's error. */
    private static Assessment airEntry(Reduced specimen) {
        Ledger results = specimen.results();
        Ledger driest = specimen.extremes().get(SUCTION);
        if (driest == null || !results.has(AIR_ENTRY)) {
            return new Requirement("air_entry", "4 h)", Stage.SHEAR, false, Unit.KPA, "").notMeasurable();
        }
        double allowedKpa = results.number(AIR_ENTRY) / AIR_ENTRY_MARGIN;
        return new Requirement(
                        "air_entry",
                        "4 h)",
                        Stage.SHEAR,
                        false,
                        Unit.KPA,
                        "≤ " + SUCTION.rounding().format(allowedKpa))
                .judge(
                        driest.number(SUCTION) <= allowedKpa + Math.min(2, 0.01 * allowedKpa),
                        driest.reported(SUCTION),
                        null,
                        Finding.deviation("4 h)", "air_entry", results.reported(AIR_ENTRY), driest.reported(SUCTION)));
    }

    private static Assessment initialSuction(Ledger results) {
        Requirement requirement =
                new Requirement("initial_suction", "5.3 c)", Stage.SATURATION, false, Unit.KPA, "≤ 80");
        if (!results.has(INITIAL_SUCTION)) {
            return requirement.notMeasurable();
        }
        String suction = results.reported(INITIAL_SUCTION);
        return requirement.judge(
                results.number(INITIAL_SUCTION) <= GREATEST_INITIAL_SUCTION_KPA,
                suction,
                null,
                Finding.deviation("5.3 c)", "initial_suction", suction));
    }

    @Override
    public Layout layout(Option drainage) {
        boolean drained = drainage == Option.DRAINED;
        Layout layout = new Layout()
                .preparation("7", START_HEIGHT, START_DIAMETER, START_VOLUME)
                .required("7 b)", WET_MASS, INITIAL_WATER_CONTENT, INITIAL_VOID_RATIO, INITIAL_SATURATION)
                .optional("7 b)", INITIAL_SUCTION)
                .optional("", FINAL_WET_MASS, TOP_WATER_CONTENT, MIDDLE_WATER_CONTENT, BOTTOM_WATER_CONTENT)
                .required("", DRY_MASS)
                .section("consolidation")
                .choice("", "suction", null, Option.PRESSURE_METHOD, Option.SUCTION_METHOD)
                .required("", CONSOLIDATION_CELL, CONSOLIDATION_AIR)
                .required("7 c)", CONSOLIDATION_SUCTION, CONSOLIDATION_NET, CONSOLIDATION_MEAN_NET)
                .optional("", CONSOLIDATION_DURATION, CONSOLIDATION_TIME)
                .required("7 d)", CONSOLIDATION_WATER, CONSOLIDATION_VOLUME_CHANGE, CONSOLIDATION_HEIGHT_CHANGE)
                .required("", CONSOLIDATED_HEIGHT, CONSOLIDATED_VOLUME, CONSOLIDATED_AREA)
                .optional(
                        "",
                        CONSOLIDATED_DRY_DENSITY,
                        CONSOLIDATED_WATER_CONTENT,
                        CONSOLIDATED_VOID_RATIO,
                        CONSOLIDATED_SATURATION)
                .add(new Item.Steps(
                        "7 d)",
                        List.of(CELL_PRESSURE, AIR_PRESSURE, MEAN_NET, SUCTION, WATER_CONTENT, VOID_RATIO, SATURATION)))
                .add(new Item.StepPlot("7 c)", NET_LATERAL, SUCTION, true))
                .add(new Item.Construction("7 d)"))
                .logTimePlot("7 d)", WATER_DRAINED, true)
                .logTimePlot("7 d)", VOLUME_CHANGE, true)
                .logTimePlot("7 d)", HEIGHT_CHANGE, true);
        List<Quantity> state = List.of(WATER_CONTENT, VOID_RATIO, SATURATION);
        state.forEach(y -> layout.logTimePlot("7 d)", y, false));
        state.forEach(y -> layout.add(new Item.StepPlot("7 d)", MEAN_NET, y, false)));
        state.forEach(y -> layout.add(new Item.StepPlot("7 d)", SUCTION, y, false)));
        return layout.section("shear")
                .choice("7 e)", "drainage", null, Option.DRAINED, Option.UNDRAINED)
                .required("7 e)", STRAIN_RATE)
                .required("7 h)", COMPRESSIVE_STRENGTH)
                .required("7 e) h)", FAILURE_NET_LATERAL)
                .required("7 h)", FAILURE_SUCTION)
                .required("", FAILURE_STRAIN, "ε_af")
                .required("", FAILURE_VOLUMETRIC_STRAIN, FAILURE_PORE)
                .optional("", FAILURE_WATER_CONTENT)
                .plot("7 f)", Stage.SHEAR, AXIAL_STRAIN, DEVIATOR)
                .plot("7 f)", Stage.SHEAR, AXIAL_STRAIN, VOLUMETRIC_STRAIN)
                .plot("7 f)", Stage.SHEAR, AXIAL_STRAIN, drained ? WATER_CONTENT : SUCTION)
                .failure("7 g)")
                .section("strength")
                .add(new Item.Circles(
                        "7 i)",
                        "net",
                        "_net",
                        FAILURE_NET_LATERAL,
                        FAILURE_NET_AXIAL,
                        CONSOLIDATION_NET,
                        drained ? FAILURE_SUCTION : null,
                        FAILURE_SUCTION))
                .add(new Item.Summary(
                        "7 i)",
                        FAILURE_NET_LATERAL,
                        COMPRESSIVE_STRENGTH,
                        drained ? FAILURE_SUCTION : CONSOLIDATION_SUCTION))
                .add(new Item.Summary("7 i)", FAILURE_SUCTION, COMPRESSIVE_STRENGTH, FAILURE_NET_LATERAL))
                .notes("7 j)", "7 k)")
                .choice("7 k)", "volume", Option.VOLUME_GAUGE, Option.INNER_CELL)
                .optional("7 k)", AIR_ENTRY, WATER_DENSITY);
    }
}
