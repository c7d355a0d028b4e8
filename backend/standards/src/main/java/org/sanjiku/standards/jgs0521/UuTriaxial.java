package org.sanjiku.standards.jgs0521;

import static org.sanjiku.standards.calc.Quantity.AXIAL_STRAIN;
import static org.sanjiku.standards.calc.Quantity.CELL_PRESSURE;
import static org.sanjiku.standards.calc.Quantity.COMPRESSIVE_STRENGTH;
import static org.sanjiku.standards.calc.Quantity.CONFINING_PRESSURE;
import static org.sanjiku.standards.calc.Quantity.DEVIATOR;
import static org.sanjiku.standards.calc.Quantity.FAILURE_STRAIN;
import static org.sanjiku.standards.calc.Quantity.FAILURE_TOTAL_MAJOR;
import static org.sanjiku.standards.calc.Quantity.FAILURE_TOTAL_MINOR;
import static org.sanjiku.standards.calc.Quantity.STRAIN_RATE;
import static org.sanjiku.standards.calc.Quantity.UNDRAINED_STRENGTH;

import java.util.Set;
import org.sanjiku.standards.calc.Formula;
import org.sanjiku.standards.conformance.HeldPressures;
import org.sanjiku.standards.conformance.Proportions;
import org.sanjiku.standards.conformance.Recording;
import org.sanjiku.standards.conformance.Shearing;
import org.sanjiku.standards.method.Checks;
import org.sanjiku.standards.method.Item;
import org.sanjiku.standards.method.Layout;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.method.SharedFormulas;
import org.sanjiku.standards.procedure.Shear;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Rates;
import org.sanjiku.standards.reduction.Recipe;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.Stage;
import org.sanjiku.standards.reduction.TableRecipes;

/** The results, checks and report. */
final class UuTriaxial implements Method {
    static final String STANDARD = "JGS 0521";
    static final Proportions PROPORTIONS = Proportions.AT_LEAST_TWICE;
    static final double RATE_PCT_PER_MIN = 1;
    static final Shear.Rules END = new Shear.Rules(15, 3, true, "sheared_past_peak");

    @Override
    public String code() {
        return "JGS0521";
    }

    @Override
    public Set<Option> drainages() {
        return Set.of(Option.UNDRAINED);
    }

    @Override
    public Recipe tableRecipe() {
        return TableRecipes.unconsolidated();
    }

    @Override
    public Recipe recipe(Setup setup) {
        Recipe recipe = SharedFormulas.unconsolidated(setup, DEVIATOR);
        recipe.shear.need(CELL_PRESSURE);
        recipe.atPeak.add(Formula.PRACTICE, "ε_f = ε_a", "σ_c = σ_r", "σ_3f = σ_r", "σ_1f = q_max + σ_3f");
        return recipe;
    }

    @Override
    public Checks checks(Reduced specimen) {
        return new Checks(specimen)
                .judge(
                        new HeldPressures(specimen, STANDARD, 4).held(CELL_PRESSURE, HeldPressures.From.SHEAR),
                        Recording.accuracy(STANDARD))
                .proportions(STANDARD, PROPORTIONS)
                .rateAtMost(STANDARD, Rates.ABOUT * RATE_PCT_PER_MIN)
                .judge(Shearing.steadyRate(specimen, STANDARD))
                .recorded(STANDARD, false)
                .terminationPastFailure(STANDARD, END.pastPeakPct(), END.limitPct(), END.fallCounts());
    }

    @Override
    public boolean hasLevelEnvelope() {
        return true;
    }

    @Override
    public Layout layout(Option drainage) {
        return new Layout()
                .unconsolidatedPreparation()
                .section("shear")
                .required("", CONFINING_PRESSURE, STRAIN_RATE, COMPRESSIVE_STRENGTH)
                .required("", FAILURE_STRAIN, "ε_af")
                .required("", UNDRAINED_STRENGTH)
                .plot("", Stage.SHEAR, AXIAL_STRAIN, DEVIATOR)
                .failure("")
                .section("strength")
                .add(new Item.Circles(
                        "", "total", "_u", FAILURE_TOTAL_MINOR, FAILURE_TOTAL_MAJOR, CONFINING_PRESSURE, null, null))
                .notes("", "");
    }
}
