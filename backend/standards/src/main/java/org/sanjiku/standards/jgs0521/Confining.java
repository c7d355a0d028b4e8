package org.sanjiku.standards.jgs0521;

import org.sanjiku.protocol.Logging;
import org.sanjiku.standards.procedure.Decision;
import org.sanjiku.standards.procedure.Gauges;
import org.sanjiku.standards.procedure.Memory;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.PressureStep;
import org.sanjiku.standards.reduction.Stage;

/** Applies the cell pressure with the valve closed, and holds it until the specimen and the load cell have answered. */
final class Confining extends PressureStep {
    static final double HOLD_MIN = 2;

    Confining() {
        super("cell_pressure", Stage.SATURATION, false, Logging.every(5));
    }

    @Override
    protected double stressKpa(Plan plan, Memory memory) {
        return plan.consolidationStressKpa();
    }

    @Override
    protected Decision arrived(Plan plan, Memory memory, Gauges gauges, double heldS) {
        return heldS < 60 * HOLD_MIN ? Decision.stay(memory) : Decision.next(memory);
    }
}
