package org.sanjiku.standards.method;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.reduction.Curve;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Stage;

/** One thing that a report shows. {@code clause} is the item of clause 7 that asks for it, or empty. */
public sealed interface Item {
    String clause();

    /** A row of numbers. If no specimen has it, a required row is still shown, as not recorded. */
    record Numbers(String clause, Quantity quantity, Text label, boolean required) implements Item {}

    record Words(String clause, Detail detail, boolean required) implements Item {}

    /** Which of some options each specimen took; one that took none is shown with the fallback. */
    record Choice(
            String clause,
            Text label,
            List<Option> options,
            @Nullable Option fallback) implements Item {}

    /** A curve for each specimen. With {@code downward}, y grows downwards, as settlement is drawn. */
    record Plot(String clause, Curve curve, boolean downward) implements Item {
        /** Whether both axes are stresses in shear. */
        public boolean isStressPath() {
            return curve.stage() == Stage.SHEAR && curve.x().unit() == Unit.KPA;
        }
    }

    /** Drainage on log time with the 3t construction. */
    record Construction(String clause) implements Item {}

    /** The state at the end of each load step, where there is more than one. */
    record Steps(String clause, List<Quantity> columns) implements Item {}

    /** The same, as a figure. Unless required, it is shown only where x changed between steps. */
    record StepPlot(String clause, Quantity x, Quantity y, boolean required) implements Item {}

    /** One point for each specimen, joined where they share the value of {@code alike}. */
    record Summary(
            String clause, Quantity x, Quantity y, @Nullable Quantity alike) implements Item {}

    /**
     * Mohr circles at failure, with their envelope.
     *
     * @param key effective, total or net
     * @param mark what follows c and φ, such as {@code _d}
     * @param consolidation the stress that divides overconsolidated from normally consolidated specimens
     * @param apart a quantity for each of whose values there is an envelope of its own
     * @param shown a quantity written beside each circle's name
     */
    record Circles(
            String clause,
            String key,
            String mark,
            Quantity minor,
            Quantity major,
            Quantity consolidation,
            @Nullable Quantity apart,
            @Nullable Quantity shown)
            implements Item {}

    record Photographs(String clause) implements Item {}

    record Deviations(String clause) implements Item {}

    record Remarks(String clause) implements Item {}
}
