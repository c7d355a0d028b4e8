package org.sanjiku.standards.reduction;

import java.util.List;
import java.util.Map;

/** How a test was conducted, as its readings show, and what the standard makes of that. */
public record Conduct(
        StageRecord consolidation,
        StageRecord shear,
        Spacing spacing,
        List<Assessment> assessments,
        PistonLoad piston) {
    public Conduct(StageRecord consolidation, StageRecord shear, Spacing spacing, List<Assessment> assessments) {
        this(consolidation, shear, spacing, assessments, new PistonLoad(Map.of(), false, false));
    }

    static Conduct unknown() {
        return new Conduct(new StageRecord(false), new StageRecord(false), new Spacing(), List.of());
    }

    public StageRecord of(Stage stage) {
        return stage == Stage.SHEAR ? shear : consolidation;
    }
}
