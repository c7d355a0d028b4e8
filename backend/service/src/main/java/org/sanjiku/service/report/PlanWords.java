package org.sanjiku.service.report;

import java.util.ArrayList;
import java.util.List;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.reduction.SoilType;

/** A plan in a few words. */
public final class PlanWords {
    private PlanWords() {}

    public static List<String> of(Plan plan, Words words) {
        List<String> facts = new ArrayList<>();
        SoilType.among(plan.options()).ifPresent(soil -> facts.add(words.say("plan." + soil.option())));
        facts.add(words.say(plan.drained() ? "plan.drained" : "plan.undrained"));
        facts.add("Ø " + Rounding.working(plan.diameterMm())
                + (plan.hollow() ? "/" + Rounding.working(plan.innerDiameterMm()) : "") + " × "
                + Rounding.working(plan.heightMm()) + " mm");
        plan.rules().describe(plan).forEach(text -> facts.add(words.plain(text)));
        return facts;
    }
}
