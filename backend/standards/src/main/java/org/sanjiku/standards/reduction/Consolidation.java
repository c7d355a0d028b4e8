package org.sanjiku.standards.reduction;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;

/**
 * The course of consolidation.
 *
 * @param drained whether the record shows any drainage to construct on
 * @param steps the reading at the end of each load step
 * @param lastStep the drainage of the last step against minutes from its start
 * @param construction null if that step is too short for a tangent
 */
public record Consolidation(
        Quantity drainage,
        boolean drained,
        List<Ledger> steps,
        List<Point> lastStep,
        @Nullable ThreeT construction) {
    /** Less than this share of the specimen's volume is no drainage. */
    public static final double LEAST_DRAINAGE = 1e-4;

    public Optional<Point> end() {
        return Optional.ofNullable(construction).map(ThreeT::end);
    }
}
