package org.sanjiku.standards.calc;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** How a value is printed: rounded once, half away from zero, on its decimal value, keeping trailing zeros. */
public record Rounding(int digits, boolean significant) {
    /** Binary noise lies beyond this, and must not decide a tie: 0.145 may arrive as 0.14499999999999999. */
    private static final MathContext DECIMAL_VALUE = new MathContext(12, RoundingMode.HALF_EVEN);

    public static Rounding decimals(int digits) {
        return new Rounding(digits, false);
    }

    public static Rounding figures(int digits) {
        return new Rounding(digits, true);
    }

    public String format(double value) {
        BigDecimal decimal = BigDecimal.valueOf(value).round(DECIMAL_VALUE);
        if (!significant || decimal.signum() == 0) {
            return decimal.setScale(significant ? digits - 1 : digits, RoundingMode.HALF_UP)
                    .toPlainString();
        }
        BigDecimal rounded = decimal.round(new MathContext(digits, RoundingMode.HALF_UP));
        return rounded.setScale(rounded.scale() + digits - rounded.precision(), RoundingMode.UNNECESSARY)
                .toPlainString();
    }

    /** Up to eight figures with no padding: enough to follow a calculation by hand. */
    public static String working(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(8, RoundingMode.HALF_UP))
                .stripTrailingZeros()
                .toPlainString();
    }
}
