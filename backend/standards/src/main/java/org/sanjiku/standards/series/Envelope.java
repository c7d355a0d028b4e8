package org.sanjiku.standards.series;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.method.Item;
import org.sanjiku.standards.reduction.Finding;

/**
 * Mohr circles at failure and the straight lines drawn over them.
 *
 * @param id the item's key, followed by the group's value where a series has several groups, as in {@code net-150}
 * @param group the value that these specimens share, such as their suction
 * @param lines none if the circles give no line; the findings then say why
 */
public record Envelope(
        String id,
        Item.Circles item,
        @Nullable Value group,
        List<Circle> circles,
        List<Line> lines,
        EnvelopeChoice choice,
        List<Finding> findings) {

    public boolean allowsOctahedral() {
        return OctahedralLine.appliesTo(item);
    }

    public enum Range {
        WHOLE,
        OVERCONSOLIDATED,
        NORMALLY_CONSOLIDATED;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** @param index the specimen's place in the series, from 0 */
    public record Circle(int index, Value minor, Value major, double consolidationKpa, boolean leftOut) {
        public double centre() {
            return (major.number() + minor.number()) / 2;
        }

        public double radius() {
            return (major.number() - minor.number()) / 2;
        }

        /** In triaxial compression, √2/3 of the principal stress difference. */
        public double octahedralShearKpa() {
            return Math.sqrt(2) / 3 * (major.number() - minor.number());
        }
    }

    /** @param circles those that it was drawn for */
    public record Line(Range range, Value cohesion, Value frictionAngle, List<Circle> circles) {
        public double shearAt(double normalKpa) {
            return cohesion.number() + normalKpa * StrictMath.tan(Math.toRadians(frictionAngle.number()));
        }
    }
}
