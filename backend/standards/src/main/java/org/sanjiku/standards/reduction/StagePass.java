package org.sanjiku.standards.reduction;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;

/** Carries one stage's formulas through its readings. A reading with a gap gives what it can. */
final class StagePass {
    private static final Set<Quantity> ZEROS = EnumSet.range(Quantity.CLOCK_ZERO, Quantity.ROTATION_ZERO);
    /** Channels that count from an arbitrary zero. */
    private static final Set<Quantity> GAUGES = EnumSet.range(Quantity.LOAD_GAUGE, Quantity.ROTATION_GAUGE);
    /** A value read within this share of the stage's end still stands for the end. */
    private static final double RECENT = 0.95;

    private final Stage stage;
    private final Recipe.Part part;
    private final Ledger specimen;
    private final boolean fromRig;
    private final Ledger zeros;
    private final Map<Quantity, Ledger> lastWith = new EnumMap<>(Quantity.class);
    private final Map<Quantity, Ledger> extremes = new EnumMap<>(Quantity.class);
    private double lastGaugedMin;
    private long used;
    private long incomplete;

    /** @param fromRig whether the readings are an agent's, which moves nothing until it can read every channel */
    StagePass(Stage stage, Recipe.Part part, Ledger specimen, boolean fromRig) {
        this.stage = stage;
        this.part = part;
        this.specimen = specimen;
        this.fromRig = fromRig;
        this.zeros = specimen.child();
    }

    /** The reading with its channels and the stage's zeros; empty for a rig's gap before the stage has begun. */
    Optional<Ledger> open(Measurement measurement, Text source) {
        if (!isComplete(measurement)) {
            incomplete++;
            if (used == 0 && fromRig) {
                return Optional.empty();
            }
        }
        Ledger row = zeros.child();
        measurement.channels().forEach((channel, number) -> row.put(Value.of(channel, number, source)));
        Ledger timed = lastWith.get(Quantity.CLOCK);
        if (timed != null && row.has(Quantity.CLOCK) && row.number(Quantity.CLOCK) < timed.number(Quantity.CLOCK)) {
            throw new InvalidInput(Sentence.of(
                    "reduction.time_backwards", timed.reported(Quantity.CLOCK), row.reported(Quantity.CLOCK)));
        }
        if (used++ == 0) {
            takeZeros(row);
        }
        return Optional.of(row);
    }

    boolean isComplete(Measurement measurement) {
        return measurement.channels().keySet().containsAll(part.needs);
    }

    /** A later row cannot stand in for the first: by then the specimen has moved. */
    private void takeZeros(Ledger first) {
        for (Quantity need : part.needs) {
            if (!first.has(need) && (GAUGES.contains(need) || need == Quantity.CLOCK)) {
                throw new InvalidInput(Sentence.of("reduction.no_zero", stage.term(), Terms.quantity(need)));
            }
        }
        zeros.computeFrom(first, part.atStart.list, null);
        zeros.values().stream()
                .filter(value -> !ZEROS.contains(value.quantity()))
                .forEach(specimen::put);
    }

    void compute(Ledger row) {
        row.compute(part.each.list);
        for (Value value : row.values()) {
            lastWith.put(value.quantity(), row);
            if (GAUGES.contains(value.quantity()) && row.has(Quantity.ELAPSED)) {
                lastGaugedMin = row.number(Quantity.ELAPSED);
            }
        }
        for (Quantity quantity : part.watched) {
            Ledger held = extremes.get(quantity);
            if (row.has(quantity)
                    && (held == null || Math.abs(row.number(quantity)) > Math.abs(held.number(quantity)))) {
                extremes.put(quantity, row);
            }
        }
    }

    /** The last value of each quantity, leaving out any that stopped being read well before the end. */
    Ledger latest() {
        Ledger latest = zeros.child();
        lastWith.forEach((quantity, row) -> {
            if (!row.has(Quantity.ELAPSED) || row.number(Quantity.ELAPSED) >= RECENT * lastGaugedMin) {
                latest.put(requireNonNull(row.find(quantity)));
            }
        });
        return latest;
    }

    void close(Ledger end, String why) {
        specimen.computeFrom(end, part.atEnd.list, Text.phrase(why));
    }

    /** @throws InvalidInput if the stage has too few readings to mean anything, or never has a channel that it needs */
    void requireReadings() {
        if (used < 2) {
            throw new InvalidInput(
                    used == 0
                            ? Sentence.of("reduction.no_rows", stage.term())
                            : Sentence.of("reduction.one_row", stage.term()));
        }
        requireAll(lastWith::containsKey, lacking -> Sentence.of("reduction.no_channel", stage.term(), lacking));
    }

    /** @throws InvalidInput if a channel that the stage needs was not read to its end */
    void requireReadToTheEnd() {
        requireAll(latest()::has, lacking -> Sentence.of("reduction.no_end", stage.term(), lacking));
    }

    private void requireAll(Predicate<Quantity> present, UnaryOperator<Sentence> error) {
        List<Sentence> lacking = part.needs.stream()
                .filter(present.negate())
                .map(Terms::quantity)
                .toList();
        if (!lacking.isEmpty()) {
            throw new InvalidInput(error.apply(Terms.and(lacking)));
        }
    }

    long used() {
        return used;
    }

    long incomplete() {
        return incomplete;
    }

    Map<Quantity, Ledger> extremes() {
        return extremes;
    }
}
