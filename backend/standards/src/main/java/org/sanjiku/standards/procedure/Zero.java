package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Map;
import org.sanjiku.protocol.Command;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Stage;

/** Moves nothing, and takes the load, torque and displacement of the mounted specimen as their zeros. */
final class Zero extends Step {
    Zero() {
        super("zero", Stage.SATURATION);
    }

    @Override
    Command command(Plan plan, Memory memory) {
        return new Command(Map.of(), Map.of(), Map.of(), List.of(), Saturation.LOGGING);
    }

    @Override
    Verdict read(Plan plan, Memory memory, Gauges gauges) {
        Memory zeroed = memory.with(Slot.MOUNTED_LOAD_N, gauges.loadN())
                .with(Slot.MOUNTED_DISPLACEMENT_MM, gauges.displacementMm())
                .with(Slot.MOUNTED_TORQUE_NM, gauges.torqueNm())
                .with(Slot.MOUNTED_VOLUME_MM3, gauges.volumeMm3()).with(Slot.BACK_PRESSURE_KPA, 0);
        if (plan.isPressurised(gauges.cellKpa(), gauges.backKpa())) {
            Rounding one = Rounding.decimals(1);
            return Verdict.ask(zeroed, "still_pressurised", one.format(gauges.cellKpa()), one.format(gauges.backKpa()));
        }
        return Verdict.next(zeroed);
    }
}
