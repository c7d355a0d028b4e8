package org.sanjiku.standards.procedure;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.reduction.Option;

/**
 * One complete reading, as a step sees it. A channel that the plan does not need is 0.
 *
 * @param backKpa for an unsaturated soil, the pore air pressure
 * @param volumeMm3 the specimen's loss of volume
 * @param waterMm3 the water that has left it
 */
record Gauges(
        double timeS,
        double cellKpa,
        double backKpa,
        double poreKpa,
        double loadN,
        double displacementMm,
        double volumeMm3,
        double waterMm3,
        double torqueNm,
        double rotationRad) {
    /** Empty if a channel is missing: no decision rests on a gap. */
    static Optional<Gauges> of(Plan plan, double timeS, Map<String, Double> values) {
        if (!values.keySet().containsAll(plan.channels())) {
            return Optional.empty();
        }
        ToDoubleFunction<String> value = name -> values.getOrDefault(name, 0.0);
        double displacementMm = value.applyAsDouble(Names.AXIAL_DISPLACEMENT_MM);
        double volumeMm3 = value.applyAsDouble(Names.VOLUME_CHANGE_MM3);
        if (plan.has(Option.INNER_CELL)) { // JGS 0527 6.2 a)
            double pistonMm2 = plan.setting(Setting.PISTON_AREA_MM2);
            volumeMm3 = value.applyAsDouble(Names.INNER_CELL_FALL_MM)
                            * (plan.setting(Setting.INNER_CELL_AREA_MM2) - pistonMm2)
                    + displacementMm * pistonMm2;
        }
        return Optional.of(new Gauges(
                timeS,
                value.applyAsDouble(Names.CELL_PRESSURE_KPA),
                value.applyAsDouble(Commands.backChannel(plan)),
                value.applyAsDouble(Names.PORE_PRESSURE_KPA),
                value.applyAsDouble(Names.AXIAL_LOAD_N),
                displacementMm,
                volumeMm3,
                plan.unsaturated() ? value.applyAsDouble(Names.WATER_DRAINED_MM3) : volumeMm3,
                value.applyAsDouble(Names.TORQUE_NM),
                value.applyAsDouble(Names.ROTATION_RAD)));
    }

    double minutesInStep(Memory memory) {
        return (timeS - memory.get(Memory.Slot.STEP_START_S)) / 60;
    }

    /** The pore pressure above that of the drainage line. */
    double excessKpa() {
        return poreKpa - backKpa;
    }
}
