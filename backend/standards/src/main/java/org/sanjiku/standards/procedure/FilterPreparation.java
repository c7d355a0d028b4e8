package org.sanjiku.standards.procedure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Stage;
import org.sanjiku.standards.reduction.ThreeT;

/** JGS 0527 5.1 to 5.3: the ceramic filter, the placing of the specimen, and its initial suction. Only the valve is worked. */
public final class FilterPreparation {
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

    private FilterPreparation() {}

    public static List<Step> steps() {
        return List.of(
                new Saturate(),
                new Wipe(),
                new InitialSuction(),
                new Manual("assembly", "assemble", "piston"),
                new Zero());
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
        List<Task> checklist(Plan plan) {
            return tasks;
        }

        @Override
        Command command(Plan plan, Memory memory) {
            return watching(false, new Logging(2, 0.01, 60));
        }

        @Override
        Verdict read(Plan plan, Memory memory, Gauges gauges) {
            return Verdict.stay(memory.with(Slot.LAST_PORE_KPA, gauges.poreKpa()));
        }
    }

    private static final class Saturate extends Manual {
        Saturate() {
            super("filter_saturation", "deair_filter", "fill_line", "fit_pedestal", "zero_gauge", "sleeve_specimen");
        }

        @Override
        Command command(Plan plan, Memory memory) {
            return watching(true, new Logging(2, 0.01, 10));
        }

        @Override
        Verdict confirmed(Plan plan, Memory memory) {
            double poreKpa = memory.get(Slot.LAST_PORE_KPA, 0);
            return Math.abs(poreKpa) <= ZERO_KPA
                    ? super.confirmed(plan, memory)
                    : Verdict.ask(memory, "gauge_not_zero", Rounding.decimals(1).format(poreKpa));
        }
    }

    private static final class Wipe extends Manual {
        Wipe() {
            super("filter_wiping", "wipe_filter", "watch_gauge", "place_specimen");
        }

        /** A drying filter is near cavitation within minutes. */
        @Override
        Command command(Plan plan, Memory memory) {
            return watching(false, Logging.every(2));
        }

        @Override
        Verdict read(Plan plan, Memory memory, Gauges gauges) {
            Memory seen =
                    memory.with(Slot.LEAST_PORE_KPA, Math.min(gauges.poreKpa(), memory.get(Slot.LEAST_PORE_KPA, 0)));
            if (gauges.poreKpa() <= TOO_DRY_KPA) {
                return Verdict.ask(seen, "filter_too_dry");
            }
            return gauges.poreKpa() > RESPONDS_KPA && seen.get(Slot.LEAST_PORE_KPA) <= TOO_DRY_KPA
                    ? Verdict.ask(seen, "filter_wetted")
                    : Verdict.stay(seen);
        }

        @Override
        Verdict confirmed(Plan plan, Memory memory) {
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
        Command command(Plan plan, Memory memory) {
            return watching(false, new Logging(2, 0.04, 60));
        }

        @Override
        Verdict read(Plan plan, Memory memory, Gauges gauges) {
            double minutes = gauges.minutesInStep(memory);
            double suctionKpa = Math.max(0, gauges.backKpa() - gauges.poreKpa());
            String suction = Rounding.decimals(1).format(suctionKpa);
            Memory next = new Memory(
                            memory.numbers(),
                            memory.consolidation()
                                    .plus(minutes, gauges.poreKpa() - memory.get(Slot.STEP_START_PORE_KPA)))
                    .with(Slot.INITIAL_SUCTION_KPA, Double.parseDouble(suction));
            if (minutes >= Settling.LEAST_TIME_MIN && suctionKpa > GREATEST_INITIAL_SUCTION_KPA) {
                return Verdict.ask(next, "suction_too_high", suction);
            }
            if (minutes >= Settling.LEAST_TIME_MIN
                    && ThreeT.of(next.consolidation(), minutes > DRIFTING_MIN ? ZERO_KPA : STILL_KPA)
                            .map(ThreeT::end)
                            .isPresent()) {
                return Verdict.next(next).noting("initial_suction", suction);
            }
            return gauges.timeS() - memory.get(Slot.COMMAND_START_S) > PATIENCE_S
                    ? Verdict.ask(next, "suction_unsettled", suction)
                    : Verdict.stay(next);
        }

        /** A suction that had not settled is not reported. */
        @Override
        Optional<Shortcut> shortcut(Plan plan, Memory memory) {
            boolean tooHigh = memory.get(Slot.INITIAL_SUCTION_KPA, 0) > GREATEST_INITIAL_SUCTION_KPA;
            return Optional.of(new Shortcut(
                    Verdict.next(tooHigh ? memory : memory.without(Set.of(Slot.INITIAL_SUCTION_KPA))), "5.3 f)"));
        }
    }
}
