package org.sanjiku.standards.reduction;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;

/**
 * One specimen, reduced.
 *
 * @param results every value of the specimen, each with its working
 * @param furthest the reading at the greatest strain
 * @param extremes for each watched quantity, the reading at which it was furthest from zero
 */
public record Reduced(
        Setup setup,
        Ledger results,
        Recipe.Peak peak,
        Consolidation consolidation,
        Ledger furthest,
        Map<Quantity, Ledger> extremes,
        Map<Curve, List<Point>> curves,
        List<Finding> findings,
        Provenance provenance) {

    public Reduced with(List<Finding> more) {
        List<Finding> all = Stream.concat(more.stream(), findings.stream()).toList();
        return new Reduced(setup, results, peak, consolidation, furthest, extremes, curves, all, provenance);
    }
}
