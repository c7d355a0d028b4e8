package org.sanjiku.standards.jgs0522;

import static org.sanjiku.standards.calc.Quantity.*;

import java.util.Set;
import org.sanjiku.standards.calc.Formula;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.conformance.Shearing;
import org.sanjiku.standards.jgs0524.CdTriaxial;
import org.sanjiku.standards.method.Checks;
import org.sanjiku.standards.method.Item;
import org.sanjiku.standards.method.Layout;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.method.SharedFormulas;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Recipe;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.Stage;
import org.sanjiku.standards.reduction.TableRecipes;

/** The texts of these two are not at hand: they are taken as the consolidation of JGS 0524 and the undrained shear of JGS 0525. */
public final class CuTriaxial implements Method {
    private static final String K0_STANDARD = "JGS 0525 ";

    private final boolean porePressure;

    public CuTriaxial(boolean porePressure) {
        this.porePressure = porePressure;
    }

    @Override
    public String code() {
        return porePressure ? "JGS0523" : "JGS0522";
    }

    @Override
    public Set<Option> drainages() {
        return Set.of(Option.UNDRAINED);
    }

    @Override
    public Recipe tableRecipe() {
        return TableRecipes.undrained(porePressure);
    }

    @Override
    public Recipe recipe(Setup setup) {
        Recipe recipe = SharedFormulas.basics(
                SharedFormulas.COMPRESSION, "JGS 0524 5.2 d)", K0_STANDARD + "5.4 d)", K0_STANDARD + "6.2");
        SharedFormulas.solidCylinder(recipe, setup, K0_STANDARD + "6.1");
        SharedFormulas.volumeByBurette(recipe.consolidation, "JGS 0524 5.2 d)");
        SharedFormulas.consolidationStress(recipe, "JGS 0524 3.8");
        SharedFormulas.afterConsolidation(recipe, K0_STANDARD + "6.3");
        SharedFormulas.axialForce(setup, K0_STANDARD + "6.4 b)", recipe.shear);
        SharedFormulas.undrainedCompression(recipe, K0_STANDARD);
        recipe.atPeak.add(Formula.PRACTICE, "σ_3f = σ_r − u_bc", "σ_1f = q_max + σ_3f");
        if (porePressure) {
            SharedFormulas.effectiveStresses(recipe, K0_STANDARD);
        }
        return recipe;
    }

    @Override
    public Checks checks(Reduced specimen) {
        return CdTriaxial.isotropicallyConsolidated(specimen, "JGS 0524 ", false)
                .judge(
                        Shearing.undrained(specimen, K0_STANDARD + "5.4 b)", Quantity.VOLUME_GAUGE),
                        Shearing.steadyRate(specimen, K0_STANDARD + "5.4 c)"))
                .recorded(K0_STANDARD + "5.4 d)", false)
                .termination(K0_STANDARD + "5.4 e)", 3, 15, true);
    }

    @Override
    public Layout layout(Option drainage) {
        Layout layout = CdTriaxial.throughConsolidation(false)
                .section("shear")
                .required("", STRAIN_RATE, COMPRESSIVE_STRENGTH)
                .required("", FAILURE_STRAIN, "ε_af")
                .plot("", Stage.SHEAR, AXIAL_STRAIN, DEVIATOR);
        if (porePressure) {
            layout.required("", FAILURE_PORE, FAILURE_EFFECTIVE_MAJOR, FAILURE_EFFECTIVE_MINOR)
                    .optional("", GREATEST_RATIO, GREATEST_RATIO_MAJOR, GREATEST_RATIO_MINOR)
                    .plot("", Stage.SHEAR, AXIAL_STRAIN, EXCESS_PORE)
                    .plot("", Stage.SHEAR, MEAN_EFFECTIVE, DEVIATOR)
                    .plot("", Stage.SHEAR, CIRCLE_CENTRE, CIRCLE_RADIUS);
        }
        layout.failure("")
                .section("strength")
                .add(new Item.Circles(
                        "",
                        "total",
                        "_cu",
                        FAILURE_TOTAL_MINOR,
                        FAILURE_TOTAL_MAJOR,
                        LATERAL_CONSOLIDATION,
                        null,
                        null));
        if (porePressure) {
            layout.add(new Item.Circles(
                    "",
                    "effective",
                    "′",
                    FAILURE_EFFECTIVE_MINOR,
                    FAILURE_EFFECTIVE_MAJOR,
                    LATERAL_CONSOLIDATION,
                    null,
                    null));
        }
        return layout.add(new Item.Summary("", LATERAL_CONSOLIDATION, COMPRESSIVE_STRENGTH, null))
                .notes("", "");
    }
}
