package org.sanjiku.standards.reduction;

import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Text;

/**
 * Something that the report must say beside the numbers.
 *
 * @param clause the clause that was not kept; null for a remark that breaks none
 */
public record Finding(@Nullable String clause, Text text) {
    public static Finding deviation(String clause, String key, Object... args) {
        return new Finding(clause, Text.phrase("finding." + key, args));
    }

    public static Finding remark(String key, Object... args) {
        return new Finding(null, Text.phrase("finding." + key, args));
    }
}
