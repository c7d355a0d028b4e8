package org.sanjiku.standards.reduction;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;

/** Finds the greatest value for 0 &lt; strain ≤ limit, the first if tied. Where the curve crosses the limit, it is interpolated there. */
final class PeakSearch {
    private final Quantity strain;
    private final Quantity target;
    private final double limitPct;
    private final Ledger specimen;
    private @Nullable Ledger previous;
    private @Nullable Ledger best;

    PeakSearch(Quantity strain, Quantity target, double limitPct, Ledger specimen) {
        this.strain = strain;
        this.target = target;
        this.limitPct = limitPct;
        this.specimen = specimen;
    }

    void accept(Ledger row) {
        if (!row.has(strain) || !row.has(target)) {
            return;
        }
        if (row.number(strain) <= limitPct) {
            if (row.number(strain) > 0) {
                offer(row);
            }
        } else if (previous != null && previous.number(strain) < limitPct) {
            offer(atLimit(previous, row));
        }
        previous = row;
    }

    private void offer(Ledger candidate) {
        if (best == null || candidate.number(target) > best.number(target)) {
            best = candidate;
        }
    }

    private Ledger atLimit(Ledger below, Ledger above) {
        double share = (limitPct - below.number(strain)) / (above.number(strain) - below.number(strain));
        Text source = Text.phrase("source.interpolated", Rounding.working(limitPct), Rounding.working(share));
        Ledger between = specimen.child();
        for (Value from : below.values()) {
            Value to = above.find(from.quantity());
            if (to != null) {
                double number =
                        from.quantity() == strain ? limitPct : from.number() + share * (to.number() - from.number());
                between.put(new Value(from.quantity(), number, null, List.of(from, to), source));
            }
        }
        return between;
    }

    Optional<Ledger> best() {
        return Optional.ofNullable(best);
    }
}
