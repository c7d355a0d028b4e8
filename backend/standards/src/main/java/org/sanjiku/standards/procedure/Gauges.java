package org.sanjiku.standards.procedure;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Reversal;
import org.sanjiku.standards.reduction.Option;

/**
 * One complete reading, as a step sees it. A channel that the plan does not need is 0.
 *
 * @param backKpa for an unsaturated soil, the pore air pressure. With no gauge, the one that was asked for
 * @param poreKpa with no gauge, the back pressure
 * @param loadN less any uplift
 * @param displacementMm less the frame's give
 * @param volumeMm3 the specimen's loss of volume
 * @param waterMm3 the water that has left it
 * @param lateralMm of the dual cell or the lateral gauge
 */
public record Gauges(
        double timeS,
        double cellKpa,
        double backKpa,
        double poreKpa,
        double loadN,
        double displacementMm,
        double volumeMm3,
        double waterMm3,
        double torqueNm,
        double rotationRad,
        double lateralMm) {
    /** Empty if a channel is missing: no decision rests on a gap. */
    public static Optional<Gauges> of(Plan plan, Memory memory, double timeS, Map<String, Double> values) {
        if (!values.keySet().containsAll(MountedRig.channels(plan, memory))) {
            return Optional.empty();
        }
        Reversal reversal = Burette.reversal(memory);
        ToDoubleFunction<String> value =
                name -> reversal != null && reversal.channel().equals(name)
                        ? reversal.counted(values.getOrDefault(name, 0.0))
                        : values.getOrDefault(name, 0.0);
        double cellKpa = value.applyAsDouble(Names.CELL_PRESSURE_KPA);
        double backKpa = memory.has(Memory.Slot.NO_BACK_GAUGE)
                ? memory.get(Memory.Slot.BACK_PRESSURE_KPA, 0)
                : value.applyAsDouble(Commands.backChannel(plan));
        double loadN = value.applyAsDouble(Names.AXIAL_LOAD_N) - MountedRig.uplift(memory) * cellKpa;
        double volumeMm3 = plan.has(Option.INNER_CELL) || memory.has(Memory.Slot.CELL_MM3_PER_KPA)
                ? MountedRig.volume(plan, memory).weights().entrySet().stream()
                        .mapToDouble(term -> term.getValue() * value.applyAsDouble(term.getKey()))
                        .sum()
                : value.applyAsDouble(Names.VOLUME_CHANGE_MM3);
        return Optional.of(new Gauges(
                timeS,
                cellKpa,
                backKpa,
                memory.has(Memory.Slot.NO_PORE_GAUGE) ? backKpa : value.applyAsDouble(Names.PORE_PRESSURE_KPA),
                loadN,
                value.applyAsDouble(Names.AXIAL_DISPLACEMENT_MM) - MountedRig.frameGive(memory) * loadN,
                volumeMm3,
                plan.unsaturated() ? value.applyAsDouble(Names.WATER_DRAINED_MM3) : volumeMm3,
                value.applyAsDouble(Names.TORQUE_NM),
                value.applyAsDouble(Names.ROTATION_RAD),
                MountedRig.lateralChannel(memory).map(value::applyAsDouble).orElse(0.0)));
    }

    public double minutesInStep(Memory memory) {
        return (timeS - memory.get(Memory.Slot.STEP_START_S)) / 60;
    }

    /** The pore pressure above that of the drainage line. */
    public double excessKpa() {
        return poreKpa - backKpa;
    }
}
