package org.sanjiku.service.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Setting;
import org.sanjiku.standards.reduction.Option;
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
        facts.add(words.say(stressKey(plan), Rounding.working(plan.consolidationStressKpa())));
        Stream.of(Option.K0_METHOD_1, Option.K0_METHOD_2, Option.K0_METHOD_3, Option.K0_METHOD_4)
                .filter(plan::has)
                .forEach(option ->
                        facts.add(words.say("plan.k0_method", option.name().substring("K0_METHOD_".length()))));
        if (plan.unsaturated()) {
            facts.add(words.say(
                    plan.has(Option.SUCTION_METHOD) ? "plan.suction_by_vacuum" : "plan.suction_by_air",
                    Rounding.working(plan.setting(Setting.SUCTION_KPA, 0))));
        }
        if (plan.hollow()) {
            facts.add(words.say("plan.stress_ratio", Rounding.working(plan.setting(Setting.STRESS_RATIO, 1))));
        }
        return facts;
    }

    private static String stressKey(Plan plan) {
        return plan.unsaturated() ? "plan.net_stress" : plan.axialLeads() ? "plan.axial_stress" : "plan.lateral_stress";
    }
}
