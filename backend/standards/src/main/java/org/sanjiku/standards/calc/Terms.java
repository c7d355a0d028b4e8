package org.sanjiku.standards.calc;

import java.util.Collection;
import java.util.function.BinaryOperator;

/** Parts that many sentences share: places, names of quantities, and lists. Each item of a list is a string or a sentence. */
public final class Terms {
    private Terms() {}

    public static Sentence line(long number) {
        return Sentence.of("term.line", number);
    }

    /** @param position counts from 1 */
    public static Sentence specimen(int position) {
        return Sentence.of("term.specimen", position);
    }

    public static Sentence quantity(Quantity quantity) {
        return Sentence.labelled(quantity.key(), "quantities", "quantity." + quantity.key());
    }

    public static Sentence and(Collection<?> items) {
        return join(items, (first, second) -> Sentence.of("term.and", first, second));
    }

    public static Sentence or(Collection<?> items) {
        return join(items, (first, second) -> Sentence.of("term.or", first, second));
    }

    public static Sentence commas(Collection<?> items) {
        return join(items, (first, second) -> Sentence.of("term.comma", first, second));
    }

    private static Sentence join(Collection<?> items, BinaryOperator<Sentence> pair) {
        return items.stream()
                .map(item -> item instanceof Sentence sentence ? sentence : Sentence.verbatim(item.toString()))
                .reduce(pair)
                .orElse(Sentence.verbatim(""));
    }
}
