package org.sanjiku.service.export;

import java.math.BigDecimal;
import java.util.List;
import org.sanjiku.standards.calc.Formula;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.calc.Value;

/** A ledger's values as a data sheet has them: lengths in cm, areas in cm² and volumes in cm³. What it lacks is empty. */
record SheetNumbers(Ledger ledger) {
    /** As the report rounds it. */
    String of(Quantity quantity) {
        return ledger.has(quantity) ? shifted(quantity, ledger.reported(quantity)) : "";
    }

    /** With the digits that it takes to compute the results again. */
    String exact(Quantity quantity) {
        return ledger.has(quantity) ? shifted(quantity, Rounding.working(ledger.number(quantity))) : "";
    }

    /** Empty also where it is only an estimate, which must not pass for a measurement. */
    String measured(Quantity quantity) {
        Value value = ledger.find(quantity);
        return value != null
                        && value.formula() != null
                        && value.formula().clause().equals(Formula.PRACTICE)
                ? ""
                : exact(quantity);
    }

    /** A bare -1 means that there is no value. */
    private static String shifted(Quantity quantity, String number) {
        int places = List.of(Unit.MM, Unit.MM2, Unit.MM3).indexOf(quantity.unit()) + 1;
        String text = new BigDecimal(number).movePointLeft(places).toPlainString();
        return text.equals("-1") ? "-1.0" : text;
    }
}
