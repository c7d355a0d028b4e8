package org.sanjiku.standards.procedure;

import org.sanjiku.protocol.Command;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Stage;

/** The first reading of consolidation. Control takes its zeros from the very reading that the report takes them from. */
public final class ConsolidationOrigin extends Step {
    static final String NAME = "consolidation_zero";

    ConsolidationOrigin() {
        super(NAME, Stage.CONSOLIDATION);
    }

    @Override
    protected Command command(Plan plan, Memory memory) {
        double backKpa = memory.get(Slot.BACK_PRESSURE_KPA);
        return Commands.isotropic(plan, memory, backKpa + plan.seatingStressKpa(), backKpa, true, Commands.LOG_TIME);
    }

    @Override
    protected Decision read(Plan plan, Memory memory, Gauges gauges) {
        // As the report estimates V0: the strain of saturation is taken as isotropic.
        double strain = (gauges.displacementMm() - memory.get(Slot.MOUNTED_DISPLACEMENT_MM)) / plan.heightMm();
        double areaMm2 = plan.areaMm2() * (1 - 3 * strain) / (1 - strain);
        // The force counts from the load at which a piston that moves down presses with nothing.
        double zeroN = Piston.isotropicLoadN(plan, memory, gauges) + MountedRig.frictionN(memory);
        return Decision.next(Piston.withStartLoad(plan, memory, gauges)
                .with(Slot.ORIGIN_LOAD_N, zeroN)
                .with(Slot.ORIGIN_LATERAL_MM, gauges.lateralMm())
                .with(Slot.ORIGIN_DISPLACEMENT_MM, gauges.displacementMm())
                .with(Slot.ORIGIN_VOLUME_MM3, gauges.volumeMm3())
                .with(Slot.ORIGIN_AREA_MM2, areaMm2)
                .with(Slot.AREA_MM2, areaMm2)
                .with(Slot.LOAD_STEP, plan.anisotropic() ? 0 : 1));
    }

    public static double heightMm(Plan plan, Memory memory, double displacementMm) {
        return plan.heightMm() - displacementMm + memory.get(Slot.MOUNTED_DISPLACEMENT_MM);
    }

    static double volumeMm3(Plan plan, Memory memory) {
        return memory.get(Slot.ORIGIN_AREA_MM2) * heightMm(plan, memory, memory.get(Slot.ORIGIN_DISPLACEMENT_MM));
    }

    /** The specimen's section as it is now. */
    public static double areaMm2(Plan plan, Memory memory, Gauges gauges) {
        return (volumeMm3(plan, memory) - gauges.volumeMm3() + memory.get(Slot.ORIGIN_VOLUME_MM3))
                / heightMm(plan, memory, gauges.displacementMm());
    }
}
