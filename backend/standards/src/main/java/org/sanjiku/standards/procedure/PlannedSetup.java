package org.sanjiku.standards.procedure;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Names;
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

    private static final Map<Slot, Quantity> OF_THE_RIG = Map.of(
            Slot.UPLIFT_AREA_MM2,
            Quantity.UPLIFT_AREA,
            Slot.FRICTION_N,
            Quantity.PISTON_FRICTION,
            Slot.FRAME_N_PER_MM,
            Quantity.FRAME_STIFFNESS,
            Slot.PISTON_AREA_MM2,
            Quantity.PISTON_AREA,
            Slot.CELL_MM3_PER_KPA,
            Quantity.CELL_EXPANSION,
            Slot.DUAL_CELL_WATER_MM2,
            Quantity.WATER_SURFACE_AREA);
    private static final Map<Slot, Option> OPTIONS = Map.of(
            Slot.FREE_PISTON,
            Option.FREE_PISTON,
            Slot.CELL_MM3_PER_KPA,
            Option.CELL_VOLUME,
            Slot.DUAL_CELL_WATER_MM2,
            Option.DUAL_CELL,
            Slot.LATERAL_GAUGE,
            Option.DIRECT_LATERAL);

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
        if (progress != null) {
            addRig(given, plan, progress.memory());
        }
        return given;
    }

    private static void addRig(Map<Quantity, Value> given, Plan plan, Memory memory) {
        OF_THE_RIG.forEach(
                (slot, quantity) -> put(given, quantity, memory.numbers().get(slot), Text.phrase("source.rig")));
        put(given, Quantity.START_LOAD, memory.numbers().get(Slot.START_LOAD_N), Text.phrase("source.start_load"));
        if (memory.has(Slot.NO_BACK_GAUGE) && plan.channels().contains(Names.BACK_PRESSURE_KPA)) {
            put(
                    given,
                    Quantity.BACK_PRESSURE,
                    memory.get(Slot.MEASURED_BACK_KPA, 0),
                    memory.has(Slot.NO_BACK_PRESSURE)
                            ? Text.phrase("source.without_back_pressure")
                            : Text.phrase("source.back_by_pore"));
        }
        if (memory.has(Slot.SETUP_VOLUME_MM3)) {
            put(
                    given,
                    Quantity.SETUP_VOLUME_CHANGE,
                    memory.get(Slot.SETUP_VOLUME_MM3),
                    Text.phrase("source.setup_volume"));
            put(
                    given,
                    Quantity.SETUP_HEIGHT_CHANGE,
                    Docking.setupShorteningMm(plan, memory),
                    Text.phrase("source.setup_height"));
        }
    }

    private static void put(Map<Quantity, Value> given, Quantity quantity, @Nullable Double number, Text source) {
        if (number != null) {
            given.put(quantity, Value.of(quantity, number, source));
        }
    }

    /** The channels that a run's results rest on. */
    public static List<String> channels(Plan plan, @Nullable Progress progress) {
        return MountedRig.channels(plan, progress == null ? Memory.EMPTY : progress.memory());
    }

    /** A map that the caller may add to. */
    public static Map<Detail, String> details(Plan plan) {
        Map<Detail, String> details = new EnumMap<>(Detail.class);
        plan.details().forEach((key, words) -> details.put(Detail.valueOf(key.toUpperCase(Locale.ROOT)), words));
        return details;
    }

    /** Those that hold on any rig. */
    public static Set<Option> options(Plan plan) {
        return options(plan, null);
    }

    /** With those that follow from the rig. A free piston does not follow the specimen in saturation. */
    public static Set<Option> options(Plan plan, @Nullable Progress progress) {
        Memory memory = progress == null ? Memory.EMPTY : progress.memory();
        Set<Option> options = EnumSet.copyOf(plan.options());
        OPTIONS.entrySet().stream()
                .filter(each -> memory.has(each.getKey()))
                .forEach(each -> options.add(each.getValue()));
        if (plan.facts().changesBeforeConsolidation() && !memory.has(Slot.FREE_PISTON)) {
            options.add(Option.SETUP_FROM_READINGS);
        }
        return options;
    }
}
