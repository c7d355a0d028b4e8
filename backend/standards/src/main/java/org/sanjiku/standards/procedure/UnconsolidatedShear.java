package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Stage;

/** The steps that shear a specimen at its initial height, with no consolidation before them. */
public final class UnconsolidatedShear {
    private UnconsolidatedShear() {}

    /** A free piston is first brought to the specimen. */
    public static List<Step> steps(Compression compression) {
        return Stream.concat(Docking.beforeConsolidation(false).stream(), Stream.of(new Origin(), compression))
                .toList();
    }

    /** Stops the piston, and notes where it stands. */
    private static final class Origin extends Step {
        Origin() {
            super("shear_zero", Stage.SATURATION);
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            return Commands.of(plan, memory, Map.of(), false, List.of(), Logging.every(2));
        }

        @Override
        protected Decision read(Plan plan, Memory memory, Gauges gauges) {
            return Decision.next(memory.with(Slot.SHEAR_ORIGIN_MM, gauges.displacementMm())
                    .with(Slot.CONSOLIDATED_HEIGHT_MM, plan.heightMm())
                    .with(Slot.CONSOLIDATION_TIME_MIN, 0));
        }
    }
}
