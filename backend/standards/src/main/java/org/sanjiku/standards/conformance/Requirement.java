package org.sanjiku.standards.conformance;

import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.reduction.Assessment;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Stage;

/** A requirement before it is judged; the fields are those of {@link Assessment}. */
public record Requirement(String key, String clause, Stage stage, boolean atEnd, Unit unit, String limit) {
    public Assessment notMeasurable() {
        return new Assessment(
                key, clause, stage, atEnd, Assessment.Status.NOT_MEASURABLE, unit, limit, null, null, null);
    }

    /** @param otherwise its deviation, should it not be met */
    public Assessment judge(boolean met, @Nullable String worst, Assessment.@Nullable When when, Finding otherwise) {
        return new Assessment(
                key,
                clause,
                stage,
                atEnd,
                met ? Assessment.Status.MET : Assessment.Status.NOT_MET,
                unit,
                limit,
                worst,
                when,
                met ? null : otherwise);
    }

    /** For a deviation's text. */
    public static String minutes(Assessment.@Nullable When when) {
        return when == null ? "?" : when.reported();
    }
}
