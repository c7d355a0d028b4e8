package org.sanjiku.standards.method;

import static org.sanjiku.standards.calc.Formula.PRACTICE;

import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Recipe;
import org.sanjiku.standards.reduction.Setup;

/** The parts of clause 6 that several standards have alike. Each caller cites its own standard. */
public final class SharedFormulas {
    /** Axial compression, with failure sought up to 15 % strain. */
    public static final Recipe.Peak COMPRESSION =
            new Recipe.Peak(Quantity.AXIAL_STRAIN, Quantity.DEVIATOR, Quantity.FORCE, 15);

    private SharedFormulas() {}

    /** Time and displacement from each stage's first reading, the dry mass, and B. */
    public static Recipe basics(Recipe.Peak peak, String consolidationClause, String shearClause, String bClause) {
        Recipe recipe = new Recipe(peak);
        dryMass(recipe);
        recipe.before.add(bClause, "B = Δu / Δσ");
        recipe.bCheck.need(Quantity.CELL_PRESSURE, Quantity.PORE_PRESSURE);
        recipe.bCheck.atStart.add(bClause, "t_r0 = t_r", "σ_r0 = σ_r", "u_0 = u");
        recipe.bCheck.each.add(bClause, "t = (t_r − t_r0) / 60");
        recipe.bCheck.atEnd.add(bClause, "Δσ = σ_r − σ_r0", "Δu = u − u_0", "B = Δu / Δσ");
        fromStageZero(recipe.consolidation, consolidationClause);
        fromStageZero(recipe.shear, shearClause);
        recipe.consolidation.need(Quantity.CLOCK, Quantity.CELL_PRESSURE);
        recipe.consolidation.atEnd.add(consolidationClause, "t_end = t", "σ_rc = σ_r");
        recipe.shear.need(Quantity.CELL_PRESSURE, Quantity.LOAD_GAUGE, Quantity.DISPLACEMENT_GAUGE);
        recipe.shear.atEnd.add(shearClause, "r = " + peak.strain().symbol() + " / t", "r = r_set");
        return recipe;
    }

    private static void fromStageZero(Recipe.Part part, String clause) {
        part.atStart.add(clause, "t_r0 = t_r", "σ_r0 = σ_r", "u_b0 = u_b", "h_0 = h", "v_0 = v");
        part.each.add(clause, "t = (t_r − t_r0) / 60", "ΔH = h − h_0");
    }

    /** H0 and V0. The caller has computed Vi. Water taken in during saturation is no change of volume, so ΔVi is estimated. */
    public static void beforeConsolidation(Recipe recipe, Setup setup, String clause) {
        if (setup.has(Option.SETUP_FROM_READINGS)) {
            recipe.before.add(clause, "ΔH_i = h_0 − h_i");
            recipe.before.add(PRACTICE, "ΔV_i = 3 × V_i × ΔH_i / H_i");
        } else {
            recipe.before.add(clause, "ΔH_i = H_i − H_0", "ΔV_i = V_i − V_0", "ΔH_i = 0", "ΔV_i = 0");
        }
        recipe.before.add(clause, "H_0 = H_i − ΔH_i", "V_0 = V_i − ΔV_i");
        initialState(recipe);
    }

    private static void dryMass(Recipe recipe) {
        recipe.before.add(
                PRACTICE, "m_s = m_f / (1 + (w_top + w_mid + w_bot) / 3 / 100)", "m_s = m_i / (1 + w_i / 100)");
    }

    /** It also shows whether the masses are possible. */
    private static void initialState(Recipe recipe) {
        recipe.before.add(PRACTICE, "ρ_w = 1");
        recipe.before.add(
                "JGS 0527 draft 4.1",
                "w_0 = (m_i − m_s) / m_s × 100",
                "e_0 = V_i / 1000 × ρ_s / m_s − 1",
                "S_r0 = w_0 × ρ_s / (e_0 × ρ_w)");
    }

    /** Compression with no consolidation and no change of volume, on the specimen's initial size. */
    public static Recipe unconsolidated(Setup setup, Quantity stress) {
        setup.require(Sentence.of("reduction.for.specimen"), Quantity.INITIAL_DIAMETER, Quantity.INITIAL_HEIGHT);
        Recipe recipe =
                new Recipe(new Recipe.Peak(Quantity.AXIAL_STRAIN, stress, Quantity.FORCE, COMPRESSION.limitPct()));
        recipe.skipConsolidation();
        dryMass(recipe);
        recipe.before.add(
                PRACTICE, "A_i = π / 4 × D_i²", "V_i = A_i × H_i", "ρ_t = m_i / V_i × 1000", "ρ_d = m_s / V_i × 1000");
        initialState(recipe);
        fromStageZero(recipe.shear, PRACTICE);
        axialForce(setup, PRACTICE, recipe.shear);
        recipe.shear.each.add(
                PRACTICE, "ε_a = ΔH / H_i × 100", stress.symbol() + " = P_n / A_i × (1 − ε_a / 100) × 1000");
        recipe.shear.atEnd.add(PRACTICE, "r = ε_a / t", "r = r_set");
        recipe.atPeak.add(PRACTICE, "q_max = " + stress.symbol(), "s_u = q_max / 2");
        return recipe;
    }

    public static void solidCylinder(Recipe recipe, Setup setup, String clause) {
        setup.require(Sentence.of("reduction.for.specimen"), Quantity.INITIAL_DIAMETER, Quantity.INITIAL_HEIGHT);
        recipe.before.add(clause, "V_i = π / 4 × D_i² × H_i");
        beforeConsolidation(recipe, setup, clause);
        recipe.before.add(clause, "D_0 = 2 × √(V_0 / (π × H_0))", "A_0 = V_0 / H_0");
    }

    /** Volume change as the water that left a saturated specimen. */
    public static void volumeByBurette(Recipe.Part part, String clause) {
        part.need(Quantity.VOLUME_GAUGE);
        part.each.add(clause, "ΔV = v − v_0");
    }

    /** The size and density after consolidation. Where ΔHc was not measured, the strain is taken as isotropic. */
    public static void afterConsolidation(Recipe recipe, String clause) {
        Recipe.Formulas end = recipe.consolidation.atEnd;
        end.add(clause, "ΔV_k = ΔV − ΔV_m", "ΔV_c = ΔV_k", "ΔV_c = ΔV", "ΔH_c = ΔH");
        end.add(PRACTICE, "ΔH_c = H_0 × ΔV_c / (3 × V_0)");
        end.add(
                clause,
                "V_c = V_0 − ΔV_c",
                "H_c = H_0 − ΔH_c",
                "A_c = V_c / H_c",
                "ρ_dc = m_s / V_c × 1000",
                "e_c = V_c / 1000 × ρ_s / m_s − 1");
    }

    /** Isotropic consolidation of a saturated cylinder against a back pressure. */
    public static void consolidationStress(Recipe recipe, String clause) {
        recipe.consolidation.need(Quantity.BACK_PRESSURE);
        recipe.consolidation.atEnd.add(clause, "u_bc = u_b", "σ′_rc = σ_rc − u_bc");
    }

    /**
     * The force on the specimen beyond the isotropic state, whose load P0 is the first reading of the first part. A load cell
     * outside the cell also feels the piston's friction and uplift; its dead weight is in P0 and cancels. The frame gives under
     * that force, and the displacement gauge reads that too.
     */
    public static void axialForce(Setup setup, String clause, Recipe.Part... parts) {
        parts[0].atStart.add(clause, setup.has(Quantity.START_LOAD) ? "P_0 = P − P_c" : "P_0 = P", "σ_rP0 = σ_r");
        String uplift = setup.has(Quantity.UPLIFT_AREA) ? " − (σ_r − σ_rP0) × a_u / 1000" : "";
        boolean friction = setup.has(Quantity.PISTON_FRICTION);
        String force = (friction ? "P_g" : "P_n") + " = P − P_0" + uplift;
        for (Recipe.Part part : parts) {
            part.need(Quantity.LOAD_GAUGE, Quantity.DISPLACEMENT_GAUGE);
            if (setup.has(Quantity.FRAME_STIFFNESS)) {
                part.atStart.add(PRACTICE, "P_s0 = P");
                part.each.addFirst(PRACTICE, "ΔH = h − h_0 − (P − P_s0" + uplift.replace("σ_rP0", "σ_r0") + ") / k_a");
            }
            part.each.add(clause, force + " − ΔP", force);
            if (friction) { // It resists a force, but cannot reverse one.
                part.each.add(clause, "P_n = P_g − min(F, max(0, P_g))");
            }
        }
    }

    /** Compression with a change of volume. The printed V0 of JGS 0524 6.3 b) is a misprint for Vc. */
    public static void compressionWithVolumeChange(Recipe recipe, String clause, String peakClause) {
        recipe.shear.each.add(clause + " a)", "ε_a = ΔH / H_c × 100");
        recipe.shear.each.add(clause + " b)", "ε_v = ΔV / V_c × 100");
        recipe.shear.each.add(clause + " c)", "q = P_n / A_c × (1 − ε_a / 100) / (1 − ε_v / 100) × 1000");
        recipe.atPeak.add(peakClause, "q_max = q", "ε_f = ε_a", "ε_vf = ε_v");
    }

    /** JGS 0525 6.4 a) to d), cited with a prefix where another method borrows them. */
    public static void undrainedCompression(Recipe recipe, String standard) {
        recipe.shear.each.add(standard + "6.4 a)", "ε_a = ΔH / H_c × 100");
        recipe.shear.each.add(standard + "6.4 b)", "q = P_n / A_c × (1 − ε_a / 100) × 1000");
        recipe.atPeak.add(standard + "6.4 d)", "q_max = q", "ε_f = ε_a");
    }

    /** JGS 0525 6.4 f) and g). */
    public static void effectiveStresses(Recipe recipe, String standard) {
        recipe.shear.need(Quantity.PORE_PRESSURE);
        recipe.shear.atStart.add(standard + "6.4 b)", "u_e0 = u − u_bc");
        recipe.shear.each.add(standard + "6.4 b)", "u_e = u − u_bc");
        recipe.shear.each.add(
                standard + "6.4 f)",
                "σ′_r = σ_r − u",
                "σ′_a = q + σ′_r",
                "p′ = (σ′_a + 2 × σ′_r) / 3",
                "s′ = (σ′_a + σ′_r) / 2",
                "τ_max = q / 2");
        recipe.shear.each.add(standard + "6.4 g)", "R = σ′_a / σ′_r");
        recipe.atPeak.add(standard + "6.4 g)", "u_f = u", "σ′_3f = σ_r − u_f", "σ′_1f = q_max + σ′_3f");
        recipe.atGreatestRatio.add(standard + "6.4 g)", "R_max = R", "ε_R = ε_a", "σ′_1R = σ′_a", "σ′_3R = σ′_r");
    }
}
