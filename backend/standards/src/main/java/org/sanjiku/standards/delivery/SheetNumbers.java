package org.sanjiku.standards.delivery;

import static org.sanjiku.standards.calc.Quantity.B_PORE_INCREASE;
import static org.sanjiku.standards.calc.Quantity.B_SETTLING_TIME;
import static org.sanjiku.standards.calc.Quantity.B_STRESS_INCREASE;
import static org.sanjiku.standards.calc.Quantity.B_VALUE;
import static org.sanjiku.standards.calc.Quantity.STATED_STRAIN_RATE;
import static org.sanjiku.standards.calc.Quantity.STRAIN_RATE;

import java.math.BigDecimal;
import java.util.List;
import org.sanjiku.standards.calc.Formula;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.calc.Value;

/** A ledger's values as a data sheet has them: lengths in cm, areas in cm² and volumes in cm³. What it lacks is empty. */
public record SheetNumbers(Ledger ledger) {
    /** As the report rounds it. */
    public String of(Quantity quantity) {
        return ledger.has(quantity) ? shifted(quantity, ledger.reported(quantity)) : "";
    }

    /** With the digits that it takes to compute the results again. */
    public String exact(Quantity quantity) {
        return ledger.has(quantity) ? shifted(quantity, Rounding.working(ledger.number(quantity))) : "";
    }

    /** As an imported sheet stated it, or else as it was measured. */
    public String strainRate() {
        return ledger.has(STATED_STRAIN_RATE) ? exact(STATED_STRAIN_RATE) : of(STRAIN_RATE);
    }

    /** Empty also where it is only an estimate, which must not pass for a measurement. */
    public String measured(Quantity quantity) {
        Value value = ledger.find(quantity);
        return value != null
                        && value.formula() != null
                        && value.formula().clause().equals(Formula.PRACTICE)
                ? ""
                : exact(quantity);
    }

    /** The power of ten from a sheet's unit to ours. */
    public static int places(Quantity quantity) {
        return List.of(Unit.MM, Unit.MM2, Unit.MM3).indexOf(quantity.unit()) + 1;
    }

    /** A bare -1 means that there is no value. */
    private static String shifted(Quantity quantity, String number) {

        String text = new BigDecimal(number).movePointLeft(places(quantity)).toPlainString();
        return text.equals("-1") ? "-1.0" : text;
    }

    /** B stands in full where it is all that is known, and so is an input. */
    public void addBCheck(Element specimen, boolean required) {
        if (required || !(of(B_VALUE) + of(B_STRESS_INCREASE) + of(B_PORE_INCREASE)).isEmpty()) {
            boolean stated =
                    of(B_STRESS_INCREASE).isEmpty() || of(B_PORE_INCREASE).isEmpty();
            specimen.open("間隙圧係数B")
                    .add("等方応力増加量", exact(B_STRESS_INCREASE))
                    .add("間隙水圧増加量", exact(B_PORE_INCREASE))
                    .need("測定に要した時間", of(B_SETTLING_TIME))
                    .need("B値", stated ? exact(B_VALUE) : of(B_VALUE));
        }
    }
}
