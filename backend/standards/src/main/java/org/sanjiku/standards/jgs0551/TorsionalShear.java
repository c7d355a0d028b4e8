package org.sanjiku.standards.jgs0551;

import static org.sanjiku.standards.calc.Quantity.*;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Stresses;
import org.sanjiku.standards.conformance.Consolidating;
import org.sanjiku.standards.conformance.HeldPressures;
import org.sanjiku.standards.conformance.Recording;
import org.sanjiku.standards.conformance.Shearing;
import org.sanjiku.standards.method.Checks;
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

/** Clause 6, and the checks of clause 5. */
public final class TorsionalShear implements Method {
    private static final double LIMIT_PCT = 22.5;
    private static final Recipe.Peak PEAK = new Recipe.Peak(SHEAR_STRAIN, SHEAR_STRESS, TORQUE, LIMIT_PCT);

    @Override
    public String code() {
        return "JGS0551";
    }

    @Override
    public Set<Option> drainages() {
        return Set.of(Option.DRAINED, Option.UNDRAINED);
    }

    @Override
    public Recipe recipe(Setup setup) {
        setup.require(
                Sentence.of("reduction.for.hollow_cylinder"), INITIAL_DIAMETER, INITIAL_INNER_DIAMETER, INITIAL_HEIGHT);
        if (setup.has(MEMBRANE_MODULUS) || setup.has(MEMBRANE_THICKNESS)) {
            setup.require(Sentence.of("reduction.for.membrane"), MEMBRANE_MODULUS, MEMBRANE_THICKNESS);
        }
        Recipe recipe = SharedFormulas.basics(PEAK, "5.3", "5.4", "6.2");
        recipe.before.add("6.1 a)", "V_i = π / 4 × (D_i² − D_ii²) × H_i");
        SharedFormulas.beforeConsolidation(recipe, setup, "6.1");
        recipe.before.add(
                "6.1 c)",
                "D_o0 = D_i × √((1 − ΔV_i / V_i) / (1 − ΔH_i / H_i))",
                "D_i0 = D_ii × √((1 − ΔV_i / V_i) / (1 − ΔH_i / H_i))");
        SharedFormulas.axialForce(setup, "6.4 a) 7)", recipe.consolidation, recipe.shear);
        consolidation(recipe, setup);
        shear(recipe, setup, drainage(setup) == Option.DRAINED);
        return recipe;
    }

    private static void consolidation(Recipe recipe, Setup setup) {
        Recipe.Part part = recipe.consolidation;
        SharedFormulas.volumeByBurette(part, "5.3");
        SharedFormulas.consolidationStress(recipe, "3.10");
        part.each.add(
                "6.4 a) 10)",
                "σ_a = σ_r + P_n / ((V_0 − ΔV) / (H_0 − ΔH)) × 1000",
                "σ_ab = σ_a − u_b",
                "σ_rb = σ_r − u_b");
        recipe.consolidateInSteps(VOLUME_CHANGE, LATERAL_OVER_BACK, AXIAL_OVER_BACK);
        SharedFormulas.afterConsolidation(recipe, "6.3");
        if (setup.has(Option.HOLLOW_VOLUME)) {
            for (Recipe.Part measured : List.of(part, recipe.shear)) {
                measured.need(HOLLOW_GAUGE);
                measured.atStart.add("6", "v_h0 = v_h");
            }
            part.atEnd.add(
                    "6",
                    "V_hc = π / 4 × D_i0² × H_0 − (v_h − v_h0)",
                    "D_oc = 2 × √((V_c + V_hc) / (π × H_c))",
                    "D_ic = 2 × √(V_hc / (π × H_c))");
        } else {
            part.atEnd.add(
                    "6.3 d)",
                    "D_oc = D_o0 × √((1 − ΔV_c / V_0) / (1 − ΔH_c / H_0))",
                    "D_ic = D_i0 × √((1 − ΔV_c / V_0) / (1 − ΔH_c / H_0))");
        }
        part.atEnd.add("6.3 e)", "D_rc = (e_max − e_c) / (e_max − e_min) × 100");
        part.atEnd.add("3.5", "σ_ic = σ_in", "σ_ic = σ_rc");
        part.atEnd.add("6.4 a) 10)", "σ_ac = σ_rc + P_n / A_c × 1000", "σ′_ac = σ_ac − u_bc");
        part.atEnd.add("7.1 g)", "K = σ′_rc / σ′_ac");
    }

    /** 6.4 b) is 6.4 a) with no change of volume, and its items numbered one lower from the third on. */
    private static void shear(Recipe recipe, Setup setup, boolean drained) {
        IntFunction<String> item = n -> drained ? "6.4 a) " + n + ")" : "6.4 b) " + Math.max(1, n - 1) + ")";
        Recipe.Formulas each = recipe.shear.each;
        recipe.shear.need(TORQUE_GAUGE, ROTATION_GAUGE, drained ? BACK_PRESSURE : PORE_PRESSURE);
        recipe.shear.atStart.add("5.4", "T_0 = T", "θ_0 = θ");
        each.add(item.apply(1), "ε_a = ΔH / H_c × 100");
        if (drained) {
            SharedFormulas.volumeByBurette(recipe.shear, "5.4 a) 3)");
        }
        each.add(drained ? item.apply(2) : "5.4 b) 2)", drained ? "ε_v = ΔV / V_c × 100" : "ε_v = 0");
        each.add(item.apply(4), "H = H_c − ΔH");
        if (setup.has(Option.HOLLOW_VOLUME)) {
            each.add(
                    "6",
                    "V_h = V_hc − (v_h − v_h0)",
                    "r_o = √((V_c × (1 − ε_v / 100) + V_h) / (π × H))",
                    "r_i = √(V_h / (π × H))");
        } else {
            each.add(
                    item.apply(3),
                    "r_o = D_oc / 2 × √((1 − ε_v / 100) / (1 − ε_a / 100))",
                    "r_i = D_ic / 2 × √((1 − ε_v / 100) / (1 − ε_a / 100))");
        }
        each.add(
                item.apply(4),
                setup.has(Option.AREA_WEIGHTED_STRAIN)
                        ? "γ = 2 × (θ − θ_0) × (r_o³ − r_i³) / (3 × H × (r_o² − r_i²)) × 100"
                        : "γ = (θ − θ_0) × (r_o + r_i) / (2 × H) × 100");
        each.add(
                item.apply(5),
                "Δτ_m = 2 × E_m × t_m × (r_o³ + r_i³) / ((r_o³ − r_i³) × (r_o + r_i)) × γ / 100",
                "Δτ_m = 0");
        each.add(item.apply(6), "T_n = T − T_0", "τ = 3 × T_n / (2 × π × (r_o³ − r_i³)) × 1000000 − Δτ_m");
        each.add(
                item.apply(7),
                "σ_a = σ_r + P_n / A_c × (1 − ε_a / 100) / (1 − ε_v / 100) × 1000",
                "σ_1 = (σ_a + σ_r) / 2 + √((σ_a − σ_r)² + 4 × τ²) / 2",
                "σ_3 = (σ_a + σ_r) / 2 − √((σ_a − σ_r)² + 4 × τ²) / 2");
        each.add(item.apply(8), "σ′_1 = σ_1 − u", "σ′_3 = σ_3 − u");
        if (drained) {
            each.add(item.apply(8), "σ′_1 = σ_1 − u_b", "σ′_3 = σ_3 − u_b");
        } else {
            recipe.shear.atStart.add("6.4 b) 6)", "u_e0 = u − u_bc");
            each.add("6.4 b) 6)", "u_e = u − u_bc");
            each.add("6.4 b) 10)", "σ′_a = σ_a − u");
        }
        each.add(item.apply(8), "R = σ′_1 / σ′_3");
        recipe.atPeak.add(
                item.apply(9), "τ_f = τ", "ε_f = γ", "Δτ_mf = Δτ_m", "u_f = u", "σ′_1f = σ′_1", "σ′_3f = σ′_3");
        recipe.atPeak.add(item.apply(10), "n = τ_f / σ′_ac");
        recipe.atGreatestRatio.add("7.2 k)", "R_max = R", "ε_R = γ", "σ′_1R = σ′_1", "σ′_3R = σ′_3");
    }

    @Override
    public Checks checks(Reduced specimen) {
        boolean drained = drainage(specimen.setup()) == Option.DRAINED;
        HeldPressures pressures = new HeldPressures(specimen, "4 c)", 2);
        Checks checks = new Checks(specimen)
                .judge(
                        pressures.held(Quantity.CELL_PRESSURE, HeldPressures.From.LOADING),
                        pressures.held(Quantity.INNER_PRESSURE, HeldPressures.From.LOADING),
                        pressures.backPressure(drained),
                        pressures.axialStress(),
                        Recording.accuracy("4 e)–i)"),
                        Consolidating.bStep(specimen));
        Optional<Assessment> increments = Consolidating.increments(specimen);
        // Only the end of consolidation shows whether it was meant to be isotropic.
        boolean isotropic = increments.isEmpty() && specimen.results().has(Quantity.CONSOLIDATION_RATIO);
        checks.judge(Consolidating.isotropic(
                specimen, isotropic ? "5.3 a)" : "5.2 b)", isotropic ? Stage.CONSOLIDATION : Stage.B_CHECK));
        increments.ifPresent(checks::judge);
        checks.consolidationEnded("5.3");
        Ledger results = specimen.results();
        if (results.has(CONSOLIDATION_INNER)
                && !Stresses.alike(results.number(CONSOLIDATION_INNER), results.number(CONSOLIDATION_CELL))) {
            checks.add(Finding.deviation(
                    "3.5",
                    "unequal_pressures",
                    results.reported(CONSOLIDATION_INNER),
                    results.reported(CONSOLIDATION_CELL)));
        }
        if (!specimen.setup().has(MEMBRANE_MODULUS)) {
            checks.add(Finding.deviation(drained ? "6.4 a) 5)" : "6.4 b) 4)", "no_membrane"));
        }
        if (drained) {
            checks.drainedRate("5.4 a) 2)", Rates.FASTEST_DRAINED_TORSION);
        } else {
            checks.judge(Shearing.undrained(specimen, "5.4 b) 2)", Quantity.VOLUME_GAUGE))
                    .rateAtMost(
                            "5.4 b) 3)",
                            Rates.ABOUT * SoilType.orSand(specimen.setup()).torsionRate());
        }
        return checks.judge(Shearing.steadyRate(specimen, drained ? "5.4 a) 2)" : "5.4 b) 3)"))
                .recorded(drained ? "5.4 a) 3)" : "5.4 b) 4)", false)
                .termination(drained ? "5.4 a) 4)" : "5.4 b) 5)", 5, LIMIT_PCT, false);
    }

    @Override
    public Layout layout(Option drainage) {
        return TorsionReport.layout(drainage == Option.DRAINED);
    }
}
