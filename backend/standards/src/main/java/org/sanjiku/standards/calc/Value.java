package org.sanjiku.standards.calc;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A number with its whole working.
 *
 * @param formula how it was computed; null if it was given, measured or constructed
 * @param source where it came from, or which reading its formula was applied to
 */
public record Value(
        Quantity quantity,
        double number,
        @Nullable Formula formula,
        List<Value> inputs,
        @Nullable Text source) {
    /** No soil test holds a larger input, and below it no formula overflows. */
    private static final double LARGEST_INPUT = 1e12;

    public Value {
        if (!quantity.admits(number)) {
            Sentence name = Terms.quantity(quantity);
            throw new InvalidInput(
                    formula == null
                            ? Sentence.of("reduction.impossible", name, show(number), quantity.boundsWording())
                            : Sentence.of(
                                    "reduction.impossible_result",
                                    name,
                                    show(number),
                                    quantity.boundsWording(),
                                    formula.text().replace("_", ""),
                                    Terms.commas(
                                            inputs.stream().map(Value::brief).toList())));
        }
    }

    /** A value that no formula gives. */
    public static Value of(Quantity quantity, double number, Text source) {
        if (Math.abs(number) > LARGEST_INPUT) {
            throw new InvalidInput(Sentence.of("reduction.too_large", Terms.quantity(quantity), number));
        }
        return new Value(quantity, number, null, List.of(), source);
    }

    /** Adds what a person has entered, if they did. */
    public static void enter(Map<Quantity, Value> given, Quantity quantity, @Nullable Double number) {
        if (number != null) {
            given.put(quantity, of(quantity, number, Text.phrase("source.entered")));
        }
    }

    public String reported() {
        return quantity.rounding().format(number);
    }

    private String brief() {
        return quantity.symbol().replace("_", "") + " = " + show(number).english();
    }

    private static Sentence show(double number) {
        return Double.isFinite(number)
                ? Sentence.verbatim(Rounding.working(number))
                : Sentence.of("reduction.not_a_number");
    }
}
