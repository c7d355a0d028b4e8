package org.sanjiku.agent.config;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.yaml.Section;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.RigSetup;

/** Reads the {@code apparatus} block of a rig file. */
final class ApparatusSection {
    private ApparatusSection() {}

    /** @param channels the measured ones */
    static RigSetup read(Section s, Set<String> channels) {
        RigSetup.Piston piston = choice(s, "piston", RigSetup.Piston.FIXED);
        RigSetup.LoadCell loadCell = choice(s, "load_cell", RigSetup.LoadCell.INSIDE);
        RigSetup.LateralStrain lateral = choice(s, "lateral_strain", RigSetup.LateralStrain.BURETTE);
        Double pistonMm2 = optional(s, "piston_area_mm2", 1, 1e5);
        Double frictionN = optional(s, "piston_friction_n", 0, 1e4);
        Double expansion = optional(s, "cell_expansion_mm3_per_kpa", 0, 1e5);
        Double waterMm2 = optional(s, "water_area_mm2", 1, 1e6);
        boolean outside = loadCell == RigSetup.LoadCell.OUTSIDE;
        boolean dualCell = lateral == RigSetup.LateralStrain.DUAL_CELL;
        if (pistonMm2 == null && (outside || dualCell || expansion != null)) {
            throw s.wrong(
                    "piston_area_mm2",
                    "is missing; a load cell outside the cell, a dual cell and a volume gauge on the cell need it");
        }
        if (frictionN != null && !outside) {
            throw s.wrong(
                    "piston_friction_n",
                    "does not act on a load cell inside the cell; remove it, or set load_cell: outside");
        }
        if (dualCell != (waterMm2 != null)) {
            throw s.wrong("water_area_mm2", "must be given with lateral_strain: dual_cell, and only then");
        }
        String gauge = dualCell ? Names.INNER_CELL_RISE_MM : Names.LATERAL_DISPLACEMENT_MM;
        if (lateral != RigSetup.LateralStrain.BURETTE && !channels.contains(gauge)) {
            throw s.wrong("lateral_strain", "needs the channel " + gauge);
        }
        return new RigSetup(
                piston,
                loadCell,
                pistonMm2,
                outside ? pistonMm2 : null,
                frictionN,
                optional(s, "frame_stiffness_n_per_mm", 100, 1e8),
                optional(s, "backlash_mm", 0, 2),
                s.part("reversing_burette_mm3", ends -> burette(ends, channels)).orElse(null),
                expansion,
                lateral,
                waterMm2);
    }

    private static RigSetup.Burette burette(Section s, Set<String> channels) {
        String channel = s.has("channel")
                ? s.oneOf("channel", List.of(Names.VOLUME_CHANGE_MM3, Names.WATER_DRAINED_MM3))
                : Names.VOLUME_CHANGE_MM3;
        if (!channels.contains(channel)) {
            throw s.wrong("channel", "is " + channel + ", which this rig does not measure");
        }
        double min = s.number("min", -Section.HUGE, Section.HUGE);
        double max = s.number("max", -Section.HUGE, Section.HUGE);
        if (max - min < 500) {
            throw s.wrong("max", "must be at least 500 above min; the ends are in mm³");
        }
        return new RigSetup.Burette(channel, min, max);
    }

    private static @Nullable Double optional(Section s, String name, double min, double max) {
        return s.has(name) ? s.number(name, min, max) : null;
    }

    private static <E extends Enum<E>> E choice(Section s, String name, E usual) {
        Class<E> type = usual.getDeclaringClass();
        List<String> words = EnumSet.allOf(type).stream()
                .map(each -> each.name().toLowerCase(Locale.ROOT))
                .toList();
        return s.has(name) ? Enum.valueOf(type, s.oneOf(name, words).toUpperCase(Locale.ROOT)) : usual;
    }
}
