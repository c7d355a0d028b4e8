package org.sanjiku.standards.procedure;

import java.util.ArrayList;
import java.util.List;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.conformance.Proportions;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.reduction.SoilType;

/** Holds a plan against its standard. Each method says what to check. */
public final class PlanCheck {
    private final Plan plan;
    private final List<PlanError> errors = new ArrayList<>();

    /** @param field in snake case, as in {@code height_mm} */
    public record Objection(String field, String message) {}

    private PlanCheck(Plan plan) {
        this.plan = plan;
    }

    /** Where the plan would deviate, in English; empty if nowhere. */
    public static List<Objection> of(Plan plan) {
        return errors(plan).stream()
                .map(error -> new Objection(error.field(), error.sentence().english()))
                .toList();
    }

    /** The same, for a reader of any language. */
    public static List<PlanError> errors(Plan plan) {
        PlanCheck check = new PlanCheck(plan);
        plan.rules().check(plan, check);
        return check.errors;
    }

    /** A guide rate is judged by the fastest, which is that of sand, where the plan states no soil. */
    public SoilType soil() {
        return SoilType.among(plan.options()).orElse(SoilType.SAND);
    }

    /** @param clause of the method's own standard, unless it begins with another's number */
    public PlanCheck require(boolean holds, String field, Sentence otherwise, String clause) {
        if (!holds) {
            String cited = clause.startsWith("JGS") ? clause : Method.cited(plan.method()) + " " + clause;
            errors.add(new PlanError(field, Sentence.of("plan.cited", otherwise, cited)));
        }
        return this;
    }

    /** The specimen is at least twice as high as it is wide. */
    public PlanCheck slender(String clause) {
        return proportions(Proportions.AT_LEAST_TWICE, clause);
    }

    public PlanCheck proportions(Proportions allowed, String clause) {
        return require(
                allowed.admits(Proportions.ratio(plan.heightMm(), plan.diameterMm())),
                "height_mm",
                allowed.objection(plan.heightMm(), plan.diameterMm()),
                clause);
    }

    public PlanCheck rateAtMost(double limit, String clause) {
        return require(
                plan.setting(Setting.STRAIN_RATE_PCT_PER_MIN, 0) <= limit,
                Setting.STRAIN_RATE_PCT_PER_MIN.key(),
                Sentence.of("plan.too_fast", Rounding.working(limit)),
                clause);
    }

    /** The consolidation stress leaves room to measure B with a step of 10 kPa. */
    public PlanCheck roomForB(String clause) {
        return require(plan.stepKpa() >= 10, "consolidation_stress_kpa", Sentence.of("plan.no_room_for_b"), clause);
    }
}
