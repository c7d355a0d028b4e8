package org.sanjiku.standards.jgs0525;

import static org.sanjiku.standards.calc.Quantity.*;

import java.util.List;
import java.util.Set;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.conformance.Consolidating;
import org.sanjiku.standards.conformance.HeldPressures;
import org.sanjiku.standards.conformance.Recording;
import org.sanjiku.standards.conformance.Shearing;
import org.sanjiku.standards.method.Checks;
import org.sanjiku.standards.method.Item;
import org.sanjiku.standards.method.Layout;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.method.SharedFormulas;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Rates;
import org.sanjiku.standards.reduction.Recipe;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.SoilType;
import org.sanjiku.standards.reduction.Stage;

/** Clauses 6 and 7. */
public final class K0Triaxial implements Method {
    @Override
    public String code() {
        return "JGS0525";
    }

    @Override
    public Set<Option> drainages() {
        return Set.of(Option.UNDRAINED);
    }

    @Override
    public Recipe recipe(Setup setup) {
        Recipe recipe = SharedFormulas.basics(SharedFormulas.COMPRESSION, "5.3 c)", "5.4 d)", "6.2");
        SharedFormulas.solidCylinder(recipe, setup, "6.1");
        SharedFormulas.axialForce(setup, "6.3 g)", recipe.consolidation, recipe.shear);
        Recipe.Part consolidation = recipe.consolidation;
        consolidation.need(VOLUME_GAUGE, BACK_PRESSURE, PORE_PRESSURE);
        consolidation.each.add(
                "5.3 b)",
                setup.has(FILTER_COMPRESSION) ? "ΔV = v − v_0 − k_f × ((σ_r − u_b) − (σ_r0 − u_b0))" : "ΔV = v − v_0");
        consolidation.each.add("6.3 a)", "V = V_0 − ΔV");
        consolidation.each.add("6.3 b)", "H = H_0 − ΔH");
        consolidation.each.add("6.3 d)", "ε_a = ΔH / H_0 × 100");
        consolidation.each.add("6.3 e)", "ε_v = ΔV / V_0 × 100");
        lateralStrain(consolidation, setup);
        consolidation.each.add("6.3 g)", "q = P_n / (V / H) × 1000", "σ_a = σ_r + q");
        consolidation.each.add("7 f)", "σ_ab = σ_a − u_b", "σ_rb = σ_r − u_b", "K_t = σ_rb / σ_ab");
        consolidation.watch(LATERAL_STRAIN);
        boolean axialLeads = setup.has(Option.K0_METHOD_1) || setup.has(Option.K0_METHOD_3);
        recipe.consolidateInSteps(VOLUME_CHANGE, axialLeads ? AXIAL_OVER_BACK : LATERAL_OVER_BACK);
        SharedFormulas.afterConsolidation(recipe, "6.3");
        consolidation.atEnd.add("6.3 f)", "ε_rc = ε_r");
        consolidation.atEnd.add("6.3 g)", "u_bc = u_b", "σ′_rc = σ_rc − u", "σ′_ac = P_n / A_c × 1000 + σ′_rc");
        consolidation.atEnd.add("6.3 h)", "K_0 = σ′_rc / σ′_ac");
        SharedFormulas.undrainedCompression(recipe, "");
        SharedFormulas.effectiveStresses(recipe, "");
        recipe.atPeak.add("6.4 e)", "s_u = q_max / 2", "n = s_u / σ′_ac");
        return recipe;
    }

    /** The three ways of 5.3 b). */
    private static void lateralStrain(Recipe.Part part, Setup setup) {
        if (setup.has(Option.DUAL_CELL)) {
            setup.require(Sentence.of("reduction.for.dual_cell"), PISTON_AREA, WATER_SURFACE_AREA);
            part.need(LEVEL_RISE_GAUGE);
            part.atStart.add("5.3 b)", "h_w0 = h_w");
            part.each.add("5.3 b)", "ε_r = ((a × ΔH − A_w × (h_w − h_w0)) − A_0 × ΔH) / (2 × V_0) × 100");
        } else if (setup.has(Option.DIRECT_LATERAL)) {
            part.need(LATERAL_GAUGE);
            part.atStart.add("6.3 f)", "d_0 = d");
            part.each.add("6.3 f)", "ε_r = (d − d_0) / D_0 × 100");
        } else {
            part.each.add("6.3 f)", "ε_r = (ε_v − ε_a) / 2");
        }
    }

    @Override
    public Checks checks(Reduced specimen) {
        Setup setup = specimen.setup();
        HeldPressures pressures = new HeldPressures(specimen, "4.1 b)", 2);
        boolean cellLeads = setup.has(Option.K0_METHOD_2) || setup.has(Option.K0_METHOD_4);
        Checks checks = new Checks(specimen)
                .judge(
                        pressures.held(
                                Quantity.CELL_PRESSURE,
                                cellLeads ? HeldPressures.From.LOADING : HeldPressures.From.SHEAR),
                        pressures.backPressure(false),
                        Recording.accuracy("4.1 d)–g)"))
                .slenderness("5.1")
                .judge(
                        Consolidating.isotropic(specimen, "5.2 b)", Stage.B_CHECK),
                        Consolidating.bStep(specimen),
                        Consolidating.lateralStrain(specimen));
        if (setup.has(Option.K0_METHOD_3) || setup.has(Option.K0_METHOD_4)) {
            checks.judge(Consolidating.stages(specimen));
        }
        return checks.consolidationEnded("5.3 c)")
                .judge(Shearing.undrained(specimen, "5.4 b)", VOLUME_GAUGE))
                .rateAtMost("5.4 c)", Rates.ABOUT * SoilType.orSand(setup).undrainedRate())
                .judge(Shearing.steadyRate(specimen, "5.4 c)"))
                .recorded("5.4 d)", false)
                .termination("5.4 e)", 3, 15, true);
    }

    @Override
    public Layout layout(Option drainage) {
        return new Layout()
                .preparation("7", START_HEIGHT, START_DIAMETER, START_VOLUME)
                .optional("", WET_MASS)
                .optional("7 d)", B_STRESS_INCREASE, B_PORE_INCREASE)
                .required("7 d)", B_VALUE, B_SETTLING_TIME)
                .section("consolidation")
                .choice(
                        "7 e)",
                        "loading",
                        null,
                        Option.K0_METHOD_1,
                        Option.K0_METHOD_2,
                        Option.K0_METHOD_3,
                        Option.K0_METHOD_4)
                .choice("", "lateral_strain", Option.BURETTE, Option.DUAL_CELL, Option.DIRECT_LATERAL)
                .optional("", Detail.DRAINAGE_PATH)
                .required("", CONSOLIDATION_CELL)
                .required("7 c)", CONSOLIDATION_BACK)
                .required("7 j)", AXIAL_CONSOLIDATION, LATERAL_CONSOLIDATION, K0)
                .optional("", CONSOLIDATION_DURATION, CONSOLIDATION_TIME)
                .required("7 f)", CONSOLIDATION_VOLUME_CHANGE, CONSOLIDATION_HEIGHT_CHANGE)
                .required("", CONSOLIDATION_LATERAL_STRAIN, CONSOLIDATED_HEIGHT, CONSOLIDATED_VOLUME, CONSOLIDATED_AREA)
                .required("7 g)", DRY_MASS, CONSOLIDATED_DRY_DENSITY)
                .optional("7 g)", CONSOLIDATED_VOID_RATIO)
                .add(new Item.Steps(
                        "7 e)", List.of(ELAPSED, AXIAL_OVER_BACK, LATERAL_OVER_BACK, VOLUME_CHANGE, HEIGHT_CHANGE)))
                .plot("7 f)", Stage.CONSOLIDATION, ELAPSED, VOLUME_CHANGE)
                .plot("7 f)", Stage.CONSOLIDATION, ELAPSED, HEIGHT_CHANGE)
                .plot("7 f)", Stage.CONSOLIDATION, ELAPSED, AXIAL_OVER_BACK)
                .plot("7 f)", Stage.CONSOLIDATION, ELAPSED, LATERAL_OVER_BACK)
                .plot("7 h)", Stage.CONSOLIDATION, ELAPSED, LOADING_RATIO)
                .plot("7 h)", Stage.CONSOLIDATION, ELAPSED, LATERAL_STRAIN)
                .plot("7 i)", Stage.CONSOLIDATION, AXIAL_OVER_BACK, LOADING_RATIO)
                .plot("", Stage.CONSOLIDATION, AXIAL_OVER_BACK, LATERAL_STRAIN)
                .add(new Item.Construction(""))
                .section("shear")
                .required("7 k)", STRAIN_RATE)
                .required("7 l)", COMPRESSIVE_STRENGTH, FAILURE_STRAIN)
                .required("", FAILURE_PORE)
                .required("7 o)", FAILURE_EFFECTIVE_MAJOR, "σ′_af")
                .required("7 o)", FAILURE_EFFECTIVE_MINOR, "σ′_rf")
                .required("7 o)", UNDRAINED_STRENGTH, STRENGTH_RATIO)
                .required("7 o)", GREATEST_RATIO, "(σ′_a/σ′_r)_max")
                .optional("7 o)", GREATEST_RATIO_STRAIN)
                .required("7 o)", GREATEST_RATIO_MAJOR, "σ′_a")
                .required("7 o)", GREATEST_RATIO_MINOR, "σ′_r")
                .plot("7 l)", Stage.SHEAR, AXIAL_STRAIN, DEVIATOR)
                .plot("7 l)", Stage.SHEAR, AXIAL_STRAIN, EXCESS_PORE)
                .plot("7 m)", Stage.SHEAR, MEAN_EFFECTIVE, DEVIATOR)
                .plot("7 m)", Stage.SHEAR, CIRCLE_CENTRE, CIRCLE_RADIUS)
                .failure("7 n)")
                .section("strength")
                .add(new Item.Circles(
                        "",
                        "effective",
                        "′",
                        FAILURE_EFFECTIVE_MINOR,
                        FAILURE_EFFECTIVE_MAJOR,
                        AXIAL_CONSOLIDATION,
                        null,
                        null))
                .add(new Item.Summary("7 p)", AXIAL_CONSOLIDATION, UNDRAINED_STRENGTH, null))
                .notes("7 q)", "7 r)");
    }
}
