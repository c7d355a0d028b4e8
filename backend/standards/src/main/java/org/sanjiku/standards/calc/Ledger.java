package org.sanjiku.standards.calc;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values by quantity. One reading's ledger stands on the specimen's, and sees its values. */
public final class Ledger {
    private final @Nullable Ledger parent;
    private final Map<Quantity, Value> own = new EnumMap<>(Quantity.class);

    public Ledger() {
        this(null);
    }

    private Ledger(@Nullable Ledger parent) {
        this.parent = parent;
    }

    public Ledger child() {
        return new Ledger(this);
    }

    /** A copy that lacks one of this ledger's own values. */
    public Ledger without(Quantity quantity) {
        Ledger copy = new Ledger(parent);
        copy.own.putAll(own);
        copy.own.remove(quantity);
        return copy;
    }

    public @Nullable Value find(Quantity quantity) {
        Value value = own.get(quantity);
        return value != null || parent == null ? value : parent.find(quantity);
    }

    public boolean has(Quantity quantity) {
        return find(quantity) != null;
    }

    public double number(Quantity quantity) {
        return requireNonNull(find(quantity), quantity::key).number();
    }

    public String reported(Quantity quantity) {
        return quantity.rounding().format(number(quantity));
    }

    /** This ledger's own values, in the order of {@link Quantity}. */
    public Collection<Value> values() {
        return Collections.unmodifiableCollection(own.values());
    }

    public void put(Value value) {
        own.put(value.quantity(), value);
    }

    /** Computes in order. A value already here stays, so a later formula for the same quantity is a fallback. */
    public void compute(List<Formula> formulas) {
        computeFrom(this, formulas, null);
    }

    /**
     * As {@link #compute}, with the inputs found in a reading's ledger that stands on this one.
     *
     * @param chosen why it is this reading, to be told with each value that draws on it
     */
    public void computeFrom(Ledger source, List<Formula> formulas, @Nullable Text chosen) {
        for (Formula formula : formulas) {
            Value value = own.containsKey(formula.result()) ? null : formula.evaluate(source);
            if (value != null) {
                boolean fromReading = chosen != null
                        && value.inputs().stream().anyMatch(input -> source.own.containsKey(input.quantity()));
                put(fromReading ? new Value(value.quantity(), value.number(), formula, value.inputs(), chosen) : value);
            }
        }
    }
}
