package org.sanjiku.standards.procedure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.RigSetup;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Option;

/**
 * How the rig was built when the specimen was mounted, as the run's memory keeps it, and the sums of its channels that stand
 * for the specimen. {@link Gauges} computes the same sums from a reading.
 */
public final class MountedRig {
    private MountedRig() {}

    static Memory remember(Memory memory, Plan plan, Capabilities rig) {
        RigSetup setup = rig.setup();
        RigCheck check = new RigCheck(plan, rig);
        boolean byCell = check.measuresByCell();
        boolean lateral = plan.needs().features().contains(RigNeeds.Feature.LATERAL_STRAIN);
        boolean dualCell = lateral && setup.lateralStrain() == RigSetup.LateralStrain.DUAL_CELL;
        return Burette.remember(forPlan(memory, plan), plan.facts().consolidates() ? setup.reversingBurette() : null)
                .flagged(Slot.AVERAGES_ZERO, rig.features().contains(Capabilities.APPARATUS))
                .flagged(Slot.FREE_PISTON, setup.piston() == RigSetup.Piston.FREE)
                .withAny(Slot.UPLIFT_AREA_MM2, plan.hasCell() ? positive(setup.upliftAreaMm2()) : null)
                .withAny(Slot.FRICTION_N, positive(setup.frictionN()))
                .withAny(Slot.FRAME_N_PER_MM, setup.frameStiffnessNPerMm())
                .withAny(Slot.BACKLASH_MM, setup.backlashMm())
                .withAny(Slot.PISTON_AREA_MM2, byCell || dualCell ? setup.pistonAreaMm2() : null)
                .withAny(Slot.CELL_MM3_PER_KPA, byCell ? setup.cellExpansionMm3PerKpa() : null)
                .withAny(Slot.DUAL_CELL_WATER_MM2, dualCell ? setup.waterAreaMm2() : null)
                .flagged(Slot.LATERAL_GAUGE, lateral && setup.lateralStrain() == RigSetup.LateralStrain.DIRECT)
                .flagged(Slot.NO_BACK_GAUGE, !check.hasBackGauge())
                .flagged(Slot.NO_PORE_GAUGE, byCell || !rig.channels().contains(Names.PORE_PRESSURE_KPA))
                .flagged(Slot.NO_BACK_PRESSURE, !check.usesBackPressure());
    }

    /** A sealed specimen has no back pressure and no pore pressure gauge, whatever the rig has. */
    static Memory forPlan(Memory memory, Plan plan) {
        boolean sealed = !plan.facts().consolidates();
        return memory.flagged(Slot.NO_BACK_GAUGE, sealed)
                .flagged(Slot.NO_BACK_PRESSURE, sealed)
                .flagged(Slot.NO_PORE_GAUGE, sealed);
    }

    private static @Nullable Double positive(@Nullable Double value) {
        return value != null && value > 0 ? value : null;
    }

    /** Those of the plan that this rig has, and the one that it steers K0 consolidation by. */
    static List<String> channels(Plan plan, Memory memory) {
        List<String> channels = plan.channels();
        channels.removeIf(name -> (name.equals(Names.BACK_PRESSURE_KPA) && memory.has(Slot.NO_BACK_GAUGE))
                || (name.equals(Names.PORE_PRESSURE_KPA) && memory.has(Slot.NO_PORE_GAUGE)));
        lateralChannel(memory).ifPresent(channels::add);
        return channels;
    }

    static Optional<String> lateralChannel(Memory memory) {
        if (memory.has(Slot.DUAL_CELL_WATER_MM2)) {
            return Optional.of(Names.INNER_CELL_RISE_MM);
        }
        return memory.has(Slot.LATERAL_GAUGE) ? Optional.of(Names.LATERAL_DISPLACEMENT_MM) : Optional.empty();
    }

    static double frictionN(Memory memory) {
        return memory.get(Slot.FRICTION_N, 0);
    }

    /** In N for each kPa of cell pressure. */
    static double uplift(Memory memory) {
        return memory.get(Slot.UPLIFT_AREA_MM2, 0) / 1000;
    }

    /** In mm for each N. */
    static double frameGive(Memory memory) {
        return 1 / memory.get(Slot.FRAME_N_PER_MM, Double.POSITIVE_INFINITY);
    }

    /** The load, less the cell pressure's push on the piston. */
    public static Combination load(Memory memory) {
        return plus(Combination.of(Names.AXIAL_LOAD_N), -uplift(memory), Combination.of(Names.CELL_PRESSURE_KPA));
    }

    /** The displacement, less the frame's give. */
    public static Combination displacement(Memory memory) {
        return plus(Combination.of(Names.AXIAL_DISPLACEMENT_MM), -frameGive(memory), load(memory));
    }

    /** The specimen's loss of volume: JGS 0527 6.2 a) with an inner cell, and JGS 0524 5.2 d) by the cell's water. */
    static Combination volume(Plan plan, Memory memory) {
        if (plan.has(Option.INNER_CELL)) {
            double pistonMm2 = plan.setting(Setting.PISTON_AREA_MM2);
            double waterMm2 = plan.setting(Setting.INNER_CELL_AREA_MM2) - pistonMm2;
            return plus(times(waterMm2, Combination.of(Names.INNER_CELL_FALL_MM)), pistonMm2, displacement(memory));
        }
        Combination gauge = Combination.of(Names.VOLUME_CHANGE_MM3);
        return memory.has(Slot.CELL_MM3_PER_KPA)
                ? plus(
                        plus(gauge, -memory.get(Slot.CELL_MM3_PER_KPA), Combination.of(Names.CELL_PRESSURE_KPA)),
                        memory.get(Slot.PISTON_AREA_MM2),
                        displacement(memory))
                : gauge;
    }

    public static Combination plus(Combination sum, double factor, Combination term) {
        Map<String, Double> weights = new HashMap<>(sum.weights());
        if (factor != 0) {
            term.weights().forEach((channel, weight) -> weights.merge(channel, factor * weight, Double::sum));
        }
        return new Combination(weights);
    }

    public static Combination times(double factor, Combination sum) {
        Map<String, Double> weights = new HashMap<>(sum.weights());
        weights.replaceAll((channel, weight) -> factor * weight);
        return new Combination(weights);
    }
}
