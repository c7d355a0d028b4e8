package org.sanjiku.standards.procedure;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Option;

/** What a plan and its run tell the reduction of a specimen. */
public final class PlannedSetup {
    private static final Map<Setting, Quantity> GIVEN = Map.of(
            Setting.INNER_DIAMETER_MM, Quantity.INITIAL_INNER_DIAMETER,
            Setting.AIR_ENTRY_KPA, Quantity.AIR_ENTRY,
            Setting.INNER_CELL_AREA_MM2, Quantity.INNER_CELL_AREA,
            Setting.PISTON_AREA_MM2, Quantity.PISTON_AREA,
            Setting.MEMBRANE_MODULUS_KPA, Quantity.MEMBRANE_MODULUS,
            Setting.MEMBRANE_THICKNESS_MM, Quantity.MEMBRANE_THICKNESS);

    private PlannedSetup() {}

    /** A map that the caller may add to. */
    public static Map<Quantity, Value> given(Plan plan, @Nullable Progress progress) {
        Map<Quantity, Value> given = new EnumMap<>(Quantity.class);
        Value.enter(given, Quantity.INITIAL_DIAMETER, plan.diameterMm());
        Value.enter(given, Quantity.INITIAL_HEIGHT, plan.heightMm());
        GIVEN.forEach((setting, quantity) ->
                Value.enter(given, quantity, plan.settings().get(setting.key())));
        if (progress != null && progress.memory().has(Slot.INITIAL_SUCTION_KPA)) {
            given.put(
                    Quantity.INITIAL_SUCTION,
                    Value.of(
                            Quantity.INITIAL_SUCTION,
                            progress.memory().get(Slot.INITIAL_SUCTION_KPA),
                            Text.phrase("source.initial_suction")));
        }
        return given;
    }

    /** A map that the caller may add to. */
    public static Map<Detail, String> details(Plan plan) {
        Map<Detail, String> details = new EnumMap<>(Detail.class);
        plan.details().forEach((key, words) -> details.put(Detail.valueOf(key.toUpperCase(Locale.ROOT)), words));
        return details;
    }

    /** JGS 0527 6.1 takes the specimen as it was cut; the others allow for what saturation did to it. */
    public static Set<Option> options(Plan plan) {
        Set<Option> options = EnumSet.copyOf(plan.options());
        if (!plan.unsaturated()) {
            options.add(Option.SETUP_FROM_READINGS);
        }
        return options;
    }
}
