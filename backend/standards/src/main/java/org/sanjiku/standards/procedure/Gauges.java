package org.sanjiku.standards.procedure;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.sanjiku.protocol.Names;

/** One complete reading, as a step sees it. */
record Gauges(
        double timeS,
        double cellKpa,
        double backKpa,
        double poreKpa,
        double loadN,
        double displacementMm,
        double volumeMm3) {
    /** Empty if a channel is missing: no decision rests on a gap. */
    static Optional<Gauges> of(double timeS, Map<String, Double> values) {
        if (!values.keySet().containsAll(Names.TRIAXIAL_CHANNELS)) {
            return Optional.empty();
        }
        ToDoubleFunction<String> value = name -> requireNonNull(values.get(name));
        return Optional.of(new Gauges(
                timeS,
                value.applyAsDouble(Names.CELL_PRESSURE_KPA),
                value.applyAsDouble(Names.BACK_PRESSURE_KPA),
                value.applyAsDouble(Names.PORE_PRESSURE_KPA),
                value.applyAsDouble(Names.AXIAL_LOAD_N),
                value.applyAsDouble(Names.AXIAL_DISPLACEMENT_MM),
                value.applyAsDouble(Names.VOLUME_CHANGE_MM3)));
    }
}
