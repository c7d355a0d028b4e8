package org.sanjiku.standards.procedure;

import java.util.List;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Stage;

/** Brings the cell to an isotropic stress above the back pressure in the memory, and judges the readings from then on. */
public abstract class PressureStep extends Step {
    private final boolean draining;
    private final Logging logging;

    protected PressureStep(String name, Stage stage, boolean draining, Logging logging) {
        super(name, stage);
        this.draining = draining;
        this.logging = logging;
    }

    protected abstract double stressKpa(Plan plan, Memory memory);

    /** @param heldS the time since both pressures arrived */
    protected abstract Decision arrived(Plan plan, Memory memory, Gauges gauges, double heldS);

    @Override
    protected Command command(Plan plan, Memory memory) {
        double backKpa = memory.get(Slot.BACK_PRESSURE_KPA);
        return Commands.of(
                plan,
                memory,
                Commands.actuators(plan, memory, backKpa + stressKpa(plan, memory), backKpa, piston(plan, memory)),
                draining,
                List.of(),
                logging);
    }

    protected Action piston(Plan plan, Memory memory) {
        return Piston.keepingZeroLoad(plan, memory);
    }

    @Override
    protected Decision read(Plan plan, Memory memory, Gauges gauges) {
        double backKpa = memory.get(Slot.BACK_PRESSURE_KPA);
        return PressureArrival.at(
                plan,
                backKpa + stressKpa(plan, memory),
                backKpa,
                memory,
                gauges,
                (arrived, heldS) -> arrived(plan, arrived, gauges, heldS));
    }
}
