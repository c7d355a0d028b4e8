package org.sanjiku.standards.reduction;

import java.util.List;

/** How a test was conducted, as its readings show, and what the standard makes of that. */
public record Conduct(StageRecord consolidation, StageRecord shear, Spacing spacing, List<Assessment> assessments) {
    static Conduct unknown() {
        return new Conduct(new StageRecord(false), new StageRecord(false), new Spacing(), List.of());
    }

    public StageRecord of(Stage stage) {
        return stage == Stage.SHEAR ? shear : consolidation;
    }
}
