package org.sanjiku.standards.procedure;

import java.util.ArrayList;
import java.util.List;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.reduction.Rates;
import org.sanjiku.standards.reduction.SoilType;

/** Holds a plan against its standard. */
public final class PlanCheck {
    private final Plan plan;
    private final List<Objection> objections = new ArrayList<>();

    /** @param field in snake case, as in {@code height_mm} */
    public record Objection(String field, String message) {}

    private PlanCheck(Plan plan) {
        this.plan = plan;
    }

    /** Where the plan would deviate; empty if nowhere. */
    public static List<Objection> of(Plan plan) {
        PlanCheck check = new PlanCheck(plan);
        SoilType soil = SoilType.among(plan.options()).orElse(SoilType.SAND);
        switch (plan.method()) {
            case Plan.CD -> check.slender("5.1").rate(Rates.FASTEST_DRAINED, "5.3 b)");
            case Plan.K0 -> check.slender("5.1").bStep().stages().rate(Rates.ABOUT * soil.undrainedRate(), "5.4 c)");
            case Plan.UNSATURATED ->
                check.slender("5.2 a)")
                        .airEntry()
                        .rate(
                                plan.drained() ? Rates.FASTEST_DRAINED : soil.unsaturatedRate(),
                                plan.drained() ? "JGS 0524 5.3 b)" : "5.5 c)");
            case Plan.TORSION ->
                check.bStep()
                        .increments()
                        .rate(
                                plan.drained() ? Rates.FASTEST_DRAINED_TORSION : Rates.ABOUT * soil.torsionRate(),
                                plan.drained() ? "5.4 a) 2)" : "5.4 b) 3)");
            default -> check.slender("JGS 0524 5.1");
        }
        return check.objections;
    }

    private PlanCheck require(boolean holds, String field, String otherwise, String clause) {
        if (!holds) {
            objections.add(new Objection(
                    field,
                    otherwise + " ("
                            + (clause.startsWith("JGS") ? "" : Method.cited(plan.method()) + " ") + clause
                            + ")"));
        }
        return this;
    }

    private PlanCheck slender(String clause) {
        String ratio = Rounding.decimals(2).format(plan.heightMm() / plan.diameterMm());
        return require(
                Double.parseDouble(ratio) >= 2,
                "height_mm",
                "is " + ratio + " times the diameter, and must be at least twice",
                clause);
    }

    private PlanCheck rate(double limit, String clause) {
        return require(
                plan.setting(Setting.STRAIN_RATE_PCT_PER_MIN, 0) <= limit,
                Setting.STRAIN_RATE_PCT_PER_MIN.key(),
                "must be at most " + Rounding.working(limit) + " %/min",
                clause);
    }

    private PlanCheck bStep() {
        return require(
                plan.stepKpa() >= 10,
                "consolidation_stress_kpa",
                "is too low to leave room for a B check of 10 kPa",
                "5.2 b)");
    }

    private PlanCheck stages() {
        boolean staged = K0Consolidation.staged(plan);
        return require(
                !staged || (plan.steps() >= 3 && plan.steps() <= 5),
                Setting.LOAD_STEPS.key(),
                "must be 3 to 5",
                "5.3 b)");
    }

    private PlanCheck airEntry() {
        double leastKpa = 1.2 * plan.setting(Setting.SUCTION_KPA);
        return require(
                plan.setting(Setting.AIR_ENTRY_KPA) >= leastKpa - 1e-9,
                Setting.AIR_ENTRY_KPA.key(),
                "must be at least " + Rounding.working(leastKpa) + " kPa, 120 % of the suction",
                "4 h)");
    }

    private PlanCheck increments() {
        int fewest = AnisotropicConsolidation.fewestSteps(plan.consolidationStressKpa() - plan.seatingStressKpa());
        return require(
                !plan.anisotropic() || plan.steps() >= fewest,
                Setting.LOAD_STEPS.key(),
                "must be at least " + fewest + ", for five or more steps of at most 20 kPa",
                "5.3 b) 2)");
    }
}
