package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Map;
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
        return List.of(new Load(), new Settling(clause) {
            @Override
            Command command(Plan plan, Memory memory) {
                return draining(plan, memory);
            }
        });
    }

    static Command draining(Plan plan, Memory memory) {
        return Commands.consolidated(
                plan, memory, Map.of(Names.AXIAL_MOTOR, Commands.follow(memory)), true, List.of(), Commands.LOG_TIME);
    }

    private static final class Load extends Pressurising {
        Load() {
            super(LOADING, Stage.SATURATION, false, Logging.every(10));
        }

        @Override
        double stressKpa(Plan plan, Memory memory) {
            return plan.consolidationStressKpa();
        }

        @Override
        Verdict arrived(Plan plan, Memory memory, Gauges gauges, double heldS) {
            return heldS >= SETTLE_S ? Verdict.next(memory) : Verdict.stay(memory);
        }
    }
}
