package org.sanjiku.standards.reduction;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Unit;

/**
 * One requirement of a standard, held against a specimen's record.
 *
 * @param requirement its name is the message {@code requirement.KEY}
 * @param stage the last stage that bears on it
 * @param atEnd whether nothing can be said of it until that stage has ended
 * @param limit as it is printed, in the unit
 * @param worst the same
 * @param deviation what the report says of it, if it was not met
 */
public record Assessment(
        String requirement,
        String clause,
        Stage stage,
        boolean atEnd,
        Status status,
        Unit unit,
        String limit,
        @Nullable String worst,
        @Nullable When when,
        @Nullable Finding deviation) {
    public enum Status {
        MET,
        NOT_MET,
        NOT_MEASURABLE;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** @param minutes from the stage's first reading */
    public record When(Stage stage, double minutes) {
        /** Null for a record that has no times. */
        public static @Nullable When of(Stage stage, double minutes) {
            return Double.isNaN(minutes) ? null : new When(stage, minutes);
        }

        public String reported() {
            return Rounding.decimals(1).format(minutes);
        }

        public Text text() {
            return Text.phrase("when." + stage.key(), reported());
        }
    }

    public Text title() {
        return Text.phrase("requirement." + requirement);
    }

    /** Whether it is too early for a verdict, in a run that has come as far as a stage. */
    public boolean isPending(Stage reached) {
        return reached.compareTo(stage) <= 0 && (atEnd || status == Status.NOT_MEASURABLE);
    }
}
