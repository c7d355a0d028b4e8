package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Map;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Stage;

/** Moves nothing, and takes the load, torque and displacement of the mounted specimen as their zeros. */
public final class ZeroGauges extends Step {
    /** The piston holds this zero until shear, so it must not have the noise of one reading. */
    private static final int READINGS = 8;
    /** With more noise than this, one reading is too rough a zero for the report too. */
    private static final double NOISY_KPA = 0.125;

    public ZeroGauges() {
        super("zero", Stage.SATURATION);
    }

    @Override
    protected Command command(Plan plan, Memory memory) {
        return new Command(
                Map.of(),
                Map.of(),
                Map.of(),
                List.of(),
                memory.has(Slot.AVERAGES_ZERO) ? new Logging(1, 0.1, 300) : Saturation.LOGGING);
    }

    @Override
    protected Decision read(Plan plan, Memory memory, Gauges gauges) {
        MeanLoad mean = MeanLoad.with(memory, gauges);
        Memory zeroed = mean.memory()
                .with(Slot.MOUNTED_LOAD_N, mean.loadN())
                .with(Slot.MOUNTED_DISPLACEMENT_MM, gauges.displacementMm())
                .with(Slot.MOUNTED_TORQUE_NM, gauges.torqueNm())
                .with(Slot.MOUNTED_VOLUME_MM3, gauges.volumeMm3())
                .with(Slot.BACK_PRESSURE_KPA, 0);
        if (plan.isPressurised(gauges.cellKpa(), gauges.backKpa())) {
            Rounding one = Rounding.decimals(1);
            return Decision.ask(
                    zeroed, "still_pressurised", one.format(gauges.cellKpa()), one.format(gauges.backKpa()));
        }
        if (!memory.has(Slot.AVERAGES_ZERO)) {
            return Decision.next(zeroed);
        }
        return mean.count() < READINGS
                ? Decision.stay(zeroed)
                : Decision.next(zeroed.flagged(Slot.NOISY_LOAD, mean.deviationN() > NOISY_KPA * plan.areaMm2() / 1000));
    }
}
