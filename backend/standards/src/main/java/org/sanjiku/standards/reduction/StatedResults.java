package org.sanjiku.standards.reduction;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;

/** A specimen that has results and no readings. Nothing is computed for it. */
public final class StatedResults {
    private StatedResults() {}

    /** Its hash covers the stated values, so that two copies of one specimen are still noticed. */
    public static Reduced of(Setup setup) {
        Ledger results = new Ledger();
        setup.given().values().forEach(results::put);
        Map<Quantity, Double> numbers = new EnumMap<>(Quantity.class);
        results.values().forEach(value -> numbers.put(value.quantity(), value.number()));
        Provenance.Tally tally = new Provenance.Tally();
        tally.add(new Measurement(Stage.SHEAR, 0, numbers));
        Recipe.Peak peak = results.has(Quantity.TORSIONAL_STRENGTH)
                ? new Recipe.Peak(
                        Quantity.SHEAR_STRAIN, Quantity.SHEAR_STRESS, Quantity.TORQUE, Double.POSITIVE_INFINITY)
                : new Recipe.Peak(Quantity.AXIAL_STRAIN, Quantity.DEVIATOR, Quantity.FORCE, Double.POSITIVE_INFINITY);
        return new Reduced(
                setup,
                results,
                peak,
                new Consolidation(Quantity.VOLUME_CHANGE, false, List.of(), List.of(), null),
                new Ledger(),
                Map.of(),
                Map.of(),
                List.of(Finding.remark("results_only")),
                new Provenance(
                        setup.numbering(),
                        0,
                        0,
                        0,
                        tally.finish(setup.numbering()).sha256()));
    }
}
