package org.sanjiku.standards.jgs0527;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.procedure.Decision;
import org.sanjiku.standards.procedure.Gauges;
import org.sanjiku.standards.procedure.Memory;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.PrimaryConsolidation;
import org.sanjiku.standards.procedure.Step;
import org.sanjiku.standards.procedure.Task;
import org.sanjiku.standards.procedure.ZeroGauges;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Stage;
import org.sanjiku.standards.reduction.ThreeT;

/** JGS 0527 5.1 to 5.3: the ceramic filter, the placing of the specimen, and its initial suction. Only the valve is worked. */
final class FilterSteps {
    /** 5.3 b) and c) */
    private static final double TOO_DRY_KPA = -30;

    /** A wiped filter that draws no more than this holds air. */
    private static final double RESPONDS_KPA = -5;

    /** 4 d) */
    private static final double ZERO_KPA = 2;

    /** 5.3 c) */
    private static final double GREATEST_INITIAL_SUCTION_KPA = 80;

    /** A pore pressure that moves by less than this has no curve to construct on. */
    private static final double STILL_KPA = 0.5;

    /** After this long, a change within the gauge's tolerance may be its drift. */
    private static final double DRIFTING_MIN = 60;

    private static final double PATIENCE_S = 48 * 3600;

    private FilterSteps() {}

    static List<Step> steps() {
        return List.of(
                new Saturate(),
                new Wipe(),
                new InitialSuction(),
                new Manual("assembly", "assemble", "piston"),
                new ZeroGauges());
    }

    private static Command watching(boolean open, Logging logging) {
        return new Command(Map.of(), Map.of(Names.DRAINAGE_VALVE, open), Map.of(), List.of(), logging);
    }

    /** A checklist, during which the pore water gauge is watched. */
    private static class Manual extends Step {
        private final List<Task> tasks;

        Manual(String name, String... tasks) {
            super(name, Stage.SATURATION);
            this.tasks = Arrays.stream(tasks).map(Task::of).toList();
        }

        @Override
        protected List<Task> checklist(Plan plan) {
            return tasks;
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            return watching(false, new Logging(2, 0.01, 60));
        }

        @Override
        protected Decision read(Plan plan, Memory memory, Gauges gauges) {
            return Decision.stay(memory.with(Slot.LAST_PORE_KPA, gauges.poreKpa()));
        }
    }

    private static final class Saturate extends Manual {
        Saturate() {
            super("filter_saturation", "deair_filter", "fill_line", "fit_pedestal", "zero_gauge", "sleeve_specimen");
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            return watching(true, new Logging(2, 0.01, 10));
        }

        @Override
        protected Decision confirmed(Plan plan, Memory memory) {
            double poreKpa = memory.get(Slot.LAST_PORE_KPA, 0);
            return Math.abs(poreKpa) <= ZERO_KPA
                    ? super.confirmed(plan, memory)
                    : Decision.ask(
                            memory, "gauge_not_zero", Rounding.decimals(1).format(poreKpa));
        }
    }

    private static final class Wipe extends Manual {
        Wipe() {
            super("filter_wiping", "wipe_filter", "watch_gauge", "place_specimen");
        }

        /** A drying filter is near cavitation within minutes. */
        @Override
        protected Command command(Plan plan, Memory memory) {
            return watching(false, Logging.every(2));
        }

        @Override
        protected Decision read(Plan plan, Memory memory, Gauges gauges) {
            Memory seen =
                    memory.with(Slot.LEAST_PORE_KPA, Math.min(gauges.poreKpa(), memory.get(Slot.LEAST_PORE_KPA, 0)));
            if (gauges.poreKpa() <= TOO_DRY_KPA) {
                return Decision.ask(seen, "filter_too_dry");
            }
            return gauges.poreKpa() > RESPONDS_KPA && seen.get(Slot.LEAST_PORE_KPA) <= TOO_DRY_KPA
                    ? Decision.ask(seen, "filter_wetted")
                    : Decision.stay(seen);
        }

        @Override
        protected Decision confirmed(Plan plan, Memory memory) {
            double leastKpa = memory.get(Slot.LEAST_PORE_KPA, 0);
            return super.confirmed(plan, memory)
                    .reporting(
                            leastKpa <= RESPONDS_KPA
                                    ? null
                                    : Finding.deviation(
                                            "5.3 c)",
                                            "filter_unresponsive",
                                            Rounding.decimals(1).format(leastKpa)));
        }
    }

    /** The 3t method on the pore water pressure, by the note to 5.3 f). */
    private static final class InitialSuction extends Step {
        InitialSuction() {
            super("initial_suction", Stage.SATURATION);
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            return watching(false, new Logging(2, 0.04, 60));
        }

        @Override
        protected Decision read(Plan plan, Memory memory, Gauges gauges) {
            double minutes = gauges.minutesInStep(memory);
            double suctionKpa = Math.max(0, gauges.backKpa() - gauges.poreKpa());
            String suction = Rounding.decimals(1).format(suctionKpa);
            Memory next = memory.withPoint(minutes, gauges.poreKpa() - memory.get(Slot.STEP_START_PORE_KPA))
                    .with(Slot.INITIAL_SUCTION_KPA, Double.parseDouble(suction));
            if (minutes >= PrimaryConsolidation.LEAST_TIME_MIN && suctionKpa > GREATEST_INITIAL_SUCTION_KPA) {
                return Decision.ask(next, "suction_too_high", suction);
            }
            if (minutes >= PrimaryConsolidation.LEAST_TIME_MIN
                    && ThreeT.of(next.consolidation(), minutes > DRIFTING_MIN ? ZERO_KPA : STILL_KPA)
                            .map(ThreeT::end)
                            .isPresent()) {
                return Decision.next(next).noting("initial_suction", suction);
            }
            return gauges.timeS() - memory.get(Slot.COMMAND_START_S) > PATIENCE_S
                    ? Decision.ask(next, "suction_unsettled", suction)
                    : Decision.stay(next);
        }

        /** A suction that had not settled is not reported. */
        @Override
        protected Optional<Shortcut> shortcut(Plan plan, Memory memory) {
            boolean tooHigh = memory.get(Slot.INITIAL_SUCTION_KPA, 0) > GREATEST_INITIAL_SUCTION_KPA;
            return Optional.of(new Shortcut(
                    Decision.next(tooHigh ? memory : memory.without(Set.of(Slot.INITIAL_SUCTION_KPA))), "5.3 f)"));
        }
    }
}
