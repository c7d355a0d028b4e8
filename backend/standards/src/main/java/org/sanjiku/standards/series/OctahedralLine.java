package org.sanjiku.standards.series;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hipparchus.stat.regression.SimpleRegression;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.method.Item;

/** A line of octahedral shear stress at failure on consolidation stress: c is its intercept, and tan φ its slope. */
final class OctahedralLine {
    private OctahedralLine() {}

    /** Labs use it for total stress after isotropic consolidation. */
    static boolean appliesTo(Item.Circles item) {
        return item.minor() == Quantity.FAILURE_TOTAL_MINOR && item.consolidation() == Quantity.LATERAL_CONSOLIDATION;
    }

    /** Through the origin, the slope is the mean of the specimens' ratios. Empty if the slope is negative or has no value. */
    static Optional<Envelope.Line> fit(Envelope.Range range, List<Envelope.Circle> circles, boolean throughOrigin) {
        SimpleRegression regression = new SimpleRegression();
        circles.forEach(circle -> regression.addData(circle.consolidationKpa(), circle.octahedralShearKpa()));
        double slope = throughOrigin
                ? circles.stream()
                        .mapToDouble(circle -> circle.octahedralShearKpa() / circle.consolidationKpa())
                        .average()
                        .orElseThrow()
                : regression.getSlope();
        if (!(slope >= 0 && Double.isFinite(slope))) {
            return Optional.empty();
        }
        Text source = Text.phrase(
                throughOrigin ? "source.octahedral_origin" : "source.octahedral",
                circles.stream()
                        .map(circle -> Rounding.working(circle.consolidationKpa()))
                        .collect(Collectors.joining(", ")));
        List<Value> stresses = Envelopes.stresses(circles);
        return Optional.of(new Envelope.Line(
                range,
                new Value(Quantity.COHESION, throughOrigin ? 0 : regression.getIntercept(), null, stresses, source),
                new Value(Quantity.FRICTION_ANGLE, Math.toDegrees(StrictMath.atan(slope)), null, stresses, source),
                circles));
    }
}
