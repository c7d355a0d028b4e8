package org.sanjiku.standards.series;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Quantity;

/**
 * The results that a data sheet itself states, as it prints them. They are shown beside ours and never computed with.
 *
 * @param specimens one map for each specimen, or none at all
 */
public record Published(List<Map<Quantity, String>> specimens, List<Line> lines) {
    public static final Published NONE = new Published(List.of(), List.of());

    /** @param envelope effective, total or net */
    public record Line(
            String envelope,
            Envelope.Range range,
            @Nullable String cohesion,
            @Nullable String frictionAngle) {}
}
