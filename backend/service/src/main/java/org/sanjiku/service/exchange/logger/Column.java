package org.sanjiku.service.exchange.logger;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleUnaryOperator;

/**
 * A channel's column in one file.
 *
 * @param unit empty while it is not known
 */
public record Column(Role role, String label, int index, String unit, boolean reversed) {
    /** A product keeps no more than the digits that were written, so 0.272 kN is 272 N exactly. */
    private static final MathContext DIGITS = new MathContext(15);

    boolean isClock() {
        return Clock.FORMS.contains(unit);
    }

    /** From a number in the file to one in our unit and sign. */
    DoubleUnaryOperator conversion() {
        double factor = (reversed ? -1 : 1) * (unit.isEmpty() ? 1 : role.dimension.factor(unit));
        return Math.abs(factor) == 1
                ? number -> factor * number + 0.0
                : number -> Double.isFinite(factor * number)
                        ? new BigDecimal(factor * number, DIGITS).doubleValue()
                        : Double.MAX_VALUE;
    }
}
