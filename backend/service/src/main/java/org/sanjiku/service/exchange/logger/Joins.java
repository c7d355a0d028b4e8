package org.sanjiku.service.exchange.logger;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Stage;

/** Carries the clock and the gauges on where a logger started them again from zero within one stage of the test. */
final class Joins {
    /** What a gauge may read just after it was zeroed, in our units. A jump of less than three times this is no zeroing. */
    private static final Map<Dimension, Double> NEAR_ZERO = Map.of(
            Dimension.FORCE,
            1.0,
            Dimension.LENGTH,
            0.005,
            Dimension.VOLUME,
            10.0,
            Dimension.TORQUE,
            0.01,
            Dimension.ANGLE,
            1e-4);

    private final Map<Segment, Map<Quantity, Double>> offsets = new HashMap<>();
    final List<Finding> findings = new ArrayList<>();

    /** @param segments those that are used, in order */
    Joins(List<Segment> segments) {
        Map<Quantity, Double> offset = new EnumMap<>(Quantity.class);
        for (int i = 1; i < segments.size(); i++) {
            Segment before = segments.get(i - 1);
            Segment next = segments.get(i);
            Stage stage = requireNonNullElse(next.stage(), Stage.SATURATION);
            for (Role role : Role.CHANNELS) {
                double last = before.course(role).map(course -> course.last).orElse(Double.NaN);
                double first = next.course(role).map(course -> course.first).orElse(Double.NaN);
                // A new stage has its own zeros anyway, and the reduction itself carries a load into shear.
                boolean zeroed = role.isGauge()
                        && (stage == before.stage() || stage.compareTo(Stage.CONSOLIDATION) <= 0)
                        && wasZeroed(role, last, first);
                if (zeroed || (role == Role.TIME && first < last)) {
                    offset.merge(role.quantity(), last - first, Double::sum);
                }
                if (zeroed && stage == before.stage() && stage != Stage.SATURATION) {
                    findings.add(Suspicions.about(
                            role, Finding.remark("zeroed_again", next.firstLine(), Rounding.working(last))));
                }
            }
            offsets.put(next, Map.copyOf(offset));
        }
    }

    private static boolean wasZeroed(Role role, double last, double first) {
        double near = requireNonNull(NEAR_ZERO.get(role.dimension));
        return Math.abs(first) <= Math.max(near, 0.02 * Math.abs(last)) && Math.abs(last - first) > 3 * near;
    }

    void apply(Segment segment, Map<Quantity, Double> values) {
        // Rounded, so that a clock which goes on from 0.1 + 0.2 is not found to run backwards.
        offsets.getOrDefault(segment, Map.of())
                .forEach((channel, offset) ->
                        values.computeIfPresent(channel, (any, value) -> Math.rint(1e9 * (value + offset)) / 1e9));
    }
}
