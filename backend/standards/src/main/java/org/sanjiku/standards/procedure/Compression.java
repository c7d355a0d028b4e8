package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Stage;

/**
 * Drained compression at a constant rate, until 15 % strain, 3 % past the greatest load, or a fall to two thirds of it.
 */
public final class Compression extends Step {
    /** A little past 15 %, so that the curve crosses it. */
    private static final double END_STRAIN_PCT = 15.1;
    /** Where the agent stops by itself if the service is out of reach. */
    private static final double LIMIT_STRAIN_PCT = 15.5;

    private static final double PAST_PEAK_PCT = 3.1;
    private static final double READING_EVERY_PCT = 0.04;
    /** Until the specimen bears this much, a "peak" is the piston seating itself. */
    private static final double LEAST_PEAK_KPA = 5;
    /** A fall of the load before this strain is seating too. */
    private static final double SEATED_PCT = 1;

    private static final double RECOVERY_PCT = 0.5;

    private final String clause;
    private final ToDoubleBiFunction<Plan, Double> ratePctPerMin;

    /**
     * @param clause the clause that says when to stop
     * @param ratePctPerMin the strain rate, from the plan and the consolidation time in minutes
     */
    public Compression(String clause, ToDoubleBiFunction<Plan, Double> ratePctPerMin) {
        super("shear", Stage.SHEAR);
        this.clause = clause;
        this.ratePctPerMin = ratePctPerMin;
    }

    @Override
    Command command(Plan plan, Memory memory) {
        double rate = ratePctPerMin.applyAsDouble(plan, memory.get(Slot.CONSOLIDATION_TIME_MIN));
        double mmPerPct = memory.get(Slot.CONSOLIDATED_HEIGHT_MM) / 100;
        double originMm = memory.get(Slot.STEP_START_DISPLACEMENT_MM, memory.get(Slot.SHEAR_ORIGIN_MM));
        Limit end = new Limit(
                "the end of compression",
                Combination.of(Names.AXIAL_DISPLACEMENT_MM),
                null,
                originMm + LIMIT_STRAIN_PCT * mmPerPct);
        return Commands.consolidated(
                plan,
                memory,
                new Action.Move(rate * mmPerPct),
                List.of(end),
                Logging.every(Math.min(600, 60 * READING_EVERY_PCT / rate)));
    }

    @Override
    Verdict read(Plan plan, Memory memory, Gauges gauges) {
        double strain = 100
                * (gauges.displacementMm() - memory.get(Slot.STEP_START_DISPLACEMENT_MM))
                / memory.get(Slot.CONSOLIDATED_HEIGHT_MM);
        double reading = gauges.loadN() - memory.get(Slot.STEP_START_LOAD_N);
        double recent = memory.get(Slot.RECENT_LOAD_N, reading);
        double earlier = memory.get(Slot.EARLIER_LOAD_N, reading);
        // The median of three readings: one stray reading is neither a peak nor a fall.
        double load = Math.max(Math.min(reading, recent), Math.min(Math.max(reading, recent), earlier));
        Memory next = memory.with(Slot.RECENT_LOAD_N, reading).with(Slot.EARLIER_LOAD_N, recent);
        if (load > memory.get(Slot.PEAK_LOAD_N, Double.NEGATIVE_INFINITY)) {
            next = next.with(Slot.PEAK_LOAD_N, load).with(Slot.PEAK_STRAIN_PCT, strain);
        }
        // The 3 % is also counted from the greatest single reading, as the clause and the report's check count it.
        if (reading > memory.get(Slot.GREATEST_READING_N, Double.NEGATIVE_INFINITY)) {
            next = next.with(Slot.GREATEST_READING_N, reading).with(Slot.PEAK_STRAIN_PCT, strain);
        }
        boolean bearing = strain >= SEATED_PCT && 1000 * next.get(Slot.PEAK_LOAD_N) / plan.areaMm2() >= LEAST_PEAK_KPA;
        String at = Rounding.decimals(1).format(strain);
        if (strain >= END_STRAIN_PCT) {
            return Verdict.next(next).noting("sheared_to_limit", at);
        }
        if (bearing && strain - next.get(Slot.PEAK_STRAIN_PCT) >= PAST_PEAK_PCT) {
            return Verdict.next(next).noting("sheared_past_peak", at);
        }
        // A load that relaxed during a stop has not fallen; it gets some strain to recover.
        next = next.with(Slot.COMMAND_START_STRAIN_PCT, next.get(Slot.COMMAND_START_STRAIN_PCT, strain));
        boolean recovered = strain - next.get(Slot.COMMAND_START_STRAIN_PCT) >= RECOVERY_PCT;
        return bearing && recovered && load <= 2.0 / 3 * next.get(Slot.PEAK_LOAD_N)
                ? Verdict.next(next).noting("sheared_load_fell", at)
                : Verdict.stay(next);
    }

    @Override
    Optional<Shortcut> shortcut(Plan plan, Memory memory) {
        boolean hasResult = memory.get(Slot.PEAK_LOAD_N, 0) > 0 && memory.get(Slot.PEAK_STRAIN_PCT) > 0;
        return hasResult ? Optional.of(new Shortcut(Verdict.next(memory), clause)) : Optional.empty();
    }
}
