package org.sanjiku.service.intake;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One control of a form.
 * @param otherwise what holds if it is left empty
 * @param choices null for a text */
record Field(
        String name,
        String label,
        String value,
        String otherwise,
        @Nullable Map<String, String> choices,
        @Nullable String error) {
    /** An answer that is not among the choices stays in view. */
    Field {
        if (choices != null && !value.isEmpty()) {
            choices = new LinkedHashMap<>(choices);
            choices.putIfAbsent(value, value);
        }
    }

    static Map<String, String> choices(Stream<String> values, UnaryOperator<String> names) {
        return values.collect(Collectors.toMap(value -> value, names, (first, again) -> first, LinkedHashMap::new));
    }
}
