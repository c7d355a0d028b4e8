package org.sanjiku.standards.procedure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.reduction.Detail;

/**
 * What the form for a new series shows besides the method's settings.
 *
 * @param stress the messages {@code STRESS_kpa} and {@code STRESS_of_specimen} name each specimen's stress; null if it has none
 * @param hint a message that follows the settings. Its arguments are the defaults of the settings that each specimen has
 * @param details the words that it asks for, for the report
 */
public record FormLayout(@Nullable String stress, @Nullable String hint, List<Detail> details, boolean massNeeded) {
    public static final String CONSOLIDATION_STRESS = "schedule.stress";
}
