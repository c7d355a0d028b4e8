package org.sanjiku.standards.reduction;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;

/** Carries one stage's formulas through its readings. */
final class StagePass {
    private static final Set<Quantity> ZEROS = EnumSet.range(Quantity.CLOCK_ZERO, Quantity.ROTATION_ZERO);

    private final Stage stage;
    private final Recipe.Part part;
    private final Ledger specimen;
    private final Ledger zeros;
    private final Ledger latest;
    private final Map<Quantity, Ledger> extremes = new EnumMap<>(Quantity.class);
    private final Set<Quantity> lacking = EnumSet.noneOf(Quantity.class);
    private long used;
    private long skipped;

    StagePass(Stage stage, Recipe.Part part, Ledger specimen) {
        this.stage = stage;
        this.part = part;
        this.specimen = specimen;
        this.zeros = specimen.child();
        this.latest = zeros.child();
    }

    /** The reading with its channels and the stage's zeros, or empty if it lacks a channel that the stage needs. */
    Optional<Ledger> open(Measurement measurement, Text source) {
        if (!measurement.channels().keySet().containsAll(part.needs)) {
            part.needs.stream()
                    .filter(need -> !measurement.channels().containsKey(need))
                    .forEach(lacking::add);
            skipped++;
            return Optional.empty();
        }
        Ledger row = zeros.child();
        measurement.channels().forEach((channel, number) -> row.put(Value.of(channel, number, source)));
        if (row.has(Quantity.CLOCK)
                && latest.has(Quantity.CLOCK)
                && row.number(Quantity.CLOCK) < latest.number(Quantity.CLOCK)) {
            throw new InvalidInput("time runs backwards, from " + latest.reported(Quantity.CLOCK) + " s to "
                    + row.reported(Quantity.CLOCK) + " s");
        }
        zeros.computeFrom(row, part.atStart.list, null);
        if (used++ == 0) {
            zeros.values().stream()
                    .filter(value -> !ZEROS.contains(value.quantity()))
                    .forEach(specimen::put);
        }
        return Optional.of(row);
    }

    void compute(Ledger row) {
        row.compute(part.each.list);
        row.values().forEach(latest::put);
        for (Quantity quantity : part.watched) {
            Ledger held = extremes.get(quantity);
            if (row.has(quantity)
                    && (held == null || Math.abs(row.number(quantity)) > Math.abs(held.number(quantity)))) {
                extremes.put(quantity, row);
            }
        }
    }

    void close() {
        specimen.computeFrom(latest, part.atEnd.list, Text.phrase("source.stage_end"));
    }

    /** @throws InvalidInput if the stage has too few readings to mean anything */
    void requireReadings() {
        if (used < 2) {
            String lack = lacking.stream().map(Quantity::key).collect(Collectors.joining(" and "));
            throw new InvalidInput(
                    skipped > 0
                            ? "the " + stage.key() + " rows have no value for " + lack
                            : (used == 0
                                            ? "there are no " + stage.key() + " rows"
                                            : "there is only one " + stage.key() + " row")
                                    + "; at least two are needed");
        }
    }

    long used() {
        return used;
    }

    long skipped() {
        return skipped;
    }

    /** The last value of each quantity. */
    Ledger latest() {
        return latest;
    }

    Map<Quantity, Ledger> extremes() {
        return extremes;
    }
}
