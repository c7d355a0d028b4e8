package org.sanjiku.standards.reduction;

import static org.sanjiku.standards.calc.Formula.PRACTICE;

import java.util.ArrayList;
import java.util.List;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;

/** Recipes for a table of stress and strain that was computed elsewhere. A result whose stresses the table lacks is left out. */
public final class TableRecipes {
    private static final Recipe.Peak PEAK =
            new Recipe.Peak(Quantity.AXIAL_STRAIN, Quantity.DEVIATOR, Quantity.DEVIATOR, 15);

    private TableRecipes() {}

    private static Recipe strength() {
        Recipe recipe = new Recipe(PEAK);
        recipe.skipConsolidation();
        recipe.shear.need(Quantity.AXIAL_STRAIN, Quantity.DEVIATOR);
        recipe.shear.atStart.add(PRACTICE, "t_r0 = t_r");
        recipe.shear.each.add(PRACTICE, "t = (t_r − t_r0) / 60");
        recipe.shear.atEnd.add(PRACTICE, "r = ε_a / t");
        recipe.atPeak.add(PRACTICE, "q_max = q", "ε_f = ε_a");
        return recipe;
    }

    public static Recipe unconfined() {
        Recipe recipe = strength();
        recipe.shear.each.add(PRACTICE, "σ = q");
        recipe.atPeak.add(PRACTICE, "s_u = q_max / 2", "S_t = q_max / q_ur");
        return recipe;
    }

    public static Recipe unconsolidated() {
        Recipe recipe = strength();
        recipe.atPeak.add(PRACTICE, "s_u = q_max / 2", "σ_c = σ_r", "σ_3f = σ_r", "σ_1f = q_max + σ_3f");
        return recipe;
    }

    /** The consolidation stress is the effective lateral stress of the first row. */
    private static Recipe consolidated() {
        Recipe recipe = strength();
        recipe.shear.atStart.add(
                PRACTICE, "σ′_rc = σ′_r", "σ′_rc = σ_r − u_b", "σ′_rc = σ_r − u", "σ′_rc = p′ − q / 3");
        return recipe;
    }

    public static Recipe drained() {
        Recipe recipe = consolidated();
        recipe.shear.each.add(PRACTICE, "σ′_r = σ_r − u_b", "σ′_r = σ_r − u", "σ′_r = p′ − q / 3");
        recipe.atPeak.add(PRACTICE, "ε_vf = ε_v", "σ′_3f = σ′_r", "σ′_1f = q_max + σ′_3f");
        return recipe;
    }

    /** @param effective whether the method reports effective stresses */
    public static Recipe undrained(boolean effective) {
        Recipe recipe = consolidated();
        recipe.atPeak.add(PRACTICE, "σ_3f = σ′_rc", "σ_1f = q_max + σ_3f");
        if (effective) {
            recipe.shear.atStart.add(PRACTICE, "u_0 = u", "u_e0 = u − u_b");
            recipe.shear.each.add(
                    PRACTICE,
                    "u_e = u − u_0",
                    "σ′_r = σ_r − u",
                    "σ′_r = p′ − q / 3",
                    "σ′_r = σ′_rc − u_e",
                    "σ′_a = q + σ′_r",
                    "p′ = (σ′_a + 2 × σ′_r) / 3",
                    "s′ = (σ′_a + σ′_r) / 2",
                    "τ_max = q / 2",
                    "R = σ′_a / σ′_r");
            recipe.atPeak.add(PRACTICE, "u_f = u", "σ′_3f = σ′_r", "σ′_1f = q_max + σ′_3f");
            recipe.atGreatestRatio.add(PRACTICE, "R_max = R", "ε_R = ε_a", "σ′_1R = σ′_a", "σ′_3R = σ′_r");
        }
        return recipe;
    }

    /**
     * What a report must say of such a specimen.
     *
     * @param circles whether its method draws Mohr circles
     */
    public static List<Finding> remarks(Reduced specimen, boolean circles) {
        Ledger results = specimen.results();
        List<Finding> remarks = new ArrayList<>(List.of(Finding.remark("not_recomputed")));
        double endPct = specimen.furthest().number(Quantity.AXIAL_STRAIN);
        if (endPct < PEAK.limitPct() && results.number(Quantity.FAILURE_STRAIN) >= endPct) {
            remarks.add(Finding.remark("table_ends_early", results.reported(Quantity.FAILURE_STRAIN)));
        }
        if (circles && !results.has(Quantity.FAILURE_EFFECTIVE_MINOR) && !results.has(Quantity.FAILURE_TOTAL_MINOR)) {
            remarks.add(Finding.remark("table_without_pressures"));
        }
        return remarks;
    }
}
