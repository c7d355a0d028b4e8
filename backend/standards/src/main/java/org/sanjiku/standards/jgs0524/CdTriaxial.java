package org.sanjiku.standards.jgs0524;

import static org.sanjiku.standards.calc.Quantity.*;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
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
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Rates;
import org.sanjiku.standards.reduction.Recipe;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.Stage;
import org.sanjiku.standards.reduction.TableRecipes;

/** Clauses 6 and 7. For 6.1 and 6.2 the standard points to JGS 0522, whose formulas stand in JGS 0525 6.1 and 6.3 too. */
public final class CdTriaxial implements Method {
    public static final String CODE = "JGS0524";

    @Override
    public String code() {
        return CODE;
    }

    @Override
    public Set<Option> drainages() {
        return Set.of(Option.DRAINED);
    }

    @Override
    public Recipe tableRecipe() {
        return TableRecipes.drained();
    }

    @Override
    public Recipe recipe(Setup setup) {
        Recipe recipe = SharedFormulas.basics(SharedFormulas.COMPRESSION, "5.2 d)", "5.3 c)", "JGS 0525 6.2");
        SharedFormulas.solidCylinder(recipe, setup, "6.1");
        if (setup.has(Option.CELL_VOLUME)) {
            unsaturatedCoarseSoil(recipe, setup);
        } else {
            SharedFormulas.volumeByBurette(recipe.consolidation, "5.2 d)");
            SharedFormulas.volumeByBurette(recipe.shear, "5.3 c)");
            SharedFormulas.consolidationStress(recipe, "3.8");
        }
        SharedFormulas.afterConsolidation(recipe, "6.2");
        SharedFormulas.axialForce(setup, "6.3 c)", recipe.shear);
        SharedFormulas.compressionWithVolumeChange(recipe, "6.3", "6.3 e)");
        recipe.atPeak.add("6.3", "e_f = V_c × (1 − ε_vf / 100) / 1000 × ρ_s / m_s − 1");
        recipe.atPeak.add("7 j)", "σ′_3f = σ_r − u_b", "σ′_3f = σ_r − u_bc", "σ′_1f = q_max + σ′_3f");
        return recipe;
    }

    /** Water entering the cell also fills the cell's own expansion, and the piston pushes some out. There may be no back pressure. */
    private static void unsaturatedCoarseSoil(Recipe recipe, Setup setup) {
        setup.require(Sentence.of("reduction.for.cell_water"), CELL_EXPANSION, PISTON_AREA);
        String corrected = "ΔV = v − v_0 − k_c × (σ_r − σ_r0) + a × ΔH";
        recipe.consolidation.need(VOLUME_GAUGE, DISPLACEMENT_GAUGE);
        recipe.consolidation.each.add("5.2 d)", corrected);
        recipe.consolidation.atEnd.add("3.8", "u_bc = u_b", "u_bc = 0", "σ′_rc = σ_rc − u_bc");
        recipe.shear.need(VOLUME_GAUGE);
        recipe.shear.each.add("5.3 c)", corrected);
    }

    @Override
    public Checks checks(Reduced specimen) {
        return isotropicallyConsolidated(specimen, "", true)
                .drainedRate("5.3 b)", Rates.FASTEST_DRAINED)
                .judge(Shearing.steadyRate(specimen, "5.3 b)"))
                .recorded("5.3 c)", true)
                .termination("5.3 d)", 3, 15, true);
    }

    /** 4.1 to 5.2, cited with a prefix where another method borrows them. */
    public static Checks isotropicallyConsolidated(Reduced specimen, String standard, boolean drained) {
        HeldPressures pressures = new HeldPressures(specimen, standard + "4.1 b)", 4);
        return new Checks(specimen)
                .judge(
                        pressures.held(
                                Quantity.CELL_PRESSURE,
                                specimen.setup().has(Option.CELL_VOLUME)
                                        ? HeldPressures.From.LOADING
                                        : HeldPressures.From.APPLIED),
                        pressures.backPressure(drained),
                        Recording.accuracy(standard + "4.1 d)–g)"))
                .slenderness(standard + "5.1")
                .judge(Consolidating.isotropic(specimen, standard + "5.2 b)", Stage.CONSOLIDATION))
                .consolidationEnded(standard + "5.2 d)");
    }

    @Override
    public List<Finding> checkSeries(int specimens) {
        return specimens < 3 ? List.of(Finding.deviation("1", "too_few", specimens)) : List.of();
    }

    /** The sections that the undrained tests on isotropically consolidated specimens have too, there without citations. */
    public static Layout throughConsolidation(boolean cite) {
        UnaryOperator<String> item = letter -> cite ? "7 " + letter + ")" : "";
        return new Layout()
                .preparation(cite ? "7" : "", START_HEIGHT, START_DIAMETER, START_VOLUME)
                .optional("", WET_MASS, INITIAL_WATER_CONTENT, B_VALUE)
                .section("consolidation")
                .optional("", Detail.DRAINAGE_PATH)
                .required(item.apply("c"), CONSOLIDATION_CELL, CONSOLIDATION_BACK, LATERAL_CONSOLIDATION)
                .optional("", CONSOLIDATION_DURATION, CONSOLIDATION_TIME)
                .required(item.apply("d"), CONSOLIDATION_VOLUME_CHANGE, CONSOLIDATION_HEIGHT_CHANGE)
                .required("", CONSOLIDATED_HEIGHT, CONSOLIDATED_VOLUME, CONSOLIDATED_AREA)
                .required(item.apply("e"), DRY_MASS, CONSOLIDATED_DRY_DENSITY)
                .optional(item.apply("e"), CONSOLIDATED_VOID_RATIO)
                .add(new Item.Construction(item.apply("d")))
                .logTimePlot(item.apply("d"), HEIGHT_CHANGE, true);
    }

    @Override
    public Layout layout(Option drainage) {
        return throughConsolidation(true)
                .section("shear")
                .required("7 f)", STRAIN_RATE)
                .required("7 g)", COMPRESSIVE_STRENGTH)
                .required("7 g)", FAILURE_STRAIN, "ε_af")
                .required("", FAILURE_VOLUMETRIC_STRAIN)
                .optional("7 e)", FAILURE_VOID_RATIO)
                .required("7 j)", FAILURE_EFFECTIVE_MAJOR, "σ_af − u_b")
                .required("7 j)", FAILURE_EFFECTIVE_MINOR, "σ_rf − u_b")
                .plot("7 h)", Stage.SHEAR, AXIAL_STRAIN, DEVIATOR)
                .plot("7 h)", Stage.SHEAR, AXIAL_STRAIN, Quantity.VOLUMETRIC_STRAIN)
                .failure("7 i)")
                .section("strength")
                .add(new Item.Circles(
                        "7 j)",
                        "effective",
                        "_d",
                        FAILURE_EFFECTIVE_MINOR,
                        FAILURE_EFFECTIVE_MAJOR,
                        LATERAL_CONSOLIDATION,
                        null,
                        null))
                .add(new Item.Summary("7 j)", LATERAL_CONSOLIDATION, COMPRESSIVE_STRENGTH, null))
                .notes("7 k)", "7 l)")
                .choice("7 l)", "volume", Option.BURETTE, Option.CELL_VOLUME);
    }
}
