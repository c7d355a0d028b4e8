package org.sanjiku.standards.delivery;

import static org.sanjiku.standards.calc.Quantity.BACK_PRESSURE;
import static org.sanjiku.standards.calc.Quantity.CELL_PRESSURE;
import static org.sanjiku.standards.calc.Quantity.CLOCK;
import static org.sanjiku.standards.calc.Quantity.DISPLACEMENT_GAUGE;
import static org.sanjiku.standards.calc.Quantity.LOAD_GAUGE;
import static org.sanjiku.standards.calc.Quantity.PORE_PRESSURE;
import static org.sanjiku.standards.calc.Quantity.VOLUME_GAUGE;

import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sanjiku.standards.calc.Quantity;

/**
 * A method in files.
 *
 * @param sheetFields the fields of a test sheet that not every method has, by the start of their paths. Another method refuses them
 * @param channels those that are looked for among a logger's columns
 */
public record FileKinds(DataSheet dataSheet, Consumer<AgsGroups> ags, Set<String> sheetFields, Set<Quantity> channels) {
    /** Those of any consolidated test, and some more. */
    public static Set<String> consolidatedFields(String... more) {
        return Stream.concat(
                        Stream.of(
                                "before_consolidation.",
                                "after_consolidation.height",
                                "apparatus.back_pressure_kpa",
                                "apparatus.drainage_path",
                                "apparatus.saturation",
                                "apparatus.b_method",
                                "corrections.membrane_penetration",
                                "corrections.piston_uplift",
                                "specimen.e_m"),
                        Stream.of(more))
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Those of any consolidated test, and some more. */
    public static Set<Quantity> triaxialChannels(Quantity... more) {
        return Stream.concat(
                        Stream.of(
                                CLOCK,
                                CELL_PRESSURE,
                                BACK_PRESSURE,
                                PORE_PRESSURE,
                                LOAD_GAUGE,
                                DISPLACEMENT_GAUGE,
                                VOLUME_GAUGE),
                        Stream.of(more))
                .collect(Collectors.toUnmodifiableSet());
    }
}
