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
        Provenance provenance,
        Conduct conduct) {
    /** With nothing known of its conduct. */
    public Reduced(
            Setup setup,
            Ledger results,
            Recipe.Peak peak,
            Consolidation consolidation,
            Ledger furthest,
            Map<Quantity, Ledger> extremes,
            Map<Curve, List<Point>> curves,
            List<Finding> findings,
            Provenance provenance) {
        this(setup, results, peak, consolidation, furthest, extremes, curves, findings, provenance, Conduct.unknown());
    }

    /** With other results. */
    public Reduced withResults(Ledger other) {
        return new Reduced(
                setup, other, peak, consolidation, furthest, extremes, curves, findings, provenance, conduct);
    }

    public Reduced with(List<Finding> more) {
        return with(more, conduct.assessments());
    }

    public Reduced with(List<Finding> more, List<Assessment> assessments) {
        List<Finding> all = Stream.concat(more.stream(), findings.stream()).toList();
        return new Reduced(
                setup,
                results,
                peak,
                consolidation,
                furthest,
                extremes,
                curves,
                all,
                provenance,
                new Conduct(
                        conduct.consolidation(), conduct.shear(), conduct.spacing(), assessments, conduct.piston()));
    }
}
