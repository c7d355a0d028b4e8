package org.sanjiku.standards.reduction;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;
import org.sanjiku.standards.calc.Value;

/**
 * All that is known of a specimen apart from its readings.
 *
 * @param given entered values; a formula never replaces one
 * @param findings what is already known to report, such as an operator's overrides
 */
public record Setup(
        String name,
        Map<Quantity, Value> given,
        Set<Option> options,
        Map<Detail, String> details,
        List<Finding> findings,
        Numbering numbering) {

    /** What a reading's place counts. */
    public enum Numbering {
        LINE,
        SEQ;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }

        Sentence place(long number) {
            return this == LINE ? Terms.line(number) : Sentence.of("term.seq", number);
        }
    }

    public boolean has(Quantity quantity) {
        return given.containsKey(quantity);
    }

    public boolean has(Option option) {
        return options.contains(option);
    }

    /** @throws InvalidInput if one of the quantities is not given */
    public void require(String why, Quantity... quantities) {
        require(Sentence.verbatim(why), quantities);
    }

    /**
     * @param why what needs them, such as "the dual cell"
     * @throws InvalidInput if one of the quantities is not given
     */
    public void require(Sentence why, Quantity... quantities) {
        for (Quantity quantity : quantities) {
            if (!has(quantity)) {
                throw new InvalidInput(Sentence.of("reduction.missing", Terms.quantity(quantity), why));
            }
        }
    }
}
