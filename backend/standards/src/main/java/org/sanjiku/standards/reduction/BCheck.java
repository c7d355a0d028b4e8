package org.sanjiku.standards.reduction;

import java.util.Collection;
import java.util.List;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;

/** One measurement of the pore pressure coefficient. */
final class BCheck {
    /** A smaller step of stress is only the gauge's noise. */
    private static final double LEAST_STEP_KPA = 1;
    /** The pore pressure has settled once it stays within this share of Δσ of its last value. */
    private static final double SETTLED = 0.01;

    private final Ledger results;
    private final StagePass pass;
    private final Steadying pore = new Steadying();

    BCheck(Recipe.Part part, boolean fromRig) {
        results = new Ledger();
        pass = new StagePass(Stage.B_CHECK, part, results, fromRig);
    }

    void accept(Measurement measurement, Text source) {
        pass.open(measurement, source).ifPresent(row -> {
            pass.compute(row);
            if (row.has(Quantity.ELAPSED) && row.has(Quantity.PORE_PRESSURE)) {
                pore.add(row.number(Quantity.ELAPSED), row.number(Quantity.PORE_PRESSURE));
            }
        });
    }

    /** Empty if the cell pressure was not raised, or a pressure is missing at either end. */
    Collection<Value> results() {
        pass.close(pass.latest(), "source.stage_end");
        if (!results.has(Quantity.B_VALUE) || results.number(Quantity.B_STRESS_INCREASE) < LEAST_STEP_KPA) {
            return List.of();
        }
        double band = SETTLED * results.number(Quantity.B_STRESS_INCREASE);
        pore.since(band)
                .ifPresent(minutes -> results.put(Value.of(
                        Quantity.B_SETTLING_TIME, minutes, Text.phrase("source.settled", Rounding.working(band)))));
        return results.values();
    }
}
