package org.sanjiku.service.exchange.logger;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sanjiku.standards.reduction.Stage;

/** Proposes which of a logger's numbered stages is which. It is only ever shown to a person, and never acted on. */
final class StageGuess {
    private static final double B_STEP_KPA = 10;

    /** The valve is closed for B, so the volume gauge stands within this. */
    private static final double CLOSED_MM3 = 20;

    private StageGuess() {}

    /** By each segment's title. Shear is where the piston or the shaft goes furthest, and consolidation comes just before it. */
    static Map<String, Stage> of(List<Segment> segments, boolean consolidates) {
        Map<String, Stage> guess = new LinkedHashMap<>();
        Role moving = segments.stream().anyMatch(segment -> segment.change(Role.ROTATION) != 0)
                ? Role.ROTATION
                : Role.DISPLACEMENT;
        int shear = segments.stream()
                .max(Comparator.comparingDouble(segment -> Math.abs(segment.change(moving))))
                .map(segments::indexOf)
                .orElse(0);
        if (!consolidates) {
            return segments.isEmpty() ? Map.of() : Map.of(segments.get(shear).title(), Stage.SHEAR);
        }
        for (int i = shear - 2; i >= 0 && guess.isEmpty(); i--) {
            if (segments.get(i).change(Role.CELL) >= B_STEP_KPA
                    && Math.abs(segments.get(i).change(Role.VOLUME)) <= CLOSED_MM3) {
                guess.put(segments.get(i).title(), Stage.B_CHECK);
            }
        }
        if (shear > 0) {
            guess.put(segments.get(shear - 1).title(), Stage.CONSOLIDATION);
            guess.put(segments.get(shear).title(), Stage.SHEAR);
        }
        return guess;
    }
}
