package org.sanjiku.standards.jgs0511;

import static java.util.Objects.requireNonNull;
import static org.sanjiku.standards.calc.Quantity.AXIAL_STRAIN;
import static org.sanjiku.standards.calc.Quantity.COMPRESSIVE_STRENGTH;
import static org.sanjiku.standards.calc.Quantity.COMPRESSIVE_STRESS;
import static org.sanjiku.standards.calc.Quantity.DEFORMATION_MODULUS;
import static org.sanjiku.standards.calc.Quantity.FAILURE_STRAIN;
import static org.sanjiku.standards.calc.Quantity.HALF_STRENGTH_STRAIN;
import static org.sanjiku.standards.calc.Quantity.ORIGIN_CORRECTION;
import static org.sanjiku.standards.calc.Quantity.REMOULDED_STRENGTH;
import static org.sanjiku.standards.calc.Quantity.SENSITIVITY;
import static org.sanjiku.standards.calc.Quantity.STRAIN_RATE;

import java.util.List;
import java.util.Set;
import org.sanjiku.standards.calc.Formula;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.conformance.Proportions;
import org.sanjiku.standards.conformance.Recording;
import org.sanjiku.standards.conformance.Shearing;
import org.sanjiku.standards.method.Checks;
import org.sanjiku.standards.method.Item;
import org.sanjiku.standards.method.Layout;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.method.SharedFormulas;
import org.sanjiku.standards.procedure.Shear;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Rates;
import org.sanjiku.standards.reduction.Recipe;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.Stage;
import org.sanjiku.standards.reduction.TableRecipes;

/** The results, checks and report. */
final class UnconfinedCompression implements Method {
    static final String STANDARD = "JGS 0511";
    static final Proportions PROPORTIONS = new Proportions(1.8, 2.5);
    static final double RATE_PCT_PER_MIN = 1;
    static final Shear.Rules END = new Shear.Rules(15, 2, true, "compressed_past_peak");

    private static final List<Formula> SENSITIVITY_FORMULA = Formula.of(Formula.PRACTICE, "S_t = q_max / q_ur");

    @Override
    public String code() {
        return "JGS0511";
    }

    @Override
    public Set<Option> drainages() {
        return Set.of(Option.UNDRAINED);
    }

    @Override
    public Recipe tableRecipe() {
        return TableRecipes.unconfined();
    }

    @Override
    public Recipe recipe(Setup setup) {
        Recipe recipe = SharedFormulas.unconsolidated(setup, COMPRESSIVE_STRESS);
        recipe.follow(new RisingCurve());
        recipe.atPeak.add(
                Formula.PRACTICE,
                "ε_f = ε_a − ε_0",
                "ε_f = ε_a",
                "E_50 = q_max / 2 / ε_50 / 10",
                SENSITIVITY_FORMULA.get(0).text());
        return recipe;
    }

    @Override
    public Checks checks(Reduced specimen) {
        Checks checks = new Checks(specimen)
                .judge(Recording.accuracy(STANDARD))
                .proportions(STANDARD, PROPORTIONS)
                .rateAtMost(STANDARD, Rates.ABOUT * RATE_PCT_PER_MIN)
                .judge(Shearing.steadyRate(specimen, STANDARD))
                .recorded(STANDARD, false)
                .terminationPastFailure(STANDARD, END.pastPeakPct(), END.limitPct(), END.fallCounts());
        return specimen.results().has(ORIGIN_CORRECTION)
                ? checks.add(
                        Finding.remark("origin_corrected", specimen.results().reported(ORIGIN_CORRECTION)))
                : checks;
    }

    /** The mean strength of the remoulded specimens gives each of the others its sensitivity, unless it has its own. */
    @Override
    public List<Reduced> together(List<Reduced> specimens) {
        List<Value> strengths = specimens.stream()
                .filter(specimen -> specimen.setup().has(Option.REMOULDED))
                .map(specimen -> requireNonNull(specimen.results().find(COMPRESSIVE_STRENGTH)))
                .toList();
        if (strengths.isEmpty()) {
            return specimens;
        }
        Value remoulded = new Value(
                REMOULDED_STRENGTH,
                strengths.stream().mapToDouble(Value::number).average().orElseThrow(),
                null,
                strengths,
                Text.phrase("source.remoulded"));
        return specimens.stream()
                .map(specimen -> {
                    if (specimen.setup().has(Option.REMOULDED)
                            || specimen.setup().has(REMOULDED_STRENGTH)) {
                        return specimen;
                    }
                    Ledger results = specimen.results().without(SENSITIVITY);
                    results.put(remoulded);
                    results.compute(SENSITIVITY_FORMULA);
                    return specimen.withResults(results);
                })
                .toList();
    }

    @Override
    public Layout layout(Option drainage) {
        return new Layout()
                .unconsolidatedPreparation()
                .choice("", "remoulded", Option.NOT_REMOULDED, Option.REMOULDED)
                .section("strength")
                .required("", STRAIN_RATE)
                .add(new Item.Numbers("", COMPRESSIVE_STRENGTH, Text.phrase("result.unconfined_strength"), true))
                .required("", FAILURE_STRAIN, DEFORMATION_MODULUS)
                .optional("", HALF_STRENGTH_STRAIN, ORIGIN_CORRECTION, REMOULDED_STRENGTH, SENSITIVITY)
                .plot("", Stage.SHEAR, AXIAL_STRAIN, COMPRESSIVE_STRESS)
                .failure("")
                .notes("", "");
    }
}
