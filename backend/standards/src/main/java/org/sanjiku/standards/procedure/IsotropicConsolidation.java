package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.reduction.Stage;

/** The consolidation stress is applied with the valve closed; then the specimen drains. */
public final class IsotropicConsolidation {
    static final String LOADING = "consolidation_stress";
    private static final double SETTLE_S = 60;

    private IsotropicConsolidation() {}

    /** @param clause the clause that asks for the end of primary consolidation */
    public static List<Step> steps(String clause) {
        Step settling = new PrimaryConsolidation(clause) {
            @Override
            protected Command command(Plan plan, Memory memory) {
                return draining(plan, memory);
            }
        };
        return Stream.of(
                        Docking.beforeConsolidation(false),
                        List.of(
                                new Load(LOADING, Stage.SATURATION),
                                new Load("consolidation_stress_measured", Stage.CONSOLIDATION),
                                settling),
                        Docking.beforeShear())
                .flatMap(List::stream)
                .toList();
    }

    public static Command draining(Plan plan, Memory memory) {
        return Commands.consolidated(
                plan,
                memory,
                Map.of(Names.AXIAL_MOTOR, Piston.following(plan, memory)),
                true,
                List.of(),
                Commands.LOG_TIME);
    }

    /** An unsaturated specimen shrinks at once, with the valve still closed, so its consolidation begins here (JGS 0524 5.2 a). */
    private static final class Load extends PressureStep {
        Load(String name, Stage stage) {
            super(name, stage, false, Logging.every(10));
        }

        private boolean shrinks() {
            return stage() == Stage.CONSOLIDATION;
        }

        @Override
        protected boolean appliesTo(Plan plan, Memory memory) {
            return shrinks() == memory.has(Memory.Slot.CELL_MM3_PER_KPA);
        }

        @Override
        protected Action piston(Plan plan, Memory memory) {
            return shrinks() ? Piston.following(plan, memory) : Piston.beforeDraining(plan, memory);
        }

        @Override
        protected double stressKpa(Plan plan, Memory memory) {
            return plan.consolidationStressKpa();
        }

        @Override
        protected Decision arrived(Plan plan, Memory memory, Gauges gauges, double heldS) {
            if (heldS < SETTLE_S) {
                return Decision.stay(memory);
            }
            return Decision.next(
                    shrinks()
                            ? memory.with(Memory.Slot.ORIGIN_VOLUME_MM3, memory.get(Memory.Slot.STEP_START_VOLUME_MM3))
                                    .with(Memory.Slot.NEAR_FINAL_S, memory.get(Memory.Slot.STEP_START_S))
                            : memory);
        }
    }
}
